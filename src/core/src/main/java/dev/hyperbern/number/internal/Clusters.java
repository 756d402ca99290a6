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

/** Groups boxes that touch, directly or through others. */
public final class Clusters {
    private Clusters() {}

    /** The groups are in the order of their first members, and keep the order of the list. */
    public static <T> List<List<T>> of(List<T> items, Function<T, Interval[]> boxOf) {
        List<Interval[]> boxes = items.stream().map(boxOf).toList();
        Interval[] shadows = shadows(boxes);
        int[] leaders = IntStream.range(0, boxes.size()).toArray();
        int[] order = IntStream.range(0, boxes.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> shadows[k].lower()))
                .mapToInt(k -> k)
                .toArray();
        for (int i = 0; i < order.length; i++) {
            int own = order[i];
            for (int j = i + 1; j < order.length && shadows[order[j]].lower() <= shadows[own].upper(); j++) {
                if (leader(leaders, own) != leader(leaders, order[j])
                        && Boxes.meet(boxes.get(own), boxes.get(order[j]))) {
                    leaders[leader(leaders, order[j])] = leader(leaders, own);
                }
            }
        }
        Map<Integer, List<T>> groups = new LinkedHashMap<>();
        for (int k = 0; k < leaders.length; k++) {
            groups.computeIfAbsent(leader(leaders, k), first -> new ArrayList<>())
                    .add(items.get(k));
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

    private static int leader(int[] leaders, int member) {
        int at = member;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }
}
