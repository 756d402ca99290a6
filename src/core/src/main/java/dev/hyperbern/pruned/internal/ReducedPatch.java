package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * What is left of a patch after dominance: a constant, and independent parts.
 *
 * @param error at least the distance of the least coefficient from the constant plus those of the parts
 */
record ReducedPatch(double constant, List<Part> parts, double error) {
    /** Heuristic: a chain reaction that lasts longer is left to the search, which has the same test. */
    private static final int MOST_SWEEPS = 64;

    /** Narrows the rows in place. Fixing a variable merges terms, which sharpens the next sweep. */
    static ReducedPatch of(Coefficients.Sparse given, ErrorBound bound, LiveRows rows, BooleanSupplier hurried) {
        Coefficients.Sparse polynomial = given;
        double error = bound.after(1);
        boolean dropped = true;
        for (int sweep = 0; dropped && sweep < MOST_SWEEPS && (sweep == 0 || !hurried.getAsBoolean()); sweep++) {
            Dominance dominance = new Dominance(polynomial, bound, rows, true);
            dropped = dominance.sweep(sweep % 2 == 1);
            error = Rounding.addUp(error, dominance.error());
            if (dominance.hasFixedVariable()) {
                TermSums merged = substitute(polynomial, rows);
                error = Rounding.addUp(error, bound.after(2.0 * polynomial.arity() + merged.roundings()));
                polynomial = merged.build();
                dropped = true;
            }
        }
        int constant = Arrays.asList(polynomial.monomials()).indexOf(Monomial.ONE);
        return new ReducedPatch(constant < 0 ? 0 : polynomial.values()[constant], Part.of(polynomial, rows), error);
    }

    private static TermSums substitute(Coefficients.Sparse polynomial, LiveRows rows) {
        TermSums sums = new TermSums();
        for (int t = 0; t < polynomial.values().length; t++) {
            Monomial monomial = polynomial.monomials()[t];
            double value = polynomial.values()[t];
            for (int k = 0; k < monomial.size(); k++) {
                int v = monomial.variable(k);
                value *= rows.isFixed(v) ? rows.least(v, monomial.exponent(k)) : 1;
            }
            sums.add(monomial.without(rows::isFixed), value);
        }
        return sums;
    }
}
