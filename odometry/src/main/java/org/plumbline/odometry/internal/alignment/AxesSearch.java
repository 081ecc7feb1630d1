package org.plumbline.odometry.internal.alignment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.diagnoses.InertialFit;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.odometry.internal.lmbao.Lmbao;

/** Fits the IMU's rates and forces to a track by the scans alone, under guesses of what may be reversed or scaled. */
public final class AxesSearch {
    private static final int ANGLES = 72;

    /** Radians within which a boresight counts as the rig's. */
    private static final double NEAR = Math.toRadians(15);

    /** Accelerations are second differences over so many samples each way. */
    private static final int HALF = 3;

    /** Neighbouring samples share their errors: so many count as one. */
    private static final double SHARED = 4;

    /** The most, of the rates' power, that some rotation or mirror may leave unexplained. */
    private static final double SAME_MOTION = 0.3;

    private static final InertialFit NONE = new InertialFit(Double.POSITIVE_INFINITY, 0, 0);

    private final List<List<Sample>> runs;
    private final ImuMeans imu;
    private final Pose stated;
    private final double offset;

    private AxesSearch(List<List<Sample>> runs, ImuMeans imu, Pose stated, double offset) {
        this.runs = runs.stream()
                .filter(run ->
                        run.size() > 4 * HALF && run.stream().allMatch(sample -> imu.covers(sample.time() + offset)))
                .toList();
        this.imu = imu;
        this.stated = stated;
        this.offset = offset;
    }

    /** On the stretch that turns most. Empty when the two sensors show no common motion. */
    public static Optional<InertialFit.Guesses> fit(Scans scans, ImuLog log, Extrinsics stated, Workers workers) {
        if (scans.size() < 2 || log.size() < 3) {
            return Optional.empty();
        }
        SensorAlignment.Stretch stretch =
                SensorAlignment.liveliest(scans, new ImuMeans(log)).get(0);
        return fit(Lmbao.track(scans, stretch.first(), stretch.end(), workers, Progress.SILENT), log, stated);
    }

    /** Whether the accelerations along a finished track are about the IMU's, at some extrinsics. */
    public static boolean agrees(Lmbao.Result track, ImuLog log, Extrinsics extrinsics) {
        ImuMeans imu = new ImuMeans(log);
        AxesSearch search =
                new AxesSearch(Sample.runsOf(track), imu, extrinsics.bodyFromSensor(), extrinsics.timeOffset());
        RateFit rates = RateFit.at(
                extrinsics.timeOffset(),
                search.runs.stream().flatMap(List::stream).toList(),
                imu);
        double slope = search.fit(rates, extrinsics.bodyFromSensor().rotation(), Vec3.all(1))
                .slope();
        return slope > 0.5 && slope < 2;
    }

    private static Optional<InertialFit.Guesses> fit(Lmbao.Result track, ImuLog log, Extrinsics stated) {
        ImuMeans imu = new ImuMeans(log);
        List<List<Sample>> runs = Sample.runsOf(track);
        List<Sample> samples = runs.stream().flatMap(List::stream).toList();
        ClockSearch clock = new ClockSearch(imu);
        double offset = clock.find(samples, stated.timeOffset())
                .or(() -> clock.find(samples.stream().map(Sample::reversed).toList(), stated.timeOffset()))
                .map(RateFit::offset)
                .orElse(stated.timeOffset());
        AxesSearch search = new AxesSearch(runs, imu, stated.bodyFromSensor(), offset);
        return search.runs.isEmpty() ? Optional.empty() : search.guesses();
    }

    private Optional<InertialFit.Guesses> guesses() {
        List<Sample> samples = runs.stream().flatMap(List::stream).toList();
        RateFit rates = RateFit.at(offset, samples, imu);
        RateFit reversed =
                RateFit.at(offset, samples.stream().map(Sample::reversed).toList(), imu);
        if (Math.min(rates.unexplained(), reversed.unexplained()) > SAME_MOTION) {
            return Optional.empty();
        }
        Vec3 plain = Vec3.all(1);
        List<Mat3> near = Stream.concat(
                        Stream.of(stated.rotation()),
                        turns(rates)
                                .filter(rotation ->
                                        So3.between(rotation, stated.rotation()).norm() < NEAR))
                .toList();
        List<InertialFit> any =
                turns(rates).map(rotation -> fit(rates, rotation, plain)).toList();
        return Optional.of(new InertialFit.Guesses(
                best(near.stream().map(rotation -> fit(rates, rotation, plain))),
                best(any.stream().filter(fit -> fit.slope() > 0)),
                best(any.stream().filter(fit -> fit.slope() < 0)),
                best(turns(reversed).map(rotation -> fit(reversed, rotation, plain))),
                best(near.stream()
                        .flatMap(rotation -> IntStream.range(0, 3)
                                .mapToObj(axis -> fit(rates, rotation, plain.plus(Mat3.IDENTITY.column(axis), -2)))))));
    }

    /** The rates' best rotation, turned to every angle about the axis of which they say least. */
    private static Stream<Mat3> turns(RateFit rates) {
        Mat3 best = rates.bodyFromLidar();
        Vec3 axis = rates.mainAxis();
        return IntStream.range(0, ANGLES)
                .mapToObj(i -> So3.exp(axis.times(2 * Math.PI * i / ANGLES)).times(best));
    }

    private static InertialFit best(Stream<InertialFit> fits) {
        return fits.min(Comparator.comparingDouble(InertialFit::cost)).orElse(NONE);
    }

    /** Regresses the scans' accelerations on the specific forces, with signs for their axes. Each run's mean holds gravity. */
    private InertialFit fit(RateFit rates, Mat3 boresight, Vec3 signs) {
        Pose lidarFromBody = new Pose(boresight, stated.position()).inverse();
        double forces = 0;
        double products = 0;
        double accelerations = 0;
        int count = 0;
        for (List<Sample> run : runs) {
            List<Pose> body = run.stream()
                    .map(sample -> sample.worldFromLidar().times(lidarFromBody))
                    .toList();
            List<Vec3> measured = IntStream.range(0, run.size())
                    .mapToObj(i -> body.get(i)
                            .rotation()
                            .times(imu.force(run.get(i).time() + offset).times(signs)))
                    .toList();
            List<Vec3> a = IntStream.range(HALF, run.size() - HALF)
                    .mapToObj(i -> Sample.acceleration(body, i, HALF))
                    .toList();
            List<Vec3> f = IntStream.range(HALF, run.size() - HALF)
                    .mapToObj(i -> Sample.triangularMean(measured, i, HALF))
                    .toList();
            Vec3 meanA = Vec3.mean(a);
            Vec3 meanF = Vec3.mean(f);
            for (int i = 0; i < a.size(); i++, count++) {
                forces += Math.pow(f.get(i).distance(meanF), 2);
                products += f.get(i).minus(meanF).dot(a.get(i).minus(meanA));
                accelerations += Math.pow(a.get(i).distance(meanA), 2);
            }
        }
        double explained = products * products / (forces * accelerations + 1e-12);
        return new InertialFit(
                3
                        * (rates.count() * Math.log(rates.residual(boresight)) + count * Math.log(1.001 - explained))
                        / SHARED,
                products / (forces + 1e-12),
                explained);
    }
}
