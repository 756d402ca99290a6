package dev.hyperbern.pruned.internal;

import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.LinkedHashMap;
import java.util.Map;

/** Collects terms in doubles, merging those with equal monomials, and counts the roundings that this takes. */
final class TermSums {
    /** The total of the terms that have one monomial. */
    private static final class Sum {
        double value;
        int terms;
    }

    private final Map<Monomial, Sum> sums = new LinkedHashMap<>();
    private int mostAdditions;

    void add(Monomial monomial, double value) {
        if (value != 0) {
            Sum sum = sums.computeIfAbsent(monomial, _ -> new Sum());
            mostAdditions = Math.max(mostAdditions, sum.terms);
            sum.value += value;
            sum.terms++;
        }
    }

    /** The most additions that any term has gone through. */
    int roundings() {
        return mostAdditions;
    }

    Coefficients.Sparse build() {
        double[] values = sums.values().stream().mapToDouble(sum -> sum.value).toArray();
        return new Coefficients.Sparse(sums.keySet().toArray(new Monomial[0]), values);
    }
}
