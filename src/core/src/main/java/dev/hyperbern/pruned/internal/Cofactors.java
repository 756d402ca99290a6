package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.number.internal.Products;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.patch.internal.Variation;
import dev.hyperbern.polynomial.internal.Monomial;

/**
 * A patch seen along one variable: a polynomial in that variable, whose coefficients range over intervals as the other
 * variables take their live rows. It bounds the difference between rows; docs/proofs/bounds.md has the proof.
 */
final class Cofactors {
    /** Differences of sums this large could overflow. */
    private static final double LARGEST = 1e300;

    private final Matrix map;
    private final double[] least;
    private final double[] greatest;
    private final double margin;
    private boolean isLinear = true;

    /**
     * @param terms the places of the terms that have the variable
     * @param bound on the rounding of this polynomial, or of one that gave it by fixing variables
     */
    Cofactors(int variable, Coefficients.Sparse polynomial, int[] terms, LiveRows rows, ErrorBound bound) {
        map = rows.map(variable);
        least = new double[map.columns()];
        greatest = new double[map.columns()];
        double magnitude = 0;
        int arity = 0;
        for (int term : terms) {
            magnitude += add(polynomial.monomials()[term], polynomial.values()[term], variable, rows);
            arity = Math.max(arity, polynomial.monomials()[term].size());
        }
        double roundings = terms.length + 2.0 * arity + map.columns() + 8;
        ErrorBound own = new ErrorBound(ErrorBound.inflate(magnitude, roundings), bound.growth(), bound.peak());
        margin = magnitude < LARGEST ? 2 * own.after(roundings) : Double.POSITIVE_INFINITY;
    }

    /** Adds the range of a term without the variable's own factor, and returns the whole term's size. */
    private double add(Monomial monomial, double value, int variable, LiveRows rows) {
        double low = value;
        double high = value;
        double size = Math.abs(value) + Double.MIN_NORMAL;
        int own = 0;
        for (int k = 0; k < monomial.size(); k++) {
            double a = rows.least(monomial.variable(k), monomial.exponent(k));
            double b = rows.greatest(monomial.variable(k), monomial.exponent(k));
            size *= Math.max(-a, b) + Double.MIN_NORMAL;
            if (monomial.variable(k) == variable) {
                own = monomial.exponent(k);
            } else {
                double next = Products.least(low, high, a, b);
                high = Products.greatest(low, high, a, b);
                low = next;
            }
        }
        least[own] += low;
        greatest[own] += high;
        isLinear &= own == 1;
        return size;
    }

    /** At least the rounding error of any excess; infinite if nothing can be concluded. */
    double margin() {
        return margin;
    }

    /** Whether the variable has no higher power than the first, so that coefficients are exactly linear in its row. */
    boolean isLinear() {
        return isLinear;
    }

    /** A row's value when the other variables are in the middle of their ranges, less a constant. */
    double typical(int row) {
        double value = 0;
        for (int e = 1; e < least.length; e++) {
            value += map.get(row, e) * (least[e] / 2 + greatest[e] / 2);
        }
        return value;
    }

    /** The least by which a coefficient in one row exceeds its counterpart in another. */
    double excess(int row, int other) {
        double excess = 0;
        for (int e = 1; e < least.length; e++) {
            excess += leastShare(e, map.get(row, e) - map.get(other, e));
        }
        return excess;
    }

    /** The least by which it exceeds the chord between a row on each side. The first power has no share in that. */
    double excessOverChord(int row, int before, int after) {
        double toBefore = (double) (after - row) / (after - before);
        double toAfter = (double) (row - before) / (after - before);
        double excess = 0;
        for (int e = 2; e < least.length; e++) {
            excess += leastShare(e, map.get(row, e) - (toBefore * map.get(before, e) + toAfter * map.get(after, e)));
        }
        return excess;
    }

    private double leastShare(int exponent, double difference) {
        return difference * (difference > 0 ? least[exponent] : greatest[exponent]);
    }

    /** How the coefficients change along the axis. All its rows must be live. */
    Variation variation() {
        double rise = Double.POSITIVE_INFINITY;
        double fall = Double.POSITIVE_INFINITY;
        double bend = 0;
        for (int row = 1; row < map.rows(); row++) {
            rise = Math.min(rise, excess(row, row - 1));
            fall = Math.min(fall, excess(row - 1, row));
            // Only a row below its chord can hold the least coefficient, and so loosen a lower bound.
            bend = row + 1 < map.rows() ? Math.max(bend, -2 * excessOverChord(row, row - 1, row + 1)) : bend;
        }
        return Variation.of(rise, -fall, bend, margin, map.rows() - 1);
    }
}
