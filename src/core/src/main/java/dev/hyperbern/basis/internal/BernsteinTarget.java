package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.BinaryForms;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Bernstein's basis. With the binomials multiplied in, the coefficients are those of a homogeneous polynomial in
 * s = 1 - t and t. A factor (s + t) stands for 1, so multiplying or dividing by a line trades one factor for another.
 */
final class BernsteinTarget implements TargetBasis.Dividing {
    private static final BigInteger[] ONES = {BigInteger.ONE, BigInteger.ONE};

    private final RationalInterval span;
    private final BigInteger[] binomials;
    private final ExactArray reciprocals;

    BernsteinTarget(RationalInterval span, int length) {
        this.span = span;
        binomials = Rationals.binomials(length - 1);
        reciprocals = ExactArray.of(
                new int[] {length},
                Arrays.stream(binomials)
                        .map(b -> BigFraction.of(BigInteger.ONE, b))
                        .toArray(BigFraction[]::new));
    }

    @Override
    public ExactArray one() {
        return new ExactArray(reciprocals.shape(), binomials, BigInteger.ONE);
    }

    /** The line's values at the two ends. */
    private ExactArray ends(BigFraction slope, BigFraction offset) {
        return ExactArray.of(
                new int[] {2},
                slope.multiply(span.lower()).add(offset),
                slope.multiply(span.upper()).add(offset));
    }

    @Override
    public ExactArray times(ExactArray polynomial, BigFraction slope, BigFraction offset) {
        ExactArray line = ends(slope, offset);
        return new ExactArray(
                polynomial.shape(),
                trade(polynomial.numerators(), ONES, line.numerators()),
                polynomial.denominator().multiply(line.denominator()));
    }

    /** By Gauss's lemma, the quotient by a line with coprime ends has integer coefficients. */
    @Override
    public ExactArray over(ExactArray polynomial, BigFraction slope, BigFraction offset) {
        ExactArray line = ends(slope, offset);
        BigInteger content = line.numerators()[0].gcd(line.numerators()[1]);
        BigInteger[] primitive = {line.numerators()[0].divide(content), line.numerators()[1].divide(content)};
        BigInteger[] lift = {line.denominator(), line.denominator()};
        return new ExactArray(
                polynomial.shape(),
                trade(polynomial.numerators(), primitive, lift),
                polynomial.denominator().multiply(content));
    }

    private static BigInteger[] trade(BigInteger[] form, BigInteger[] divisor, BigInteger[] factor) {
        return BinaryForms.times(BinaryForms.over(form, divisor), factor);
    }

    @Override
    public ExactArray finish(ExactArray polynomial) {
        BigInteger[] coefficients = new BigInteger[binomials.length];
        Arrays.setAll(
                coefficients,
                i -> polynomial.numerators()[i].multiply(reciprocals.numerators()[i]));
        return new ExactArray(
                polynomial.shape(), coefficients, polynomial.denominator().multiply(reciprocals.denominator()));
    }
}
