package dev.hyperbern.branch.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One variable's interval in a box of the search: piece number {@code index} of 2^depth of a base interval. Halving
 * it needs no rational arithmetic, yet its exact ends are always at hand.
 *
 * @param low encloses the lower end
 * @param high encloses the upper end
 * @param level how many splits led here, which can be more than the depth
 */
public record Segment(
        @Nullable RationalInterval stated,
        BigInteger index,
        int depth,
        Interval low,
        Interval high,
        boolean atLowerEdge,
        boolean atUpperEdge,
        int level,
        boolean isPoint) {
    public static Segment of(RationalInterval span) {
        return of(span, true, true, 0);
    }

    private static Segment of(RationalInterval span, boolean atLowerEdge, boolean atUpperEdge, int level) {
        Interval low = Intervals.around(span.lower());
        Interval high = Intervals.around(span.upper());
        boolean isPoint = span.lower().equals(span.upper());
        return new Segment(span, BigInteger.ZERO, 0, low, high, atLowerEdge, atUpperEdge, level, isPoint);
    }

    public Interval enclosure() {
        return new Interval(low.lower(), high.upper());
    }

    /** A base whose ends are doubles is not stated, since most such intervals never need their rationals. */
    private RationalInterval base() {
        return stated != null ? stated : new RationalInterval(Rationals.of(low.lower()), Rationals.of(high.upper()));
    }

    /** Whether it is at most this wide, or too narrow for doubles to cut. */
    public boolean isNarrow(double width) {
        return enclosure().width() <= width || !Boxes.isCuttable(enclosure());
    }

    /** The exact point that lies {@code step / steps} of the way across. */
    public BigFraction at(int step, int steps) {
        BigInteger parts = BigInteger.valueOf(steps);
        BigFraction share = BigFraction.of(index.multiply(parts).add(BigInteger.valueOf(step)), parts.shiftLeft(depth));
        RationalInterval base = base();
        return base.lower().add(base.width().multiply(share));
    }

    public double near(double share) {
        return (1 - share) * low.lower() + share * high.upper();
    }

    public RationalInterval exact() {
        return depth == 0 ? base() : new RationalInterval(at(0, 1), at(1, 1));
    }

    public List<Segment> halves() {
        Interval middle = new Interval(-meanUp(-low.lower(), -high.lower()), meanUp(low.upper(), high.upper()));
        BigInteger left = index.shiftLeft(1);
        RationalInterval base = base();
        return List.of(
                new Segment(base, left, depth + 1, low, middle, atLowerEdge, false, level + 1, false),
                new Segment(base, left.setBit(0), depth + 1, middle, high, false, atUpperEdge, level + 1, false));
    }

    private static double meanUp(double a, double b) {
        return Rounding.multiplyUp(0.5, Rounding.addUp(a, b));
    }

    /** The part of this interval that lies within finite bounds, if there is any. */
    public Optional<Segment> within(Interval bounds) {
        boolean rises = bounds.lower() > low.upper();
        boolean falls = bounds.upper() < high.lower();
        double from = Math.max(bounds.lower(), low.lower());
        double to = Math.min(bounds.upper(), high.upper());
        boolean endsAreDoubles = (rises || low.width() == 0) && (falls || high.width() == 0);
        if ((rises || falls) && endsAreDoubles && to - from > Double.MIN_NORMAL) {
            return Optional.of(between(Intervals.point(from), Intervals.point(to), !rises, !falls));
        }
        RationalInterval span = exact();
        return span.intersect(new RationalInterval(Rationals.of(bounds.lower()), Rationals.of(bounds.upper())))
                .map(part -> part.equals(span) ? this : partOf(span, part));
    }

    private Segment between(Interval from, Interval to, boolean keepsLower, boolean keepsUpper) {
        return new Segment(
                null, BigInteger.ZERO, 0, from, to, atLowerEdge && keepsLower, atUpperEdge && keepsUpper, level, false);
    }

    /** A part that is lost among the subnormals counts as split to the end, however it came about. */
    private Segment partOf(RationalInterval span, RationalInterval part) {
        boolean lowerEdge = atLowerEdge && part.lower().equals(span.lower());
        boolean upperEdge = atUpperEdge && part.upper().equals(span.upper());
        boolean isLost = part.outward().width() <= Double.MIN_NORMAL;
        return of(part, lowerEdge, upperEdge, isLost ? Math.max(level, Long.SIZE) : level);
    }

    /** The two sides of the simplest fraction inside, which is where a polynomial is likeliest to touch zero. */
    public List<Segment> aroundSimplest() {
        RationalInterval span = exact();
        BigFraction cut = Rationals.simplestBetween(span.lower(), span.upper());
        return List.of(
                of(new RationalInterval(span.lower(), cut), atLowerEdge, false, level + 1),
                of(new RationalInterval(cut, span.upper()), false, atUpperEdge, level + 1));
    }

    public Segment end(boolean upper) {
        RationalInterval point = RationalIntervals.point(upper ? exact().upper() : exact().lower());
        Interval enclosure = upper ? high : low;
        return new Segment(point, BigInteger.ZERO, 0, enclosure, enclosure, true, true, level, true);
    }
}
