package org.plumbline.report.internal.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.PictureTables;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.vision.ReprojectionTable;

/**
 * One camera as given and as delivered, in the units of a rig file, and how well its pictures fit. Its unknowns are the seven
 * of its extrinsics and then those of its lens.
 *
 * @param pictures how many the survey has
 * @param fits of the pictures that the adjustment used, in time order; null when no adjustment has judged them
 */
public record CameraFigures(
        Camera given,
        Camera delivered,
        int pictures,
        @Nullable List<ReprojectionTable.Fit> fits,
        List<Overlay> overlays) {
    /** Shared among the cameras, but each has one at least. */
    private static final int OVERLAYS = 3;

    private static final List<String> KEYS =
            List.of("roll", "pitch", "yaw", "x", "y", "z", "time_offset", "fx", "fy", "cx", "cy");

    /** Of each camera, in the rig's order. */
    public static List<CameraFigures> measure(
            Store store, Rig given, Rig delivered, CloudPlacement placement, Workers workers) {
        Optional<ReprojectionTable> table = ReprojectionTable.read(store);
        List<CameraFigures> all = new ArrayList<>();
        try (PictureTables tables = PictureTables.open(store)) {
            for (int i = 0; i < delivered.cameras().size(); i++) {
                Camera camera = delivered.cameras().get(i);
                Pictures pictures = tables.get(i);
                int count = placement.scanners().isEmpty()
                        ? 0
                        : Math.min(
                                pictures.size(),
                                Math.max(1, OVERLAYS / delivered.cameras().size()));
                List<Overlay> overlays = workers
                        .map(
                                count,
                                k -> Overlay.of(
                                        camera, pictures, (int) ((k + 0.5) * pictures.size() / count), placement))
                        .stream()
                        .flatMap(Optional::stream)
                        .toList();
                List<ReprojectionTable.Fit> fits = table.isEmpty()
                        ? null
                        : table.get().of(i).stream()
                                .sorted(Comparator.comparingDouble(ReprojectionTable.Fit::time))
                                .toList();
                all.add(new CameraFigures(given.cameras().get(i), camera, pictures.size(), fits, overlays));
            }
        }
        return all;
    }

    /** The names of the unknowns, as report.json has them. */
    public List<String> order() {
        List<String> distortion = delivered.lens().model() == Lens.Model.PINHOLE
                ? List.of("k1", "k2", "p1", "p2", "k3")
                : List.of("k1", "k2", "k3", "k4");
        return Stream.concat(KEYS.stream(), distortion.stream()).toList();
    }

    public List<Double> values(Camera camera) {
        return withLens(
                ScannerCalibration.values(camera.extrinsics()),
                i -> camera.lens().unknowns()[i]);
    }

    /** The angles are turns about the body's axes, as their sigmas are. */
    public List<Double> change() {
        double[] step = delivered.extrinsics().minus(given.extrinsics());
        return withLens(
                ScannerCalibration.inDegrees(i -> step[i]),
                i -> delivered.lens().minus(given.lens())[i]);
    }

    /** NaN when the rig states none. */
    public List<Double> sigmas() {
        List<Double> sigmas = delivered.sigmas();
        IntToDoubleFunction sigma = i -> sigmas == null ? Double.NaN : sigmas.get(i);
        return withLens(ScannerCalibration.inDegrees(sigma), i -> sigma.applyAsDouble(Extrinsics.SIZE + i));
    }

    private List<Double> withLens(List<Double> extrinsics, IntToDoubleFunction lens) {
        return Stream.concat(
                        extrinsics.stream(),
                        IntStream.range(0, order().size() - Extrinsics.SIZE).mapToObj(lens::applyAsDouble))
                .toList();
    }

    /** The pictures' RMS errors, in pixels. */
    public Statistics errors() {
        return Statistics.of(fits == null ? List.of() : fits, ReprojectionTable.Fit::rms);
    }

    /** For the list {@code cameras} of report.json. */
    public Map<String, Object> figures() {
        return new Figures()
                .with("name", delivered.name())
                .with("model", delivered.lens().model().name().toLowerCase(Locale.ROOT))
                .with("order", order())
                .with("given", values(given))
                .with("delivered", values(delivered))
                .with("change", change())
                .with("sigma", sigmas())
                .with("pictures", pictures)
                .with("pictures_used", fits == null ? null : fits.size())
                .with("reprojection", errors().count() == 0 ? null : errors().figures())
                .map();
    }
}
