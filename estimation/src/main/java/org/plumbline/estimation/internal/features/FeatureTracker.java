package org.plumbline.estimation.internal.features;

import boofcv.alg.tracker.klt.ConfigKlt;
import boofcv.alg.tracker.klt.KltTrackFault;
import boofcv.alg.tracker.klt.PyramidKltFeature;
import boofcv.alg.tracker.klt.PyramidKltTracker;
import boofcv.factory.tracker.FactoryTrackerAlg;
import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Lens;

/**
 * Follows corners through one camera's pictures. The gyro predicts where each goes, pyramidal KLT finds it, and its
 * {@link Patch} places it exactly and tells whether it is still the same thing.
 */
final class FeatureTracker {
    private static final int FEATURES = 300;
    private static final int PIECES = 4;
    private static final int KLT_RADIUS = 4;

    /** Correlations with the first look. Below the first a feature is lost; above the second the prediction needs no KLT. */
    private static final double LOST = 0.85;

    private static final double SURE = 0.95;

    /** A patch that is stretched more, or has come to look less alike, is taken afresh. */
    private static final double MOST_STRETCH = 1.4;

    private static final double FADED = 0.93;

    /** The flow is what the last step moved it besides the camera's turn, in pixels of the finest level. */
    private record Feature(int id, Patch patch, double flowX, double flowY) {}

    private final Lens lens;
    private final Workers workers;
    private List<Feature> features = new ArrayList<>();
    private @Nullable PicturePyramid last;
    private int nextId;

    FeatureTracker(Lens lens, Workers workers) {
        this.lens = lens;
        this.workers = workers;
    }

    /** Takes the next picture, and about how the camera has turned since the last. */
    Features track(int index, double time, PicturePyramid picture, Mat3 nowFromLast) {
        PicturePyramid before = last;
        if (before != null) {
            List<Feature> all = features;
            features = new ArrayList<>();
            workers.map(
                            PIECES,
                            piece -> follow(
                                    all.subList(all.size() * piece / PIECES, all.size() * (piece + 1) / PIECES),
                                    before,
                                    picture,
                                    nowFromLast))
                    .forEach(features::addAll);
        }
        if (features.size() < 0.9 * FEATURES) {
            Corners corners = new Corners(picture.image, 2 * FEATURES);
            features.forEach(feature -> corners.occupy(feature.patch.x(), feature.patch.y()));
            corners.find(picture, FEATURES - features.size())
                    .forEach(patch -> features.add(new Feature(nextId++, patch, 0, 0)));
        }
        last = picture;
        float[] pixels = new float[2 * features.size()];
        for (int i = 0; i < features.size(); i++) {
            pixels[2 * i] = (float) picture.toPicture(features.get(i).patch.x());
            pixels[2 * i + 1] = (float) picture.toPicture(features.get(i).patch.y());
        }
        return new Features(index, time, features.stream().mapToInt(Feature::id).toArray(), pixels);
    }

    private List<Feature> follow(List<Feature> some, PicturePyramid before, PicturePyramid picture, Mat3 nowFromLast) {
        ConfigKlt config = new ConfigKlt();
        config.maxPerPixelError = 100;
        config.minPositionDelta = 0.05f;
        PyramidKltTracker<GrayF32, GrayF32> klt = FactoryTrackerAlg.kltPyramid(config, GrayF32.class, GrayF32.class);
        PyramidKltFeature search = new PyramidKltFeature(picture.levels.getNumLayers(), KLT_RADIUS);
        List<Feature> found = new ArrayList<>();
        for (Feature feature : some) {
            Patch patch = feature.patch;
            double[] turned = turned(patch, picture, nowFromLast);
            double x = turned[0] + feature.flowX;
            double y = turned[1] + feature.flowY;
            Patch.Fit fit = patch.align(picture.image, x, y);
            if (fit.correlation() < SURE) {
                search.setPosition((float) patch.x(), (float) patch.y());
                klt.setImage(before.levels, before.byX, before.byY);
                boolean described = klt.setDescription(search);
                search.setPosition((float) x, (float) y);
                klt.setImage(picture.levels);
                if (described && klt.track(search) == KltTrackFault.SUCCESS) {
                    Patch.Fit other = patch.align(picture.image, search.x, search.y);
                    fit = other.correlation() > fit.correlation() ? other : fit;
                }
            }
            patch.moveTo(fit);
            if (fit.correlation() > LOST && Patch.isInside(picture.image, patch.x(), patch.y())) {
                boolean worn = fit.correlation() < FADED || patch.stretch() > MOST_STRETCH;
                found.add(new Feature(
                        feature.id,
                        worn ? new Patch(picture.image, patch.x(), patch.y()) : patch,
                        patch.x() - turned[0],
                        patch.y() - turned[1]));
            }
        }
        return found;
    }

    /** Where the camera's turn alone takes a patch. */
    private double[] turned(Patch patch, PicturePyramid picture, Mat3 nowFromLast) {
        Vec3 ray = lens.bearing(picture.toPicture(patch.x()), picture.toPicture(patch.y()));
        Vec3 now = ray == null ? Vec3.ZERO : nowFromLast.times(ray);
        double[] pixel = new double[2];
        return lens.project(now.x(), now.y(), now.z(), pixel)
                ? new double[] {picture.fromPicture(pixel[0]), picture.fromPicture(pixel[1])}
                : new double[] {patch.x(), patch.y()};
    }
}
