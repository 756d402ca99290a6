package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.BinaryForms;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Bernstein's basis. With the binomials multiplied in, the coefficients are those of a homogeneous polynomial in
 * s = 1 - t and t. A factor (s + t) stands for 1, so multiplying or dividing by a line trades one factor for another.
 */
final class BernsteinTarget implements TargetBasis.Dividing {
    private static final BigInteger[] ONES = {BigInteger.ONE, BigInteger.ONE};

    private final RationalInterval span;
    private final ExactArray binomials;
    private final ExactArray reciprocals;

    BernsteinTarget(RationalInterval span, int length) {
        this.span = span;
        binomials = new ExactArray(new int[] {length}, Rationals.binomials(length - 1), BigInteger.ONE);
        reciprocals = binomials.reciprocals();
    }

    @Override
    public ExactArray one() {
        return binomials;
    }

    /** The line's values at the two ends. */
    private ExactArray ends(BigFraction slope, BigFraction offset) {
        return ExactArray.vector(
                slope.multiply(span.lower()).add(offset),
                slope.multiply(span.upper()).add(offset));
    }

    @Override
    public ExactArray times(ExactArray polynomial, BigFraction slope, BigFraction offset) {
        ExactArray line = ends(slope, offset);
        return trade(polynomial, ONES, line.numerators(), line.denominator());
    }

    /** By Gauss's lemma, the quotient by a line with coprime ends has integer coefficients. */
    @Override
    public ExactArray over(ExactArray polynomial, BigFraction slope, BigFraction offset) {
        ExactArray line = ends(slope, offset);
        BigInteger[] values = line.numerators();
        BigInteger content = values[0].gcd(values[1]);
        BigInteger[] primitive = {values[0].divide(content), values[1].divide(content)};
        BigInteger[] lift = {line.denominator(), line.denominator()};
        return trade(polynomial, primitive, lift, content);
    }

    /** The form over one line, times another, and over a number. */
    private static ExactArray trade(ExactArray form, BigInteger[] divisor, BigInteger[] factor, BigInteger number) {
        BigInteger[] traded = BinaryForms.times(BinaryForms.over(form.numerators(), divisor), factor);
        return new ExactArray(form.shape(), traded, form.denominator().multiply(number));
    }

    @Override
    public ExactArray finish(ExactArray polynomial) {
        return polynomial.timesEach(reciprocals);
    }
}
