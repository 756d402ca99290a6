package dev.hyperbern.number.internal;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.fraction.BigFraction;

/** A double-double with an exponent of its own: about 32 digits, and no overflow or underflow. */
public record Wide(DD fraction, long exponent) {
    public static final Wide ZERO = new Wide(DD.ZERO, Long.MIN_VALUE / 4);
    public static final Wide ONE = of(1.0);

    /** Beyond this difference of exponents the smaller term of a sum is lost, or the value is outside a double's range. */
    private static final int FAR = 2200;

    private static Wide normalised(DD value, long exponent) {
        if (value.hi() == 0) {
            return ZERO;
        }
        int[] scale = new int[1];
        return new Wide(value.frexp(scale), exponent + scale[0]);
    }

    public static Wide of(double value) {
        return normalised(DD.of(value), 0);
    }

    public static Wide of(BigFraction value) {
        return of(value.getNumerator()).divide(of(value.getDenominator()));
    }

    public static Wide of(BigInteger value) {
        int dropped = Math.max(0, value.bitLength() - 110);
        BigInteger top = value.shiftRight(dropped);
        double high = Math.scalb(top.shiftRight(60).doubleValue(), 60);
        return normalised(DD.of(top.longValue() & ((1L << 60) - 1)).add(high), dropped);
    }

    public Wide add(Wide other) {
        Wide large = exponent >= other.exponent ? this : other;
        Wide small = exponent >= other.exponent ? other : this;
        int gap = (int) Math.max(-FAR, small.exponent - large.exponent);
        return normalised(large.fraction.add(small.fraction.scalb(gap)), large.exponent);
    }

    public Wide subtract(Wide other) {
        return add(new Wide(other.fraction.negate(), other.exponent));
    }

    public Wide multiply(Wide other) {
        return normalised(fraction.multiply(other.fraction), exponent + other.exponent);
    }

    public Wide divide(Wide other) {
        return normalised(fraction.divide(other.fraction), exponent - other.exponent);
    }

    /** The exact value, which must be in the range of doubles. */
    public BigFraction toFraction() {
        return fraction.hi() == 0
                ? BigFraction.ZERO
                : BigFraction.from(fraction.hi())
                        .add(BigFraction.from(fraction.lo()))
                        .multiply(BigFraction.of(2).pow(Math.clamp(exponent, -FAR, FAR)));
    }

    public double toDouble() {
        return Math.scalb(fraction.doubleValue(), Math.clamp(exponent, -FAR, FAR));
    }

    public static double[] rounded(List<Wide> values) {
        return values.stream().mapToDouble(Wide::toDouble).toArray();
    }
}
