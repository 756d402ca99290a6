package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.BranchAndBound;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Frontier;
import dev.hyperbern.branch.internal.Goal;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.point.internal.Candidate;
import dev.hyperbern.point.internal.Incumbent;
import dev.hyperbern.rule.internal.ControlPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * After a search has found a good point, covers every minimiser of its model by small boxes. It starts again from the whole
 * box, breadth first, and drops only what is proved worse than that point. So the boxes cover them at every moment.
 */
final class MinimisersGoal implements Goal {
    /** Heuristic: the boxes in a round, which then takes some milliseconds. */
    private static final int MOST_IN_ROUND = 64;

    private final MinimumGoal first;
    private final Target target;
    private final Frontier frontier = Frontier.breadthFirst();
    private final List<Cell> small = new ArrayList<>();

    /** At least the minimum. It never rises, since a dropped box remembers only the cut-off of its time. */
    private Interval best = Target.NO_POINT;

    MinimisersGoal(MinimumGoal first, double resolution) {
        this.first = first;
        target = new Target.Minimisers(resolution);
        update();
    }

    private void update() {
        Incumbent incumbent = first.incumbent();
        if (incumbent.best().filter(Candidate::isVerified).isPresent() && incumbent.upper() < best.upper()) {
            best = incumbent.bounds();
        }
    }

    @Override
    public Frontier frontier() {
        return frontier;
    }

    @Override
    public Round round(Budget budget) {
        return new Round(target, best, first.points().multipliers(), false, budget);
    }

    @Override
    public long batchSize() {
        return MOST_IN_ROUND;
    }

    @Override
    public void abandon(Cell cell) {
        small.add(cell);
    }

    @Override
    public long held() {
        return small.size();
    }

    /** The first search stopped within the tolerance, so its point may be in a valley that is not quite the lowest. */
    @Override
    public void review(List<BranchAndBound.Outcome> outcomes, BranchAndBound search) {
        outcomes.stream()
                .filter(BranchAndBound.Outcome::isStuck)
                .map(BranchAndBound.Outcome::cell)
                .min(Comparator.naturalOrder())
                .filter(lowest -> lowest.lower() < best.lower() - Intervals.magnitude(best) * 1e-12)
                .map(lowest -> ControlPoint.of(lowest, search.workspace(0)).start())
                .ifPresent(first.points()::descendFrom);
        update();
    }

    /** Boxes in the model's variables that together hold every minimiser. They may touch or overlap. */
    List<Interval[]> cover() {
        return Stream.concat(small.stream(), frontier.cells())
                .filter(cell -> cell.needsWork(target.cutoff(best)))
                .map(cell -> cell.box().stream().map(RationalInterval::outward).toArray(Interval[]::new))
                .toList();
    }

    /** Whether no box is left that could be made smaller, or be shown to be worse than a verified point. */
    boolean isRefined() {
        return isFinished() && (Double.isFinite(best.upper()) || cover().isEmpty());
    }
}
