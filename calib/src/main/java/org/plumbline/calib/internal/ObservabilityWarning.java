package org.plumbline.calib.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The one warning that names what the motion did not show of the mounting, and the fewest manoeuvres that would. */
final class ObservabilityWarning {
    private static final int BORESIGHT = 0;
    private static final int LEVER_ARM = 3;
    private static final int TIME_OFFSET = 6;
    private static final List<String> AXES = List.of("x", "y", "z");

    private ObservabilityWarning() {}

    /**
     * Unknowns are counted as in a mounting's seven.
     *
     * @param weak those that were fitted, with a sigma too wide to be of use
     */
    static Optional<String> of(Collection<Integer> undetermined, Collection<Integer> weak) {
        List<Integer> all = Stream.concat(undetermined.stream(), weak.stream()).toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        List<String> fixed = names(undetermined);
        List<String> loose = names(weak);
        StringBuilder text = new StringBuilder();
        if (!fixed.isEmpty()) {
            text.append("The data cannot determine the ")
                    .append(listed(fixed, "the "))
                    .append(fixed.size() == 1 ? ", which stays where it was. " : ", which stay where they were. ");
        }
        if (!loose.isEmpty()) {
            text.append("The ")
                    .append(listed(loose, "the "))
                    .append(
                            loose.size() == 1
                                    ? " suits this survey, but its sigma is"
                                    : " suit this survey, but their sigmas are")
                    .append(" too wide to carry to another. ");
        }
        boolean needsRelief = all.stream().anyMatch(unknown -> unknown != BORESIGHT && unknown != LEVER_ARM + 2);
        return Optional.of(text + (fixed.size() + loose.size() == 1 ? "It" : "They") + " would show with "
                + listed(manoeuvres(all), "") + (needsRelief ? ", near sloped surfaces or walls." : "."));
    }

    private static List<String> names(Collection<Integer> unknowns) {
        List<String> names = new ArrayList<>();
        vector("boresight", " about ", BORESIGHT, unknowns).ifPresent(names::add);
        vector("lever arm", " along ", LEVER_ARM, unknowns).ifPresent(names::add);
        if (unknowns.contains(TIME_OFFSET)) {
            names.add("time offset");
        }
        return names;
    }

    private static Optional<String> vector(String name, String link, int first, Collection<Integer> unknowns) {
        List<String> axes = IntStream.range(0, AXES.size())
                .filter(axis -> unknowns.contains(first + axis))
                .mapToObj(AXES::get)
                .toList();
        return axes.isEmpty()
                ? Optional.empty()
                : Optional.of(axes.equals(AXES) ? name : name + link + listed(axes, ""));
    }

    /** The boresight about x and y shows with either of the first two, so it adds one only where neither is needed. */
    private static List<String> manoeuvres(List<Integer> unknowns) {
        boolean crossing = unknowns.contains(BORESIGHT + 2);
        boolean tilt = unknowns.contains(BORESIGHT) || unknowns.contains(BORESIGHT + 1);
        List<String> needed = new ArrayList<>();
        if (unknowns.contains(LEVER_ARM)) {
            needed.add("a pass in the opposite direction at another speed");
        } else if (unknowns.contains(LEVER_ARM + 1) || (tilt && !crossing)) {
            needed.add("a pass in the opposite direction");
        }
        if (crossing) {
            needed.add("a crossing strip");
        }
        if (unknowns.contains(LEVER_ARM + 2)) {
            needed.add("pitching and rolling");
        }
        if (unknowns.contains(TIME_OFFSET)) {
            needed.add("turns at changing speed");
        }
        return needed;
    }

    /** With a comma before the last "and" where an item has an "and" of its own. */
    private static String listed(List<String> items, String article) {
        int last = items.size() - 1;
        if (last == 0) {
            return items.get(0);
        }
        boolean nested = items.stream().anyMatch(item -> item.contains(" and "));
        return String.join(", " + article, items.subList(0, last))
                + (nested ? ", and " : " and ")
                + article
                + items.get(last);
    }
}
