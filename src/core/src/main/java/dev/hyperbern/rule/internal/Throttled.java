package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import java.util.function.BiPredicate;

/**
 * Rules that back off together where they do not pay.
 *
 * @param isNeeded when they must run whether they pay or not
 */
record Throttled(Rule rules, Backoff backoff, BiPredicate<Cell, Round> isNeeded) implements Rule {
    /** Heuristic: the rules have paid if they close this share of a box's gap to the cut-off. */
    private static final double PAYMENT = 0.25;

    @Override
    public void beginRound() {
        backoff.beginRound();
        rules.beginRound();
    }

    @Override
    public void apply(Cell cell, Round round) {
        if (isNeeded.test(cell, round)) {
            rules.apply(cell, round);
        } else if (backoff.isDue()) {
            double before = cell.lower();
            boolean wereStale = CellPatches.areStale(cell);
            rules.apply(cell, round);
            boolean shrank = !wereStale && CellPatches.areStale(cell);
            double cutoff = round.cutoff();
            backoff.record(shrank || cell.lower() >= cutoff || cell.lower() - before > PAYMENT * (cutoff - before));
        }
    }
}
