package org.plumbline.report.internal.page;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.report.internal.measure.Figures;
import org.plumbline.report.internal.measure.TrajectoryFigures;
import org.plumbline.report.internal.measure.ViewCloud;

/** What the 3D view draws, as the JSON that view.js reads. */
final class ViewData {
    /** A point's 12 bytes, in Base64. */
    private static final int POINT_CHARACTERS = 16;

    /** Coordinates have 24 bits. */
    private static final int MOST_STEPS = (1 << 23) - 1;

    private final List<Layer> layers = new ArrayList<>();
    private final List<Map<String, Object>> tracks = new ArrayList<>();
    private final List<Map<String, Object>> marks = new ArrayList<>();

    private record Layer(ViewCloud cloud, String tint, boolean camera) {}

    /** A survey's cloud, with the colour that stands for that survey. */
    void addCloud(ViewCloud cloud, String tint) {
        layers.add(new Layer(cloud, tint, false));
    }

    void addCameraColours(ViewCloud cloud) {
        layers.add(new Layer(cloud, "#ffffff", true));
    }

    /** One run for each stretch of one colour, which is asked for by the seconds since the start. */
    void addTrack(TrajectoryFigures track, DoubleFunction<String> colour) {
        int[] poses = track.some();
        List<List<Double>> run = new ArrayList<>();
        for (int k = 0; k < poses.length; k++) {
            run.add(rounded(track.poses().position(poses[k])));
            String own = colour.apply(track.time(poses[k]));
            boolean ends = k + 1 == poses.length || track.broken(poses[k], poses[k + 1]);
            if (ends || !own.equals(colour.apply(track.time(poses[k + 1])))) {
                tracks.add(new Figures()
                        .with("colour", own)
                        .with("corners", List.copyOf(run))
                        .map());
                run.subList(0, run.size() - (ends ? 0 : 1)).clear();
            }
        }
    }

    /** The kind is a class of the style sheet. */
    void addMark(String name, String kind, Vec3 place) {
        marks.add(new Figures()
                .with("name", name)
                .with("kind", kind)
                .with("place", rounded(place))
                .map());
    }

    private static List<Double> rounded(Vec3 place) {
        return place.toList().stream()
                .map(value -> Math.rint(1000 * value) / 1000)
                .toList();
    }

    /** Every cloud loses the same share of its points if they need more than about so many characters. */
    String json(int room) {
        Figures all = new Figures().with("tracks", tracks).with("marks", marks);
        double points = Math.max(0, room - Json.text(all.map()).length()) / (double) POINT_CHARACTERS;
        double share = Math.min(
                1,
                points / layers.stream().mapToInt(layer -> layer.cloud.size()).sum());
        double[] first = layers.get(0).cloud.xyz();
        Vec3 centre = Vec3.at(first, 0);
        double reach = 0;
        for (Layer layer : layers) {
            for (int at = 0; at < layer.cloud.xyz().length; at++) {
                reach = Math.max(reach, Math.abs(layer.cloud.xyz()[at] - first[at % 3]));
            }
        }
        double step = Math.max(0.001, reach / MOST_STEPS);
        all.with("centre", centre.toList())
                .with("step", step)
                .with("spacing", layers.get(0).cloud.spacing())
                .with(
                        "layers",
                        layers.stream()
                                .map(layer -> new Figures()
                                        .with("tint", layer.tint)
                                        .with("camera", layer.camera)
                                        .with("rows", rows(layer.cloud, share, centre, step))
                                        .map())
                                .toList());
        // A name from a user's file must not be able to end the element that holds this.
        return Json.text(all.map()).replace("<", "\\u003c");
    }

    private static String rows(ViewCloud cloud, double share, Vec3 centre, double step) {
        int count = Math.min(cloud.size(), Math.max(1, (int) (share * cloud.size())));
        ByteBuffer rows = ByteBuffer.allocate(12 * count);
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < 4; k++) {
                int value =
                        k == 3 ? cloud.values()[i] : (int) Math.rint((cloud.xyz()[3 * i + k] - centre.get(k)) / step);
                rows.put((byte) (value >> 16)).putShort((short) value);
            }
        }
        return Base64.getEncoder().encodeToString(rows.array());
    }
}
