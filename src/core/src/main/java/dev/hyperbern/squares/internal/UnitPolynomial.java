package dev.hyperbern.squares.internal;

import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.Arrays;

/** A polynomial on [-1, 1] in each variable, whose coefficients are exactly these doubles. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record UnitPolynomial(Monomial[] monomials, double[] coefficients) {
    static final UnitPolynomial ONE = new UnitPolynomial(new Monomial[] {Monomial.ONE}, new double[] {1});

    /** 1 - t^2, which is nowhere negative. */
    static UnitPolynomial side(int variable) {
        return new UnitPolynomial(new Monomial[] {Monomial.ONE, Monomial.of(variable, 2)}, new double[] {1, -1});
    }

    int size() {
        return monomials.length;
    }

    int degree() {
        return Arrays.stream(monomials).mapToInt(Monomial::totalDegree).max().orElse(0);
    }

    UnitPolynomial negate() {
        return new UnitPolynomial(
                monomials, Arrays.stream(coefficients).map(c -> -c).toArray());
    }

    /** At least the sum of the coefficients' sizes. */
    double norm() {
        return Arrays.stream(coefficients).map(Math::abs).reduce(0, Rounding::addUp);
    }

    /** About the value of one term at a point. */
    double term(int k, double[] t) {
        double term = coefficients[k];
        for (int factor = 0; factor < monomials[k].size(); factor++) {
            for (int power = monomials[k].exponent(factor); power > 0; power--) {
                term *= t[monomials[k].variable(factor)];
            }
        }
        return term;
    }
}
