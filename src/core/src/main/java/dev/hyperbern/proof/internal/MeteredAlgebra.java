package dev.hyperbern.proof.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.TermArithmetic;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Arithmetic on exact polynomials, paid for from a budget. */
record MeteredAlgebra(Budget budget) {
    Terms scaled(Terms terms, BigFraction factor) {
        budget.spend(terms.size(), terms.bits() + Rationals.bits(factor));
        return terms.times(Monomial.ONE, factor);
    }

    /** The first polynomial plus a multiple of the second. */
    Terms plus(Terms first, BigFraction factor, Terms second) {
        budget.spend(first.size());
        return new Terms.Builder().add(first).add(scaled(second, factor)).build();
    }

    Terms times(Terms first, Terms second) {
        budget.spend((double) first.size() * second.size(), first.bits() + second.bits());
        return new TermArithmetic(budget).times(second, first);
    }

    /** Replaces the variables one after another, and keeps those that have no replacement. */
    Terms substitute(Terms terms, IntFunction<@Nullable Terms> replacements) {
        Terms result = terms;
        for (int v : terms.variables().stream().toArray()) {
            Terms replacement = replacements.apply(v);
            result = replacement == null ? result : substitute(result, v, replacement);
        }
        return result;
    }

    /** Replaces a variable by Horner's scheme. The replacement may have that variable too. */
    Terms substitute(Terms terms, int variable, Terms replacement) {
        budget.spend(1 + terms.size() / 8.0);
        if (!terms.variables().get(variable)) {
            return terms;
        }
        NavigableMap<Integer, Terms> byPower = terms.byPowerOf(variable);
        Terms result = Terms.ZERO;
        for (int power = byPower.lastKey(); power >= 0; power--) {
            result = new Terms.Builder()
                    .add(byPower.getOrDefault(power, Terms.ZERO))
                    .add(times(result, replacement))
                    .build();
        }
        return result;
    }

    BigFraction value(Terms terms, BigFraction[] point) {
        // The sum is taken in integers, and only its result is reduced.
        int bits = Arrays.stream(point).mapToInt(Rationals::bits).max().orElse(0);
        double length = (double) bits * terms.totalDegree();
        budget.spend(terms.size() * (1 + length / 512) + point.length);
        budget.spend(1, length);
        return terms.evaluate(point);
    }

    /** The gradient at a point, as a linear form. */
    Terms slope(Terms terms, BigFraction[] point) {
        Terms.Builder slope = new Terms.Builder();
        for (int v : terms.variables().stream().toArray()) {
            budget.spend(terms.size() / 8.0);
            slope.add(Monomial.of(v, 1), value(terms.derivative(v), point));
        }
        return slope.build();
    }

    /** The polynomial in the displacement from a point. */
    Terms around(Terms terms, BigFraction[] point) {
        return substitute(
                terms, v -> point[v].signum() == 0 ? null : Terms.variable(v).plus(point[v]));
    }
}
