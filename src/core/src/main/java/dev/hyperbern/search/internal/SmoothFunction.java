package dev.hyperbern.search.internal;

import dev.hyperbern.linear.internal.BandMatrix;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;

/** A polynomial in plain doubles, with its derivatives. Nothing here is guaranteed; it only guides the descent. */
final class SmoothFunction {
    private final Monomial[] monomials;
    private final double[] coefficients;
    private final double[] factors;

    SmoothFunction(Terms terms) {
        monomials = terms.monomials();
        coefficients = terms.rounded();
        factors = new double
                [Arrays.stream(monomials).mapToInt(Monomial::size).max().orElse(0)];
    }

    /** The value, given each variable's powers. */
    double value(double[][] powers) {
        double sum = 0;
        for (int t = 0; t < coefficients.length; t++) {
            sum += term(t, powers);
        }
        return sum;
    }

    /** The sum of the terms' sizes, to which rounding errors are proportional. */
    double magnitude(double[][] powers) {
        double sum = 0;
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
}
