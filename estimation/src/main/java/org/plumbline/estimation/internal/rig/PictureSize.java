package org.plumbline.estimation.internal.rig;

import java.io.Serializable;

/** In pixels. */
public record PictureSize(int width, int height) implements Serializable {
    @Override
    public String toString() {
        return width + " by " + height;
    }
}
