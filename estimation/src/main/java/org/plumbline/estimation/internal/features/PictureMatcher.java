package org.plumbline.estimation.internal.features;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.Picture;

/** Finds features of one picture in another that was taken from about the same place, however much later. */
public final class PictureMatcher {
    private static final int CORNERS = 1500;

    /** Correlations: from which a corner is worth aligning with, and from which it is the same. */
    private static final double SIMILAR = 0.6;

    private static final double SAME = 0.85;

    private final PicturePyramid earlier;
    private final PicturePyramid later;
    private final List<Patch> corners;

    public PictureMatcher(Picture earlierGrey, Picture laterGrey) {
        earlier = new PicturePyramid(earlierGrey);
        later = new PicturePyramid(laterGrey);
        corners = new Corners(later.image, 4 * CORNERS).find(later, CORNERS);
    }

    /** The later picture's pixel for one of the earlier's: near a guess, or with none at the corner that looks most alike. */
    public Optional<double[]> find(double[] pixel, double @Nullable [] guess) {
        Patch patch = new Patch(earlier.image, earlier.fromPicture(pixel[0]), earlier.fromPicture(pixel[1]));
        Optional<Patch.Fit> fit = guess != null
                ? Optional.of(patch.align(later.image, later.fromPicture(guess[0]), later.fromPicture(guess[1])))
                : corners.stream()
                        .filter(corner -> patch.correlation(corner) > SIMILAR)
                        .max(Comparator.comparingDouble(patch::correlation))
                        .map(corner -> patch.align(later.image, corner.x(), corner.y()));
        return fit.filter(each -> each.correlation() > SAME).map(each -> new double[] {
            later.toPicture(each.warp().xz()), later.toPicture(each.warp().yz())
        });
    }
}
