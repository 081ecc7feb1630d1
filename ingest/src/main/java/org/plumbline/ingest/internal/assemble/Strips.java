package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.BeamModel;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.DatumOptions;
import org.plumbline.geodesy.internal.crs.SmoothMap;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.StripBatch;

/** Undoes the georeferencing of LAS strips: {@code p_lidar = (worldFromBody(t) bodyFromLidar)⁻¹ p_world}. */
final class Strips {
    /** Seconds of a strip that make one scan. */
    private static final double SLICE = 0.1;

    private final Request request;
    private final Series poses;
    private final Extrinsics extrinsics;
    /** Undoes the elevation offset, which later stages apply again. */
    private final BeamModel lowered;

    private final Trajectory trajectory;
    private final Timeline timeline;
    private final Consumer<String> warn;
    private final DatumOptions datums;
    private final StripChecks checks;
    private final StripHeights heights;
    private final Map<String, String> datumFacts = new TreeMap<>();
    private final StripBatch.Layout layout;
    private final Series slices = new Series("the strips", Clock.UNIX, 1);
    private @Nullable Path current;
    private DoubleUnaryOperator unixFromStored = time -> time;
    private Consumer<double[]> toLocal = xyz -> {};

    /** Starts from the first batch. Poses that are not an INS's are in the strips' own coordinates. */
    Strips(
            Request request,
            Series poses,
            boolean ins,
            Scanner scanner,
            Timeline timeline,
            Consumer<String> warn,
            Path file,
            StripBatch first) {
        this.request = request;
        this.poses = poses;
        extrinsics = scanner.extrinsics();
        lowered = new BeamModel(Intrinsics.NONE.withElevationOffset(
                new Intrinsics.Value(-scanner.intrinsics().elevationOffset().value(), Double.NaN)));
        this.timeline = timeline;
        this.warn = warn;
        double start = StripClock.of(file, first, poses, timeline, warn).applyAsDouble(first.time()[0]);
        if (ins) {
            Datums.convertHeights(request, poses, start);
        }
        datums = Datums.options(request, start);
        trajectory = ins ? Poses.ins(poses, Poses.frameAt(poses, start), Span.of(poses)) : Poses.guess(poses);
        checks = new StripChecks(poses, trajectory);
        heights = new StripHeights(trajectory, extrinsics);
        layout = first.layout();
    }

    void add(Path file, StripBatch batch, Consumer<Scan> output) {
        if (!file.equals(current)) {
            begin(file, batch);
        }
        double[] time = Arrays.stream(batch.time()).map(unixFromStored).toArray();
        heights.keep(batch);
        toLocal.accept(batch.xyz());
        int[] order = checks.covered(time, batch.xyz());
        for (int first = 0, end = 0; first < order.length; first = end) {
            while (end < order.length && time[order[end]] < time[order[first]] + SLICE) {
                end++;
            }
            int[] points = Arrays.copyOfRange(order, first, end);
            heights.look(points, time, batch.xyz());
            Scan scan = slice(batch, points, time);
            slices.add(scan.time(), Double.NaN, scan.time());
            output.accept(scan);
        }
    }

    private void begin(Path file, StripBatch batch) {
        current = file;
        StripBatch.Layout own = batch.layout();
        unixFromStored = StripClock.of(file, batch, poses, timeline, warn);
        if (own.pointFormat() != layout.pointFormat() || own.recordLength() != layout.recordLength()) {
            throw new InputException(
                    file,
                    Text.format(
                            "has point format %d with %d bytes a point, and the first strip has format %d with %d. Export all strips alike",
                            own.pointFormat(), own.recordLength(), layout.pointFormat(), layout.recordLength()));
        }
        Vec3 point = Vec3.at(batch.xyz(), 3 * (batch.count() / 2));
        LocalFrame frame = trajectory.frame();
        if (frame == null) {
            checks.place(file, point, () -> "A TUM or KITTI trajectory must be in the strips' own coordinates");
            return;
        }
        Crs crs = crs(file, own.crs(), frame.origin());
        Datums.readIn(crs, frame.origin(), datumFacts, warn);
        heights.begin(file, crs.heightUnit(), own.statesHeightUnit());
        UnaryOperator<Vec3> exact = coordinates -> frame.local(crs.toGeodetic(coordinates));
        Geodetic place = crs.toGeodetic(point);
        checks.place(file, exact.apply(point), () -> whyFar(place, frame, crs));
        SmoothMap map = new SmoothMap(exact);
        toLocal = xyz -> map.apply(xyz, xyz.length / 3);
    }

