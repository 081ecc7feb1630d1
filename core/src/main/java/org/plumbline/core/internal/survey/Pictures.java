package org.plumbline.core.internal.survey;

/** One camera's pictures in time order, all of one size, decoded one at a time, from any thread. */
public interface Pictures {
    int size();

    int width();

    int height();

    /** On the camera's clock, and counted like the scans' times. */
    double time(int picture);

    Picture read(int picture);

    /** Its brightness alone, in one channel, which may be cheaper to decode. */
    Picture readGrey(int picture);
}
