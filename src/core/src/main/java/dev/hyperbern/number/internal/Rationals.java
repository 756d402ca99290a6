package dev.hyperbern.number.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.commons.numbers.fraction.BigFraction;

/** What {@link BigFraction} lacks. Its sign may sit in the denominator, so take its parts through this class. */
public final class Rationals {
    private Rationals() {}

    public static BigInteger numerator(BigFraction value) {
        return value.getDenominator().signum() < 0 ? value.getNumerator().negate() : value.getNumerator();
    }

    public static BigInteger denominator(BigFraction value) {
        return value.getDenominator().abs();
    }

    /** Commons Numbers before 1.3 misorders negative fractions, and a user's build may choose that version. */
    public static int compare(BigFraction a, BigFraction b) {
        return numerator(a).multiply(denominator(b)).compareTo(numerator(b).multiply(denominator(a)));
    }

    public static boolean isInteger(BigFraction value) {
        return denominator(value).equals(BigInteger.ONE);
    }

    public static int bits(BigFraction value) {
        return Math.max(value.getNumerator().bitLength(), value.getDenominator().bitLength());
    }

    /** What reducing a fraction of this length costs beyond a short one, in products of single words. */
    public static double reductionCost(BigFraction value) {
        double above = value.getNumerator().bitLength();
        return above * value.getDenominator().bitLength() / 2e3;
    }

    public static BigInteger lcm(BigInteger a, BigInteger b) {
        return a.mod(b).signum() == 0 ? a : a.divide(a.gcd(b)).multiply(b);
    }

    public static BigInteger commonDenominator(BigFraction... values) {
        BigInteger common = BigInteger.ONE;
        for (BigFraction value : values) {
            common = lcm(common, denominator(value));
        }
        return common;
    }

    /** The numerator of the value over a multiple of its denominator. */
    public static BigInteger over(BigInteger common, BigFraction value) {
        return numerator(value).multiply(common.divide(denominator(value)));
    }

    /** A fraction of least denominator strictly between two numbers, by following their continued fractions. */
    public static BigFraction simplestBetween(BigFraction lower, BigFraction upper) {
        BigInteger denominator = denominator(lower);
        BigInteger numerator = numerator(lower);
        BigInteger whole = numerator.subtract(numerator.mod(denominator)).divide(denominator);
        BigFraction low = lower.subtract(whole);
        BigFraction high = upper.subtract(whole);
        if (compare(high, BigFraction.ONE) > 0) {
            return BigFraction.of(whole.add(BigInteger.ONE));
        }
        BigFraction far = low.signum() == 0 ? high.reciprocal().add(2) : low.reciprocal();
        return simplestBetween(high.reciprocal(), far).reciprocal().add(whole);
    }

    /** Row n of Pascal's triangle. */
    public static BigInteger[] binomials(int n) {
        BigInteger[] row = new BigInteger[n + 1];
        row[0] = BigInteger.ONE;
        for (int k = 1; k <= n; k++) {
            row[k] = row[k - 1].multiply(BigInteger.valueOf(n - k + 1L)).divide(BigInteger.valueOf(k));
        }
        return row;
    }

    /** The exact value of a double. */
    public static BigFraction of(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException(value + " is not a finite number");
        }
        return BigFraction.from(value);
    }

    public static BigFraction of(BigDecimal value) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
        return value.scale() <= 0
                ? BigFraction.of(value.unscaledValue().multiply(power))
                : BigFraction.of(value.unscaledValue(), power);
    }

    /** The decimal to which a context rounds a value. */
    public static BigFraction round(BigFraction value, MathContext digits) {
        return of(new BigDecimal(value.getNumerator()).divide(new BigDecimal(value.getDenominator()), digits));
    }

    /** Reads a decimal, or a quotient of two, exactly. */
    public static BigFraction parse(String text) {
        int slash = text.indexOf('/');
        if (slash < 0) {
            return of(decimal(text));
        }
        BigFraction divisor = of(decimal(text.substring(slash + 1)));
        if (divisor.signum() == 0) {
            throw new InputException("'" + text + "' divides by zero");
        }
        return of(decimal(text.substring(0, slash))).divide(divisor);
    }

    private static BigDecimal decimal(String text) {
        String number = text.strip().replace('−', '-').replace('–', '-');
        if (number.length() > Limits.DIGITS) {
            throw new InputException("a number has more than " + Limits.DIGITS + " digits");
        }
        try {
            BigDecimal value = new BigDecimal(number);
            if (Math.abs((long) value.scale()) > Limits.DIGITS) {
                throw new InputException("the exponent of " + number + " is beyond the limit of " + Limits.DIGITS);
            }
            return value;
        } catch (NumberFormatException e) {
            String cause = number.matches("[-+]?[0-9.]+[eE][-+]?[0-9]{9,}")
                    ? "has an exponent beyond the limit of " + Limits.DIGITS
                    : "is not a finite number";
            throw new InputException("'" + number + "' " + cause, e);
        }
    }

    /** As an integer, or as {@code -66/5}. */
    public static String format(BigFraction value) {
        return isInteger(value) ? numerator(value).toString() : numerator(value) + "/" + denominator(value);
    }
}
