package dev.hyperbern.roots.internal;

import dev.hyperbern.branch.internal.Attachment;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The equations in local coordinates y, where x = origin + 2^unit y. They are moved there exactly and then rounded once,
 * so a frame near a box cures the cancellation, and the overflow, that a distant one suffers.
 *
 * @param scales each equation has been multiplied by two to this power
 * @param coefficients for each equation and slot, the nearest double
 */
record Frame(double[] origin, int[] units, int[] scales, double[][] coefficients) implements Attachment {
    private static final int STEPS_PER_CHECK = 3 * 256;

    /** The frame in which y is x. */
    static Frame plain(Equations equations) {
        return at(equations, new double[equations.variables()], new int[equations.variables()], Budget.unlimited());
    }

    /** A frame in which the box is about as large as the unit cube, and as near. The equations must have no lumps. */
    static Frame around(Equations equations, Interval[] box, Budget budget) {
        double[] origin = new double[equations.variables()];
        int[] units = new int[origin.length];
        for (int v = 0; v < origin.length; v++) {
            double size = Math.max(Boxes.radius(box[v]), Math.ulp(Intervals.magnitude(box[v])));
            units[v] = Math.clamp(Math.getExponent(size), -1000, 1000);
            // A short origin keeps the integers short.
            double rounded = Math.scalb(Math.rint(Math.scalb(Intervals.middle(box[v]), -units[v])), units[v]);
            origin[v] = Double.isFinite(rounded) ? rounded : 0;
        }
        return at(equations, origin, units, budget);
    }

    private static Frame at(Equations equations, double[] origin, int[] units, Budget budget) {
        BigInteger[] shifts = new BigInteger[origin.length];
        Arrays.setAll(shifts, v -> new BigDecimal(Math.scalb(origin[v], -units[v])).toBigIntegerExact());
        Frame frame = new Frame(origin, units, new int[equations.count()], new double[equations.count()][]);
        for (int e = 0; e < equations.count(); e++) {
            frame.move(e, equations.terms().get(e), equations.layout(e), shifts, budget);
        }
        return frame;
    }

    /** With x = 2^unit (shift + y), the whole move can be made in integers. */
    private void move(int equation, Terms terms, Equations.Layout layout, BigInteger[] shifts, Budget budget) {
        BigInteger common = Rationals.commonDenominator(terms.coefficients());
        int[] exponents = Arrays.stream(terms.monomials())
                .mapToInt(m -> IntStream.range(0, m.size())
                        .map(k -> m.exponent(k) * units[m.variable(k)])
                        .sum())
                .toArray();
        int least = Arrays.stream(exponents).min().orElse(0);
        BigInteger[] values = new BigInteger[layout.columns().length];
        Arrays.fill(values, BigInteger.ZERO);
        for (int t = 0; t < terms.size(); t++) {
            values[Objects.requireNonNull(layout.slots().get(terms.monomials()[t]))] =
                    Rationals.over(common, terms.coefficients()[t]).shiftLeft(exponents[t] - least);
        }
        int[] steps = layout.steps();
        for (int s = 0; s < steps.length; s += 3) {
            if (s % STEPS_PER_CHECK == 0) {
                budget.check();
            }
            values[steps[s]] = values[steps[s]].add(values[steps[s + 1]].multiply(shifts[steps[s + 2]]));
        }
        int longest =
                Arrays.stream(values).mapToInt(BigInteger::bitLength).max().orElseThrow();
        int excess = longest - common.bitLength();
        BigInteger denominator = common.shiftLeft(Math.max(0, excess));
        scales[equation] = -least - excess;
        coefficients[equation] = Arrays.stream(values)
                .mapToDouble(value -> Rounding.nearest(value.shiftLeft(Math.max(0, -excess)), denominator))
                .toArray();
    }

    /** Encloses the local coordinates of a side. */
    Interval local(int variable, Interval side) {
        return scaled(Intervals.subtract(side, Intervals.point(origin[variable])), -units[variable]);
    }

    /** Encloses the points that have these local coordinates. */
    Interval global(int variable, Interval side) {
        return Intervals.add(scaled(side, units[variable]), Intervals.point(origin[variable]));
    }

    private static Interval scaled(Interval side, int exponent) {
        return exponent == 0 ? side : Intervals.multiply(side, Intervals.point(Math.scalb(1.0, exponent)));
    }

    /** The point that has this local coordinate. */
    BigFraction global(int variable, BigFraction local) {
        return local.multiply(Rationals.of(Math.scalb(1.0, units[variable]))).add(Rationals.of(origin[variable]));
    }

    /** The nearest double to a value of one of the given equations, scaled as the frame scales that. */
    double rounded(int equation, BigFraction value) {
        return Rounding.nearest(
                Rationals.numerator(value).shiftLeft(Math.max(0, scales[equation])),
                Rationals.denominator(value).shiftLeft(Math.max(0, -scales[equation])));
    }
}
