package org.plumbline.ingest.internal.assemble;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.ingest.internal.collect.Mountings;

/** The rig that a survey starts from: that of {@code --rig}, else what the log states, else the identity. */
record StartingRig(Rig rig, Source source) {
    enum Source {
        FILE,
        LOG,
        IDENTITY
    }

    static StartingRig of(
            SideFiles side, Mountings stated, @Nullable Choice scans, @Nullable Choice imu, @Nullable Choice fixes) {
        // What a log states is in the frame of its own IMU.
        boolean ownBody = side.imu() == null && side.poses() == null;
        String body = imu == null ? "" : imu.stream();
        Vec3 antenna = ownBody && fixes != null && side.fixes() == null ? stated.antenna(body, fixes.stream()) : null;
        Rig given = side.rig();
        if (given != null) {
            return new StartingRig(given.antenna() != null ? given : given.withAntenna(antenna), Source.FILE);
        }
        Pose scanner = ownBody && scans != null ? stated.scanner(body, scans.stream()) : null;
        return new StartingRig(
                Rig.of(scanner == null ? Extrinsics.IDENTITY : new Extrinsics(scanner, 0))
                        .withAntenna(antenna),
                scanner == null ? Source.IDENTITY : Source.LOG);
    }

    /** The identity is a guess only where an IMU or an INS makes the body another frame than the scanner's. */
    void tell(boolean scans, boolean inertial, Consumer<String> say, Consumer<String> warn) {
        if (source == Source.LOG) {
            say.accept("There is no --rig, so the mounting is the one that the log states.");
        } else if (source == Source.IDENTITY && scans && inertial) {
            warn.accept(
                    "There is no --rig and the log states no mounting, so the scanner is taken to sit at the IMU, with the same axes. Give --rig if it does not");
        } else if (source == Source.IDENTITY && scans) {
            say.accept("There is no --rig, so the poses are the scanner's own.");
        }
    }
}
