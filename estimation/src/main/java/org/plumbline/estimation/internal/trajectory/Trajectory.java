package org.plumbline.estimation.internal.trajectory;

import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Table;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** The body's poses at rising times on the IMU's clock, with their sigmas. Georeferenced when it has a local frame. */
public final class Trajectory implements Serializable {
    private static final long serialVersionUID = 1;

    public static final String FILE = "trajectory.parquet";
    /** The odometry's poses in its own frame, kept beside those that a rigid fit has laid on the GNSS track. */
    public static final String OWN_FILE = "own_frame.parquet";

    private static final String[] POSE = {"x", "y", "z", "qx", "qy", "qz", "qw"};
    private static final String[] SIGMA = {"sigma_x", "sigma_y", "sigma_z", "sigma_rx", "sigma_ry", "sigma_rz"};
    private static final Vec3 UNKNOWN = Vec3.all(Double.NaN);
    private final double[] time;
    /** The file's columns as they are: a long survey's poses are the largest thing in memory, and are never copied. */
    private final double[][] poses;
    /** No columns when no sigma is known. */
    private final double[][] sigmas;

    private final @Nullable LocalFrame frame;

    private Trajectory(double[] time, double[][] poses, double[][] sigmas, @Nullable LocalFrame frame) {
        this.time = time;
        this.poses = poses;
        this.sigmas = sigmas;
        this.frame = frame;
    }

    public int size() {
        return time.length;
    }

    public double time(int i) {
        return time[i];
    }

    public double start() {
        return time[0];
    }

    public double end() {
        return time[time.length - 1];
    }

    public @Nullable LocalFrame frame() {
        return frame;
    }

    public Vec3 position(int i) {
        return vector(poses, 0, i);
    }

    /** The pose {@code worldFromBody}. */
    public Pose pose(int i) {
        return new Pose(So3.ofQuaternion(poses[3][i], poses[4][i], poses[5][i], poses[6][i]), position(i));
    }

    /** Metres along the world's axes; NaN when unknown. */
    public Vec3 positionSigma(int i) {
        return sigmas.length == 0 ? UNKNOWN : vector(sigmas, 0, i);
    }

    /** Radians about the world's axes; NaN when unknown. */
    public Vec3 attitudeSigma(int i) {
        return sigmas.length == 0 ? UNKNOWN : vector(sigmas, 3, i);
    }

    private static Vec3 vector(double[][] columns, int first, int i) {
        return new Vec3(columns[first][i], columns[first + 1][i], columns[first + 2][i]);
    }

    /** The first of the two poses around a time, or of the nearest two. */
    public int indexAt(double t) {
        return intervalOf(time, t);
    }

    /** The same search in any rising times. */
    public static int intervalOf(double[] times, double t) {
        int found = Arrays.binarySearch(times, t);
        return Math.max(0, Math.min(times.length - 2, found >= 0 ? found : -found - 2));
    }

    /** The pose at a time. Beyond either end the last motion carries on: callers decide how far they trust that. */
    public Pose at(double t) {
        int i = indexAt(t);
        return time.length == 1 ? pose(0) : pose(i).towards(pose(i + 1), (t - time[i]) / (time[i + 1] - time[i]));
    }

    /** The distance travelled, in steps of a second so that shaking does not count. */
    public double length() {
        double sum = 0;
        for (int i = 1, last = 0; i < size(); i++) {
            if (time[i] - time[last] >= 1 || i == size() - 1) {
                sum += position(i).distance(position(last));
                last = i;
            }
        }
        return sum;
    }

    public static Trajectory read(Path file) {
        Table table = Table.read(file);
        String origin = table.notes().get("origin");
        LocalFrame frame = origin == null ? null : LocalFrame.ofNote(origin);
        return new Trajectory(table.numbers("time"), columns(table, POSE), columns(table, SIGMA), frame);
    }

    private static double[][] columns(Table table, String[] names) {
        return Arrays.stream(names).map(table::numbers).toArray(double[][]::new);
    }

    public void write(Path file) {
        Table table = new Table().with("time", time);
        for (int k = 0; k < POSE.length; k++) {
            table.with(POSE[k], poses[k]);
        }
        double[] unknown = unknown(sigmas.length == 0 ? size() : 0);
        for (int k = 0; k < SIGMA.length; k++) {
            table.with(SIGMA[k], sigmas.length == 0 ? unknown : sigmas[k]);
        }
        if (frame != null) {
            table.notes().put("origin", frame.note());
        }
        table.write(file);
    }

    private static double[] unknown(int length) {
        double[] column = new double[length];
        Arrays.fill(column, Double.NaN);
        return column;
    }

    /** Writes rows of {@code time x y z qx qy qz qw}. */
    public void writeTum(Path file) {
        try (Writer out = Files.newBufferedWriter(file)) {
            StringBuilder row = new StringBuilder();
            for (int i = 0; i < size(); i++) {
                row.setLength(0);
                Text.fixed(row, time[i], 6);
                for (int k = 0; k < 7; k++) {
                    Text.fixed(row.append(' '), poses[k][i], k < 3 ? 5 : 9);
                }
                out.append(row.append('\n'));
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    /** Collects poses. One that is not later than the last is left out. */
    public static final class Builder {
        private double[] time = new double[0];
        private final double[][] poses = new double[POSE.length][0];
        private double[][] sigmas = new double[0][];
        private int size;

        public void add(double t, Pose worldFromBody) {
            add(t, worldFromBody, UNKNOWN, UNKNOWN);
        }

        public void add(double t, Pose worldFromBody, Vec3 positionSigma, Vec3 attitudeSigma) {
            if (size > 0 && t <= time[size - 1]) {
                return;
            }
            if (size == time.length) {
                resize(size + size / 2 + 64);
            }
            time[size] = t;
            put(worldFromBody.position(), poses, 0);
            double[] quaternion = So3.quaternion(worldFromBody.rotation());
            for (int k = 0; k < quaternion.length; k++) {
                poses[3 + k][size] = quaternion[k];
            }
            if (sigmas.length == 0 && !(positionSigma.equals(UNKNOWN) && attitudeSigma.equals(UNKNOWN))) {
                sigmas = new double[SIGMA.length][];
                Arrays.setAll(sigmas, k -> unknown(time.length));
            }
            if (sigmas.length > 0) {
                put(positionSigma, sigmas, 0);
                put(attitudeSigma, sigmas, 3);
            }
            size++;
        }

        private void put(Vec3 vector, double[][] columns, int first) {
            columns[first][size] = vector.x();
            columns[first + 1][size] = vector.y();
            columns[first + 2][size] = vector.z();
        }

        private void resize(int length) {
            time = Arrays.copyOf(time, length);
            Arrays.setAll(poses, k -> Arrays.copyOf(poses[k], length));
            Arrays.setAll(sigmas, k -> Arrays.copyOf(sigmas[k], length));
        }

        public int size() {
            return size;
        }

        /** The trajectory shares the columns. They are left full, so a pose that is added later goes into new ones. */
        public Trajectory build(@Nullable LocalFrame frame) {
            resize(size);
            return new Trajectory(time, poses.clone(), sigmas.clone(), frame);
        }
    }

    /** Moved rigidly into another frame. The sigmas stay as they are. */
    public Trajectory moved(Pose targetFromWorld, @Nullable LocalFrame target) {
        Builder moved = new Builder();
        for (int i = 0; i < size(); i++) {
            moved.add(time[i], targetFromWorld.times(pose(i)), positionSigma(i), attitudeSigma(i));
        }
        return moved.build(target);
    }
}
