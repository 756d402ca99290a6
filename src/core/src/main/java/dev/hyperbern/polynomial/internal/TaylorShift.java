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
    private TaylorShift() {}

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
        // Each monomial waits at the first of its variables that is still to be shifted.
        Waiting waiting = new Waiting(box.size());
        for (int t = 0; t < terms.size(); t++) {
            waiting.add(-1, terms.monomials()[t], terms.coefficients()[t]);
        }
        for (int variable = 0; variable < box.size(); variable++) {
            RationalInterval span = box.get(variable);
            Map<Integer, BigFraction[]> expansions = new HashMap<>();
            for (Map.Entry<Monomial, BigFraction> term : waiting.take(variable).entrySet()) {
                BigFraction[] factors = expansions.computeIfAbsent(
                        term.getKey().exponentOf(variable), n -> binomialPower(span, n, workers));
                for (int j = 0; j < factors.length; j++) {
                    workers.advance(0);
                    waiting.add(
                            variable,
                            term.getKey().with(variable, j),
                            term.getValue().multiply(factors[j]));
                }
            }
        }
        Terms.Builder result = new Terms.Builder();
        waiting.take(box.size()).forEach(result::add);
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

    private static final class Waiting {
        private final Map<Integer, Map<Monomial, BigFraction>> byVariable = new HashMap<>();
        private final int finished;

        Waiting(int variables) {
            finished = variables;
        }

        void add(int shifted, Monomial monomial, BigFraction coefficient) {
            int k = 0;
            while (k < monomial.size() && monomial.variable(k) <= shifted) {
                k++;
            }
            if (coefficient.signum() != 0) {
                byVariable
                        .computeIfAbsent(
                                k < monomial.size() ? monomial.variable(k) : finished, v -> new LinkedHashMap<>())
                        .merge(monomial, coefficient, BigFraction::add);
            }
        }

        Map<Monomial, BigFraction> take(int variable) {
            return Objects.requireNonNullElse(byVariable.remove(variable), Map.of());
        }
    }
}
