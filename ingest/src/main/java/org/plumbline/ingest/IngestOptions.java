package org.plumbline.ingest;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.core.UsageException;
import org.plumbline.estimation.internal.diagnoses.PointUnit;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.ingest.internal.assemble.Request;
import org.plumbline.ingest.internal.rawgnss.Baselines;
import org.plumbline.ingest.internal.rawgnss.GnssRequest;

/** What to ingest. Each file is recognised by its content. */
public final class IngestOptions {
    private final List<Path> inputs;
    private final Map<String, Path> files;
    private final Map<String, String> texts;
    private final GnssRequest gnss;

    private IngestOptions(List<Path> inputs, Map<String, Path> files, Map<String, String> texts, GnssRequest gnss) {
        this.inputs = inputs;
        this.files = files;
        this.texts = texts;
        this.gnss = gnss;
    }

    /** The logs, strips or folders that make one survey. There may be none, with an IMU file and a GNSS file, or with a rover and a base. */
    public static IngestOptions of(List<Path> inputs) {
        return new IngestOptions(List.copyOf(inputs), Map.of(), Map.of(), GnssRequest.NONE);
    }

    /** The mounting and the IMU's noise. Without it: what the log states, else the identity. */
    public IngestOptions withRig(Path file) {
        return with("rig", file);
    }

    /** IMU samples kept outside the log. They replace the log's own. */
    public IngestOptions withImu(Path file) {
        return with("imu", file);
    }

    /** GNSS positions kept outside the log. They replace the log's own. */
    public IngestOptions withGnss(Path file) {
        return with("gnss", file);
    }

    /** The rover's raw GNSS observations, as RINEX, u-blox UBX or RTCM 3. Several files make one log, in any order. */
    public IngestOptions withRover(List<Path> logs) {
        return with(new GnssRequest(List.copyOf(logs), gnss.base(), gnss.nav(), gnss.baseMarker()));
    }

    /** The base station's raw GNSS observations, in the same formats. */
    public IngestOptions withBase(List<Path> logs) {
        return with(new GnssRequest(gnss.rover(), List.copyOf(logs), gnss.nav(), gnss.baseMarker()));
    }

    /** Broadcast ephemerides, besides those that the rover's and the base's files hold. */
    public IngestOptions withNav(List<Path> orbits) {
        return with(new GnssRequest(gnss.rover(), gnss.base(), List.copyOf(orbits), gnss.baseMarker()));
    }

    /** The base's marker, as {@code X,Y,Z} (ECEF) or {@code latitude,longitude,height} (ellipsoidal). Without it: what the base's file states. */
    public IngestOptions withBasePosition(String position) {
        return with(new GnssRequest(gnss.rover(), gnss.base(), gnss.nav(), Baselines.position(position)));
    }

    /** An INS solution, which is a measurement, or another SLAM's poses, which are a starting guess. */
    public IngestOptions withTrajectory(Path file) {
        return with("trajectory", file);
    }

    /** Surveyed ground points that pull the solution. */
    public IngestOptions withControl(Path file) {
        return with("control", file);
    }

    /** Surveyed centres of bright discs, which pull all three axes. With no CRS and no GNSS they are a local site grid. */
    public IngestOptions withTargets(Path file) {
        return with("targets", file);
    }

    /** The CRS, as {@code EPSG:n[+m]}, of control points and targets given as easting and northing, and of strips that state none. */
    public IngestOptions withCrs(String crs) {
        return with("crs", crs);
    }

    /** The geoid grid that the heights of control points, of strips with a vertical CRS and of a KITTI drive are measured from. */
    public IngestOptions withGeoid(Path file) {
        return with("geoid", file);
    }

    /** The datum of GNSS and INS positions, as {@code EPSG:n}, or {@code EPSG:n+m} when their heights are above the geoid. */
    public IngestOptions withGnssCrs(String crs) {
        return with("gnss-crs", crs);
    }

    /** An NTv2 or GeoTIFF grid that shifts to the datum of control points or strips. */
    public IngestOptions withGrid(Path file) {
        return with("grid", file);
    }

    /** The one stream or frame of scans to use, where a log has several. A rig with {@code lidars} takes more than one. */
    public IngestOptions withLidarTopic(String topic) {
        return with("lidar-topic", topic);
    }

    /** The unit of the clouds' coordinates: {@code m}, {@code cm}, {@code mm} or {@code ft}. Without it the ranges tell. */
    public IngestOptions withPointUnit(String unit) {
        return with(PointUnit.OPTION, PointUnit.of(unit).symbol);
    }

    /** Says that the scans have been deskewed already, to their {@code start}, {@code middle} or {@code end}, although their points have times. */
    public IngestOptions withDeskewed(String instant) {
        return with(
                "deskewed",
                ScanConvention.Instant.named(instant)
                        .orElseThrow(
                                () -> new UsageException("--deskewed " + instant + ": must be start, middle or end"))
                        .word());
    }

    /** The stream of IMU samples to use, where a log has several. */
    public IngestOptions withImuTopic(String topic) {
        return with("imu-topic", topic);
    }

    /** The stream of GNSS positions to use, where a log has several. */
    public IngestOptions withGnssTopic(String topic) {
        return with("gnss-topic", topic);
    }

    /** The GPS week, for a survey whose every input counts seconds of the week. */
    public IngestOptions withGpsWeek(int week) {
        if (week < 0 || week > 9999) {
            throw new UsageException("--gps-week " + week + ": must be from 0 to 9999, counted from January 1980");
        }
        return with("gps-week", Integer.toString(week));
    }

    private IngestOptions with(String option, Path file) {
        Map<String, Path> more = new TreeMap<>(files);
        more.put(option, file);
        return new IngestOptions(inputs, more, texts, gnss);
    }

    private IngestOptions with(String option, String text) {
        Map<String, String> more = new TreeMap<>(texts);
        more.put(option, text);
        return new IngestOptions(inputs, files, more, gnss);
    }

    private IngestOptions with(GnssRequest raw) {
        return new IngestOptions(inputs, files, texts, raw);
    }

    Request request() {
        return new Request(inputs, files, texts, gnss);
    }
}
