package org.plumbline.estimation.internal.features;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.alg.transform.pyramid.PyramidOps;
import boofcv.concurrency.BoofConcurrency;
import boofcv.factory.filter.derivative.FactoryDerivative;
import boofcv.factory.transform.pyramid.FactoryPyramid;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.ImageType;
import boofcv.struct.pyramid.ConfigDiscreteLevels;
import boofcv.struct.pyramid.PyramidDiscrete;
import org.plumbline.core.internal.survey.Picture;

/** A grey picture at halving sizes, with its gradients. A large picture is first shrunk, as finer detail would cost more than it gives. */
public final class PicturePyramid {
    private static final int MOST_PIXELS = 700_000;
    private static final int NARROWEST_LEVEL = 40;

    /** Pixels. Smoothing makes interpolation equally sharp at any fraction of a pixel. */
    private static final double SMOOTHING = 0.7;

    static {
        BoofConcurrency.USE_CONCURRENT = false;
    }

    final PyramidDiscrete<GrayF32> levels;
    final GrayF32[] byX;
    final GrayF32[] byY;

    /** The finest level. */
    final GrayF32 image;

    /** The picture's own pixels in one of the finest level's, each way. */
    private final int shrink;

    public PicturePyramid(Picture grey) {
        GrayF32 whole = new GrayF32(grey.width(), grey.height());
        for (int i = 0; i < whole.data.length; i++) {
            whole.data[i] = grey.samples()[i] & 0xff;
        }
        shrink = shrinkOf(grey.width(), grey.height());
        GrayF32 small = whole;
        if (shrink > 1) {
            small = new GrayF32(grey.width() / shrink, grey.height() / shrink);
            AverageDownSampleOps.down(whole.subimage(0, 0, small.width * shrink, small.height * shrink), shrink, small);
        }
        image = BlurImageOps.gaussian(small, null, SMOOTHING, 2, null);
        levels = FactoryPyramid.discreteGaussian(
                ConfigDiscreteLevels.minSize(NARROWEST_LEVEL), -1, 2, true, ImageType.SB_F32);
        levels.process(image);
        byX = PyramidOps.declareOutput(levels, ImageType.SB_F32);
        byY = PyramidOps.declareOutput(levels, ImageType.SB_F32);
        PyramidOps.gradient(levels, FactoryDerivative.three(GrayF32.class, GrayF32.class), byX, byY);
    }

    /** How many times smaller a picture is tracked than it was taken. */
    public static int shrinkOf(int width, int height) {
        return (int) Math.ceil(Math.sqrt((double) width * height / MOST_PIXELS));
    }

    /** A coordinate of the finest level, in the picture's own pixels. */
    double toPicture(double coordinate) {
        return (coordinate + 0.5) * shrink - 0.5;
    }

    double fromPicture(double coordinate) {
        return (coordinate + 0.5) / shrink - 0.5;
    }
}
