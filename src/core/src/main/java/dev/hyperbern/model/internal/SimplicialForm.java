package dev.hyperbern.model.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.basis.internal.BernsteinMatrices;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Bernstein coefficients on the unit simplex, in rationals. There is one for each monomial of the full degree in the n + 1
 * weights, far fewer than a collapsed patch has in many dimensions.
 */
public record SimplicialForm(int dimension, int degree, Budget budget) {
    /** Heuristic: about a second's work. */
    private static final BigInteger MOST_COEFFICIENTS = BigInteger.valueOf(200_000);

    public BigInteger coefficients() {
        return Rationals.binomials(dimension + degree)[degree];
    }

    boolean isSmall() {
        return coefficients().compareTo(MOST_COEFFICIENTS) <= 0;
    }

    /** The least and greatest coefficient if the form is small, and otherwise bounds on them. */
    public RationalInterval range(Terms terms) {
        if (isSmall()) {
            return onFace(homogeneous(terms), dimension + 1, degree);
        }
        // With s the sum of the coordinates, the terms of degree k are s^k times their value on the face s = 1.
        List<Terms> parts = byDegree(terms);
        List<RationalInterval> faces = IntStream.rangeClosed(0, degree)
                .mapToObj(k -> onFace(parts.get(k), dimension, k))
                .toList();
        return new RationalInterval(
                onUnitInterval(faces.stream().map(RationalInterval::lower)).lower(),
                onUnitInterval(faces.stream().map(RationalInterval::upper)).upper());
    }

    /** The least and greatest ratio of two polynomials' coefficients, if the form is small and the second's have one sign. */
    public Optional<RationalInterval> ratio(Terms numerator, Terms denominator) {
        if (!isSmall()) {
            return Optional.empty();
        }
        Terms below = homogeneous(denominator);
        if (below.size() < coefficients().intValue()
                || RationalIntervals.around(Arrays.stream(below.coefficients())).contains(BigFraction.ZERO)) {
            return Optional.empty();
        }
        Map<Monomial, BigFraction> above = homogeneous(numerator).byMonomial();
        return Optional.of(RationalIntervals.around(IntStream.range(0, below.size())
                .mapToObj(t -> above.getOrDefault(below.monomials()[t], BigFraction.ZERO)
                        .divide(below.coefficients()[t]))));
    }

    private List<Terms> byDegree(Terms terms) {
        List<Terms.Builder> parts =
                Stream.generate(Terms.Builder::new).limit(degree + 1L).toList();
        for (int t = 0; t < terms.size(); t++) {
            parts.get(terms.monomials()[t].totalDegree()).add(terms.monomials()[t], terms.coefficients()[t]);
        }
        return parts.stream().map(Terms.Builder::build).toList();
    }

    /** Multiplies lower terms by the sum of all weights, which is 1, by Horner's rule. The first vertex's weight comes last. */
    private Terms homogeneous(Terms terms) {
        Terms sum = Terms.ZERO;
        for (Terms part : byDegree(terms)) {
            Terms.Builder next = new Terms.Builder().add(part);
            for (int v = 0; v <= dimension; v++) {
                budget.check();
                next.add(sum.times(Monomial.of(v, 1), BigFraction.ONE));
            }
            sum = next.build();
        }
        return sum;
    }

    /** The extreme coefficients of terms of one degree, where their variables sum to 1. A missing term's is zero. */
    private RationalInterval onFace(Terms terms, int variables, int degree) {
        boolean full = Rationals.binomials(variables - 1 + degree)[degree].equals(BigInteger.valueOf(terms.size()));
        return RationalIntervals.around(Stream.concat(
                full ? Stream.empty() : Stream.of(BigFraction.ZERO),
                IntStream.range(0, terms.size())
                        .mapToObj(t -> terms.coefficients()[t].divide(multinomial(terms.monomials()[t])))));
    }

    private BigInteger multinomial(Monomial monomial) {
        budget.check();
        BigInteger count = BigInteger.ONE;
        int placed = 0;
        for (int k = 0; k < monomial.size(); k++) {
            for (int e = 1; e <= monomial.exponent(k); e++) {
                count = count.multiply(BigInteger.valueOf(++placed)).divide(BigInteger.valueOf(e));
            }
        }
        return count;
    }

    private RationalInterval onUnitInterval(Stream<BigFraction> power) {
        ExactMatrix map =
                BernsteinMatrices.fromPower(degree + 1, degree, RationalInterval.UNIT, budget.watching(Workers.SERIAL));
        ExactArray patch = ExactArray.of(new int[] {degree + 1}, power.toArray(BigFraction[]::new))
                .apply(0, map, budget.watching(Workers.SERIAL));
        return RationalIntervals.around(Arrays.stream(patch.toRationals().data()));
    }
}
