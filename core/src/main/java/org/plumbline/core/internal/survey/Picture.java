package org.plumbline.core.internal.survey;

/**
 * A decoded picture.
 *
 * @param channels 1 for grey, or 3 for red, green and blue
 * @param samples unsigned, row by row, a pixel's channels together
 */
@SuppressWarnings("ArrayRecordComponent")
public record Picture(int width, int height, int channels, byte[] samples) {}
