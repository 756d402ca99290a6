package dev.hyperbern.relaxation.internal;

import dev.hyperbern.expression.internal.Estimator;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Linear rows that hold between a product or a power and its operands, within given finite bounds. */
final class Envelopes {
    private static final double ANY = Double.POSITIVE_INFINITY;

    private Envelopes() {}

    /**
     * @param near a point of all columns, at which a convex power gets a further tangent
     */
    static List<Row> of(Lifting lifting, int column, Interval[] bounds, Optional<double[]> near) {
        return switch (lifting.definition(column)) {
            case Definition.Product(int left, int right) ->
                rows(Estimator.ofProduct(bounds[left], bounds[right]), column, left, right);
            case Definition.Applied applied ->
                rows(applied.operator().relax(bounds[column], applied.select(bounds)), column, applied.operands());
            case Definition.Power(int base, int exponent) -> {
                Interval x = bounds[base];
                DoubleStream.Builder points = DoubleStream.builder();
                points.add(x.lower()).add(Intervals.middle(x)).add(x.upper());
                near.ifPresent(point -> points.add(Math.clamp(point[base], x.lower(), x.upper())));
                yield power(column, base, exponent, x, points.build().toArray());
            }
            case Definition.Sum _ -> List.of();
        };
    }

    /** A column that is an operand twice only misleads the solver, whose answer is checked. */
    private static List<Row> rows(List<Estimator> estimators, int value, int... operands) {
        int[] columns = new int[1 + operands.length];
        columns[0] = value;
        System.arraycopy(operands, 0, columns, 1, operands.length);
        List<Row> rows = new ArrayList<>(estimators.size());
        for (Estimator estimator : estimators) {
            Interval range = estimator.range();
            rows.add(Row.of(columns, estimator.weights(), range.lower(), range.upper()));
        }
        return rows;
    }

    /** An odd power is bounded from above by turning the picture about the origin. */
    private static List<Row> power(int power, int base, int exponent, Interval x, double[] points) {
        List<Row> rows = new ArrayList<>();
        int[] columns = {power, base};
        for (double point : tangentPoints(exponent, x, points)) {
            double slope = slope(exponent, x, point);
            rows.add(Row.of(columns, new double[] {1, -slope}, least(exponent, x, slope, point), ANY));
        }
        if (exponent % 2 == 0) {
            double slope = secant(exponent, x);
            rows.add(Row.of(
                    columns,
                    new double[] {1, -slope},
                    -ANY,
                    excessAtEnds(exponent, x, slope).upper()));
            return rows;
        }
        Interval turned = Intervals.negate(x);
        for (double point : tangentPoints(
                exponent, turned, Arrays.stream(points).map(p -> -p).toArray())) {
            double slope = slope(exponent, turned, point);
            rows.add(Row.of(columns, new double[] {1, -slope}, -ANY, -least(exponent, turned, slope, point)));
        }
        return rows;
    }

    /** A tangent to an odd power stays below it only from about here on. Half is right for a cube. */
    private static double firstTangent(int exponent, Interval x) {
        return exponent % 2 == 0 || x.lower() >= 0 ? x.lower() : -x.lower() * (1 - 1.5 / exponent);
    }

    private static double[] tangentPoints(int exponent, Interval x, double[] points) {
        double first = Math.min(firstTangent(exponent, x), x.upper());
        return Arrays.stream(points)
                .map(point -> Math.max(point, first))
                .distinct()
                .toArray();
    }

    /** Any slope gives a true row, since the row's end is worked out for it. */
    private static double slope(int exponent, Interval x, double point) {
        double slope =
                firstTangent(exponent, x) > x.upper() ? secant(exponent, x) : exponent * Math.pow(point, exponent - 1);
        return Double.isFinite(slope) ? slope : 0;
    }

    private static double secant(int exponent, Interval x) {
        double slope = 0;
        for (int k = 0; k < exponent; k++) {
            slope += Math.pow(x.lower(), k) * Math.pow(x.upper(), exponent - 1 - k);
        }
        return Double.isFinite(slope) ? slope : 0;
    }

    private static Interval excess(int exponent, double x, double slope) {
        return Intervals.subtract(
                Intervals.power(Intervals.point(x), exponent),
                Intervals.multiply(Intervals.point(slope), Intervals.point(x)));
    }

    private static Interval excessAtEnds(int exponent, Interval x, double slope) {
        Interval left = excess(exponent, x.lower(), slope);
        Interval right = excess(exponent, x.upper(), slope);
        return new Interval(Math.min(left.lower(), right.lower()), Math.max(left.upper(), right.upper()));
    }

    /** At most x^n - slope * x. Where that is concave it is least at an end, and where convex it is above a tangent. */
    private static double least(int exponent, Interval x, double slope, double point) {
        double least = excessAtEnds(exponent, x, slope).lower();
        if (exponent % 2 == 1 && x.upper() <= 0) {
            return least;
        }
        Interval convex = exponent % 2 == 0 ? x : new Interval(Math.max(0, x.lower()), x.upper());
        Interval at = Intervals.point(Math.clamp(point, convex.lower(), convex.upper()));
        Interval derivative = Intervals.subtract(
                Intervals.multiply(Intervals.point(exponent), Intervals.power(at, exponent - 1)),
                Intervals.point(slope));
        Interval tangent = Intervals.add(
                excess(exponent, at.lower(), slope), Intervals.multiply(derivative, Intervals.subtract(convex, at)));
        return Math.min(least, tangent.lower());
    }
}
