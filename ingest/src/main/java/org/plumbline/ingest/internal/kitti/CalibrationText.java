package org.plumbline.ingest.internal.kitti;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;

/** One of KITTI's calibration files, whose lines are a key, a colon and numbers. */
final class CalibrationText {
    private final Path file;
    private final List<String> lines;

    CalibrationText(Path file) {
        this.file = file;
        lines = KittiDriveFormat.lines(file);
    }

    double[] numbers(String key, int count) {
        return lines.stream()
                .filter(line -> line.startsWith(key + ":"))
                .map(line -> KittiDriveFormat.numbers(file, line.substring(key.length() + 1)))
                .filter(numbers ->
                        numbers.length == count && Arrays.stream(numbers).allMatch(Double::isFinite))
                .findFirst()
                .orElseThrow(() -> refusal("a line '" + key + ":' with " + count + " numbers"));
    }

    Pose pose(String rotation, String shift) {
        return pose(rotation, Vec3.at(numbers(shift, 3), 0));
    }

    Pose pose(String rotation, Vec3 shift) {
        double[] r = numbers(rotation, 9);
        Pose pose = Extrinsics.rigid(new Mat3(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8]), shift);
        if (pose == null) {
            throw refusal("a rotation in the line '" + rotation + ":', and a shift of under 100 m");
        }
        return pose;
    }

    InputException refusal(String needed) {
        return new InputException(file, "needs " + needed + ". Download the drive's calibration again");
    }
}
