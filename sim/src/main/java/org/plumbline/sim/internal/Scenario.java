package org.plumbline.sim.internal;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** All that decides a simulated survey. Immutable; times are seconds from {@link Truth#START}. */
public final class Scenario {
    /** The first scanner's topic, and its name in a rig of several. */
    public static final String FIRST_SCANNER = "/points";

    long seed = 1;
    double seconds = 10;
    Geodetic site = new Geodetic(47.3, 8.2, 480);
    Scene scene = Scene.YARD;
    boolean vegetation;
    boolean traffic;
    boolean worn;
    Motion motion = Motion.HANDHELD_LOOP;
    double loopRadius = 6;
    List<Halt> halts = List.of();
    Mat3 platformFromBody = Mat3.IDENTITY;
    Lidar lidar = Lidar.spinning(16);
    Extrinsics extrinsics = extrinsics(new Vec3(1, 8, -2), new Vec3(0.08, -0.03, 0.12), 0);
    /** The step from the true extrinsics to those in the rig file. */
    double[] extrinsicsError = new double[Extrinsics.SIZE];

    Set<CalibrationPart> hold = Set.of();
    boolean lineErrors;
    double clockDriftPpm;
    List<SimulatedScanner> furtherScanners = List.of();
    boolean separateViews;
    List<SimulatedCamera> cameras = List.of();
    List<Spell> darkness = List.of();

    @Nullable
    Imu imu = Imu.MEMS;

    @Nullable
    Gnss gnss;

    @Nullable
    Ins ins;

    record Halt(double from, double to) {}

    record Spell(double from, double to) {}

    private Scenario() {}

    /** Ten seconds of a walk round a yard, under way from the start, with 16 lines, a MEMS IMU and a true rig file. */
    public static Scenario handheld() {
        return new Scenario();
    }

    /** The same from a car, with 32 lines. */
    public static Scenario car() {
        return handheld().withMotion(Motion.CAR).withLidar(Lidar.spinning(32));
    }

    /** Three crossing strips with a cone that looks down, an INS and no IMU samples. */
    public static Scenario drone() {
        return handheld()
                .withMotion(Motion.DRONE_STRIPS)
                .withSeconds(30)
                .withLidar(Lidar.cone())
                .withImu(null)
                .withIns(Ins.SURVEY_GRADE)
                .withExtrinsics(extrinsics(new Vec3(0, 80, 0), new Vec3(0.1, 0.02, -0.15), 0));
    }

    /** From the numbers of a rig file: roll, pitch and yaw in degrees, metres, seconds. */
    public static Extrinsics extrinsics(Vec3 boresight, Vec3 leverArm, double timeOffset) {
        return new Extrinsics(new Pose(So3.ofEuler(boresight.times(Math.PI / 180)), leverArm), timeOffset);
    }

    public Scenario withSeed(long value) {
        return with(s -> s.seed = value);
    }

    public Scenario withSeconds(double duration) {
        return with(s -> s.seconds = duration);
    }

    /** Where on Earth the origin is. */
    public Scenario withSite(Geodetic origin) {
        return with(s -> s.site = origin);
    }

    public Scenario withScene(Scene kind) {
        return with(s -> s.scene = kind);
    }

    public Scenario withVegetation() {
        return with(s -> s.vegetation = true);
    }

    /** Cars that pass westwards, 3 m south of the origin. */
    public Scenario withTraffic() {
        return with(s -> s.traffic = true);
    }

    public Scenario withMotion(Motion kind) {
        return with(s -> s.motion = kind);
    }

    /** The way round a loop; 38 m unless set. */
    public Scenario withLoopLength(double metres) {
        return with(s -> s.loopRadius = metres / (2 * Math.PI));
    }

    /** Stands quite still between two times; from 0 to start at rest. Slowing and starting take 1.5 s more each. */
    public Scenario withHalt(double from, double to) {
        return with(s -> s.halts = Stream.concat(halts.stream(), Stream.of(new Halt(from > 0 ? from : -1, to)))
                .toList());
    }

    /** Turns the body, and all that is mounted on it, on its platform: roll, pitch and yaw in degrees. */
    public Scenario withBodyTurned(Vec3 degrees) {
        return with(s -> s.platformFromBody = So3.ofEuler(degrees.times(Math.PI / 180)));
    }

    public Scenario withLidar(Lidar scanner) {
        return with(s -> s.lidar = scanner);
    }

    /** Rays a scan; 4,000 unless set. */
    public Scenario withPoints(int count) {
        return withLidar(lidar.withPoints(count));
    }

    /** The true extrinsics. */
    public Scenario withExtrinsics(Extrinsics truth) {
        return with(s -> s.extrinsics = truth);
    }

    /** How wrong the rig file is: degrees about the body's axes, metres and seconds. */
    public Scenario withExtrinsicsError(Vec3 degrees, Vec3 metres, double timeOffset) {
        return with(s -> s.extrinsicsError = SimulatedScanner.step(degrees, metres, timeOffset));
    }

    /** The rig file's extrinsics themselves, given the true ones as they are now. */
    public Scenario withNominalExtrinsics(Extrinsics nominal) {
        return with(s -> s.extrinsicsError = nominal.minus(extrinsics));
    }

    public Scenario withHold(CalibrationPart... parts) {
        return with(s -> s.hold = Set.of(parts));
    }

    /** Each line of the first scanner is off in elevation, azimuth and range, as when worn, and nothing else is. */
    public Scenario withLineErrors() {
        return with(s -> s.lineErrors = true);
    }

    /** The slope of the first scanner's true time offset, in parts per million. */
    public Scenario withClockDrift(double ppm) {
        return with(s -> s.clockDriftPpm = ppm);
    }

    /** Adds a scanner. The first is then named {@link #FIRST_SCANNER}, and the other methods still describe it alone. */
    public Scenario withScanner(SimulatedScanner scanner) {
        return with(s -> s.furtherScanners =
                Stream.concat(furtherScanners.stream(), Stream.of(scanner)).toList());
    }

    /**
     * Masks the scanners: the first sees only within 70° of the platform's left, and the others within 70° of its
     * right. Along a straight line they never see the same spot.
     */
    public Scenario withSeparateViews() {
        return with(s -> s.separateViews = true);
    }

    /** Adds a camera. There is none at first. */
    public Scenario withCamera(SimulatedCamera camera) {
        return with(s ->
                s.cameras = Stream.concat(cameras.stream(), Stream.of(camera)).toList());
    }

    /** The pictures between two times hold only noise. */
    public Scenario withDarkness(double from, double to) {
        return with(s -> s.darkness =
                Stream.concat(darkness.stream(), Stream.of(new Spell(from, to))).toList());
    }

    /** Null for none. */
    public Scenario withImu(@Nullable Imu unit) {
        return with(s -> s.imu = unit);
    }

    /** Null for none, as at first. */
    public Scenario withGnss(@Nullable Gnss receiver) {
        return with(s -> s.gnss = receiver);
    }

    /** Null for none. */
    public Scenario withIns(@Nullable Ins solution) {
        return with(s -> s.ins = solution);
    }

    /**
     * Adds the errors of real sensors and surfaces, which the {@linkplain org.plumbline.sim.internal package} lists. The
     * rig file states none of them, and no IMU noise either.
     */
    public Scenario worn() {
        return with(s -> s.worn = true);
    }

    /** What the sensors record. Scans and pictures are cast when they are asked for, so an hour of them takes no memory. */
    public Recording simulate() {
        Truth truth = new Truth(this);
        ImuNoise stated = worn || imu == null || imu.noise().gyro() == 0 ? null : imu.noise();
        ImuWear imuWear = worn ? new ImuWear(random("imu wear", 0)) : null;
        return new Recording(
                truth,
                new Rig(
                        scanners().stream().map(SimulatedScanner::asStated).toList(),
                        stated,
                        gnss == null ? null : gnss.antenna(),
                        cameras.stream().map(SimulatedCamera::stated).toList()),
                IntStream.range(0, scanners().size())
                        .<List<Scan>>mapToObj(index -> new CastScans(this, index, truth))
                        .toList(),
                imu == null ? null : imu.record(truth, random("imu", 0), imuWear),
                gnss == null ? List.of() : gnss.record(truth, gnssErrors()),
                ins == null ? null : (worn ? ins.worn() : ins).record(truth, random("ins", 0)),
                ins == null ? Survey.Poses.NONE : Survey.Poses.INS,
                List.of(),
                cameras.stream()
                        .<Pictures>map(camera -> new CastPictures(this, camera, truth))
                        .toList());
    }

    /** All of them, in the rig's order. */
    List<SimulatedScanner> scanners() {
        SimulatedScanner first = new SimulatedScanner(
                furtherScanners.isEmpty() ? "" : FIRST_SCANNER,
                lidar,
                extrinsics,
                extrinsics.moved(extrinsicsError, 0),
                hold,
                lineErrors,
                clockDriftPpm);
        return Stream.concat(Stream.of(first), furtherScanners.stream()).toList();
    }

    private GnssErrors gnssErrors() {
        return worn ? GnssErrors.worn(random("gnss wear", 0)) : GnssErrors.asStated(random("gnss", 0));
    }

    /** A stream of its own for each use, so that changing one sensor leaves the others' noise alone. */
    SplittableRandom random(String use, long index) {
        return new SplittableRandom(new SplittableRandom(seed * 1_000_000_007L + use.hashCode()).nextLong() + index)
                .split();
    }

    private Scenario with(Consumer<Scenario> change) {
        Scenario copy = new Scenario();
        copy.seed = seed;
        copy.seconds = seconds;
        copy.site = site;
        copy.scene = scene;
        copy.vegetation = vegetation;
        copy.traffic = traffic;
        copy.worn = worn;
        copy.motion = motion;
        copy.loopRadius = loopRadius;
        copy.halts = halts;
        copy.platformFromBody = platformFromBody;
        copy.lidar = lidar;
        copy.extrinsics = extrinsics;
        copy.extrinsicsError = extrinsicsError;
        copy.hold = hold;
        copy.lineErrors = lineErrors;
        copy.clockDriftPpm = clockDriftPpm;
        copy.furtherScanners = furtherScanners;
        copy.separateViews = separateViews;
        copy.cameras = cameras;
        copy.darkness = darkness;
        copy.imu = imu;
        copy.gnss = gnss;
        copy.ins = ins;
        change.accept(copy);
        return copy;
    }
}
