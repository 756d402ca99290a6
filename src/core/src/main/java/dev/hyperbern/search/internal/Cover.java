package dev.hyperbern.search.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Clusters;
import dev.hyperbern.search.SearchOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Boxes that hold every global minimiser, no two of which touch.
 *
 * @param isRefined whether each came from boxes as small as the tolerance, and none was joined just to shorten the list
 * @param work how many boxes were bounded to find them, beyond those that the optimum counts
 * @param stop the caller's limit that cut the work short
 */
public record Cover(List<Map<String, Interval>> boxes, boolean isRefined, long work, Optional<Stop> stop) {
    private static final int MOST_BOXES = 1000;

    /** Heuristic: a curve of minimisers never comes to an end, so the work is this and a multiple of the search's. */
    private static final long LEAST_WORK = 40_000;

    private static final long WORK_PER_BOX = 8;

    private static final Comparator<Interval[]> BY_CORNER =
            (a, b) -> Arrays.compare(a, b, Comparator.comparingDouble(Interval::lower));

    /** The minimisers of a sum of independent parts are all combinations of the parts' own. */
    static Cover of(Parts parts, JointSearch search, SearchContext context) {
        if (search.isInfeasible()) {
            return new Cover(List.of(), true, 0, Optional.empty());
        }
        List<List<Interval[]>> factors = new ArrayList<>();
        long work = 0;
        boolean finished = true;
        for (Model model : parts.models()) {
            BranchAndBound own = search.part(factors.size());
            long wanted = allowance(context.options(), own.boxes());
            Paving paving = new Paving(model, own, context);
            paving.run(Math.min(wanted, context.budget().boxesLeft(search.boxes() + work)));
            work += paving.boxes();
            finished &= paving.isFinished();
            int shown = model.size() - model.defined().size();
            factors.add(merged(
                    paving.cover().stream()
                            .map(box -> Arrays.copyOf(box, shown))
                            .toList(),
                    context.options().tolerance()));
        }
        boolean whole = shorten(factors);
        Optional<Stop> stop = finished ? Optional.empty() : context.budget().exhausted(search.boxes() + work);
        return new Cover(combinations(parts, factors), finished && whole, work, stop);
    }

    /** From boxes in all the variables, which may touch. */
    static Cover of(List<String> names, List<Interval[]> boxes, double gap, boolean finished, Optional<Stop> stop) {
        List<List<Interval[]>> factors = new ArrayList<>(List.of(merged(boxes, gap)));
        boolean whole = shorten(factors);
        return new Cover(
                factors.getFirst().stream().map(box -> named(names, box)).toList(), finished && whole, 0, stop);
    }

    /** The boxes that may be spent on a cover, after a search that took so many. */
    static long allowance(SearchOptions options, long searched) {
        return options.maxBoxes().orElse(LEAST_WORK + WORK_PER_BOX * searched);
    }

    /** Joins boxes until there are few enough combinations, and returns whether there were from the start. */
    private static boolean shorten(List<List<Interval[]>> factors) {
        boolean whole = count(factors) <= MOST_BOXES;
        while (count(factors) > MOST_BOXES) {
            List<Interval[]> longest = Collections.max(factors, Comparator.comparingInt(List::size));
            factors.set(factors.indexOf(longest), merged(pairedUp(longest), 0));
        }
        return whole;
    }

    private static double count(List<List<Interval[]>> factors) {
        return factors.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    /** Replaces boxes that come within the gap of each other by their hull, until none do. */
    private static List<Interval[]> merged(List<Interval[]> boxes, double gap) {
        List<Interval[]> hulls = boxes;
        for (int before = -1; hulls.size() != before; ) {
            before = hulls.size();
            hulls = Clusters.of(hulls, box -> Boxes.padded(box, gap / 2)).stream()
                    .map(group -> group.stream().reduce(Boxes::hull).orElseThrow())
                    .toList();
        }
        return hulls.stream().sorted(BY_CORNER).toList();
    }

    private static List<Interval[]> pairedUp(List<Interval[]> boxes) {
        return IntStream.range(0, (boxes.size() + 1) / 2)
                .mapToObj(k -> Boxes.hull(boxes.get(2 * k), boxes.get(Math.min(2 * k + 1, boxes.size() - 1))))
                .toList();
    }

    private static List<Map<String, Interval>> combinations(Parts parts, List<List<Interval[]>> factors) {
        List<Interval[]> boxes = new ArrayList<>();
        int shown = parts.names().size()
                - parts.models().stream()
                        .mapToInt(model -> model.defined().size())
                        .sum();
        for (int number = 0; number < count(factors); number++) {
            Interval[] box = new Interval[shown];
            int digits = number;
            for (int p = 0; p < factors.size(); p++) {
                Interval[] own = factors.get(p).get(digits % factors.get(p).size());
                digits /= factors.get(p).size();
                for (int v = 0; v < own.length; v++) {
                    box[parts.models().get(p).variables()[v]] = own[v];
                }
            }
            boxes.add(box);
        }
        return boxes.stream()
                .sorted(BY_CORNER)
                .map(box -> named(parts.names(), box))
                .toList();
    }

    private static Map<String, Interval> named(List<String> names, Interval[] box) {
        Map<String, Interval> named = new LinkedHashMap<>();
        for (Interval side : box) {
            named.put(names.get(named.size()), side);
        }
        return Collections.unmodifiableMap(named);
    }
}