    private String whyFar(Geodetic place, LocalFrame frame, Crs crs) {
        if (checks.isNear(frame.local(
                new Geodetic(place.latitude(), place.longitude(), frame.origin().height())))) {
            return "They lie straight above or below it, so their heights are in a unit that the header does not state, such as feet or millimetres. Export the strips with that unit in the header, or in metres";
        }
        return checks.isNear(frame.local(new Geodetic(place.longitude(), place.latitude(), place.height())))
                ? "Latitude and longitude are swapped in the trajectory: exchange the columns"
                : "Check that " + crs.name()
                        + " is their CRS, that easting and northing are not swapped, and that the trajectory is of this survey";
    }

    private Crs crs(Path file, @Nullable String stated, Geodetic site) {
        String chosen = request.text("crs");
        Path geoid = request.file("geoid");
        if (stated == null && chosen == null) {
            throw new InputException(
                    file,
                    "states no coordinate reference system, so it cannot be matched with the trajectory. Give the strips' own as --crs, such as "
                            + Crs.utmCode(site));
        }
        if (stated == null) {
            warn.accept(
                    file.getFileName() + ": it states no coordinate reference system, and is taken to be in " + chosen);
            return Crs.of(Objects.requireNonNull(chosen), geoid, datums).at(site);
        }
        try {
            if (Crs.isOrthometric(stated)) {
                return Crs.of(stated, geoid, datums).at(site);
            }
            // The strips were made with the trajectory, so their heights are of its kind unless they say otherwise.
            return Datums.aboveGeoid(request) && !stated.contains("VERT")
                    ? Crs.of(stated, null, datums)
                            .above(Objects.requireNonNull(geoid))
                            .at(site)
                    : Crs.of(stated, null, datums).at(site);
        } catch (UsageException e) {
            throw new InputException(file, "its coordinate reference system cannot be used: " + e.getMessage(), e);
        }
    }

    /** Whether its heights are above a geoid. One that cannot be used is refused when its strip is read. */
    static boolean hasVertical(String crs) {
        try {
            return Crs.isOrthometric(crs);
        } catch (UsageException e) {
            return false;
        }
    }

    /** The sweep is the inverse of the one that will place the scan again, about a point near it so that floats suffice. */
    private Scan slice(StripBatch batch, int[] points, double[] time) {
        double start = time[points[0]];
        int length = layout.recordLength();
        int n = points.length;
        Scan scan = new Scan(
                start - extrinsics.timeOffset(),
                new float[3 * n],
                new float[n],
                new short[n],
                new byte[n],
                new byte[0],
                new byte[length * n]);
        Vec3 near = trajectory.at(start).position();
        for (int i = 0; i < n; i++) {
            int point = points[i];
            for (int axis = 0; axis < 3; axis++) {
                scan.xyz()[3 * i + axis] = (float) (batch.xyz()[3 * point + axis] - near.get(axis));
            }
            scan.offset()[i] = (float) (time[point] - start);
            scan.intensity()[i] = batch.intensity()[point];
            scan.returns()[i] = batch.returns()[point];
            System.arraycopy(batch.records(), length * point, scan.source(), length * i, length);
        }
        Pose worldFromNear = new Pose(Mat3.IDENTITY, near);
        double[] undone = new Deskew(
                        scan.duration(),
                        offset -> trajectory
                                .at(start + offset)
                                .times(extrinsics.bodyFromSensor())
                                .inverse()
                                .times(worldFromNear))
                .place(scan);
        for (int k = 0; k < undone.length; k++) {
            scan.xyz()[k] = (float) undone[k];
        }
        return lowered.correct(scan);
    }

    /** Refuses strips that the trajectory does not fit; else adds their facts, and returns the slices' times. */
    Series finish(Map<String, String> facts) {
        checks.finish(warn);
        heights.finish();
        facts.putAll(datumFacts);
        String crs = layout.crs();
        if (crs != null && trajectory.frame() != null) {
            facts.put("crs", crs);
        }
        facts.put("las_point_format", Integer.toString(layout.pointFormat()));
        facts.put("las_record_length", Integer.toString(layout.recordLength()));
        facts.put("las_extra_bytes", Base64.getEncoder().encodeToString(layout.extraBytes()));
        slices.sort();
        return slices;
    }
}
