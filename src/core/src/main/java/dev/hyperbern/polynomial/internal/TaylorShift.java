package dev.hyperbern.polynomial.internal;

import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;

/** Moves the origin of a polynomial exactly, so that rounding afterwards loses little on a box far from zero. */
public final class TaylorShift {
    /** Each term waits at the first of its variables that is still to be shifted, or after the last. */
    private final Map<Integer, Map<Monomial, BigFraction>> waiting = new HashMap<>();

    private final int variables;

    private TaylorShift(int variables) {
        this.variables = variables;
    }

    /** An upper estimate of the products that {@link #apply} needs. */
    public static double cost(Representation polynomial) {
        int[] degrees = polynomial.degrees();
        if (!(polynomial instanceof SparsePolynomial given)) {
            return denseCost(degrees);
        }
        double sparse = 0;
        for (Monomial monomial : given.terms().monomials()) {
            double spread = 1;
            for (int k = 0; k < monomial.size(); k++) {
                spread *= monomial.exponent(k) + 1;
            }
            sparse += spread * monomial.size();
        }
        // Long fractions are reduced after every product, in time quadratic in their length.
        double bits = given.terms().bits() + 4.0 * Arrays.stream(degrees).max().orElse(0);
        return Math.min(sparse, denseCost(degrees)) * Math.max(1, bits * bits / 2e5);
    }

    public static double denseCost(int[] degrees) {
        double size = 1;
        double sum = 0;
        for (int degree : degrees) {
            size *= degree + 1;
            sum += degree + 1;
        }
        return size * sum;
    }

    /** Substitutes {@code centre + radius * t} for each variable, which takes the box to [-1, 1] on every axis. */
    public static Terms apply(Terms terms, List<RationalInterval> box, Workers workers) {
        TaylorShift shift = new TaylorShift(box.size());
        terms.forEach((monomial, coefficient) -> shift.add(-1, monomial, coefficient));
        for (int variable = 0; variable < box.size(); variable++) {
            RationalInterval span = box.get(variable);
            Map<Integer, BigFraction[]> expansions = new HashMap<>();
            for (Map.Entry<Monomial, BigFraction> term : shift.take(variable).entrySet()) {
                Monomial monomial = term.getKey();
                BigFraction coefficient = term.getValue();
                BigFraction[] factors =
                        expansions.computeIfAbsent(monomial.exponentOf(variable), n -> binomialPower(span, n, workers));
                for (int j = 0; j < factors.length; j++) {
                    workers.advance(0);
                    shift.add(variable, monomial.with(variable, j), coefficient.multiply(factors[j]));
                }
            }
        }
        Terms.Builder result = new Terms.Builder();
        shift.take(box.size()).forEach(result::add);
        return result.build();
    }

    private static BigFraction[] binomialPower(RationalInterval span, int exponent, Workers workers) {
        BigFraction centre = span.midpoint();
        BigFraction radius = span.width().divide(2);
        BigInteger[] binomials = Rationals.binomials(exponent);
        BigFraction[] factors = new BigFraction[exponent + 1];
        for (int j = 0; j <= exponent; j++) {
            workers.advance(0);
            factors[j] = centre.pow(exponent - j).multiply(radius.pow(j)).multiply(binomials[j]);
        }
        return factors;
    }

    private void add(int shifted, Monomial monomial, BigFraction coefficient) {
        int k = 0;
        while (k < monomial.size() && monomial.variable(k) <= shifted) {
            k++;
        }
        if (coefficient.signum() != 0) {
            int next = k < monomial.size() ? monomial.variable(k) : variables;
            waiting.computeIfAbsent(next, _ -> new LinkedHashMap<>()).merge(monomial, coefficient, BigFraction::add);
        }
    }

    private Map<Monomial, BigFraction> take(int variable) {
        return Objects.requireNonNullElse(waiting.remove(variable), Map.of());
    }
}
