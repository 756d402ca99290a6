package dev.hyperbern.branch.internal;

import dev.hyperbern.number.Interval;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The values that a search is after. They decide which boxes need no more work, and which points are worth having. */
public sealed interface Target {
    /** The least value over no points at all. */
    Interval NO_POINT = new Interval(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A box whose lower bound reaches this needs no more work, given the bounds on the best point's value. */
    double cutoff(Interval best);

    /** Rounding errors well below this do not matter. */
    double tolerance(Interval best);

    /** A point is worth checking if its value is below this. */
    double wanted(Interval best);

    /** Whether a feasible point with this value would end the search. */
    default boolean isMetBy(BigFraction value) {
        return false;
    }

    /** Whether only exact equality will do at the last, so that simple fractions are worth a try. */
    default boolean isExact() {
        return false;
    }

    /** Whether there is no point in splitting a box along this variable. */
    default boolean isNarrow(Cell cell, int variable) {
        return false;
    }

    /** Whether there is no point in splitting a box at all. */
    default boolean isSmall(Cell cell) {
        return false;
    }

    /** Every point as good as the best one, in boxes whose sides are at most as wide as the resolution. */
    record Minimisers(double resolution) implements Target {
        /** A box whose bound equals the best value may hold a minimiser. */
        @Override
        public double cutoff(Interval best) {
            return Math.nextUp(best.upper());
        }

        /** Near a minimiser, values differ by about the square of the distance. */
        @Override
        public double tolerance(Interval best) {
            return resolution * resolution;
        }

        @Override
        public double wanted(Interval best) {
            return best.upper();
        }

        @Override
        public boolean isNarrow(Cell cell, int variable) {
            return cell.side(variable).isNarrow(resolution);
        }

        @Override
        public boolean isSmall(Cell cell) {
            return IntStream.range(0, cell.size()).allMatch(v -> !cell.varies(v) || isNarrow(cell, v));
        }
    }

    /** The least value, to within a gap. */
    record Minimum(double gap) implements Target {
        @Override
        public double cutoff(Interval best) {
            return best.upper() - tolerance(best);
        }

        /** The bounds cannot come closer than a few of their last places, nor than the best value is known. */
        @Override
        public double tolerance(Interval best) {
            return Double.isFinite(best.upper())
                    ? Math.max(gap, Math.max(4 * Math.ulp(best.upper()), 2 * best.width()))
                    : gap;
        }

        @Override
        public double wanted(Interval best) {
            return best.upper() - tolerance(best) / 4;
        }
    }

    /** A proof that the objective is above zero or, if not strict, at least zero; or else a counterexample. */
    record Claim(boolean strict) implements Target {
        /** The least double that satisfies the claim. */
        public double threshold() {
            return strict ? Double.MIN_VALUE : 0;
        }

        @Override
        public double cutoff(Interval best) {
            return threshold();
        }

        @Override
        public double tolerance(Interval best) {
            return 0;
        }

        @Override
        public double wanted(Interval best) {
            return Math.min(best.upper(), threshold());
        }

        @Override
        public boolean isMetBy(BigFraction value) {
            return strict ? value.signum() <= 0 : value.signum() < 0;
        }

        @Override
        public boolean isExact() {
            return true;
        }
    }
}
