package org.plumbline.ingest.internal.sbet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.Folders;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.InsPose;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** Rows of time, latitude, longitude, height, velocity, roll, pitch, platform heading, wander angle, forces and rates. */
public final class SbetFormat implements Format {
    private static final int WIDTH = 17;
    private static final double MINUTE_OF_ARC = Math.PI / 180 / 60;

    @Override
    public String name() {
        return "sbet";
    }

    @Override
    public boolean recognises(Probe probe) {
        return Doubles.match(probe, WIDTH, SbetFormat::plausible);
    }

    private static boolean plausible(double[] row) {
        return Math.abs(row[1]) <= Math.PI / 2
                && Math.abs(row[2]) <= 2 * Math.PI
                && Math.hypot(row[1], row[2]) > 1e-12
                && Math.abs(row[3]) < 1e5
                && Vec3.at(row, 7).norm() < 10
                && Math.abs(row[10]) < 7;
    }

    /** The smrmsg files beside it; of several, the one that is named like it. */
    @Override
    public List<Path> companions(Path input) throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path file : Folders.beside(input)) {
            if (lowerName(file).contains("smrmsg") && new SmrmsgFormat().recognises(Probe.of(file))) {
                found.add(file);
            }
        }
        return found.size() <= 1
                ? found
                : found.stream()
                        .filter(file -> mission(file).equals(mission(input)))
                        .toList();
    }

    private static String lowerName(Path file) {
        return file.getFileName().toString().toLowerCase(Locale.ROOT);
    }

    private static String mission(Path file) {
        return lowerName(file).replaceAll("smrmsg|sbet|\\.out$|[._]", "");
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        TreeMap<Double, double[]> sigmas = new TreeMap<>();
        for (Path file : companions(input)) {
            // One row a second is all that is kept: sigmas change slowly.
            Doubles.read(file, SmrmsgFormat.WIDTH, row -> sigmas.put(Math.rint(row[0]), row));
        }
        double first = Probe.of(input).bytes().getDouble();
        boolean weekly = first < 2 * GpsTime.WEEK;
        sink.clock("", weekly ? Clock.GPS_WEEK : Clock.UNIX);
        if (!weekly) {
            sink.warn("its times are not seconds of the week, and are taken as "
                    + (first < 6e8 ? "adjusted standard GPS time" : "seconds since the GPS epoch"));
        }
        long left = Doubles.read(input, WIDTH, row -> {
            Map.Entry<Double, double[]> near = sigmas.floorEntry(row[0] + 0.5);
            double[] sigma = near != null && row[0] - near.getKey() < 60 ? near.getValue() : null;
            double time = weekly ? row[0] : GpsTime.toUnix(row[0] + (first < 6e8 ? GpsTime.ADJUSTMENT : 0));
            // The stored heading is the platform's, whose x axis has wandered from north.
            sink.pose(
                    "",
                    new InsPose(
                            plausible(row) ? time : Double.NaN,
                            new Geodetic(
                                    Math.toDegrees(row[1]),
                                    Math.toDegrees(Math.IEEEremainder(row[2], 2 * Math.PI)),
                                    row[3]),
                            new Vec3(row[7], row[8], row[9] - row[10]),
                            sigma == null ? null : new Vec3(sigma[2], sigma[1], sigma[3]),
                            sigma == null ? null : Vec3.at(sigma, 7).times(MINUTE_OF_ARC)));
        });
        if (left > 0) {
            sink.warn("it is cut off " + left + " bytes into its last record. Everything before the cut is kept");
        }
    }
}
