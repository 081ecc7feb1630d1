package org.plumbline.bench.kernels;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.odometry.internal.balins.BaLins;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.KeyframeMap;
import org.plumbline.odometry.internal.frontend.NoiseModel;
import org.plumbline.odometry.internal.msclio.SamePlaneTracker;
import org.plumbline.odometry.internal.window.RigCalibration;
import org.plumbline.odometry.internal.window.Window;

/** Associates a window's worth of keyframes: by searching every map as BA-LINS does, and by tracking as MSC-LIO does. */
public class Association extends Kernel {
    private final List<Keyframe> keyframes = IntStream.rangeClosed(0, Window.USUAL_LENGTH)
            .mapToObj(this::keyframe)
            .toList();
    private final Workers workers = new Workers(1);

    private Keyframe keyframe(int number) {
        Scan own = walk.scans().get(number);
        Pose grid = new Pose(SurfaceNoise.GRID_FROM_WORLD, Vec3.ZERO);
        KeyframeMap map = new KeyframeMap(1, POINTS / 8);
        map.add(Deskew.of(own, trajectory, extrinsics, grid).place(own), number == 0 ? 0 : own.count());
        map.finish(grid.times(trajectory.at(own.time()).position()), new SurfaceNoise());
        NavState state = new NavState(own.time(), trajectory.at(own.time()), Vec3.ZERO, Vec3.ZERO, Vec3.ZERO);
        return new Keyframe(number, state, map, extrinsics, new double[6 * Extrinsics.SIZE]);
    }

    @Benchmark
    public BaLins search() {
        Window window = new Window(
                keyframes.get(0),
                new RigCalibration(extrinsics, ImuIntrinsics.ideal(null)),
                NoiseModel.fresh(),
                Window.USUAL_LENGTH);
        BaLins searcher = new BaLins(window, workers);
        for (Keyframe keyframe : keyframes.subList(1, keyframes.size())) {
            window.keyframes.add(keyframe);
            searcher.findCorrespondences();
        }
        return searcher;
    }

    @Benchmark
    public SamePlaneTracker track() {
        SamePlaneTracker tracker = new SamePlaneTracker(Window.USUAL_LENGTH);
        keyframes.subList(1, keyframes.size()).forEach(tracker::track);
        return tracker;
    }
}
