package dev.hyperbern.proof.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;

/** Arithmetic on exact polynomials, paid for from a budget. */
record MeteredAlgebra(Budget budget) {
    static final Terms ONE = constant(BigFraction.ONE);

    static Terms constant(BigFraction value) {
        return Terms.of(Monomial.ONE, value);
    }

    static Terms variable(int variable) {
        return Terms.of(Monomial.of(variable, 1), BigFraction.ONE);
    }

    static boolean isLinear(Terms terms) {
        return terms.totalDegree() <= 1;
    }

    static int[] variables(Terms terms) {
        return terms.variables().stream().toArray();
    }

    static BigFraction coefficient(Terms terms, Monomial monomial) {
        int at = Arrays.asList(terms.monomials()).indexOf(monomial);
        return at < 0 ? BigFraction.ZERO : terms.coefficients()[at];
    }

    /** The terms whose monomials pass a test. */
    static Terms select(Terms terms, Predicate<Monomial> test) {
        Terms.Builder selected = new Terms.Builder();
        for (int t = 0; t < terms.size(); t++) {
            if (test.test(terms.monomials()[t])) {
                selected.add(terms.monomials()[t], terms.coefficients()[t]);
            }
        }
        return selected.build();
    }

    static int bits(BigFraction... values) {
        int most = 0;
        for (BigFraction value : values) {
            most = Math.max(most, Rationals.bits(value));
        }
        return most;
    }

    Terms scaled(Terms terms, BigFraction factor) {
        budget.spend(terms.size(), bits(terms.coefficients()) + bits(factor));
        return terms.times(Monomial.ONE, factor);
    }

    /** The first polynomial plus a multiple of the second. */
    Terms plus(Terms first, BigFraction factor, Terms second) {
        budget.spend(first.size());
        return new Terms.Builder().add(first).add(scaled(second, factor)).build();
    }

    Terms times(Terms first, Terms second) {
        budget.spend((double) first.size() * second.size(), bits(first.coefficients()) + bits(second.coefficients()));
        Terms.Builder product = new Terms.Builder();
        for (int t = 0; t < second.size(); t++) {
            product.add(first.times(second.monomials()[t], second.coefficients()[t]));
        }
        return product.build();
    }

    /** Replaces a variable by Horner's scheme. The replacement may have that variable too. */
    Terms substitute(Terms terms, int variable, Terms replacement) {
        budget.spend(1 + terms.size() / 8.0);
        if (!terms.variables().get(variable)) {
            return terms;
        }
        NavigableMap<Integer, Terms.Builder> byPower = new TreeMap<>();
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.monomials()[t];
            byPower.computeIfAbsent(monomial.exponentOf(variable), power -> new Terms.Builder())
                    .add(monomial.with(variable, 0), terms.coefficients()[t]);
        }
        Terms result = constant(BigFraction.ZERO);
        for (int power = byPower.lastKey(); power >= 0; power--) {
            result = byPower.getOrDefault(power, new Terms.Builder())
                    .add(times(result, replacement))
                    .build();
        }
        return result;
    }

    BigFraction value(Terms terms, BigFraction[] point) {
        // The sum is taken in integers, and only its result is reduced.
        double length = (double) bits(point) * terms.totalDegree();
        budget.spend(terms.size() * (1 + length / 512) + point.length);
        budget.spend(1, length);
        return terms.evaluate(point);
    }

    /** The gradient at a point, as a linear form. */
    Terms slope(Terms terms, BigFraction[] point) {
        Terms.Builder slope = new Terms.Builder();
        for (int v : variables(terms)) {
            budget.spend(terms.size() / 8.0);
            slope.add(Monomial.of(v, 1), value(terms.derivative(v), point));
        }
        return slope.build();
    }

    /** The polynomial in the displacement from a point. */
    Terms around(Terms terms, BigFraction[] point) {
        Terms shifted = terms;
        for (int v : variables(terms)) {
            shifted = point[v].signum() == 0
                    ? shifted
                    : substitute(shifted, v, variable(v).plus(point[v]));
        }
        return shifted;
    }
}
