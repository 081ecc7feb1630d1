package org.plumbline.globalba.internal.cameras;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.PictureTables;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.graph.DistantFactors;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.CameraCalibration;
import org.plumbline.estimation.internal.vision.CameraUnknowns;
import org.plumbline.estimation.internal.vision.FeatureSurfaces;
import org.plumbline.estimation.internal.vision.LensChoice;
import org.plumbline.estimation.internal.vision.PictureFaults;
import org.plumbline.estimation.internal.vision.ReprojectionTable;
import org.plumbline.estimation.internal.vision.SurveyTracks;
import org.plumbline.estimation.internal.vision.TrackBatch;
import org.plumbline.estimation.internal.vision.VisualTerm;
import org.plumbline.globalba.internal.state.Estimate;

/** The cameras that take part in the adjustment, with their tracks and loops, and what became of those that do not. */
public final class SurveyCameras {
    /** The χ² beyond which a loop is taken to be false, once the adjustment has tried to close it. */
    private static final double FALSE_LOOP = 100;

    private final Estimate estimate;
    private final Workers workers;
    private final List<SurveyTracks> joined = new ArrayList<>();
    private final List<VisualLoop> loops = new ArrayList<>();

    /** By camera's index: its latest linearisation, and its calibration against a trajectory that was held. */
    private final Map<Integer, List<TrackBatch>> batches = new TreeMap<>();

    private final Map<Integer, CameraCalibration.Result> calibratedApart = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    private boolean readoutsFree;

    public SurveyCameras(Estimate estimate, Workers workers) {
        this.estimate = estimate;
        this.workers = workers;
    }

    public boolean isEmpty() {
        return joined.isEmpty();
    }

    /** Takes a camera in as an earlier stage left it. */
    public void join(TrackedCamera camera, Camera start) {
        joined.add(new SurveyTracks(new CameraUnknowns(camera, start, estimate.values), FeatureSurfaces.NONE));
    }

    /** Calibrates a camera against a path that it has had no part in, if its pictures fit that. */
    public void calibrateApart(TrackedCamera camera, Trajectory path) {
        CameraUnknowns unknowns = new CameraUnknowns(camera, camera.stated(), new Values());
        CameraCalibration.Result result =
                CameraCalibration.against(path, new SurveyTracks(unknowns, FeatureSurfaces.NONE), workers);
        if (result.fault().isPresent()) {
            warnings.add(unknowns.about(result.fault().get() + " The run went on without it."));
        } else {

            batches.put(camera.index(), result.batches());
            calibratedApart.put(camera.index(), result);
        }
    }

    /** Takes in the cameras that were calibrated apart. False if there are none. */
    public boolean joinCalibrated() {
        calibratedApart
                .values()
                .forEach(result ->
                        joined.add(new SurveyTracks(result.unknowns().in(estimate.values), FeatureSurfaces.NONE)));
        return !isEmpty();
    }

    /** Lets go of the cameras again. They keep the calibration with which they joined. */
    public void leave(String reason) {
        for (SurveyTracks tracks : joined) {
            warnings.add(tracks.camera().about(reason + " It was calibrated, but did not move the trajectory."));
        }
        calibratedApart.forEach((index, result) -> batches.put(index, result.batches()));
        joined.clear();
    }

    /** Gives the features the depths of the scans, as these now lie. */
    public void findDepths(RigScans scans, Trajectory path) {
        joined.replaceAll(tracks -> new SurveyTracks(
                tracks.camera(),
                FeatureSurfaces.find(
                        tracks.camera().camera.features(),
                        tracks.camera().current(),
                        scans.merged(),
                        scans.rig().extrinsics(),
                        path,
                        workers)));
    }

    /** Looks for loops along a path that has the estimate's sigmas. True if there are any. */
    public boolean closeLoops(PictureTables pictures, Trajectory path) {
        for (SurveyTracks tracks : joined) {
            loops.addAll(new VisualLoops(tracks, pictures.get(tracks.camera().index), estimate, path).find(workers));
        }
        return !loops.isEmpty();
    }

    /** Drops the loops that have stayed most open. True if there were any. */
    public boolean dropFalseLoops() {
        ToDoubleFunction<VisualLoop> open = loop -> loop.factor(estimate.values).square();
        double worst = loops.stream().mapToDouble(open).max().orElse(0);
        return loops.removeIf(loop -> open.applyAsDouble(loop) > Math.max(FALSE_LOOP, worst / 2));
    }

    public int loops() {
        return loops.size();
    }

