package dev.hyperbern.polynomial.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/** Adds and multiplies terms for one result, and refuses what would exhaust time or memory. */
public final class TermArithmetic {
    private static final int BYTES_PER_TERM = 300;

    /** The limit on terms, or what the heap holds if that is less. */
    static final long MOST_TERMS = Math.min(Limits.TERMS, (long) Resources.memoryBudget() / BYTES_PER_TERM);

    private final Budget budget;
    private double work;

    public TermArithmetic(Budget budget) {
        this.budget = budget;
    }

    /** The result of a step that may be left out, unless it passes its budget or an input limit. */
    public static <T> Optional<T> attempt(Supplier<T> step) {
        try {
            return Budget.attempt(step);
        } catch (InputException tooLarge) {
            return Optional.empty();
        }
    }

    public Terms.Builder add(Terms.Builder sum, Terms terms) {
        double before = sum.work();
        sum.add(terms);
        spend(sum.work() - before);
        requireTerms(sum.size());
        return sum;
    }

    /** A product of two. A single term scales the other factor's, which then need no common denominator. */
    public Terms times(Terms a, Terms b) {
        if (a.size() != 1 && b.size() != 1) {
            return multiply(List.of(a, b));
        }
        Terms single = b.size() == 1 ? b : a;
        Terms product = (b.size() == 1 ? a : b).times(single.monomials()[0], single.coefficients()[0]);
        for (BigFraction coefficient : product.coefficients()) {
            Limits.requireBits(Rationals.bits(coefficient));
            spend(1 + Rationals.reductionCost(coefficient));
        }
        return product;
    }

    Terms multiply(List<Terms> factors) {
        List<Monomial> monomials = new ArrayList<>(factors.size());
        BigFraction coefficient = BigFraction.ONE;
        Terms sums = null;
        for (Terms factor : factors) {
            if (factor.size() == 1) {
                BigFraction next = factor.coefficients()[0];
                monomials.add(factor.monomials()[0]);
                coefficient = coefficient.isOne() ? next : next.isOne() ? coefficient : coefficient.multiply(next);
                Limits.requireBits(Rationals.bits(coefficient));
                spend(Rationals.reductionCost(coefficient));
            } else {
                sums = sums == null ? factor : product(sums, factor);
            }
        }
        Terms single = Terms.of(Monomial.product(monomials), coefficient);
        return sums == null ? single : product(sums, single);
    }

    private Terms product(Terms a, Terms b) {
        return new Integral(a).times(new Integral(b)).toTerms();
    }

    public Terms power(Terms base, int exponent) {
        if (base.size() == 1) {
            Limits.requireBits((double) exponent * (Rationals.bits(base.coefficients()[0]) - 1));
            return Terms.of(base.monomials()[0].pow(exponent), base.coefficients()[0].pow(exponent));
        }
        Integral factor = new Integral(base);
        Limits.requireBits((double) exponent * (factor.bits() - 1));
        requireTerms(Math.min(choose(base.size() - 1, exponent), fullSize(base, exponent)));
        Integral result = new Integral(Terms.ONE);
        for (int k = 0; k < exponent; k++) {
            result = result.times(factor);
        }
        return result.toTerms();
    }

    /** Replaces all variables at once. */
    public Terms substitute(Terms terms, IntFunction<Terms> replacement) {
        // For each variable, the powers so far of what it becomes, from the first.
        Map<Integer, List<Terms>> powers = new HashMap<>();
        Terms.Builder sum = new Terms.Builder();
        terms.forEach((monomial, coefficient) -> {
            Terms product = Terms.of(coefficient);
            for (int k = 0; k < monomial.size(); k++) {
                List<Terms> known = powers.computeIfAbsent(
                        monomial.variable(k), v -> new ArrayList<>(List.of(replacement.apply(v))));
                product = times(product, powerFrom(known, monomial.exponent(k)));
            }
            add(sum, product);
        });
        return sum.build();
    }

    private Terms powerFrom(List<Terms> known, int exponent) {
        if (known.getFirst().size() == 1) {
            return power(known.getFirst(), exponent);
        }
        while (known.size() < exponent) {
            known.add(times(known.getLast(), known.getFirst()));
        }
        return known.get(exponent - 1);
    }

    /** The monomials that a power can have, by its degree in each variable and by its total degree. */
    private static double fullSize(Terms base, int exponent) {
        Map<Integer, Integer> degrees = new HashMap<>();
        for (Monomial monomial : base.monomials()) {
            for (int k = 0; k < monomial.size(); k++) {
                degrees.merge(monomial.variable(k), monomial.exponent(k), Math::max);
            }
        }
        double size = 1;
        for (int degree : degrees.values()) {
            size *= (double) degree * exponent + 1;
        }
        return Math.min(size, choose(degrees.size(), (double) base.totalDegree() * exponent));
    }

    /** The binomial coefficient C(a + b, a). */
    static double choose(double a, double b) {
        double count = 1;
        for (int k = 1; k <= Math.min(a, b); k++) {
            count *= (Math.max(a, b) + k) / k;
        }
        return count;
    }

    private void spend(double products) {
        work = Limits.requireWork(work + products);
        budget.check();
    }

    static double requireTerms(double count) {
        if (count > MOST_TERMS) {
            throw new InputException("this expands to more than " + Quantities.count((double) MOST_TERMS)
                    + " terms, the " + (MOST_TERMS < Limits.TERMS ? "most that this heap holds" : "limit"));
        }
        return count;
    }

    /** Terms over a common denominator, so that a product needs no reductions. */
    private final class Integral {
        private final Map<Monomial, BigInteger> numerators = new LinkedHashMap<>();
        private final BigInteger denominator;

        Integral(BigInteger denominator) {
            this.denominator = denominator;
        }

        Integral(Terms terms) {
            BigInteger common = BigInteger.ONE;
            for (BigFraction coefficient : terms.coefficients()) {
                common = Rationals.lcm(common, Rationals.denominator(coefficient));
                Limits.requireBits(common.bitLength());
            }
            denominator = common;
            terms.forEach((monomial, value) -> numerators.put(monomial, Rationals.over(this.denominator, value)));
        }

        int bits() {
            int bits = denominator.bitLength();
            for (BigInteger numerator : numerators.values()) {
                bits = Math.max(bits, numerator.bitLength());
            }
            return bits;
        }

        private int longestMonomial() {
            return numerators.keySet().stream().mapToInt(Monomial::size).max().orElse(0);
        }

        Integral times(Integral other) {
            int bits = bits();
            int otherBits = other.bits();
            Limits.requireBits(bits + otherBits);
            double length = longestMonomial() + other.longestMonomial();
            double cost = 1 + length / 16 + (bits + 64.0) * (otherBits + 64.0) / 2e5;
            spend(cost * numerators.size() * other.numerators.size());
            double weight = 1 + ((bits + otherBits) / 8.0 + 8 * length) / BYTES_PER_TERM;
            Integral product = new Integral(denominator.multiply(other.denominator));
            numerators.forEach((a, x) -> {
                budget.check();
                other.numerators.forEach((b, y) -> {
                    product.numerators.merge(a.times(b), x.multiply(y), BigInteger::add);
                    requireTerms(product.numerators.size() * weight);
                });
            });
            return product;
        }

        Terms toTerms() {
            // Reducing a fraction takes time quadratic in its length.
            spend(numerators.size() * (double) bits() * denominator.bitLength() / 5e3);
            Terms.Builder builder = new Terms.Builder();
            numerators.forEach((monomial, numerator) -> {
                budget.check();
                builder.add(monomial, BigFraction.of(numerator, denominator));
            });
            return builder.build();
        }
    }
}
