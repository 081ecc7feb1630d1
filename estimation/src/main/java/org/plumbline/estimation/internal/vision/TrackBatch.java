package org.plumbline.estimation.internal.vision;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.estimation.internal.rig.Lens;

/**
 * Some of one camera's tracks, linearised together and weighted by their common noise.
 *
 * @param pictures how those that fit do so, picture by picture
 * @param cost the mean logarithm of the tracks' variances, by which two estimates are compared
 */
public record TrackBatch(
        TrackEquations equations,
        TrackNoise noise,
        int tracks,
        int inliers,
        double cost,
        List<ReprojectionTable.Fit> pictures) {
    /** Pixels squared: the least variance in the cost, and that of a track which cannot be triangulated. */
    private static final double BEST = 0.01;

    private static final double WORST = 100;

    /** Triangulates the tracks, and hands over the landmarks that fit. */
    public static TrackBatch of(
            List<FeatureTrack> tracks, CameraUnknowns camera, Nodes nodes, BiConsumer<Landmark, TrackNoise> fitting) {
        return of(tracks, camera, nodes, null, fitting);
    }

    /** The same with a noise that more tracks than these have shown. */
    public static TrackBatch of(
            List<FeatureTrack> tracks,
            CameraUnknowns camera,
            Nodes nodes,
            @Nullable TrackNoise known,
            BiConsumer<Landmark, TrackNoise> fitting) {
        Lens lens = camera.lens();
        List<Landmark> landmarks = tracks.stream()
                .flatMap(track -> Stream.ofNullable(Landmark.triangulate(track, lens, nodes)))
                .toList();
        TrackNoise noise = known == null ? TrackNoise.of(landmarks) : known;
        List<Landmark> inliers = landmarks.stream().filter(noise::isInlier).toList();
        List<ReprojectionTable.Fit> pictures = new ArrayList<>();
        TrackEquations equations = new TrackEquations(camera, nodes, inliers, noise, pictures::add);
        inliers.forEach(landmark -> fitting.accept(landmark, noise));
        double cost = (tracks.size() - landmarks.size()) * Math.log(WORST)
                + landmarks.stream()
                        .mapToDouble(each -> Math.log(Math.min(WORST, BEST + each.meanSquare())))
                        .sum();
        return new TrackBatch(
                equations, noise, tracks.size(), inliers.size(), cost / Math.max(1, tracks.size()), pictures);
    }
}
