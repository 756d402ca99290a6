package dev.hyperbern.branch.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.Interval;
import dev.hyperbern.patch.internal.Workspace;

/**
 * What the rules know during one round of the search.
 *
 * @param best contains the value of the best point so far
 * @param multipliers those of the conditions, at the best local minimum
 * @param excluding whether the search is trying to show that no solution is near an unverified point
 * @param workspace that of the thread that applies the rule
 */
public record Round(
        Target target, Interval best, double[] multipliers, boolean excluding, Budget budget, Workspace workspace) {
    public Round(Target target, Interval best, double[] multipliers, boolean excluding, Budget budget) {
        this(target, best, multipliers, excluding, budget, new Workspace(ScalarLanes.INSTANCE));
    }

    /** The same round, for the thread that owns this workspace. */
    Round on(Workspace own) {
        return new Round(target, best, multipliers, excluding, budget, own);
    }

    public double cutoff() {
        return target.cutoff(best);
    }

    /**
     * The value from which a rule may cut points off a box. A box without a bound yet is the whole one, and keeps them all,
     * so that a proof learns its margin, and whether its assumptions can hold at all.
     */
    public double cutoffFor(Cell cell) {
        return cell.lower() == Double.NEGATIVE_INFINITY ? Double.POSITIVE_INFINITY : cutoff();
    }

    public double tolerance() {
        return target.tolerance(best);
    }

    /** For one long step, such as building a matrix. */
    public Workers watch() {
        return budget.watching(Workers.SERIAL);
    }
}
