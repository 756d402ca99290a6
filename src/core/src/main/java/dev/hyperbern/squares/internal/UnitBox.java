package dev.hyperbern.squares.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A box in which each free variable is a centre plus a radius times t, for t in [-1, 1]. It covers the given sides. */
public final class UnitBox {
    private final Interval[] centres;
    private final double[] radii;

    public UnitBox(Interval[] sides, IntPredicate isFree) {
        centres = sides.clone();
        radii = new double[sides.length];
        for (int v = 0; v < sides.length; v++) {
            if (isFree.test(v)) {
                centres[v] = Intervals.point(Intervals.middle(sides[v]));
                radii[v] = radius(sides[v]);
            }
        }
    }

    /** At least the distance from the middle, as that is rounded, to either end. */
    private static double radius(Interval x) {
        double middle = Intervals.middle(x);
        return Math.max(Rounding.addUp(x.upper(), -middle), Rounding.addUp(middle, -x.lower()));
    }

    boolean isFree(int variable) {
        return radii[variable] > 0;
    }

    int size() {
        return radii.length;
    }

    int[] free() {
        return IntStream.range(0, size()).filter(this::isFree).toArray();
    }

    /** About the point at these values of t. */
    double[] point(double[] t) {
        double[] point = new double[size()];
        Arrays.setAll(point, v -> Intervals.middle(centres[v]) + radii[v] * t[v]);
        return point;
    }

    /** A polynomial in t that is nowhere on the box below the given one, and is above it only by rounding. */
    UnitPolynomial above(Terms terms, Budget budget) {
        Map<Monomial, Interval> sums = new LinkedHashMap<>();
        sums.put(Monomial.ONE, Intervals.ZERO);
        for (int k = 0; k < terms.size(); k++) {
            budget.check();
            expand(terms.monomials()[k], 0, Monomial.ONE, Intervals.around(terms.coefficients()[k]), sums);
        }
        double[] coefficients =
                sums.values().stream().mapToDouble(Intervals::middle).toArray();
        double error = 0;
        for (Interval sum : sums.values()) {
            error = Rounding.addUp(error, radius(sum));
        }
        coefficients[0] = Rounding.addUp(coefficients[0], error);
        return new UnitPolynomial(sums.keySet().toArray(Monomial[]::new), coefficients);
    }

    /** The binomial theorem, for each factor of a term from this one on. */
    private void expand(Monomial term, int factor, Monomial done, Interval coefficient, Map<Monomial, Interval> sums) {
        if (factor == term.size()) {
            sums.merge(done, coefficient, Intervals::add);
            return;
        }
        int v = term.variable(factor);
        int exponent = term.exponent(factor);
        int least = Intervals.magnitude(centres[v]) == 0 ? exponent : 0;
        for (int power = least; power <= (isFree(v) ? exponent : 0); power++) {
            Interval part = Intervals.multiply(
                    Intervals.power(centres[v], exponent - power), Intervals.power(Intervals.point(radii[v]), power));
            if (power > 0 && power < exponent) {
                part = Intervals.multiply(part, Intervals.point(binomial(exponent, power)));
            }
            expand(term, factor + 1, done.with(v, power), Intervals.multiply(coefficient, part), sums);
        }
    }

    /** Exact up to {@link Relaxation#HIGHEST_DEGREE}. */
    private static double binomial(int n, int k) {
        long value = 1;
        for (int step = 1; step <= k; step++) {
            value = value * (n - k + step) / step;
        }
        return (double) value;
    }
}
