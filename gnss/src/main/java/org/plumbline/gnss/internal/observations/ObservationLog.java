package org.plumbline.gnss.internal.observations;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;

/**
 * One receiver's epochs, in time order. They come in blocks, so that a log of any length streams either way, on any thread.
 *
 * @param name the first file that it came from, for messages
 * @param start the time of the first epoch, in GPS seconds
 * @param end the time of the last
 * @param epochs how many there are
 * @param blocks each reads its epochs anew, and has at least one
 */
public record ObservationLog(
        String name, Station station, double start, double end, int epochs, List<Supplier<List<Epoch>>> blocks) {
    /** A log in memory. */
    public static ObservationLog of(String name, Station station, List<Epoch> epochs) {
        return new ObservationLog(
                name,
                station,
                epochs.get(0).time(),
                epochs.get(epochs.size() - 1).time(),
                epochs.size(),
                List.of(() -> epochs));
    }

    public Iterable<Epoch> forwards() {
        return () -> new Walk(false);
    }

    public Iterable<Epoch> backwards() {
        return () -> new Walk(true);
    }

    private final class Walk implements Iterator<Epoch> {
        private final boolean reversed;
        private List<Epoch> block = List.of();
        private int blocksRead;
        private int given;

        Walk(boolean reversed) {
            this.reversed = reversed;
        }

        @Override
        public boolean hasNext() {
            return given < block.size() || blocksRead < blocks.size();
        }

        @Override
        public Epoch next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            if (given == block.size()) {
                block = at(blocks, blocksRead++).get();
                given = 0;
            }
            return at(block, given++);
        }

        private <T> T at(List<T> list, int steps) {
            return list.get(reversed ? list.size() - 1 - steps : steps);
        }
    }
}
