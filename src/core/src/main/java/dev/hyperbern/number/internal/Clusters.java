package dev.hyperbern.number.internal;

import dev.hyperbern.number.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/** Groups things that are linked, directly or through others, such as boxes that touch. */
public final class Clusters {
    /** A union-find forest. */
    private final int[] parents;

    /** Each of the members, numbered from 0, starts alone. */
    public Clusters(int members) {
        parents = IntStream.range(0, members).toArray();
    }

    /** The member that stands for this one's cluster. */
    public int leader(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** Unites the clusters of two members, and returns the second member. */
    public int link(int a, int b) {
        parents[leader(a)] = leader(b);
        return b;
    }

    /** Groups boxes that touch. The groups are in the order of their first members, and keep the order of the list. */
    public static <T> List<List<T>> of(List<T> items, Function<T, Interval[]> boxOf) {
        List<Interval[]> boxes = items.stream().map(boxOf).toList();
        Interval[] shadows = shadows(boxes);
        Clusters clusters = new Clusters(boxes.size());
        Integer[] order = IntStream.range(0, boxes.size()).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(k -> shadows[k].lower()));
        for (int i = 0; i < order.length; i++) {
            int own = order[i];
            for (int j = i + 1; j < order.length && shadows[order[j]].lower() <= shadows[own].upper(); j++) {
                int other = order[j];
                if (clusters.leader(own) != clusters.leader(other) && Boxes.meet(boxes.get(own), boxes.get(other))) {
                    clusters.link(other, own);
                }
            }
        }
        Map<Integer, List<T>> groups = new LinkedHashMap<>();
        for (int k = 0; k < items.size(); k++) {
            groups.computeIfAbsent(clusters.leader(k), _ -> new ArrayList<>()).add(items.get(k));
        }
        return List.copyOf(groups.values());
    }

    /** Replaces boxes whose surroundings touch by their hull, until none do. */
    public static List<Interval[]> merged(List<Interval[]> boxes, UnaryOperator<Interval[]> surroundings) {
        List<Interval[]> hulls = boxes;
        for (int before = Integer.MAX_VALUE; hulls.size() < before; ) {
            before = hulls.size();
            hulls = hulls(hulls, surroundings);
        }
        return hulls;
    }

    /** One pass of that. */
    public static List<Interval[]> hulls(List<Interval[]> boxes, UnaryOperator<Interval[]> surroundings) {
        return of(boxes, surroundings).stream().map(Boxes::hull).toList();
    }

    /** The hulls of runs of boxes, of which there are at most this many. */
    public static List<Interval[]> atMost(int count, List<Interval[]> boxes) {
        return boxes.stream()
                .gather(Gatherers.windowFixed(Math.max(1, Math.ceilDiv(boxes.size(), count))))
                .map(Boxes::hull)
                .toList();
    }

    /** Boxes that touch have shadows that do. The line is oblique, since roots often share coordinates. */
    private static Interval[] shadows(List<Interval[]> boxes) {
        Interval[] shadows = new Interval[boxes.size()];
        Arrays.fill(shadows, Intervals.ZERO);
        for (int v = 0; !boxes.isEmpty() && v < boxes.getFirst().length; v++) {
            Interval weight = Intervals.point(1 / Math.sqrt(v + Math.PI));
            for (int k = 0; k < shadows.length; k++) {
                shadows[k] = Intervals.add(shadows[k], Intervals.multiply(weight, boxes.get(k)[v]));
            }
        }
        return shadows;
    }
}