    public List<Key<?>> keys() {
        return joined.stream()
                .flatMap(tracks -> (readoutsFree
                                ? tracks.camera().allKeys()
                                : tracks.camera().keys())
                        .stream())
                .toList();
    }

    public void priors(boolean holdUndetermined, Consumer<Factor> factors) {
        joined.forEach(tracks -> tracks.camera().linearise(holdUndetermined, factors));
        if (readoutsFree) {
            joined.forEach(tracks -> factors.accept(tracks.camera().readoutPrior()));
        }
    }

    /** The tracks and the loops at the present estimate. */
    public List<SchurTerm> linearise(Trajectory path, Ordering ordering) {
        joined.forEach(tracks -> batches.put(tracks.camera().index, tracks.linearise(estimate.nodes(path), workers)));
        return isEmpty()
                ? List.of()
                : List.of(
                        term(ordering),
                        new DistantFactors(
                                loops.stream()
                                        .map(loop -> loop.factor(estimate.values))
                                        .toList(),
                                ordering));
    }

    /** The tracks as they were last linearised. */
    public VisualTerm term(Ordering ordering) {
        return new VisualTerm(
                joined.stream()
                        .flatMap(tracks -> batchesOf(tracks.camera()).stream())
                        .toList(),
                ordering);
    }

    private List<TrackBatch> batchesOf(CameraUnknowns camera) {
        return batches.getOrDefault(camera.index, List.of());
    }

    public void testObservability(Marginals marginals) {
        joined.forEach(tracks -> tracks.camera().testObservability(marginals));
    }

    public boolean holdsAny() {
        return joined.stream().anyMatch(tracks -> tracks.camera().holdsAny());
    }

    public List<Check> checks() {
        return joined.stream()
                .map(tracks -> PictureFaults.check(tracks.camera(), PictureFaults.error(batchesOf(tracks.camera()))))
                .toList();
    }

    /** The rig with what was learnt of its cameras, which is also said, and the table of their pictures' fit. */
    public Rig report(Rig stated, Marginals marginals, StageOutput output) {
        List<Camera> cameras = new ArrayList<>(stated.cameras());
        Map<Integer, CameraUnknowns> estimated = new TreeMap<>();
        calibratedApart.forEach((index, result) -> {
            estimated.put(index, result.unknowns());
            cameras.set(index, result.camera());
        });
        for (SurveyTracks tracks : joined) {
            estimated.put(tracks.camera().index, tracks.camera());
            cameras.set(tracks.camera().index, tracks.camera().result(marginals));
        }
        for (CameraUnknowns camera : estimated.values()) {
            if (!camera.undeterminedParts().isEmpty()) {
                output.warn(
                        camera.about(
                                "the survey does not determine all of its "
                                        + camera.undeterminedParts().stream()
                                                .map(CalibrationPart::key)
                                                .collect(Collectors.joining(", "))
                                        + ". Those values stay as stated, with wide sigmas. Turning it about every axis would show them."));
            }
        }
        batches.forEach((index, fit) -> output.say(Text.format(
                "Camera %s was calibrated on %d tracks, which fit within %.2f pixels.",
                cameras.get(index).name(),
                fit.stream().mapToLong(TrackBatch::inliers).sum(),
                PictureFaults.error(fit))));
        warnings.forEach(output::warn);
        if (!cameras.isEmpty()) {
            new ReprojectionTable(batches.values().stream()
                            .flatMap(fit -> PictureFaults.byPicture(fit).stream())
                            .toList())
                    .write(output.file(ReprojectionTable.FILE));
        }
        return stated.withCameras(cameras);
    }

    /** Decides for each camera between its stated lens and the estimated one. */
    public void chooseLenses(Trajectory path) {
        joined.forEach(tracks -> LensChoice.make(tracks, estimate.nodes(path), batchesOf(tracks.camera()), workers));
    }

    /** Warns of rolling shutters on cameras that the trajectory cannot do without. */
    public void testShutters(Supplier<BandSystem> linearise, Function<BandSystem, Marginals> covariance) {
        readoutsFree = true;
        BandSystem system = linearise.get();
        double[] step = system.solve();
        Marginals marginals = covariance.apply(system);
        readoutsFree = false;
        joined.forEach(tracks -> PictureFaults.rollingShutter(tracks.camera(), step, marginals)
                .ifPresent(fault ->
                        warnings.add(tracks.camera().about(fault + " That is not modelled, and costs accuracy."))));
    }
}
