package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.proof.internal.Conclusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;

/** Settles each box that lies where the claim has been proved exactly, and remembers where the search is still busy. */
final class Neighbourhoods implements Rule {
    /** The claim holds, and its polynomial is at least the bound, at each feasible point where no limit is positive. */
    private record Neighbourhood(List<Evaluator> limits, double bound) {
        boolean contains(IntFunction<Interval> box) {
            return limits.stream().allMatch(limit -> limit.enclose(box).upper() <= 0);
        }
    }

    /** The centre of a box that stayed open. */
    private record Sighting(double lower, double[] centre) {}

    /** The search takes boxes in the order of their bounds. Ties are broken so that threads do not matter. */
    private static final Comparator<Sighting> LATER =
            Comparator.comparingDouble(Sighting::lower).thenComparing(Sighting::centre, Arrays::compare);

    private final List<Neighbourhood> proved = new ArrayList<>();
    private final AtomicReference<Optional<Sighting>> latest = new AtomicReference<>(Optional.empty());

    /** Only between rounds. */
    void add(Conclusion.HoldsNearby finding, Model model) {
        proved.add(new Neighbourhood(
                finding.limits().stream()
                        .map(limit -> model.function(limit).evaluator())
                        .toList(),
                Rounding.down(finding.margin())));
    }

    int size() {
        return proved.size();
    }

    boolean contain(double[] point) {
        return proved.stream().anyMatch(near -> near.contains(v -> new Interval(point[v], point[v])));
    }

    @Override
    public void apply(Cell cell, Round round) {
        for (Neighbourhood near : proved) {
            if (near.contains(cell::enclosure)) {
                cell.raiseLower(near.bound());
                cell.settle();
                return;
            }
        }
        Sighting sighting = new Sighting(cell.lower(), cell.near(0.5));
        latest.updateAndGet(known ->
                known.filter(other -> LATER.compare(other, sighting) > 0).or(() -> Optional.of(sighting)));
    }

    /** The centre of the last box that this rule could not settle, since it was last asked. */
    Optional<double[]> takeOpenPlace() {
        return latest.getAndSet(Optional.empty()).map(Sighting::centre);
    }
}
