package org.plumbline.odometry.internal.visual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.features.Features;
import org.plumbline.estimation.internal.vision.CameraUnknowns;
import org.plumbline.estimation.internal.vision.FeatureSurfaces;
import org.plumbline.estimation.internal.vision.FeatureTrack;
import org.plumbline.estimation.internal.vision.Nodes;
import org.plumbline.estimation.internal.vision.Surface;
import org.plumbline.estimation.internal.vision.TrackBatch;
import org.plumbline.estimation.internal.vision.TrackNoise;
import org.plumbline.estimation.internal.vision.View;

/**
 * One camera's tracks through a window's keyframes, each of which has the picture nearest to it in time.
 *
 * <p>When the oldest keyframe leaves, the tracks that it saw go into the marginalisation prior whole, and start anew from the
 * newest. The keyframes that have left are fixed, and still give such a landmark its range: the mid-term association that holds a
 * window which has no parallax of its own.
 */
final class KeyframeTracks {
    /** Seconds from its keyframe within which a picture moves with it. */
    private static final double NEAR = 0.08;

    /** The share by which a range from fixed keyframes is taken to be off. Hundreds share their scale, so each counts for little. */
    private static final double FIXED_DOUBT = 0.3;

    private static final Features NO_PICTURE = new Features(-1, Double.POSITIVE_INFINITY, new int[0], new float[0]);

    final CameraUnknowns camera;
    private final FeatureSurfaces surfaces;
    private final Iterator<Features> coming;
    private Features passed = NO_PICTURE;
    private Features next;
    private @Nullable TrackNoise noise;

    /** By keyframe of the window. */
    private final List<Features> pictures = new ArrayList<>();

    /** By feature: the keyframe up to which its observations are in the prior, and where the fixed keyframes put it. */
    private final Map<Integer, Integer> usedUpTo = new HashMap<>();

    private final Map<Integer, Vec3> fixed = new HashMap<>();

    KeyframeTracks(CameraUnknowns camera, FeatureSurfaces surfaces) {
        this.camera = camera;
        this.surfaces = surfaces;
        coming = camera.camera.features().iterator();
        next = coming.hasNext() ? coming.next() : NO_PICTURE;
    }

    /** When the first picture at or after a time was taken, on the IMU's clock; infinite if none was. Times must not fall. */
    double pictureFrom(double time) {
        double offset = camera.extrinsics().timeOffset();
        while (next.time() + offset < time) {
            passed = next;
            next = coming.hasNext() ? coming.next() : NO_PICTURE;
        }
        return next.time() + offset;
    }

    /** With its picture, if that is wanted and there is one. */
    void addKeyframe(double time, boolean wanted) {
        double after = pictureFrom(time) - time;
        double before = Math.abs(time - passed.time() - camera.extrinsics().timeOffset());
        pictures.add(!wanted || Math.min(before, after) > NEAR ? NO_PICTURE : before < after ? passed : next);
    }

    /** All tracks, at the window's present estimate. */
    TrackBatch linearise(Nodes nodes) {
        TrackBatch batch = TrackBatch.of(tracks(nodes, false), camera, nodes, (landmark, typical) -> {});
        noise = batch.noise();
        return batch;
    }

    /** Gives up the tracks that the oldest keyframe saw, linearised for the last time. */
    TrackBatch marginaliseOldest(Nodes nodes) {
        List<FeatureTrack> leaving = tracks(nodes, true);
        TrackBatch batch = TrackBatch.of(leaving, camera, nodes, noise, (landmark, typical) -> {
            if (landmark.rangeDoubt(typical.sigma()) < FIXED_DOUBT / 3) {
                fixed.put(landmark.track.id, landmark.position());
            }
        });
        leaving.forEach(track -> usedUpTo.put(track.id, nodes.first() + pictures.size() - 1));
        Features oldest = pictures.remove(0);
        for (int id : oldest.ids()) {
            if (pictures.stream().allMatch(picture -> picture.indexOf(id) < 0)) {
                usedUpTo.remove(id);
                fixed.remove(id);
            }
        }
        return batch;
    }

    private List<FeatureTrack> tracks(Nodes nodes, boolean ofOldest) {
        Map<Integer, FeatureTrack> tracks = new LinkedHashMap<>();
        for (int k = 0; k < pictures.size(); k++) {
            Features picture = pictures.get(k);
            View view = picture.size() == 0 ? null : View.at(nodes, k, picture.time(), camera.extrinsics());
            for (int i = 0; view != null && i < picture.size(); i++) {
                int id = picture.ids()[i];
                if (tracks.containsKey(id)
                        || ((k == 0 || !ofOldest) && nodes.first() + k >= usedUpTo.getOrDefault(id, 0))) {
                    tracks.computeIfAbsent(id, FeatureTrack::new).add(view, picture, i);
                }
            }
        }
        List<FeatureTrack> seenTwice =
                tracks.values().stream().filter(track -> track.size() > 1).toList();
        seenTwice.forEach(track -> track.liesOn(surfaceOf(track, nodes)));
        return seenTwice;
    }

    private @Nullable Surface surfaceOf(FeatureTrack track, Nodes nodes) {
        Surface scanned = surfaces.of(track);
        Vec3 point = fixed.get(track.id);
        if (scanned != null || point == null) {
            return scanned;
        }
        Vec3 ray = point.minus(track.first().centre());
        double time = nodes.times()[track.first().node() + 1];
        return Surface.through(
                point, ray.unit(), FIXED_DOUBT * ray.norm(), time, nodes.path().at(time));
    }
}
