package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.gnss.internal.ambiguities.PartialFixing;
import org.plumbline.gnss.internal.smoother.BackwardSweep;
import org.plumbline.gnss.internal.smoother.Row;

/**
 * Fixes ambiguities in one sweep against a model's direction. Wherever new ones have come into the front, it tries the
 * double differences of all that are there, and holds what it fixes, which helps the next.
 */
final class Resolution {
    /** The least seconds between tries. */
    private static final double PAUSE = 2;
    /** Cycles of error that no length of arc averages out, such as the antennas' phase patterns. */
    private static final double BIAS = 0.02;

    private static final double HELD = 1e-8;

    private final BackwardSweep sweep;
    /** Each arc's cycles when the model was made. What joining has added since is still in the model's unknown. */
    private final Map<Arc, Long> cyclesBefore = new HashMap<>();

    /** An ambiguity less that of its group's reference. */
    private record DoubleDifference(Model.Unknown own, Model.Unknown reference) {
        Row row() {
            return new Row().plus(own.number(), 1).plus(reference.number(), -1);
        }
    }

    private Resolution(Model model) {
        sweep = new BackwardSweep(model.solver);
        model.ambiguities.forEach(each -> cyclesBefore.put(each.arc(), each.arc().cycles));
    }

    /** Returns how many it fixed. The model is out of date afterwards. */
    static int sweep(Model model) {
        Resolution resolution = new Resolution(model);
        List<Model.Unknown> tried = List.of();
        int stride = (int) Math.ceil(PAUSE / model.window.interval);
        int fixed = 0;
        for (int at = model.order.length - 1; at >= 0; at -= stride) {
            int epoch = model.order[at];
            List<Model.Unknown> present = model.ambiguities.stream()
                    .filter(each -> each.arc().whole && each.first() <= epoch && epoch <= each.last())
                    .toList();
            if (!tried.containsAll(present)) {
                tried = present;
                fixed += resolution.fix(doubleDifferences(present), model.marks[epoch]);
            }
        }
        return fixed;
    }

    /** A group's reference is its best-measured ambiguity. Of those that are joined already, one stands for all. */
    private static List<DoubleDifference> doubleDifferences(List<Model.Unknown> present) {
        Map<Ambiguity, Model.Unknown> distinct = new LinkedHashMap<>();
        present.forEach(each -> distinct.putIfAbsent(each.arc().ambiguity, each));
        Map<Integer, List<Model.Unknown>> groups = new TreeMap<>();
        distinct.values()
                .forEach(
                        each -> groups.computeIfAbsent(each.arc().measurements.get(0).group, group -> new ArrayList<>())
                                .add(each));
        List<DoubleDifference> differences = new ArrayList<>();
        for (List<Model.Unknown> group : groups.values()) {
            Model.Unknown reference =
                    Collections.max(group, Comparator.comparingDouble(each -> strength(each.arc().ambiguity)));
            group.stream()
                    .filter(each -> !each.equals(reference))
                    .forEach(each -> differences.add(new DoubleDifference(each, reference)));
        }
        return differences;
    }

    private static double strength(Ambiguity ambiguity) {
        return ambiguity.arcs.stream()
                .mapToDouble(arc -> arc.measurements.size() / arc.measurements.get(arc.measurements.size() / 2).spread)
                .sum();
    }

    private int fix(List<DoubleDifference> differences, int mark) {
        if (differences.isEmpty()) {
            return 0;
        }
        sweep.returnTo(mark);
        List<Row> rows = differences.stream().map(DoubleDifference::row).toList();
        DMatrixRMaj covariance = sweep.covariance(rows);
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < rows.size(); j++) {
                boolean shared = differences.get(i).reference.equals(differences.get(j).reference);
                covariance.add(i, j, BIAS * BIAS * (i == j ? 2 : shared ? 1 : 0));
            }
        }
        Map<Integer, Long> fixed =
                PartialFixing.fix(rows.stream().mapToDouble(sweep::mean).toArray(), covariance);
        fixed.forEach((i, cycles) -> {
            DoubleDifference each = differences.get(i);
            sweep.hold(rows.get(i), cycles.doubleValue(), HELD);
            each.reference
                    .arc()
                    .ambiguity
                    .absorb(each.own.arc().ambiguity, cycles - added(each.own) + added(each.reference));
        });
        return fixed.size();
    }

    private long added(Model.Unknown unknown) {
        return unknown.arc().cycles - Objects.requireNonNull(cyclesBefore.get(unknown.arc()));
    }
}
