package org.plumbline.ingest.internal.assemble;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Kind;
import org.plumbline.ingest.internal.collect.Mountings;
import org.plumbline.ingest.internal.collect.PictureStream;

/**
 * The rig that a survey starts from: that of {@code --rig}, else what the log states, else the identity.
 *
 * @param remark what was assumed of an IMU that is kept outside the log, as the end of a sentence on the missing rig; may be empty
 */
record StartingRig(Rig rig, Source source, String remark) {
    enum Source {
        FILE,
        LOG,
        IDENTITY
    }

    static StartingRig of(
            SideFiles side, Collector log, List<Scanned> scanners, @Nullable Choice imu, @Nullable Choice fixes) {
        Mountings stated = log.mountings();
        // What a log states is in the frame of its own IMU.
        boolean outside = side.imu() != null;
        boolean ownBody = side.poses() == null && !(outside && side.rig() != null);
        String stream = imu == null ? "" : imu.stream();
        String body = outside ? bodyOf(stream, stated, log) : stream;
        String kept = outside
                ? ", so the mounting that the log states" + (body.isEmpty() ? "" : " for " + body)
                        + " is kept for the samples of --imu. Give --rig if they are another IMU's, or have other axes"
                : "";
        Vec3 antenna = ownBody && fixes != null && side.fixes() == null ? stated.antenna(body, fixes.stream()) : null;
        Rig given = side.rig();
        if (given != null) {
            return new StartingRig(given.antenna() != null ? given : given.withAntenna(antenna), Source.FILE, "");
        }
        if (scanners.size() > 1) {
            return new StartingRig(new Rig(mounted(scanners, log, body), null, antenna), Source.LOG, kept);
        }
        Pose scanner = ownBody && !scanners.isEmpty() ? stated.scanner(body, scanners.get(0).stream()) : null;
        String undecided = outside && ownBody && stated.imus().size() > 1
                ? ", and the log states mountings for " + String.join(", ", stated.imus())
                        + ". Nothing shows which of them --imu is, so the scanner is taken to sit at the IMU, with the same axes. Give --rig"
                : "";
        return new StartingRig(
                Rig.of(scanner == null ? Extrinsics.IDENTITY : new Extrinsics(scanner, 0))
                        .withAntenna(antenna),
                scanner == null ? Source.IDENTITY : Source.LOG,
                scanner == null ? undecided : kept);
    }

    /** With the noise that the log states for its IMU, unless the user has stated one. */
    StartingRig withStatedNoise(SideFiles side, Collector log, @Nullable Choice imu) {
        return rig.imu() != null || imu == null || side.imu() != null
                ? this
                : new StartingRig(rig.withImu(log.mountings().noise(imu.stream())), source, remark);
    }

    /**
     * Where the log puts a camera in the body frame; null if it does not say. It goes by a scanner where it can, since colour needs the
     * two to agree, and the rig's body frame may be another than the log's.
     */
    @Nullable
    Pose mountingOf(PictureStream camera, SideFiles side, Collector log, List<Scanned> scanners, @Nullable Choice imu) {
        for (int i = 0; i < scanners.size(); i++) {
            Pose lidarFromCamera = camera.onScanners().get(scanners.get(i).stream());
            if (lidarFromCamera != null) {
                return rig.scanner(i).extrinsics().bodyFromSensor().times(lidarFromCamera);
            }
        }
        if (imu == null || side.poses() != null || (side.imu() != null && side.rig() != null)) {
            return null;
        }
        Set<String> stated = camera.onImus().keySet();
        return camera.onImus()
                .get(
                        side.imu() == null
                                ? imu.stream()
                                : stated.size() == 1
                                        ? stated.iterator().next()
                                        : bodyOf(imu.stream(), log.mountings(), log));
    }

    /** Which of the log's IMUs one from outside stands for: the only one, else that of its name. */
    private static String bodyOf(String stream, Mountings stated, Collector log) {
        Set<String> own = log.streams(Kind.IMU).keySet();
        Set<String> imus = stated.imus().size() == 1 ? stated.imus() : own;
        return imus.size() == 1 ? imus.iterator().next() : stream;
    }

    /** Streams with one mounting are two forms of one scanner's clouds, and one with none may be no scanner's at all. */
    private static List<Scanner> mounted(List<Scanned> scanners, Collector log, String body) {
        List<Scanner> mounted = new ArrayList<>();
        Set<Pose> poses = new HashSet<>();
        Set<String> names = new HashSet<>();
        for (Scanned scanner : scanners) {
            Pose pose = log.mountings().scanner(body, scanner.stream());
            if (pose == null || !poses.add(pose) || !names.add(scanner.name())) {
                throw ScannerChoice.ambiguous(log);
            }
            mounted.add(Scanner.of(scanner.name(), new Extrinsics(pose, 0)));
        }
        return mounted;
    }

    /** The rig without the beams that are not those of a scanner's lines. */
    Rig fittedTo(List<Scanned> scanners, Consumer<String> warn) {
        Rig fitted = rig;
        for (int i = 0; i < scanners.size(); i++) {
            Scanner scanner = rig.scanner(i);
            int beams = scanner.intrinsics().beams().size();
            int lines = scanners.get(i).lines();
            if (beams > 0 && beams != lines) {
                warn.accept(scanner.about("The rig has corrections for " + beams + " beams, but the scans have "
                        + (lines == 0 ? "no" : lines)
                        + " lines, so they are not used. Check that the rig is this scanner's"));
                fitted = fitted.with(i, withoutBeams(scanner));
            }
        }
        return fitted;
    }

    static Scanner withoutBeams(Scanner scanner) {
        return scanner.withIntrinsics(scanner.intrinsics().withBeams(List.of()));
    }

    /** The identity is a guess only where an IMU or an INS makes the body another frame than the scanner's. */
    void tell(boolean camchain, boolean scans, boolean inertial, Consumer<String> say, Consumer<String> warn) {
        String noRig = camchain ? "The --rig names no scanner" : "There is no --rig";
        if (!remark.isEmpty()) {
            warn.accept(noRig + remark);
        } else if (source == Source.LOG && rig.scanners().size() > 1) {
            say.accept(noRig + ", so every scanner is used with the mounting that the log states: "
                    + rig.scanners().stream().map(Scanner::name).collect(Collectors.joining(", ")) + ".");
        } else if (source == Source.LOG) {
            say.accept(noRig + ", so the mounting is the one that the log states.");
        } else if (source == Source.IDENTITY && scans && inertial) {
            warn.accept(
                    noRig
                            + " and the log states no mounting, so the scanner is taken to sit at the IMU, with the same axes. Give --rig if it does not");
        } else if (source == Source.IDENTITY && scans) {
            say.accept(noRig + ", so the poses are the scanner's own.");
        }
    }
}
