package org.plumbline.estimation.internal.rig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.text.Words;

/** A camera's section of a rig file. */
final class CameraSection {
    static final String[] KEYS = {
        "model",
        "size",
        "focal",
        "centre",
        "distortion",
        "lever_arm",
        "boresight",
        "time_offset",
        "hold",
        "focal_sigma",
        "centre_sigma",
        "distortion_sigma",
        "lever_arm_sigma",
        "boresight_sigma",
        "time_offset_sigma"
    };

    /** The lens's lists, in the order of its unknowns. */
    private static final List<String> LENS_KEYS = List.of("focal", "centre", "distortion");

    private CameraSection() {}

    static Camera read(String name, YamlSection camera) {
        camera.require("model", "focal", "centre", "boresight");
        Lens.Model model = switch (String.join(" ", camera.words("model"))) {
            case "pinhole" -> Lens.Model.PINHOLE;
            case "fisheye" -> Lens.Model.FISHEYE;
            default ->
                throw camera.refusal("model", "is pinhole (Brown's distortion) or fisheye (Kannala and Brandt's)");
        };
        double[] focal = camera.numbers("focal", 2);
        if (!Camera.isFocalLength(focal[0]) || !Camera.isFocalLength(focal[1])) {
            throw camera.refusal(
                    "focal", "is in pixels, from 20 to 100000. Divide a length in millimetres by a pixel's size");
        }
        double[] centre = camera.numbers("centre", 2);
        Lens lens = Lens.of(
                model,
                DoubleStream.concat(
                                DoubleStream.of(focal[0], focal[1], centre[0], centre[1]),
                                Arrays.stream(distortion(camera, "distortion", model)))
                        .toArray());
        return new Camera(
                name,
                lens,
                MountingSection.extrinsics(camera),
                sigmas(camera, model),
                MountingSection.hold(camera, CalibrationPart.LENS),
                size(camera, "size"));
    }

    /** A pinhole's k3 may be left out, as many tools do. */
    static double[] distortion(YamlSection camera, String key, Lens.Model model) {
        double[] given = camera.numbers(key);
        if (given.length != 0 && given.length != 4 && given.length != model.coefficients) {
            throw camera.refusal(key, "has " + given.length + " numbers, and needs " + coefficients(model));
        }
        return given;
    }

    private static String coefficients(Lens.Model model) {
        return model == Lens.Model.PINHOLE ? "k1, k2, p1, p2, k3" : "k1, k2, k3, k4";
    }

    static @Nullable PictureSize size(YamlSection camera, String key) {
        if (!camera.has(key)) {
            return null;
        }
        double[] size = camera.numbers(key, 2);
        if (Arrays.stream(size).anyMatch(pixels -> pixels < 1 || pixels != (int) pixels)) {
            throw camera.refusal(key, "is the pictures' width and height in whole pixels");
        }
        return new PictureSize((int) size[0], (int) size[1]);
    }

    private static @Nullable List<Double> sigmas(YamlSection camera, Lens.Model model) {
        if (!MountingSection.hasSigmas(camera) && LENS_KEYS.stream().noneMatch(key -> camera.has(key + "_sigma"))) {
            return null;
        }
        List<Double> sigmas = new ArrayList<>(MountingSection.sigmas(camera));
        for (int part = 0; part < LENS_KEYS.size(); part++) {
            String key = LENS_KEYS.get(part) + "_sigma";
            int count = part < 2 ? 2 : model.coefficients;
            double[] given = camera.has(key)
                    ? camera.numbers(key, count)
                    : DoubleStream.generate(() -> MountingSection.WIDE)
                            .limit(count)
                            .toArray();
            if (Arrays.stream(given).anyMatch(sigma -> sigma < 0)) {
                throw camera.refusal(key, "cannot be negative");
            }
            Arrays.stream(given).forEach(sigmas::add);
        }
        sigmas.addAll(Collections.nCopies(Extrinsics.SIZE + Lens.SIZE - sigmas.size(), 0.0));
        return List.copyOf(sigmas);
    }

    static void write(Camera camera, YamlWriter out) {
        Lens.Model model = camera.lens().model();
        out.line(
                "model",
                Words.lower(model.name()),
                model == Lens.Model.PINHOLE ? "with Brown's distortion" : "Kannala and Brandt's");
        PictureSize size = camera.size();
        if (size != null) {
            out.line(
                    "size",
                    List.of(size.width(), size.height()).toString(),
                    "pixels: the pictures that this lens is for");
        }
        writeLens(camera.lens().unknowns(), "", model, out);
        List<Double> sigmas = camera.sigmas();
        if (sigmas != null) {
            writeLens(MountingSection.finite(sigmas.subList(Extrinsics.SIZE, sigmas.size())), "_sigma", model, out);
        }
        MountingSection.write("camera", "t_camera", camera.extrinsics(), sigmas, camera.hold(), out);
    }

    private static void writeLens(double[] unknowns, String suffix, Lens.Model model, YamlWriter out) {
        List<Double> all = Arrays.stream(unknowns).boxed().toList();
        out.list("focal" + suffix, all.subList(0, 2), 9, "pixels");
        out.list("centre" + suffix, all.subList(2, 4), 9, "pixels");
        out.list("distortion" + suffix, all.subList(4, 4 + model.coefficients), 12, coefficients(model));
    }
}
