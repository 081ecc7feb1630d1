package org.plumbline.odometry.internal.visual;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.vision.CameraCalibration;
import org.plumbline.estimation.internal.vision.CameraUnknowns;
import org.plumbline.estimation.internal.vision.FeatureSurfaces;
import org.plumbline.estimation.internal.vision.Nodes;
import org.plumbline.estimation.internal.vision.SurveyTracks;
import org.plumbline.estimation.internal.vision.TrackBatch;
import org.plumbline.estimation.internal.vision.VisualTerm;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.window.DensePath;
import org.plumbline.odometry.internal.window.Window;
import org.plumbline.odometry.internal.window.WindowAid;

/**
 * Cameras as an aid to the scans where those leave a direction free, as along a bare corridor. A first pass on the scans alone
 * calibrates them and gives their features depths. In a second, their tracks join the window, with that calibration held.
 */
public final class CameraAid {
    /** Seconds before and after a degenerate stretch in which the tracks count too. */
    private static final double MARGIN = 5;

    private final List<SurveyTracks> cameras;
    private final List<double[]> stretches;

    private CameraAid(List<SurveyTracks> cameras, List<double[]> stretches) {
        this.cameras = cameras;
        this.stretches = stretches;
    }

    /** From a first pass. Empty if no camera's pictures fit that. */
    public static Optional<CameraAid> after(Track first, List<TrackedCamera> tracked, Scans scans, Workers workers) {
        List<SurveyTracks> fitting = new ArrayList<>();
        for (TrackedCamera camera : tracked) {
            SurveyTracks start =
                    new SurveyTracks(new CameraUnknowns(camera, camera.stated(), new Values()), FeatureSurfaces.NONE);
            CameraCalibration.Result result = CameraCalibration.against(first.trajectory(), start, workers);
            if (result.fault().isEmpty()) {
                fitting.add(new SurveyTracks(
                        result.unknowns(),
                        FeatureSurfaces.find(
                                camera.features(),
                                result.camera(),
                                scans,
                                first.extrinsics(),
                                first.trajectory(),
                                workers)));
            }
        }
        List<double[]> stretches = new ArrayList<>(first.unconstrained());
        first.lostAt().ifPresent(time -> stretches.add(new double[] {time, Double.POSITIVE_INFINITY}));
        return fitting.isEmpty() ? Optional.empty() : Optional.of(new CameraAid(fitting, stretches));
    }

    /** A rig with the cameras that aid as they were calibrated. */
    public Rig calibrated(Rig rig) {
        List<Camera> all = new ArrayList<>(rig.cameras());
        cameras.forEach(each -> all.set(each.camera().index, each.camera().current()));
        return rig.withCameras(all);
    }

    /** The places in the rig of the cameras that aid. */
    public List<Integer> used() {
        return cameras.stream().map(each -> each.camera().index).toList();
    }

    /** For one pass of an estimator. */
    public WindowAid in(Window window, ImuSignal imu) {
        List<KeyframeTracks> tracks = cameras.stream()
                .map(each -> new KeyframeTracks(each.camera(), each.surfaces()))
                .toList();
        WindowAid aid = new WindowAid() {
            @Override
            public void addKeyframe() {
                double time = window.newest().state().time();
                boolean needed = stretches.stream()
                        .anyMatch(stretch -> time > stretch[0] - MARGIN && time < stretch[1] + MARGIN);
                tracks.forEach(each -> each.addKeyframe(time, needed));
            }

            @Override
            public SchurTerm linearise(Ordering ordering) {
                return term(KeyframeTracks::linearise, ordering);
            }

            @Override
            public SchurTerm marginaliseOldest(Ordering ordering) {
                return term(KeyframeTracks::marginaliseOldest, ordering);
            }

            private SchurTerm term(BiFunction<KeyframeTracks, Nodes, TrackBatch> batch, Ordering ordering) {
                Nodes nodes = DensePath.nodes(
                        window.oldest().number,
                        window.states(),
                        imu,
                        window.constants().model());
                return new VisualTerm(
                        tracks.stream().map(each -> batch.apply(each, nodes)).toList(), ordering);
            }
        };
        aid.addKeyframe();
        return aid;
    }
}
