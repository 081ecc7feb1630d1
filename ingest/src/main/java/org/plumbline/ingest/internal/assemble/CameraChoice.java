package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.rig.CalibrationFiles;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.PictureSize;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.PictureStream;
import org.plumbline.ingest.internal.collect.PictureStreams;

/** Which cameras make the survey: those of {@code --rig}, else those whose lens and mounting the log states. */
final class CameraChoice {
    /** A camera, with the size of its pictures, and their stream. */
    record Filmed(Camera camera, PictureStream stream) {}

    /** How far from the middle, as a share of the picture, a lens's centre may lie along both axes at once. */
    private static final double OFF_CENTRE = 0.12;

    private final List<Camera> given;
    private final @Nullable Path rigFile;

    CameraChoice(Request request, SideFiles side) {
        rigFile = request.file("rig");
        Rig rig = side.rig();
        given = rig != null ? rig.cameras() : rigFile != null ? CalibrationFiles.camchain(rigFile) : List.of();
    }

    boolean wants(String stream, boolean calibrated) {
        return given.isEmpty() ? calibrated : given.stream().anyMatch(camera -> isCalled(stream, camera.name()));
    }

    String whyNot() {
        return given.isEmpty()
                ? "no calibration is stated for these pictures. " + PictureStreams.NEEDS
                : "the rig's cameras do not name these pictures";
    }

    /** A calibration made on {@code /cam0/image_raw} also serves that topic's compressed form, and a folder {@code cam0}. */
    private static boolean isCalled(String stream, String name) {
        return stream.equals(name) || stream.equals(name + "/compressed") || name.startsWith("/" + stream + "/");
    }

    /** In the rig's order. The mounting is a stream's in the body frame as the log states it, or null. */
    List<Filmed> found(
            Collector log,
            Function<PictureStream, @Nullable Pose> mounting,
            Consumer<String> say,
            Consumer<String> warn) {
        List<Filmed> found = given.isEmpty() ? ofLog(log, mounting) : ofRig(log, warn);
        if (given.isEmpty() && !found.isEmpty()) {
            say.accept("The lens and mounting that the log states are used for "
                    + found.stream().map(each -> each.camera.name()).collect(Collectors.joining(", ")) + ".");
        }
        return found;
    }

    private List<Filmed> ofRig(Collector log, Consumer<String> warn) {
        List<PictureStream> free = new ArrayList<>(log.cameras().all());
        List<Filmed> found = new ArrayList<>();
        for (Camera camera : given) {
            Optional<PictureStream> stream = free.stream()
                    .filter(each -> isCalled(each.name(), camera.name()))
                    .min(Comparator.comparing(each -> !each.name().equals(camera.name())));
            if (stream.isPresent()) {
                free.remove(stream.get());
                found.add(fitted(camera, stream.get(), String.valueOf(rigFile)));
            } else {
                List<String> names = log.cameras().names();
                warn.accept("The rig has the camera " + camera.name()
                        + ", but the inputs hold no usable pictures under that name, so it is left out"
                        + (names.isEmpty() ? "" : ". They have pictures on " + String.join(", ", names)));
            }
        }
        free.forEach(stream -> log.passedOver().add(stream.name(), whyNot()));
        return found;
    }

    private static List<Filmed> ofLog(Collector log, Function<PictureStream, @Nullable Pose> mounting) {
        Map<String, Filmed> bySource = new TreeMap<>();
        List<PictureStream> fullestFirst = log.cameras().all().stream()
                .sorted(Comparator.comparingInt(stream -> -stream.series().size()))
                .toList();
        for (PictureStream stream : fullestFirst) {
            PictureStream.StatedLens lens = stream.lens();
            Pose pose = mounting.apply(stream);
            if (lens == null || pose == null) {
                String lacks = lens != null
                        ? "the log does not tie the camera's frame to the IMU's or the scanner's"
                        : Objects.requireNonNullElse(stream.lensFault(), "the log states no lens");
                log.passedOver().add(stream.name(), lacks + ". " + PictureStreams.NEEDS);
            } else if (bySource.containsKey(lens.source())) {
                log.passedOver().add(stream.name(), "another topic has the same camera's pictures");
            } else if (bySource.size() == Rig.MOST_CAMERAS) {
                log.passedOver().add(stream.name(), "a rig has at most " + Rig.MOST_CAMERAS + " cameras");
            } else {
                bySource.put(
                        lens.source(),
                        fitted(
                                Camera.of(stream.name(), lens.lens(), new Extrinsics(pose, 0))
                                        .withSize(lens.size()),
                                stream,
                                lens.source()));
            }
        }
        return List.copyOf(bySource.values());
    }

    /** Refuses pictures of another size than the lens was calibrated for. Where none is stated, its centre shows. */
    private static Filmed fitted(Camera camera, PictureStream stream, String source) {
        PictureSize size = stream.size();
        String start = stream.name() + ": its pictures are " + size + " pixels, but ";
        if (camera.size() != null && !size.equals(camera.size())) {
            throw new InputException(start + source + " has a lens for " + camera.size()
                    + ". Give a calibration for this size, under cameras in --rig");
        }
        double across = Math.abs(camera.lens().cx() / size.width() - 0.5);
        double down = Math.abs(camera.lens().cy() / size.height() - 0.5);
        if (camera.size() == null && (Math.min(across, down) > OFF_CENTRE || Math.max(across, down) > 0.45)) {
            throw new InputException(start
                    + Text.format(
                            "%s puts the lens's centre at %.1f, %.1f, as for another size. Give a calibration for this size; or, if the pictures are cropped so, add size: [%d, %d] to the camera",
                            source, camera.lens().cx(), camera.lens().cy(), size.width(), size.height()));
        }
        return new Filmed(camera.withSize(size), stream);
    }
}
