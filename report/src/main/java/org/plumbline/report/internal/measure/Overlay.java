package org.plumbline.report.internal.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Lens;

/**
 * A picture with the scans of its moment, as the delivered calibration projects them into it.
 *
 * @param time seconds since the trajectory's start
 * @param picture reduced to about the page's width
 * @param points each one's column and row in that picture, and its range in metres; the farthest first
 */
public record Overlay(double time, Picture picture, List<Vec3> points) {
    private static final int WIDEST = 1300;

    /** Scans are added, nearest in time first, until the picture holds so many points. */
    private static final int ENOUGH_POINTS = 8000;

    /** Seconds. Things that move would stand apart from their points. */
    private static final double WITHIN = 0.25;

    /** Empty when no point of a scan of its moment falls in the picture. */
    static Optional<Overlay> of(Camera camera, Pictures pictures, int number, CloudPlacement placement) {
        double time = pictures.time(number) + camera.extrinsics().timeOffset();
        int reduction = Math.min(
                (Math.max(pictures.width(), pictures.height()) + WIDEST - 1) / WIDEST,
                Math.min(pictures.width(), pictures.height()));
        Lens lens = camera.lens().scaled(1.0 / reduction);
        Pose cameraFromWorld = placement
                .trajectory()
                .at(time)
                .times(camera.extrinsics().bodyFromSensor())
                .inverse();
        Picture picture = pictures.read(number).reduced(reduction);
        List<Vec3> points = new ArrayList<>();
        double[] pixel = new double[2];
        for (ScannerPlacement scanner : placement.scanners()) {
            int before = points.size();
            for (int scan : scanner.around(time, WITHIN)) {
                double[] xyz = points.size() - before < ENOUGH_POINTS ? scanner.place(scan) : new double[0];
                for (int at = 0; at < xyz.length; at += 3) {
                    Vec3 seen = cameraFromWorld.times(Vec3.at(xyz, at));
                    if (lens.project(seen.x(), seen.y(), seen.z(), pixel)
                            && pixel[0] >= 0
                            && pixel[0] <= picture.width() - 1
                            && pixel[1] >= 0
                            && pixel[1] <= picture.height() - 1) {
                        points.add(new Vec3(pixel[0], pixel[1], seen.norm()));
                    }
                }
            }
        }
        points.sort(Comparator.comparingDouble(point -> -point.z()));
        return points.isEmpty()
                ? Optional.empty()
                : Optional.of(new Overlay(time - placement.trajectory().start(), picture, points));
    }
}
