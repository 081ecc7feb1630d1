package org.plumbline.globalba;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.ObservationLog;
import org.plumbline.gnss.internal.observations.ObservationTable;
import org.plumbline.gnss.internal.observations.RawGnss;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Station;
import org.plumbline.gnss.internal.orbits.Ephemerides;
import org.plumbline.gnss.internal.orbits.EphemerisTable;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Sky;
import org.plumbline.sim.internal.Truth;

/** Half a minute's drive with a rover and a slower base, whose logs a test may spoil. */
record RawSurvey(Recording recording, Sky sky, Vec3 station, List<Epoch> rover, List<Epoch> base) {
    static final double START = GpsTime.fromUnix(Truth.START);
    static final double SECONDS = 30;

    private static final Recording DRIVE = Scenario.car()
            .withSeconds(SECONDS)
            .withGnss(Gnss.RTK)
            .simulate()
            .withScans(List.of())
            .withFixes(List.of());

    /** With the base so many metres to the east. */
    static RawSurvey of(double baseline, Band... bands) {
        Sky sky = new Sky(DRIVE.truth().frame(), 16 * Math.rint(START / 16), List.of(bands));
        Vec3 station = new Vec3(baseline, 0, 20);
        return new RawSurvey(
                DRIVE,
                sky,
                station,
                sky.observe(new Sky.Receiver(RawSurvey::antenna, 0.5, 4e-4, 0, 1), START + 0.5, SECONDS - 1)
                        .toList(),
                sky.observe(new Sky.Receiver(time -> station, 2, -1e-3, 40, 2), START - 2, SECONDS + 4)
                        .toList());
    }

    /** The same receivers after the drive, when the rover is parked for some seconds and both log slowly. */
    RawSurvey parked(double seconds) {
        return new RawSurvey(
                recording,
                sky,
                station,
                sky.observe(new Sky.Receiver(RawSurvey::antenna, 5, 0, 0, 1), START + SECONDS + 5, seconds)
                        .toList(),
                sky.observe(new Sky.Receiver(time -> station, 15, 0, 0, 2), START + SECONDS, seconds + 15)
                        .toList());
    }

    private static Vec3 antenna(double gpsTime) {
        return DRIVE.truth()
                .pose(GpsTime.toUnix(Math.min(gpsTime, START + SECONDS)))
                .times(DRIVE.rig().antennaOrOrigin());
    }

    /** What becomes of an observation so many seconds from the start; null if it is lost. */
    interface Fault {
        @Nullable
        Observation apply(double seconds, Observation observation);
    }

    RawSurvey withRover(Fault fault) {
        return new RawSurvey(recording, sky, station, spoilt(rover, fault), base);
    }

    RawSurvey withBase(Fault fault) {
        return new RawSurvey(recording, sky, station, rover, spoilt(base, fault));
    }

    private static List<Epoch> spoilt(List<Epoch> epochs, Fault fault) {
        return epochs.stream()
                .map(epoch -> new Epoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .flatMap(each -> Stream.ofNullable(fault.apply(epoch.time() - START, each)))
                                .toList()))
                .filter(epoch -> !epoch.observations().isEmpty())
                .toList();
    }

    /** An observation with metres added to its code and cycles to its phase, and no flag. */
    static Observation moved(Observation each, double metres, double cycles) {
        return new Observation(
                each.satellite(),
                each.signal(),
                each.channel(),
                each.code() + metres,
                each.phase() + cycles,
                each.doppler(),
                each.cn0(),
                false,
                false);
    }

    /** The satellites in view at the start, the strongest first. */
    List<Satellite> satellites() {
        return rover.get(0).observations().stream()
                .sorted(Comparator.comparingDouble(each -> -each.cn0()))
                .map(Observation::satellite)
                .distinct()
                .toList();
    }

    RawGnss raw() {
        Station stated = new Station(
                recording.truth().frame().geodetic(station.plus(Vec3.UP, -1.5)).ecef(), Vec3.UP.times(1.5), "", true);
        return new RawGnss(
                ObservationLog.of("rover.obs", Station.UNKNOWN, rover),
                ObservationLog.of("base.obs", stated, base),
                new Ephemerides(sky.orbits()));
    }

    /** Runs the stage, with the drive's IMU or without. */
    Adjusted adjust(Path folder, boolean withImu) {
        Workspace workspace = (withImu ? recording : recording.withImu(null)).ingest(folder);
        Store store = Store.open(workspace);
        RawGnss raw = raw();
        write(raw.rover(), store.file(Stage.INGEST, RawGnss.ROVER_FILE));
        write(raw.base(), store.file(Stage.INGEST, RawGnss.BASE_FILE));
        EphemerisTable.write(store.file(Stage.INGEST, EphemerisTable.FILE), raw.ephemerides());
        return new Adjusted(
                recording,
                store,
                GlobalAdjustment.run(workspace, Execution.defaults().withThreads(1)));
    }

    private static void write(ObservationLog log, Path file) {
        ObservationTable table = new ObservationTable(file);
        log.forwards().forEach(table::add);
        table.finish(log.name(), log.station());
    }

    /** How far a place is from the antenna at a GPS time. */
    double error(double gpsTime, Geodetic place) {
        return recording.truth().frame().local(place).distance(antenna(gpsTime));
    }
}
