package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.patch.internal.Extreme;

/** Where rounding is what keeps a box open, expands the objective's patch again from the exact polynomial. */
record ExactRefresh() implements Rule {
    /** Heuristic: an error below this share of the tolerance is harmless. */
    private static final double HARMLESS = 1.0 / 8;

    /** Heuristic: an error above this share of a patch's spread will soon hold back all the boxes below. */
    private static final double SWAMPING = 1e-7;

    /** An error this near to underflow would be no smaller in a fresh patch. */
    private static final double IRREDUCIBLE = 1e-290;

    @Override
    public void apply(Cell cell, Round round) {
        CellPatches patches = CellPatches.of(cell);
        Extreme least = patches.least(cell, round);
        if (least.error() > HARMLESS * round.tolerance() && patches.form().allowsExact()) {
            boolean decides = least.estimate() + 3 * least.error() >= round.cutoff();
            if (decides
                    || isSwamped(least, patches.objective().greatest(Double.NEGATIVE_INFINITY, round.workspace()))) {
                patches.refresh(cell, round);
            }
        }
    }

    /** Whether a function now varies so little that a fresh patch would gain many digits. */
    static boolean isSwamped(Extreme least, Extreme greatest) {
        return least.error() > IRREDUCIBLE && least.error() > SWAMPING * (greatest.computed() - least.computed());
    }
}
