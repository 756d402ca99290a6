package dev.hyperbern.number.internal;

import dev.hyperbern.number.Interval;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Interval arithmetic, rounded outwards. Ends may be infinite, and zero times anything is zero. */
public final class Intervals {
    public static final Interval ZERO = new Interval(0, 0);
    public static final Interval EVERYTHING = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private Intervals() {}

    public static Interval point(double value) {
        return new Interval(value, value);
    }

    public static Interval around(BigFraction value) {
        return new Interval(Rounding.down(value), Rounding.up(value));
    }

    public static boolean isFinite(Interval x) {
        return Double.isFinite(x.width());
    }

    public static boolean holdsZero(Interval x) {
        return x.lower() <= 0 && x.upper() >= 0;
    }

    /** Contains one over each point but zero. */
    public static Interval reciprocal(Interval x) {
        return divideWithin(point(1), x, EVERYTHING).orElse(EVERYTHING);
    }

    public static double middle(Interval x) {
        return x.lower() / 2 + x.upper() / 2;
    }

    /** The greatest absolute value. */
    public static double magnitude(Interval x) {
        return Math.max(-x.lower(), x.upper());
    }

    public static Optional<Interval> intersect(Interval a, Interval b) {
        double lower = Math.max(a.lower(), b.lower());
        double upper = Math.min(a.upper(), b.upper());
        return lower <= upper ? Optional.of(new Interval(lower, upper)) : Optional.empty();
    }

    public static Interval negate(Interval x) {
        return new Interval(0.0 - x.upper(), 0.0 - x.lower());
    }

    public static Interval add(Interval a, Interval b) {
        return new Interval(Rounding.addDown(a.lower(), b.lower()), Rounding.addUp(a.upper(), b.upper()));
    }

    public static Interval subtract(Interval a, Interval b) {
        return add(a, negate(b));
    }

    public static Interval multiply(Interval a, Interval b) {
        return new Interval(0.0 - greatestProduct(-a.upper(), -a.lower(), b), greatestProduct(a.lower(), a.upper(), b));
    }

    private static double greatestProduct(double lower, double upper, Interval b) {
        return Math.max(
                Rounding.multiplyUp(lower, lower < 0 ? b.lower() : b.upper()),
                Rounding.multiplyUp(upper, upper < 0 ? b.lower() : b.upper()));
    }

    public static Interval power(Interval x, int exponent) {
        boolean odd = exponent % 2 == 1;
        Interval least = raised(odd ? x.lower() : Math.max(0, Math.max(x.lower(), -x.upper())), exponent);
        Interval greatest = raised(odd ? x.upper() : magnitude(x), exponent);
        return new Interval(least.lower(), greatest.upper());
    }

    /** Encloses the power of a number that is not negative, or an odd power of any. */
    private static Interval raised(double x, int exponent) {
        double lower = exponent == 0 ? 1 : Math.abs(x);
        double upper = lower;
        for (int k = 1; k < exponent; k++) {
            lower = Math.max(0, Rounding.multiplyDown(lower, Math.abs(x)));
            upper = Rounding.multiplyUp(upper, Math.abs(x));
        }
        return x < 0 ? new Interval(-upper, -lower) : new Interval(lower, upper);
    }

    /** Encloses the points of x that give a value in the product when multiplied by some point of the factor. */
    public static Optional<Interval> divideWithin(Interval product, Interval factor, Interval x) {
        if (holdsZero(product) && holdsZero(factor)) {
            return Optional.of(x);
        }
        return hull(overPositive(product, factor, x), overPositive(negate(product), negate(factor), x));
    }

    /** The same for the factor's positive points. */
    private static Optional<Interval> overPositive(Interval product, Interval factor, Interval x) {
        if (factor.upper() <= 0) {
            return Optional.empty();
        }
        double least = factor.upper() == 1 ? 1 : Math.max(0, Math.nextDown(1 / factor.upper()));
        double greatest = factor.lower() == 1
                ? 1
                : factor.lower() > 0 ? Math.nextUp(1 / factor.lower()) : Double.POSITIVE_INFINITY;
        return intersect(multiply(product, new Interval(least, greatest)), x);
    }

    /** Encloses the points of x whose power lies in the given interval. */
    public static Optional<Interval> rootWithin(Interval power, int exponent, Interval x) {
        Optional<Interval> negative = positiveRoot(exponent % 2 == 0 ? power : negate(power), exponent, negate(x));
        return hull(positiveRoot(power, exponent, x), negative.map(Intervals::negate));
    }

    private static Optional<Interval> positiveRoot(Interval power, int exponent, Interval x) {
        if (power.upper() < 0) {
            return Optional.empty();
        }
        // A library root is only a guess, which counts once its power has been checked.
        double least = Math.pow(Math.max(0, power.lower()), 1.0 / exponent) * (1 - 0x1p-44);
        double greatest = Math.pow(power.upper(), 1.0 / exponent) * (1 + 0x1p-44);
        least = raised(least, exponent).upper() <= power.lower() ? least : 0;
        greatest = raised(greatest, exponent).lower() >= power.upper() ? greatest : Double.POSITIVE_INFINITY;
        return intersect(new Interval(least, greatest), x);
    }

    private static Optional<Interval> hull(Optional<Interval> a, Optional<Interval> b) {
        if (a.isEmpty() || b.isEmpty()) {
            return a.isEmpty() ? b : a;
        }
        return Optional.of(new Interval(
                Math.min(a.get().lower(), b.get().lower()),
                Math.max(a.get().upper(), b.get().upper())));
    }
}
