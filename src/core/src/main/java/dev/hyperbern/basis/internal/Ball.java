package dev.hyperbern.basis.internal;

import dev.hyperbern.number.internal.Wide;
import java.math.BigInteger;

/**
 * A real number that lies within {@code radius} of {@code centre}, in units of 2^exponent. Bits that the radius has
 * made worthless are dropped, so a long recurrence gets cheaper as it goes.
 */
record Ball(BigInteger centre, int exponent, double radius) {
    static final Ball ZERO = new Ball(BigInteger.ZERO, 0, 0);

    /** The bits that are kept below the radius, so that dropping the others hardly enlarges it. */
    private static final int GUARD_BITS = 24;

    /** Covers the few roundings in working out a radius, which is a sum of non-negative products. */
    private static final double UPWARDS = 1 + 0x1p-40;

    /** A value with the given number of bits after the point. */
    static Ball of(BigInteger value, int precision) {
        return new Ball(value.shiftLeft(precision), -precision, 1);
    }

    boolean isZero() {
        return radius == 0;
    }

    /** An exponent of two that is above the radius. */
    int radiusExponent() {
        return exponent + Math.getExponent(radius) + 1;
    }

    /** An exponent of two that is not above the centre's size, unless that is zero. */
    int sizeExponent() {
        return exponent + centre.bitLength() - 1;
    }

    /** The centre to about 32 digits, or zero if the ball holds zero. */
    Wide toWide() {
        if (centre.bitLength() < Long.SIZE && Math.abs(centre.doubleValue()) <= radius) {
            return Wide.ZERO;
        }
        Wide unscaled = Wide.of(centre);
        return new Wide(unscaled.fraction(), unscaled.exponent() + exponent);
    }

    /**
     * The sum of the balls times their weights, over a positive divisor. The unit is chosen so that the largest of the
     * terms' radii becomes about 2^24 units. Each shift and the division truncate, which costs less than a unit each.
     */
    static Ball combine(BigInteger[] weights, BigInteger divisor, Ball... balls) {
        int top = Integer.MIN_VALUE;
        for (int k = 0; k < balls.length; k++) {
            if (!balls[k].isZero() && weights[k].signum() != 0) {
                top = Math.max(top, balls[k].radiusExponent() + weights[k].bitLength());
            }
        }
        if (top == Integer.MIN_VALUE) {
            return ZERO;
        }
        int unit = top - GUARD_BITS - divisor.bitLength();
        BigInteger sum = BigInteger.ZERO;
        double radius = 0;
        for (int k = 0; k < balls.length; k++) {
            if (!balls[k].isZero() && weights[k].signum() != 0) {
                int shift = balls[k].exponent - unit;
                // A weight is short and a centre long, so a shift to the left is cheaper on the weight.
                sum = sum.add(
                        shift >= 0 && shift < Long.SIZE
                                ? balls[k].centre.multiply(weights[k].shiftLeft(shift))
                                : balls[k].centre.multiply(weights[k]).shiftLeft(shift));
                int scale = shift + weights[k].bitLength() - divisor.bitLength();
                radius += Math.scalb(balls[k].radius * leadingBits(weights[k]), scale);
            }
        }
        BigInteger centre = divisor.equals(BigInteger.ONE) ? sum : sum.divide(divisor);
        return new Ball(centre, unit, (radius / leadingBits(divisor) + balls.length + 2) * UPWARDS);
    }

    /** The size over 2^bitLength, to a few roundings, however long the integer is. */
    private static double leadingBits(BigInteger value) {
        int dropped = Math.max(0, value.bitLength() - 62);
        return Math.scalb(Math.abs((double) value.shiftRight(dropped).longValue()), dropped - value.bitLength());
    }
}
