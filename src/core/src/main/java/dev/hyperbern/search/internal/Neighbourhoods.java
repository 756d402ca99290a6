package dev.hyperbern.search.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Workspace;
import dev.hyperbern.polynomial.internal.IntervalForm;
import dev.hyperbern.proof.internal.Conclusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Settles each box that lies where the claim has been proved exactly, and remembers where the search is still busy. */
final class Neighbourhoods implements Rule {
    /** The claim's polynomial is at least the bound at each feasible point where no limit is positive. */
    private record Neighbourhood(List<IntervalForm> limits, double bound) {
        boolean contains(IntFunction<Interval> box) {
            return limits.stream().allMatch(limit -> limit.on(box).upper() <= 0);
        }
    }

    /** The centre of a box that stayed open. */
    private record Sighting(double lower, double[] centre) {}

    /** The search takes boxes in the order of their bounds. Ties are broken so that threads do not matter. */
    private static final Comparator<Sighting> LATER =
            Comparator.comparingDouble(Sighting::lower).thenComparing(Sighting::centre, Arrays::compare);

    private final Goal.Claim goal;
    private final List<Neighbourhood> proved = new ArrayList<>();
    private final AtomicReference<Optional<Sighting>> latest = new AtomicReference<>(Optional.empty());

    Neighbourhoods(Goal.Claim goal) {
        this.goal = goal;
    }

    /** Only between rounds. */
    void add(Conclusion.HoldsNearby finding) {
        proved.add(new Neighbourhood(
                finding.limits().stream().map(IntervalForm::of).toList(),
                Math.max(goal.threshold(), Rounding.down(finding.margin()))));
    }

    int size() {
        return proved.size();
    }

    boolean contain(double[] point) {
        return proved.stream().anyMatch(near -> near.contains(v -> new Interval(point[v], point[v])));
    }

    /** These tactics with this rule first. A search on the side has another model, of which nothing is known. */
    Tactics before(Tactics others, Model model) {
        List<Function<Model, Rule>> shrinking = new ArrayList<>(others.shrinking());
        shrinking.addFirst(searched -> searched.equals(model) ? this : (_, _, _) -> {});
        return new Tactics(others.bounding(), shrinking, others.descends(), others.form());
    }

    @Override
    public void apply(Node node, Round round, Workspace workspace) {
        for (Neighbourhood near : proved) {
            if (near.contains(v -> node.side(v).enclosure())) {
                node.raiseLower(near.bound());
                return;
            }
        }
        double[] centre = new double[node.size()];
        Arrays.setAll(centre, v -> node.side(v).near(0.5));
        Sighting sighting = new Sighting(node.lower(), centre);
        latest.updateAndGet(known ->
                known.filter(other -> LATER.compare(other, sighting) > 0).or(() -> Optional.of(sighting)));
    }

    /** The centre of the last box that this rule could not settle, since it was last asked. */
    Optional<double[]> takeOpenPlace() {
        return latest.getAndSet(Optional.empty()).map(Sighting::centre);
    }
}
