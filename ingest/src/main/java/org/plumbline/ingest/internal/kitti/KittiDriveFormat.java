package org.plumbline.ingest.internal.kitti;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.clean.SweepTimes;
import org.plumbline.ingest.internal.read.Folders;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.RawScan;
import org.plumbline.ingest.internal.read.Sink;

/** A drive's {@code ..._sync} or {@code ..._extract} folder: Velodyne sweeps, OXTS as IMU and GNSS, pictures, and the calibration one folder up. */
public final class KittiDriveFormat implements Format {
    private static final String SCANNER = "velodyne_points";
    private static final String OXTS = "oxts";

    @Override
    public String name() {
        return "kitti-raw";
    }

    @Override
    public boolean recognises(Probe probe) {
        return probe.folder() && Files.isDirectory(probe.path().resolve(SCANNER).resolve("data"));
    }

    @Override
    public List<Path> companions(Path input) throws IOException {
        List<Path> files = new ArrayList<>(calibration(input).stream().toList());
        for (String below : List.of(OXTS, SCANNER)) {
            if (Files.isDirectory(input.resolve(below))) {
                files.addAll(Folders.files(input.resolve(below)));
            }
        }
        if (Files.isDirectory(input.resolve(OXTS).resolve("data"))) {
            files.addAll(numbered(input.resolve(OXTS), ".txt"));
        }
        files.addAll(sweeps(input.resolve(SCANNER)));
        files.addAll(KittiCameras.files(input));
        return files;
    }

    private static Optional<Path> calibration(Path drive) {
        return Optional.of(drive.toAbsolutePath().normalize().resolveSibling("calib_imu_to_velo.txt"))
                .filter(Files::exists);
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        calibration(input)
                .ifPresent(file ->
                        sink.extrinsics(new CalibrationText(file).pose("R", "T").inverse()));
        if (Files.isDirectory(input.resolve(OXTS))) {
            readOxts(input.resolve(OXTS), sink);
        }
        Path folder = input.resolve(SCANNER);
        double[] starts = times(folder.resolve("timestamps_start.txt"));
        double[] ends = times(folder.resolve("timestamps_end.txt"));
        List<Path> files = sweeps(folder);
        if (files.isEmpty()) {
            sink.warn(SCANNER + "/data holds no sweeps, which are named as 0000000000.bin or 0000000000.txt");
        }
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            double start = timeOf(file, starts);
            double duration = timeOf(file, ends) - start;
            if (duration > 0 && duration < 1) {
                sink.scan(SCANNER, sweep(points(file, sink), start, duration));
            } else {
                sink.warn("some sweeps have no start and end in the timestamp files, and are left out");
            }
            sink.progress(i + 1, files.size());
        }
        KittiCameras.read(input, SCANNER, sink);
    }

    /** In the order of their numbers. Where a sweep was converted and is there in both forms, the binary one serves. */
    private static List<Path> sweeps(Path folder) throws IOException {
        Map<Long, Path> files = new TreeMap<>();
        for (String suffix : List.of(".txt", ".bin")) {
            numbered(folder, suffix).forEach(file -> files.put(number(file), file));
        }
        return List.copyOf(files.values());
    }

    /** Four values a point: x, y, z and reflectance. */
    private static float[] points(Path file, Sink sink) throws IOException {
        if (file.toString().endsWith(".txt")) {
            return TextSweep.read(file, sink::warn);
        }
        Limits.check(file, "by its size", "the count of points", Files.size(file) / 16, Limits.SCAN_POINTS);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.remaining() % 16 != 0) {
            sink.warn(file.getFileName() + " is cut off inside a point. The points before the cut are kept");
        }
        float[] values = new float[bytes.remaining() / 16 * 4];
        bytes.asFloatBuffer().get(values);
        return values;
    }

    /** A sweep starts astern and turns clockwise, which gives each point its time. */
    private static RawScan sweep(float[] values, double start, double duration) {
        double[] time = new double[values.length / 4];
        float[] xyz = new float[3 * time.length];
        float[] intensity = new float[time.length];
        for (int i = 0; i < time.length; i++) {
            System.arraycopy(values, 4 * i, xyz, 3 * i, 3);
            intensity[i] = values[4 * i + 3];
            time[i] = duration * (0.5 - SweepTimes.azimuth(xyz[3 * i], xyz[3 * i + 1]) / (2 * Math.PI));
        }
        return new RawScan(start, xyz, time, intensity, null);
    }

    /** Columns 11 to 13 and 17 to 19 are in the body's axes; the three after each are levelled, and of no use to an IMU. */
    private static void readOxts(Path folder, Sink sink) throws IOException {
        double[] times = times(folder.resolve("timestamps.txt"));
        sink.antenna(OXTS, OXTS, Vec3.ZERO);
        sink.aboveSeaLevel(OXTS);
        for (Path file : numbered(folder, ".txt")) {
            double time = timeOf(file, times);
            double[] row = numbers(file, String.join(" ", lines(file)));
            if (row.length < 30 || Double.isNaN(time)) {
                sink.warn("some OXTS records are cut off or have no time, and are left out");
                continue;
            }
            sink.imu(OXTS, time, Vec3.at(row, 17), Vec3.at(row, 11));
            Fix.Quality quality =
                    row[27] == 6 ? Fix.Quality.FIXED : row[27] == 5 ? Fix.Quality.FLOAT : Fix.Quality.CODE;
            sink.fix(
                    OXTS,
                    new Fix(time, new Geodetic(row[0], row[1], row[2]), new Vec3(1, 1, 2).times(row[23]), quality));
        }
    }

    static List<Path> numbered(Path folder, String suffix) throws IOException {
        return Folders.files(folder.resolve("data")).stream()
                .filter(file -> file.getFileName().toString().matches("\\d{1,10}\\" + suffix))
                .toList();
    }

    private static long number(Path file) {
        String name = file.getFileName().toString();
        return Long.parseLong(name.substring(0, name.indexOf('.')));
    }

    /** A file's number is its line in the timestamp file. */
    static double timeOf(Path file, double[] times) {
        long line = number(file);
        return line < times.length ? times[(int) line] : Double.NaN;
    }

    /** KITTI leaves a line empty where a sweep is missing. */
    static double[] times(Path file) {
        List<String> lines = lines(file);
        double[] times = new double[lines.size()];
        for (int i = 0; i < times.length; i++) {
            try {
                String line = lines.get(i);
                LocalDateTime time = line.isEmpty() ? null : LocalDateTime.parse(line.replace(' ', 'T'));
                times[i] = time == null
                        ? Double.NaN
                        : time.toEpochSecond(ZoneOffset.UTC) + 1e-9 * time.get(ChronoField.NANO_OF_SECOND);
            } catch (DateTimeParseException e) {
                throw new InputException(
                        file,
                        "line " + (i + 1)
                                + ": is not a time such as 2011-09-26 13:04:32.283701593. Download the drive again",
                        e);
            }
        }
        return times;
    }

    static List<String> lines(Path file) {
        if (!Files.exists(file)) {
            throw new InputException(file, "is missing, and a KITTI drive needs it. Download the whole drive");
        }
        return TextFile.readAll(file, 16 << 20).lines().map(String::strip).toList();
    }

    static double[] numbers(Path file, String line) {
        try {
            return line.isBlank()
                    ? new double[0]
                    : Arrays.stream(line.strip().split("\\s+", 64))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
        } catch (NumberFormatException e) {
            throw new InputException(file, "holds something that is not a number. Download the drive again", e);
        }
    }
}
