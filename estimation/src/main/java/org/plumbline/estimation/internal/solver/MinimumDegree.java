package org.plumbline.estimation.internal.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An order of elimination for a graph. EJML has none, and in a route's own order every loop would fill all that it spans. */
public final class MinimumDegree {
    private final List<Set<Integer>> links;

    public MinimumDegree(int nodes) {
        links = Stream.<Set<Integer>>generate(HashSet::new).limit(nodes).toList();
    }

    public void link(int one, int other) {
        links.get(one).add(other);
        links.get(other).add(one);
    }

    /** The nodes, each time the one with the fewest neighbours left. This uses the links up. */
    public List<Integer> order() {
        List<Integer> order = new ArrayList<>();
        TreeSet<Integer> waiting = new TreeSet<>(
                Comparator.<Integer>comparingInt(i -> links.get(i).size()).thenComparingInt(i -> i));
        IntStream.range(0, links.size()).forEach(waiting::add);
        while (!waiting.isEmpty()) {
            int node = waiting.first();
            waiting.remove(node);
            order.add(node);
            for (int neighbour : links.get(node)) {
                waiting.remove(neighbour);
                links.get(neighbour).addAll(links.get(node));
                links.get(neighbour).removeAll(List.of(node, neighbour));
                waiting.add(neighbour);
            }
        }
        return order;
    }
}
