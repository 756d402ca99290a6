package dev.hyperbern.point.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.linear.internal.BandMatrix;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A function in plain doubles, with its derivatives. Nothing here is guaranteed; it only guides the descent. */
final class SmoothFunction {
    /** The relative step for a difference of slopes. */
    private static final double STEP = 1e-7;

    private final Monomial[] monomials;
    private final double[] coefficients;
    private final double[] factors;

    /** The summands that have no terms. Each has few variables as a rule, so differences give its curvature cheaply. */
    private final List<Evaluator> others = new ArrayList<>();

    private final int[] variables;

    SmoothFunction(RealFunction function, Budget budget) {
        variables = function.variables().stream().toArray();
        Terms.Builder sum = new Terms.Builder();
        List<RealFunction> summands = function.hasTerms()
                ? List.of(function)
                : function.expression().summands().stream()
                        .map(summand -> RealFunction.of(summand, function.names(), budget))
                        .toList();
        for (RealFunction summand : summands) {
            if (summand.hasTerms()) {
                sum.add(summand.terms());
            } else {
                others.add(summand.evaluator());
            }
        }
        Terms terms = sum.build();
        monomials = terms.monomials();
        coefficients = terms.rounded();
        factors = new double
                [Arrays.stream(monomials).mapToInt(Monomial::size).max().orElse(0)];
    }

    /** In increasing order. */
    int[] variables() {
        return variables;
    }

    /** The degree in each variable that {@link #value} needs the powers up to, merged into those of other functions. */
    void raiseDegrees(int[] degrees) {
        for (Monomial monomial : monomials) {
            for (int k = 0; k < monomial.size(); k++) {
                degrees[monomial.variable(k)] = Math.max(degrees[monomial.variable(k)], monomial.exponent(k));
            }
        }
    }

    /** How far from the diagonal the Hessian reaches. */
    int band() {
        IntStream ofTerms = Arrays.stream(monomials)
                .filter(m -> m.size() > 0)
                .mapToInt(m -> m.variable(m.size() - 1) - m.variable(0));
        IntStream ofOthers = others.stream()
                .map(other -> Arrays.stream(other.variables()).summaryStatistics())
                .filter(own -> own.getCount() > 0)
                .mapToInt(own -> own.getMax() - own.getMin());
        return IntStream.concat(ofTerms, ofOthers).max().orElse(0);
    }

    /** Not a number where there is no value. */
    private static double value(Evaluator summand, double[][] powers) {
        Interval value = summand.enclose(v -> around(powers[v][1]));
        return Intervals.isFinite(value) ? Intervals.middle(value) : Double.NaN;
    }

    private static Interval around(double x) {
        return Double.isFinite(x) ? Intervals.point(x) : Intervals.EVERYTHING;
    }

    /** The value, given each variable's powers. */
    double value(double[][] powers) {
        double sum = 0;
        for (Evaluator summand : others) {
            sum += value(summand, powers);
        }
        for (int t = 0; t < coefficients.length; t++) {
            sum += term(t, powers);
        }
        return sum;
    }

    /** The sum of the terms' sizes, to which rounding errors are proportional. */
    double magnitude(double[][] powers) {
        double sum = others.stream()
                .mapToDouble(summand -> Math.abs(value(summand, powers)))
                .sum();
        for (int t = 0; t < coefficients.length; t++) {
            sum += Math.abs(term(t, powers));
        }
        return sum;
    }

    private double term(int t, double[][] powers) {
        double product = coefficients[t];
        for (int k = 0; k < monomials[t].size(); k++) {
            product *= powers[monomials[t].variable(k)][monomials[t].exponent(k)];
        }
        return product;
    }

    /** Adds the gradient, and the given multiple of the Hessian. */
    void differentiate(double[][] powers, double[] gradient, double weight, BandMatrix hessian) {
        others.forEach(summand -> differentiate(summand, powers, gradient, weight, hessian));
        for (int t = 0; t < coefficients.length; t++) {
            Monomial monomial = monomials[t];
            int size = monomial.size();
            // factors[k] is the product of the factors after k, and "before" that of those before it.
            for (int k = size - 1; k >= 0; k--) {
                factors[k] =
                        k == size - 1 ? 1 : factors[k + 1] * powers[monomial.variable(k + 1)][monomial.exponent(k + 1)];
            }
            double before = coefficients[t];
            for (int k = 0; k < size; k++) {
                int v = monomial.variable(k);
                int n = monomial.exponent(k);
                double slope = before * n * powers[v][n - 1];
                gradient[v] += slope * factors[k];
                if (n > 1) {
                    hessian.add(v, v, weight * before * n * (n - 1) * powers[v][n - 2] * factors[k]);
                }
                for (int l = k + 1; l < size; l++) {
                    double[] other = powers[monomial.variable(l)];
                    int m = monomial.exponent(l);
                    hessian.add(monomial.variable(l), v, weight * slope * m * other[m - 1] * factors[l]);
                    slope *= other[m];
                }
                before *= powers[v][n];
            }
        }
    }

    private static void differentiate(
            Evaluator summand, double[][] powers, double[] gradient, double weight, BandMatrix hessian) {
        int[] own = summand.variables();
        Interval[] slopes = summand.differentiate(v -> around(powers[v][1])).slopes();
        for (int k = 0; k < own.length; k++) {
            int moved = own[k];
            gradient[moved] += Intervals.middle(slopes[k]);
            double step = STEP * (Math.abs(powers[moved][1]) + STEP);
            Interval[] beside = weight == 0
                    ? slopes
                    : summand.differentiate(v -> around(powers[v][1] + (v == moved ? step : 0)))
                            .slopes();
            for (int l = 0; l < own.length; l++) {
                double bend = (Intervals.middle(beside[l]) - Intervals.middle(slopes[l])) / step;
                if (own[l] >= moved && Double.isFinite(bend)) {
                    hessian.add(own[l], moved, weight * bend);
                }
            }
        }
    }
}
