package org.plumbline.ingest.internal.samples;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.InsPose;
import org.plumbline.ingest.internal.read.RawScan;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.read.StripBatch;

/** All that a reader pushed. */
public final class Gathered implements Sink {
    public record Imu(double time, Vec3 gyro, Vec3 accel) {}

    public record Stamped(double time, Pose pose) {}

    public final List<RawScan> clouds = new ArrayList<>();
    public final List<Scan> scans = new ArrayList<>();
    public final List<Imu> imu = new ArrayList<>();
    public final List<Fix> fixes = new ArrayList<>();
    public final List<InsPose> ins = new ArrayList<>();
    public final List<Stamped> poses = new ArrayList<>();
    public final List<StripBatch> strips = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    public Clock clock = Clock.UNIX;
    public Pose extrinsics;
    public String format;

    public static Gathered from(Path input) {
        Gathered all = new Gathered();
        all.format = Formats.read(input, all).name();
        return all;
    }

    public static Gathered from(Path folder, byte[] content) throws IOException {
        return from(Files.write(folder.resolve("sample"), content));
    }

    public static Gathered from(Path folder, String text) throws IOException {
        return from(folder, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void assertRefused(String part, org.junit.jupiter.api.function.Executable reading) {
        String said = assertThrows(InputException.class, reading).getMessage();
        assertTrue(said.contains(part), said);
    }

    public void assertWarned(String part) {
        assertTrue(warnings.toString().contains(part), warnings.toString());
    }

    /** Points and rows. */
    public int count() {
        return clouds.stream().mapToInt(RawScan::count).sum()
                + scans.stream().mapToInt(Scan::count).sum()
                + strips.stream().mapToInt(StripBatch::count).sum()
                + imu.size()
                + fixes.size()
                + ins.size()
                + poses.size();
    }

    @Override
    public void clock(String stream, Clock stated) {
        clock = stated;
    }

    @Override
    public void recorded(double time) {}

    @Override
    public void scan(String stream, RawScan scan) {
        clouds.add(scan);
    }

    @Override
    public void scan(String stream, Scan scan) {
        scans.add(scan);
    }

    @Override
    public void imu(String stream, double time, Vec3 gyro, Vec3 accel) {
        imu.add(new Imu(time, gyro, accel));
    }

    @Override
    public void fix(String stream, Fix fix) {
        fixes.add(fix);
    }

    @Override
    public void pose(String stream, InsPose pose) {
        ins.add(pose);
    }

    @Override
    public void pose(String stream, double time, Pose pose) {
        poses.add(new Stamped(time, pose));
    }

    @Override
    public void strip(StripBatch batch) {
        strips.add(batch);
    }

    @Override
    public void extrinsics(Pose bodyFromLidar) {
        extrinsics = bodyFromLidar;
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }

    @Override
    public void detail(String name, String value) {}

    @Override
    public void progress(long done, long total) {}
}
