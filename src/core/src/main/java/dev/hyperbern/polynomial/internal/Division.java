package dev.hyperbern.polynomial.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.internal.Rationals;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Exact division of polynomials in several variables. Its cost is hard to foresee, so an instance has an allowance of
 * work, and gives no more answers once that is spent.
 */
public final class Division {
    /** Heuristic: products of short fractions that take some tenths of a second. */
    private static final double ALLOWANCE = 3e5;

    /** Total degree first, so that a remainder never has a higher degree than the dividend. */
    private static final Comparator<Monomial> GRADED =
            Comparator.comparingInt(Monomial::totalDegree).thenComparing(Comparator.naturalOrder());

    private final Budget budget;

    public Division(Budget budget) {
        this.budget = budget.withWork(ALLOWANCE);
    }

    private static int leading(Terms terms) {
        return IntStream.range(0, terms.size())
                .reduce((a, b) -> GRADED.compare(terms.monomials()[a], terms.monomials()[b]) > 0 ? a : b)
                .orElseThrow();
    }

    /** The terms scaled to a leading coefficient of 1 or -1, which is the same for all their positive multiples. */
    public static Map<Monomial, BigFraction> direction(Terms terms) {
        BigFraction lead = terms.coefficients()[leading(terms)];
        return terms.times(Monomial.ONE, lead.abs().reciprocal()).byMonomial();
    }

    static Terms monic(Terms terms) {
        return terms.size() == 0 ? terms : terms.times(Monomial.ONE, terms.coefficients()[leading(terms)].reciprocal());
    }

    /** The dividend less a sum of multiples of the divisors, which must not be zero. */
    public Optional<Terms> remainder(Terms dividend, List<Terms> divisors) {
        return divisors.isEmpty()
                ? Optional.of(dividend)
                : TermArithmetic.attempt(() -> divide(dividend, divisors, new Terms.Builder()));
    }

    /** The quotient by a factor. */
    Terms quotient(Terms dividend, Terms factor) {
        Terms.Builder quotient = new Terms.Builder();
        if (divide(dividend, List.of(factor), quotient).size() > 0) {
            throw new IllegalArgumentException("the divisor is not a factor");
        }
        return quotient.build();
    }

    /** Returns the remainder, and adds up the quotients. */
    private Terms divide(Terms dividend, List<Terms> divisors, Terms.Builder quotients) {
        budget.spend(dividend.size() + divisors.size());
        int[] leads = divisors.stream().mapToInt(Division::leading).toArray();
        NavigableMap<Monomial, BigFraction> rest = new TreeMap<>(GRADED);
        addTo(rest, dividend);
        Terms.Builder remainder = new Terms.Builder();
        while (!rest.isEmpty()) {
            Map.Entry<Monomial, BigFraction> top = rest.lastEntry();
            budget.spend(leads.length / 64.0);
            for (int d = 0; d < leads.length && rest.containsKey(top.getKey()); d++) {
                Terms divisor = divisors.get(d);
                Optional<Monomial> ratio = top.getKey().over(divisor.monomials()[leads[d]]);
                if (ratio.isPresent()) {
                    BigFraction factor = top.getValue().divide(divisor.coefficients()[leads[d]]);
                    quotients.add(ratio.get(), factor);
                    addTo(rest, times(divisor, Terms.of(ratio.get(), factor.negate())));
                }
            }
            if (rest.remove(top.getKey()) != null) {
                remainder.add(top.getKey(), top.getValue());
            }
        }
        return remainder.build();
    }

    private static void addTo(Map<Monomial, BigFraction> sums, Terms terms) {
        terms.forEach((monomial, coefficient) -> {
            if (sums.merge(monomial, coefficient, BigFraction::add).signum() == 0) {
                sums.remove(monomial);
            }
        });
    }

    Terms times(Terms a, Terms b) {
        for (BigFraction coefficient : b.coefficients()) {
            budget.spend(a.size() * (1 + Rationals.reductionCost(coefficient)));
        }
        return new TermArithmetic(budget).times(a, b);
    }

    /** A quick test that rules out most polynomials: a square's first and last terms are squares. */
    public boolean mayBeSquare(Terms terms) {
        List<Monomial> all = Arrays.asList(terms.monomials());
        return !terms.isConstant()
                && Stream.of(Collections.min(all, GRADED), Collections.max(all, GRADED))
                        .allMatch(monomial -> monomial.isSquare()
                                && terms.coefficient(monomial).signum() > 0);
    }

    /** Whether a polynomial is shown to be a positive multiple of an even power of a base that is not constant. */
    public boolean isEvenPower(Terms terms, Terms base) {
        return TermArithmetic.attempt(() -> {
                    Terms square = times(base, base);
                    Terms power = square;
                    while (power.totalDegree() < terms.totalDegree()) {
                        power = times(power, square);
                    }
                    return direction(power).equals(direction(terms));
                })
                .orElse(false);
    }
}
