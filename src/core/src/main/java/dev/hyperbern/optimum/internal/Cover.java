package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.BranchAndBound;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Parts;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Clusters;
import dev.hyperbern.search.SearchOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Boxes that hold every global minimiser, no two of which touch. */
record Cover(List<Map<String, Interval>> boxes, boolean isRefined, Optional<Stop> stop) {
    private static final int MOST_BOXES = 1000;

    /** Heuristic: a curve of minimisers never comes to an end, so the work is this and a multiple of the search's. */
    private static final long LEAST_WORK = 40_000;

    private static final long WORK_PER_BOX = 8;

    private static final Comparator<Interval[]> BY_CORNER =
            (a, b) -> Arrays.compare(a, b, Comparator.comparingDouble(Interval::lower));

    /** The minimisers of a sum of independent parts are all combinations of the parts' own. */
    static Cover of(JointSearch search, Optimizer optimizer) {
        if (search.isInfeasible()) {
            return new Cover(List.of(), true, Optional.empty());
        }
        SearchOptions options = optimizer.options();
        SearchContext unseen = optimizer.in(options.withObserver((_, _) -> {})).context();
        List<List<Interval[]>> factors = new ArrayList<>();
        boolean finished = true;
        for (Model model : search.parts().models()) {
            MinimisersGoal goal = new MinimisersGoal(search.goal(factors.size()), options.tolerance());
            long most = options.maxBoxes().orElse(LEAST_WORK + WORK_PER_BOX * search.boxes(factors.size()));
            Budget budget = optimizer.budget().withBoxes(most);
            if (budget.boxesLeft() > 0) {
                BranchAndBound paving = new BranchAndBound(
                        model, root -> optimizer.tactics().plan(model, root, true, unseen), goal, unseen);
                BranchAndBound.run(List.of(paving), budget, () -> false);
            } else {
                goal.admit(new Cell(model), Double.POSITIVE_INFINITY);
            }
            finished &= goal.isRefined();
            factors.add(merged(goal.cover(), options.tolerance()));
        }
        boolean whole = shorten(factors);
        Optional<Stop> stop = finished ? Optional.empty() : optimizer.budget().exhausted(2);
        return new Cover(combinations(search.parts(), factors), finished && whole, stop);
    }

    /** Joins boxes until there are few enough combinations, and returns whether there were from the start. */
    private static boolean shorten(List<List<Interval[]>> factors) {
        boolean whole = count(factors) <= MOST_BOXES;
        while (count(factors) > MOST_BOXES) {
            List<Interval[]> longest = Collections.max(factors, Comparator.comparingInt(List::size));
            factors.set(factors.indexOf(longest), merged(Clusters.atMost((longest.size() + 1) / 2, longest), 0));
        }
        return whole;
    }

    private static double count(List<List<Interval[]>> factors) {
        return factors.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    /** Replaces boxes that come within the gap of each other by their hull, until none do. */
    private static List<Interval[]> merged(List<Interval[]> boxes, double gap) {
        return Clusters.merged(boxes, box -> Boxes.padded(box, gap / 2)).stream()
                .sorted(BY_CORNER)
                .toList();
    }

    private static List<Map<String, Interval>> combinations(Parts parts, List<List<Interval[]>> factors) {
        List<Map<String, Interval>> boxes = new ArrayList<>();
        for (int number = 0; number < count(factors); number++) {
            List<List<Interval>> chosen = new ArrayList<>();
            int digits = number;
            for (List<Interval[]> factor : factors) {
                chosen.add(List.of(factor.get(digits % factor.size())));
                digits /= factor.size();
            }
            boxes.add(parts.join(chosen));
        }
        return boxes.stream()
                .sorted(Comparator.comparing(box -> box.values().toArray(Interval[]::new), BY_CORNER))
                .toList();
    }
}
