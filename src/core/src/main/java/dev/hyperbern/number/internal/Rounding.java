package dev.hyperbern.number.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.commons.numbers.fraction.BigFraction;

/** Rationals to doubles, and sums and products in a chosen direction, which Java does not offer. */
public final class Rounding {
    /** The unit roundoff u. */
    public static final double UNIT = 0x1p-53;

    private Rounding() {}

    public static double nearest(BigFraction value) {
        return nearest(Rationals.numerator(value), Rationals.denominator(value));
    }

    /** The correctly rounded quotient, for a positive denominator. The fraction need not be in lowest terms. */
    public static double nearest(BigInteger numerator, BigInteger denominator) {
        if (numerator.signum() == 0 || (numerator.bitLength() <= 53 && denominator.bitLength() <= 53)) {
            return numerator.signum() == 0 ? 0 : (double) numerator.longValue() / denominator.longValue();
        }
        // A quotient of 55 or 56 bits, the last one sticky, rounds as the exact one does.
        BigInteger size = numerator.abs();
        int shift = Math.min(1076, 55 - size.bitLength() + denominator.bitLength());
        BigInteger[] division = shift >= 0
                ? size.shiftLeft(shift).divideAndRemainder(denominator)
                : size.divideAndRemainder(denominator.shiftLeft(-shift));
        long quotient = division[0].longValueExact() | division[1].signum();
        if (quotient < 1L << 54) {
            // Subnormal: round to a multiple of 2^-1074 here, or scaling would round a second time.
            quotient = (quotient + 1 + (quotient >> 2 & 1)) & ~3L;
        }
        return numerator.signum() * Math.scalb((double) quotient, -shift);
    }

    /**
     * The first powers of a quotient, in a time that hardly depends on its length. Each is rounded from 30 right digits,
     * so it errs by at most (1 + 10^-13) u. The margin in {@link #gamma} lets that count as one correct rounding.
     */
    public static double[] powers(BigInteger numerator, BigInteger denominator, int count) {
        MathContext digits = new MathContext(40);
        BigDecimal base = new BigDecimal(numerator).divide(new BigDecimal(denominator), digits);
        BigDecimal power = BigDecimal.ONE;
        double[] powers = new double[count];
        for (int j = 0; j < count; j++, power = power.multiply(base, digits)) {
            powers[j] = power.doubleValue();
        }
        return powers;
    }

    /** The greatest double that is not above the value. */
    public static double down(BigFraction value) {
        double nearest = nearest(value);
        if (Double.isInfinite(nearest)) {
            return Math.min(nearest, Double.MAX_VALUE);
        }
        return isAbove(nearest, value) ? Math.nextDown(nearest) : nearest + 0.0;
    }

    /** The least double that is not below the value. */
    public static double up(BigFraction value) {
        return 0.0 - down(value.negate());
    }

    private static boolean isAbove(double approximation, BigFraction value) {
        int exponent = Math.max(Math.getExponent(approximation), Double.MIN_EXPONENT) - 52;
        BigInteger left =
                BigInteger.valueOf((long) Math.scalb(approximation, -exponent)).multiply(Rationals.denominator(value));
        BigInteger right = Rationals.numerator(value);
        return left.shiftLeft(Math.max(exponent, 0)).compareTo(right.shiftLeft(Math.max(-exponent, 0))) > 0;
    }

    /** At least a + b. A sum that rounds to zero is exact, as is one with a zero operand. */
    public static double addUp(double a, double b) {
        double sum = a + b;
        return a == 0 || b == 0 || sum == 0 ? sum : Math.nextUp(sum);
    }

    /** At most a + b. */
    public static double addDown(double a, double b) {
        return 0.0 - addUp(-a, -b);
    }

    /** At least a * b, where zero times anything is zero. */
    public static double multiplyUp(double a, double b) {
        return a == 0 || b == 0 ? 0 : Math.nextUp(a * b);
    }

    /** At most a * b. */
    public static double multiplyDown(double a, double b) {
        return 0.0 - multiplyUp(-a, b);
    }

    /** At least Higham's gamma_k = k u / (1 - k u), the relative error of k roundings, for k up to 2^40. */
    public static double gamma(double roundings) {
        return roundings > 0x1p40 ? Double.POSITIVE_INFINITY : roundings * UNIT * 1.001;
    }
}
