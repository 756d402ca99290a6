package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Drops a row of a variable when another row, or a mean of two others, is at least as good whatever the other
 * variables do. That covers a variable in which the polynomial is monotone, linear or concave.
 */
public final class Dominance {
    private final Coefficients.Sparse polynomial;
    private final ErrorBound bound;
    private final LiveRows rows;
    private final boolean dropsTies;
    private final int[][] termsOf;
    private double error;

    /**
     * @param bound on the rounding of this polynomial, or of one that gave it by fixing variables
     * @param dropsTies whether to drop a row that is only as good as another within rounding, at a cost in error
     */
    public Dominance(Coefficients.Sparse polynomial, ErrorBound bound, LiveRows rows, boolean dropsTies) {
        this.polynomial = polynomial;
        this.bound = bound;
        this.rows = rows;
        this.dropsTies = dropsTies;
        termsOf = Monomial.occurrences(polynomial.monomials(), rows.variables());
    }

    /** At least what dropping ties has added to the least coefficient. */
    double error() {
        return error;
    }

    /** Whether any term has a variable that is down to one row. */
    boolean hasFixedVariable() {
        return IntStream.range(0, termsOf.length).anyMatch(v -> rows.isFixed(v) && termsOf[v].length > 0);
    }

    /** Tests each variable once, and returns whether any row was dropped. */
    public boolean sweep(boolean backwards) {
        boolean dropped = false;
        for (int k = 0; k < rows.variables(); k++) {
            int v = backwards ? rows.variables() - 1 - k : k;
            if (!rows.isFixed(v)) {
                int[] before = rows.of(v);
                int[] after = termsOf[v].length == 0
                        ? new int[] {before[0]}
                        : undominated(before, new Cofactors(v, polynomial, termsOf[v], rows, bound));
                if (after.length < before.length) {
                    rows.keep(v, after);
                    dropped = true;
                }
            }
        }
        return dropped;
    }

    /** Each row is compared with its live neighbours and with the likeliest best, which is kept. */
    private int[] undominated(int[] live, Cofactors cofactors) {
        int best = live[0];
        for (int row : live) {
            best = cofactors.typical(row) < cofactors.typical(best) ? row : best;
        }
        double margin = cofactors.margin();
        int[] kept = new int[live.length];
        int count = 0;
        for (int k = 0; k < live.length; k++) {
            int row = live[k];
            int previous = count > 0 ? kept[count - 1] : -1;
            int next = k + 1 < live.length ? live[k + 1] : -1;
            boolean between = previous >= 0 && next >= 0;
            boolean dominated = row != best
                    && ((between && cofactors.isLinear())
                            || accepts(cofactors.excess(row, best), margin)
                            || (previous >= 0 && accepts(cofactors.excess(row, previous), margin))
                            || (next >= 0 && accepts(cofactors.excess(row, next), margin))
                            || (between && accepts(cofactors.excessOverChord(row, previous, next), margin)));
            if (!dominated) {
                kept[count++] = row;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private boolean accepts(double excess, double margin) {
        if (!Double.isFinite(margin) || !(excess >= (dropsTies ? 0 : margin))) {
            return false;
        }
        error = excess < margin ? Rounding.addUp(error, margin) : error;
        return true;
    }
}
