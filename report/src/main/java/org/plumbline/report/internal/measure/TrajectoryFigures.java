package org.plumbline.report.internal.measure;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** The delivered trajectory, with the figures that describe it. */
public final class TrajectoryFigures {
    private final Trajectory poses;
    private final Statistics sigmas;
    private final Statistics horizontalSigmas;
    private final Statistics verticalSigmas;

    public TrajectoryFigures(Trajectory poses) {
        this.poses = poses;
        sigmas = over(Vec3::norm);
        horizontalSigmas = over(sigma -> Math.sqrt(sigma.x() * sigma.x() + sigma.y() * sigma.y()));
        verticalSigmas = over(Vec3::z);
    }

    public Trajectory poses() {
        return poses;
    }

    public double duration() {
        return poses.end() - poses.start();
    }

    /** Seconds from the start to a pose. */
    public double time(int i) {
        return poses.time(i) - poses.start();
    }

    /** Of {@link #sigma}. */
    public Statistics sigmas() {
        return sigmas;
    }

    /** Of the root of the summed variances east and north. */
    public Statistics horizontalSigmas() {
        return horizontalSigmas;
    }

    public Statistics verticalSigmas() {
        return verticalSigmas;
    }

    /** The root of all three summed variances. */
    public double sigma(int i) {
        return poses.positionSigma(i).norm();
    }

    /** Evenly spread poses, the first and last among them: enough to draw. */
    public int[] some() {
        int count = Math.min(poses.size(), 1500);
        return IntStream.range(0, count)
                .map(i -> (int) ((long) i * (poses.size() - 1) / Math.max(1, count - 1)))
                .toArray();
    }

    /** Whether poses are missing between two poses. */
    public boolean broken(int from, int to) {
        for (int i = from; i < to; i++) {
            if (poses.time(i + 1) - poses.time(i) > ScannerPlacement.GAP) {
                return true;
            }
        }
        return false;
    }

    private Statistics over(ToDoubleFunction<Vec3> figure) {
        return Statistics.of(poses.size(), i -> figure.applyAsDouble(poses.positionSigma(i)));
    }

    /** For report.json. */
    public Map<String, Object> figures() {
        LocalFrame frame = poses.frame();
        return new Figures()
                .with("start", poses.start())
                .with("duration", duration())
                .with("length", poses.length())
                .with("poses", poses.size())
                .with(
                        "origin",
                        frame == null
                                ? null
                                : List.of(
                                        frame.origin().latitude(),
                                        frame.origin().longitude(),
                                        frame.origin().height()))
                .with("sigma_horizontal", horizontalSigmas.figures())
                .with("sigma_vertical", verticalSigmas.figures())
                .map();
    }
}
