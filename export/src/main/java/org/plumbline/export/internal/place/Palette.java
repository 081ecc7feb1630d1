package org.plumbline.export.internal.place;

/** Gives places their colours. A place's colour depends on nothing else, so any thread may ask in any order. */
@FunctionalInterface
public interface Palette {
    /** For points in the trajectory's frame: 16 bits each of red, green and blue, from the lowest; 0 where there is none. */
    long[] colours(double[] xyz, int count);
}
