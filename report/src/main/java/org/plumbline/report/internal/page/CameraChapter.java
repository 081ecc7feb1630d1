package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.core.internal.survey.PictureCodec;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.estimation.internal.vision.ReprojectionTable;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.measure.CameraFigures;
import org.plumbline.report.internal.measure.Overlay;
import org.plumbline.report.internal.measure.Statistics;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/** The cloud in colour, and each camera's calibration, its reprojection errors, and the scans drawn over its pictures. */
final class CameraChapter {
    private static final List<String> LENS =
            List.of("Focal length x (px)", "Focal length y (px)", "Centre x (px)", "Centre y (px)");
    private static final int MOST_DOTS = 2000;

    /** Pixels across the layer of points, at least: a dot is then smaller than a coarse picture's pixel. */
    private static final int LEAST_WIDTH = 800;

    private CameraChapter() {}

    static void write(Html page, ReportContent content, TrajectoryFigures track, Maps maps) {
        if (content.cameras().isEmpty()) {
            return;
        }
        page.element("h2", "Cameras");
        ColourSample colours = content.colours();
        if (colours != null) {
            Object share = content.stage(Stage.EXPORT)
                    .map(export -> export.figures().get("coloured_share"))
                    .orElse(null);
            page.figure(
                    "The mean colour of a sample of the points in each cell."
                            + (share instanceof Number number
                                    ? " The pictures gave " + Formatting.fixed(100 * number.doubleValue(), 0)
                                            + " % of the cloud its colour."
                                    : ""),
                    maps.inColour(colours));
        }
        for (CameraFigures camera : content.cameras()) {
            page.element("h3", "Camera " + camera.delivered().name(), "class", "scanner");
            calibration(page, camera, content.trusted());
            errors(page, camera, track);
            overlays(page, camera.overlays());
        }
    }

    private static void calibration(Html page, CameraFigures camera, boolean withSigmas) {
        List<String> names = new ArrayList<>(CalibrationChapter.NAMES);
        names.addAll(LENS);
        camera.order().stream().skip(names.size()).forEach(key -> names.add("Distortion " + key));
        List<String> head = List.of("Parameter", "Given", "Delivered", "Change", "Sigma");
        int columns = withSigmas ? 5 : 4;
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int decimals = i < 6 ? 4 : LENS.contains(names.get(i)) ? 2 : 5;
            rows.add(List.of(
                            names.get(i),
                            Formatting.fixed(camera.values(camera.given()).get(i), decimals),
                            Formatting.fixed(camera.values(camera.delivered()).get(i), decimals),
                            Formatting.fixed(camera.change().get(i), decimals),
                            Formatting.digits(camera.sigmas().get(i), 2))
                    .subList(0, columns));
        }
        page.table(head.subList(0, columns), rows)
                .note(
                        (camera.delivered().lens().model() == Lens.Model.PINHOLE
                                        ? "A pinhole lens with Brown's distortion."
                                        : "A fisheye lens with Kannala and Brandt's distortion.")
                                + " The camera's axes are right, down and forward. Changes of angle are turns about the body's x, y and z axes.");
    }

    private static void errors(Html page, CameraFigures camera, TrajectoryFigures track) {
        List<ReprojectionTable.Fit> fits = camera.fits();
        if (fits == null || fits.isEmpty()) {
            page.paragraph(
                    fits == null
                            ? "No adjustment has tested this camera's " + Formatting.count(camera.pictures())
                                    + " pictures."
                            : "The adjustment left this camera out, and it gives no colour. The warnings say why.");
            return;
        }
        Statistics errors = camera.errors();
        Plot plot = Plot.wide(
                "Reprojection error",
                Axis.linear("Seconds since " + Formatting.instant(track.poses().start()), 0, track.duration()),
                Axis.linear("Pixels (RMS)", 0, 1.1 * errors.quantile(1)),
                130);
        // Of each run of pictures the worst is drawn, so that thinning hides no trouble.
        int run = fits.size() / MOST_DOTS + 1;
        plot.dots(
                IntStream.iterate(0, i -> i < fits.size(), i -> i + run)
                        .mapToObj(i -> Collections.max(
                                fits.subList(i, Math.min(fits.size(), i + run)),
                                Comparator.comparingDouble(ReprojectionTable.Fit::rms)))
                        .map(fit -> new Vec3(fit.time() - track.poses().start(), fit.rms(), 0))
                        .toList(),
                "#2560a8",
                2.6);
        page.figure(
                "How far each picture's features lie from where the result puts them: median "
                        + Formatting.digits(errors.median(), 2)
                        + " px, worst " + Formatting.digits(errors.quantile(1), 2) + " px. The adjustment used "
                        + Formatting.count(fits.size())
                        + " of " + Formatting.count(camera.pictures()) + " pictures, with a median of "
                        + Formatting.fixed(
                                Statistics.of(fits, ReprojectionTable.Fit::features)
                                        .median(),
                                0) + " features each.",
                plot.draw());
    }

    private static void overlays(Html page, List<Overlay> overlays) {
        if (overlays.isEmpty()) {
            return;
        }
        Statistics ranges = new Statistics(
                overlays.stream().flatMap(overlay -> overlay.points().stream()).mapToDouble(Vec3::z));
        Ramp ramp = new Ramp(Axis.logarithmic("Range (m)", ranges.quantile(0.05), ranges.quantile(0.95)), Ramp.RANGE);
        page.paragraph(
                "The scans over the pictures. With a good calibration the dots change colour at the outlines of poles, trunks and"
                        + " walls. Beside a near outline a few far dots may overlap it, because the scanner looks from another place.");
        for (Overlay overlay : overlays) {
            page.figure(
                    Formatting.fixed(overlay.time(), 1) + " s after the start.", draw(overlay, ramp), ramp.legend());
        }
    }

    private static Html draw(Overlay overlay, Ramp ramp) {
        Picture picture = overlay.picture();
        double scale = Math.max(1, (double) LEAST_WIDTH / Math.max(picture.width(), picture.height()));
        int width = (int) Math.ceil(scale * picture.width());
        int height = (int) Math.ceil(scale * picture.height());
        int[] dots = new int[width * height];
        for (Vec3 point : overlay.points()) {
            int left = (int) (scale * (point.x() + 0.5) - 0.5);
            int top = (int) (scale * (point.y() + 0.5) - 0.5);
            for (int row = top; row < Math.min(height, top + 2); row++) {
                Arrays.fill(
                        dots,
                        row * width + left,
                        row * width + Math.min(width, left + 2),
                        Png.opaque(ramp.rgb(point.z())));
            }
        }
        Html svg = new Html()
                .open(
                        "svg",
                        "viewBox",
                        "0 0 " + width + " " + height,
                        "class",
                        "picture",
                        "role",
                        "img",
                        "aria-label",
                        "The scans over a picture");
        String photograph =
                "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(PictureCodec.jpeg(picture, 0.7));
        for (String uri : List.of(photograph, Png.uri(width, height, dots))) {
            svg.element("image", "", "href", uri, "width", width, "height", height, "preserveAspectRatio", "none");
        }
        return svg.close("svg");
    }
}
