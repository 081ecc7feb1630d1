package org.plumbline.core.internal.survey;

/**
 * A decoded picture.
 *
 * @param channels 1 for grey, or 3 for red, green and blue
 * @param samples unsigned, row by row, a pixel's channels together
 */
public record Picture(int width, int height, int channels, byte[] samples) {
    /** Each pixel is the mean of a square of these, with a side of so many. What is left over at the right and the bottom is cut off. */
    public Picture reduced(int side) {
        if (side == 1) {
            return this;
        }
        int length = width / side * channels;
        byte[] means = new byte[height / side * length];
        for (int row = 0; row < height / side; row++) {
            int[] sums = new int[length];
            for (int line = row * side; line < (row + 1) * side; line++) {
                addLine(line, side, sums);
            }
            for (int i = 0; i < length; i++) {
                means[row * length + i] = (byte) ((sums[i] + side * side / 2) / (side * side));
            }
        }
        return new Picture(width / side, height / side, channels, means);
    }

    private void addLine(int line, int side, int[] sums) {
        for (int to = 0, at = line * width * channels; to < sums.length; to += channels) {
            for (int k = 0; k < side; k++) {
                for (int channel = 0; channel < channels; channel++) {
                    sums[to + channel] += samples[at++] & 0xff;
                }
            }
        }
    }
}
