package org.plumbline.calib.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;

/** The mounting in the forms that other software asks for: a matrix and a quaternion, in both directions. */
public final class Transforms {
    private Transforms() {}

    /** For report.json. */
    static Map<String, Object> figures(Pose pose) {
        Map<String, Object> forms = new LinkedHashMap<>();
        forms.put("matrix", matrix(pose));
        forms.put("quaternion_xyzw", quaternion(pose));
        forms.put("translation", pose.position().toList());
        return forms;
    }

    private static List<Double> quaternion(Pose pose) {
        return Arrays.stream(So3.quaternion(pose.rotation())).boxed().toList();
    }

    private static List<List<Double>> matrix(Pose pose) {
        double[] values = new double[16];
        pose.into(values, 0);
        values[15] = 1;
        return IntStream.range(0, 4)
                .mapToObj(row ->
                        Arrays.stream(values, 4 * row, 4 * row + 4).boxed().toList())
                .toList();
    }

    /** As labelled text. */
    public static void write(Rig rig, Path file) {
        String text = rig.scanners().stream()
                .map(scanner -> (scanner.name().isEmpty() ? "" : scanner.about("\n")) + text(scanner.extrinsics()))
                .collect(Collectors.joining("\n"));
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    private static String text(Extrinsics extrinsics) {
        return block("body", "lidar", extrinsics.bodyFromSensor())
                + block("lidar", "body", extrinsics.bodyFromSensor().inverse())
                + Text.format("time_offset: t_imu = t_lidar + %.6f s\n", extrinsics.timeOffset());
    }

    private static String block(String to, String from, Pose pose) {
        return Text.format(
                        "%s_from_%s: p_%s = R p_%s + t, in metres\n  matrix [R t; 0 1], by rows:\n", to, from, to, from)
                + matrix(pose).stream().map(row -> "   " + row(row)).collect(Collectors.joining())
                + "  quaternion of R (Hamilton), x y z w:\n   "
                + row(quaternion(pose)) + "\n";
    }

    private static String row(List<Double> values) {
        return values.stream().map(value -> Text.format(" %12.9f", value)).collect(Collectors.joining()) + "\n";
    }
}
