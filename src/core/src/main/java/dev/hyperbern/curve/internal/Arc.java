package dev.hyperbern.curve.internal;

import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Sample points of a curve from t = 0 to 1, which say where the curve lies and how far an equation is from it. */
record Arc(List<BigFraction[]> points) {
    private static final int SAMPLES = 64;

    /** Heuristic: one in this many samples at each end of a coordinate is ignored, as it may be near a pole. */
    private static final int TRIMMED = 8;

    /** A window's centre is a multiple of its half-width over this, which keeps the grid's numbers short. */
    private static final int CENTRE_STEPS = 8;

    /** Heuristic: the first step is this much longer than Newton's, so that it usually crosses the curve. */
    private static final double OVERSHOOT = 1.01;

    /** Heuristic: the first step is at most the window's size over 2 to this power, since Newton's may be wild. */
    private static final int FIRST_HALVINGS = 8;

    /** Heuristic: how often the step doubles before the search for a zero is given up. */
    private static final int DOUBLINGS = 64;

    static Arc of(RationalCurve curve) {
        return new Arc(IntStream.range(0, SAMPLES)
                .mapToObj(k -> curve.at(BigFraction.of(2 * k + 1, 2 * SAMPLES)))
                .flatMap(Optional::stream)
                .map(point -> new BigFraction[] {point.get("x"), point.get("y")})
                .toList());
    }

    /** An interval for each coordinate, of the arc's own size and around most of it. */
    List<RationalInterval> window() {
        return List.of(extent(0), extent(1));
    }

    private RationalInterval extent(int coordinate) {
        if (points.isEmpty()) {
            return RationalInterval.UNIT;
        }
        List<BigFraction> sorted = points.stream()
                .map(point -> point[coordinate])
                .sorted(Rationals::compare)
                .toList();
        int trim = sorted.size() / TRIMMED;
        RationalInterval most = new RationalInterval(sorted.get(trim), sorted.get(sorted.size() - 1 - trim));
        BigFraction half = most.width().signum() == 0 ? BigFraction.ONE : powerOfTwoNear(most.width());
        BigFraction step = half.divide(CENTRE_STEPS);
        BigFraction steps = most.midpoint().divide(step);
        BigFraction centre = step.multiply(Rationals.numerator(steps).divide(Rationals.denominator(steps)));
        return new RationalInterval(centre.subtract(half), centre.add(half));
    }

    /** A power of two within a factor of two of a positive number. */
    static BigFraction powerOfTwoNear(BigFraction size) {
        int above = Rationals.numerator(size).bitLength();
        return BigFraction.of(2).pow(above - Rationals.denominator(size).bitLength());
    }

    /**
     * A distance within which every sample has a zero of the polynomial with these power coefficients: one is proved by
     * a change of sign, in exact arithmetic. It is infinite if none is found for some sample.
     */
    double distanceTo(RationalHypermatrix power) {
        ExactArray f = ExactArray.of(power);
        BigFraction size = Collections.max(List.of(extent(0).width(), extent(1).width()), Rationals::compare);
        return points.stream().mapToDouble(point -> distance(f, point, size)).reduce(0, Math::max);
    }

    private static double distance(ExactArray f, BigFraction[] point, BigFraction size) {
        BigInteger value = scaledValue(f, point, 0, 0);
        if (value.signum() == 0) {
            return 0;
        }
        BigInteger alongX = scaledValue(f, point, 1, 0);
        BigInteger alongY = scaledValue(f, point, 0, 1);
        BigInteger steepest = alongX.abs().max(alongY.abs());
        boolean flat = steepest.signum() == 0;
        double dx = flat ? 1 : Rounding.nearest(alongX, steepest);
        double dy = flat ? 0 : Rounding.nearest(alongY, steepest);
        double newton = flat
                ? Double.POSITIVE_INFINITY
                : OVERSHOOT * Rounding.nearest(value.abs(), steepest) / (dx * dx + dy * dy);
        double first =
                Math.max(Double.MIN_NORMAL, Math.min(newton, Math.scalb(Rounding.nearest(size), -FIRST_HALVINGS)));
        // Beside a singular point the gradient may miss the curve, so the tangent is tried too.
        double[][] directions = {
            {-value.signum() * dx, -value.signum() * dy},
            {value.signum() * dx, value.signum() * dy},
            {dy, -dx},
            {-dy, dx}
        };
        for (int k = 0; k < DOUBLINGS && Double.isFinite(Math.scalb(first, k)); k++) {
            for (double[] direction : directions) {
                double x = Math.scalb(first, k) * direction[0];
                double y = Math.scalb(first, k) * direction[1];
                BigFraction[] moved = {point[0].add(Rationals.of(x)), point[1].add(Rationals.of(y))};
                if (scaledValue(f, moved, 0, 0).signum() != value.signum()) {
                    return Math.nextUp(Math.nextUp(Math.hypot(x, y)));
                }
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The polynomial, or its first derivative in x or y, times a positive factor that depends only on the point. */
    private static BigInteger scaledValue(ExactArray f, BigFraction[] point, int inX, int inY) {
        int columns = f.shape()[1];
        BigInteger[] rows = new BigInteger[f.shape()[0]];
        Arrays.setAll(
                rows, i -> horner(Arrays.copyOfRange(f.numerators(), i * columns, (i + 1) * columns), point[1], inY));
        return horner(rows, point[0], inX);
    }

    /** The value or the first derivative, times the point's denominator to the power of the number of coefficients. */
    private static BigInteger horner(BigInteger[] coefficients, BigFraction at, int order) {
        BigInteger sum = BigInteger.ZERO;
        BigInteger denominator = Rationals.denominator(at);
        BigInteger power = denominator.pow(1 + order);
        for (int k = coefficients.length - 1; k >= order; k--) {
            BigInteger coefficient = coefficients[k].multiply(BigInteger.valueOf(order == 0 ? 1 : k));
            sum = sum.multiply(Rationals.numerator(at)).add(coefficient.multiply(power));
            power = power.multiply(denominator);
        }
        return sum;
    }
}
