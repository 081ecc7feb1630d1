package org.plumbline.export.internal.colour;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;

/** A survey's key pictures, ready to colour from. Their pixels are in a {@link TileFile}; this is small, and may travel. */
public final class Album implements Serializable {
    private static final long serialVersionUID = 1;

    /** An absolute path. */
    final String file;

    /** The median range of the scans, in metres, to which all distances are in proportion. */
    final double scale;

    final Entry[] entries;

    /**
     * One key picture.
     *
     * @param colours the first tile of its pixels, which hold red in their lowest byte
     * @param depths the first tile of its depth map, in millimetres
     * @param gain the factor that levels its exposure
     * @param vignetting the log of a corner's brightness over the middle's
     * @param unlit the blocks that are black in all of its camera's pictures, as outside a fisheye's circle
     */
    record Entry(View view, boolean grey, int colours, int depths, double gain, double vignetting, BitSet unlit)
            implements Serializable {}

    Album(Path file, double scale, List<Entry> entries) {
        this.file = file.toAbsolutePath().toString();
        this.scale = scale;
        this.entries = entries.toArray(Entry[]::new);
    }

    public int size() {
        return entries.length;
    }
}
