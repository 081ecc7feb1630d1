package org.plumbline.estimation.internal.vision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.estimation.internal.features.Features;

/** The observations of one landmark by one camera, in time order. */
public final class FeatureTrack {
    public final int id;
    final List<View> views = new ArrayList<>();
    float[] pixels = new float[16];

    @Nullable
    Surface surface;

    public FeatureTrack(int id) {
        this.id = id;
    }

    /** Adds one of a picture's features. */
    public void add(View view, Features picture, int feature) {
        if (pixels.length == 2 * size()) {
            pixels = Arrays.copyOf(pixels, 2 * pixels.length);
        }
        System.arraycopy(picture.pixels(), 2 * feature, pixels, 2 * size(), 2);
        views.add(view);
    }

    public void liesOn(@Nullable Surface known) {
        surface = known;
    }

    public int size() {
        return views.size();
    }

    public View first() {
        return views.get(0);
    }

    public View last() {
        return views.get(size() - 1);
    }

    /** The first node that it ties, by its views or its surface. */
    int firstNode(Nodes nodes) {
        return Math.min(first().node(), surface == null ? Integer.MAX_VALUE : nodes.before(surface.time()));
    }

    int lastNode(Nodes nodes) {
        return 1 + Math.max(last().node(), surface == null ? 0 : nodes.before(surface.time()));
    }
}
