package dev.hyperbern.range.internal;

import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link RangeReport} holds.
 *
 * @param subject none until the report is complete
 */
record Enclosure(
        Interval range,
        Optional<RationalInterval> exact,
        double widening,
        List<Integer> lowerIndex,
        List<Integer> upperIndex,
        BigInteger coefficients,
        Strategy strategy,
        String backend,
        Optional<StopReason> stopReason,
        Optional<Interval> attained,
        @Nullable Subject subject)
        implements RangeReport {
    /** What a report is about, so that it cannot be taken for a report on something else. */
    record Subject(Representation polynomial, List<Axis> axes) {
        /** Reports are equal if they say the same, whatever they are about. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Subject;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    /** Where the extremes lie. Its range is the whole line until {@link #with} gives it another. */
    static Enclosure at(
            int[] low, int[] high, Optional<RationalInterval> exact, List<Axis> axes, Strategy route, String backend) {
        return new Enclosure(
                Intervals.EVERYTHING,
                exact,
                Double.POSITIVE_INFINITY,
                boxed(low),
                boxed(high),
                Axis.count(axes),
                route,
                backend,
                Optional.empty(),
                Optional.empty(),
                null);
    }

    /** Computed extremes, widened for rounding. */
    static Enclosure of(Located found, double widening, List<Axis> axes, Strategy route, String backend) {
        Interval range = new Interval(Rounding.addDown(found.min(), -widening), Rounding.addUp(found.max(), widening));
        return at(found.minIndex(), found.maxIndex(), Optional.empty(), axes, route, backend)
                .with(range, widening, Optional.empty());
    }

    static Enclosure of(ExactRoute.Result result, List<Axis> axes, Strategy route, String backend) {
        RationalInterval exact = new RationalInterval(result.min(), result.max());
        return at(result.minIndex(), result.maxIndex(), Optional.of(exact), axes, route, backend)
                .with(exact.outward(), 0, Optional.empty());
    }

    /** The whole line. */
    static Enclosure unbounded(List<Axis> axes, Strategy route, String backend) {
        return at(new int[axes.size()], new int[axes.size()], Optional.empty(), axes, route, backend);
    }

    private static List<Integer> boxed(int[] index) {
        return Arrays.stream(index).boxed().toList();
    }

    static int[] unboxed(List<Integer> index) {
        return index.stream().mapToInt(i -> i).toArray();
    }

    boolean isCutShort() {
        return stopReason.isPresent();
    }

    Enclosure with(Interval ends, double added, Optional<StopReason> stop) {
        return new Enclosure(
                ends, exact, added, lowerIndex, upperIndex, coefficients, strategy, backend, stop, attained, subject);
    }

    Enclosure about(Subject own, Optional<Interval> seen) {
        return new Enclosure(
                range, exact, widening, lowerIndex, upperIndex, coefficients, strategy, backend, stopReason, seen, own);
    }

    /** It leaves out the subject, which may be huge. */
    @Override
    public String toString() {
        return "Enclosure[range=" + range + ", exact=" + exact + ", widening=" + widening + ", lowerIndex=" + lowerIndex
                + ", upperIndex=" + upperIndex + ", coefficients=" + coefficients + ", strategy=" + strategy
                + ", backend=" + backend + ", stopReason=" + stopReason + ", attained=" + attained + "]";
    }

    /** The report on the polynomial plus a constant. */
    Enclosure plus(BigFraction constant) {
        double lower = range.lower();
        double upper = range.upper();
        Interval moved = new Interval(
                Double.isFinite(lower) ? Rounding.down(constant.add(Rationals.of(lower))) : lower,
                Double.isFinite(upper) ? Rounding.up(constant.add(Rationals.of(upper))) : upper);
        return with(moved, widening, stopReason);
    }

    /** The widening as a share of the width. */
    double looseness() {
        return looseness(widening, range.width());
    }

    static double looseness(double widening, double width) {
        return widening == 0 ? 0 : Double.isFinite(widening) && width > 0 ? widening / width : Double.POSITIVE_INFINITY;
    }
}
