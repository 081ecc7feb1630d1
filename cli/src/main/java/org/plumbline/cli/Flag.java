package org.plumbline.cli;

import java.util.List;
import java.util.Locale;

/** Every option, declared once with its help and the stages that it reaches. {@link Stages} hands them on. */
enum Flag {
    OUT("DIR", "the result folder: new, empty, or an earlier result to resume", Command.INGEST, Command.DEMO),
    RIG("FILE", "mounting and IMU noise (default: what the log states, else identity)", Command.INGEST),
    IMU("FILE", "IMU samples kept outside the log", Command.INGEST),
    GNSS("FILE", "GNSS positions kept outside the log", Command.INGEST),
    ROVER("FILE", "the rover's raw GNSS: RINEX, u-blox UBX or RTCM 3; may be repeated", Command.INGEST),
    BASE("FILE", "the base station's raw GNSS; may be repeated", Command.INGEST),
    NAV("FILE", "broadcast ephemerides, when the raw files hold none; may be repeated", Command.INGEST),
    BASE_POSITION(
            "A,B,C",
            "the base's marker: ECEF, or latitude, longitude and ellipsoidal height (default: what its file states)",
            Command.INGEST),
    TRAJECTORY("FILE", "poses from an INS or another SLAM; odometry is not run", Command.INGEST),
    CONTROL("FILE", "surveyed ground points that pull the solution", Command.INGEST),
    TARGETS("FILE", "surveyed centres of bright discs; they fix all three axes", Command.INGEST),
    POINT_UNIT("UNIT", "of the scans' coordinates: m, cm, mm or ft (default: what the ranges show)", Command.INGEST),
    DESKEWED("WHEN", "the scans come deskewed already, to their start, middle or end", Command.INGEST),
    LIDAR_TOPIC("NAME", "the scans' topic or frame id, where a log has several", Command.INGEST),
    IMU_TOPIC("NAME", "the IMU's topic, where a log has several", Command.INGEST),
    GNSS_TOPIC("NAME", "the fixes' topic, where a log has several", Command.INGEST),
    GPS_WEEK("N", "the GPS week, where every input counts seconds of the week", Command.INGEST),
    ODOMETRY(
            "NAME",
            "ba-lins, ff-lins, msc-lio, lmbao or vio (default: ba-lins; lmbao with no IMU, vio with no scans)",
            Command.ODOMETRY,
            Command.DEMO),
    CRS(
            "EPSG:n[+m]",
            "of the cloud, and of points given as easting and northing (default: the input LAS's, else the site's UTM zone)",
            Command.INGEST,
            Command.EXPORT,
            Command.REPORT),
    GEOID("FILE", "a GTX or GeoTIFF grid, for heights above the geoid", Command.INGEST, Command.EXPORT, Command.REPORT),
    GNSS_CRS(
            "EPSG:n[+m]",
            "the datum of GNSS and INS positions; +m if their heights are above the geoid (default: no shift to a modern datum)",
            Command.INGEST,
            Command.EXPORT,
            Command.REPORT),
    GRID(
            "FILE",
            "an NTv2 or GeoTIFF grid of shifts to the datum of --crs or of the strips",
            Command.INGEST,
            Command.EXPORT,
            Command.REPORT),
    FORMAT("NAME", "las, laz, copc, e57, ply or pcd (default: las)", Command.EXPORT, Command.DEMO),
    SPACING("M", "keep one point in each cube of this side, in metres", Command.EXPORT),
    RANGE("MIN:MAX", "keep the returns so many metres from the scanner; either end may be left out", Command.EXPORT),
    TIME(
            "FROM:TO",
            "keep the returns so many seconds after the first pose; either end may be left out",
            Command.EXPORT),
    TILE("SIDE", "cut the cloud into squares of this side, in the CRS's units", Command.EXPORT),
    MARK_MOVED("", "class the points of things that moved as noise", Command.EXPORT),
    CLASSIFY("", "class the ground and stray returns, and write terrain.tif", Command.EXPORT),
    NO_COLOUR("", "leave the cloud uncoloured although there are pictures", Command.EXPORT),
    CHECKPOINTS("FILE", "surveyed ground points that only judge the result", Command.REPORT),
    CHECKPOINT_RMSE("METRES", "the checkpoints' own vertical error (default: 0)", Command.REPORT),
    UNTIL("STAGE", "stop after this stage", Command.RUN),
    SKIP("STAGE", "leave this stage out; may be repeated", Command.RUN),
    THREADS(
            "N",
            "how many threads work (default: one a core)",
            Command.INGEST,
            Command.ODOMETRY,
            Command.GLOBALBA,
            Command.CALIB,
            Command.EXPORT,
            Command.REPORT,
            Command.DEMO),
    SECONDS("S", "the simulated survey's length", Command.DEMO),
    JSON("", "print JSON", Command.INFO, Command.EVALUATE);

    /** What follows the option, as help shows it; empty for a switch. */
    final String value;

    final String help;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<Command> commands;

    Flag(String value, String help, Command... commands) {
        this.value = value;
        this.help = help;
        this.commands = List.of(commands);
    }

    /** The name without its dashes. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean mayRepeat() {
        return this == SKIP || this == ROVER || this == BASE || this == NAV;
    }

    /** {@code run} takes the options of every stage, and {@code merge} those of export and report. */
    boolean suits(Command command) {
        if (command == Command.MERGE) {
            return this == OUT || commands.contains(Command.EXPORT) || commands.contains(Command.REPORT);
        }
        return commands.contains(command)
                || (command == Command.RUN && commands.stream().anyMatch(Command::isStage));
    }

    @Override
    public String toString() {
        return "--" + key();
    }
}
