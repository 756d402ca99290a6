package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.MatrixCache;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Wide;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The matrix of a {@link Change} on a long axis, where rationals are slow: from a closed form, or else by the same
 * recurrences in ball arithmetic. Each entry is proved to be within 2^-70 of the largest in its column; if a column's radii are too large
 * for that, the work starts again with more bits.
 *
 * <p>That error is below one rounding of the column's largest entry. Summed over the at most 2^12 entries of a row, it
 * is below one rounding of the matrix's norm. So it counts as one more rounding in either form of {@link ErrorBound}.
 */
public record LongChange(Change change) implements AxisMap {
    /** Bits by which every radius must lie below the column's largest entry: 70, and some for the scales' 32 digits. */
    private static final int ACCURACY = 76;

    /** Heuristic: enough bits for recurrences that do not cancel, and to measure the loss of those that do. */
    private static final int FIRST_PRECISION = 256;

    /** Heuristic: the margin on the precision that a failed attempt predicts. */
    private static final double MARGIN = 1.15;

    /** Heuristic: an attempt that fails in the first few columns predicts little, so growth is limited to this factor. */
    private static final double MOST_GROWTH = 16;

    /** Heuristic: balls are far shorter than the exact entries, but where those are longer than this they take minutes. */
    static final double MOST_EXACT_BITS = 4e6;

    @Override
    public ExactMatrix exact(Workers workers) {
        return change.exact(workers);
    }

    @Override
    public Matrix rounded(Workers workers) {
        return MatrixCache.get(this, () -> build(workers));
    }

    /** The matrix in doubles, built afresh. */
    public Matrix build(Workers workers) {
        int columns = change.columns();
        double[] entries = new double[change.rows() * columns];
        forEachColumn(workers, (column, k) -> {
            for (int i = 0; i < column.length; i++) {
                entries[i * columns + k] = column[i].toDouble();
            }
        });
        return Matrix.of(change.rows(), columns, entries);
    }

    /** Visits each column once, in order. A column may stop short of its trailing zeros. */
    void forEachColumn(Workers workers, ObjIntConsumer<Wide[]> visit) {
        change.requireAffordable(MOST_EXACT_BITS);
        UltrasphericalChange.of(change)
                .ifPresentOrElse(closed -> closed.forEachColumn(workers, visit), () -> new Walk(workers, visit).run());
    }

    /** Works out the columns in balls, passes on those that are accurate enough, and remembers how far it has come. */
    private final class Walk {
        private final BallTarget target = BallTarget.of(change.to(), change.rows());
        private final Workers workers;
        private final ObjIntConsumer<Wide[]> visit;
        private int done;

        Walk(Workers workers, ObjIntConsumer<Wide[]> visit) {
            this.workers = workers;
            this.visit = visit;
        }

        void run() {
            int precision = FIRST_PRECISION;
            boolean isFamily = change.from().kind() instanceof Family;
            while (!(isFamily ? recurrenceColumns(precision) : bernsteinColumns(precision))) {
                // Bits are lost at a fairly steady rate from column to column.
                double ahead = Math.min((double) change.columns() / (done + 1), MOST_GROWTH);
                precision = (int) Math.max(precision * MARGIN, (precision - ACCURACY) * ahead * MARGIN + ACCURACY);
            }
        }

        /** The recurrence is cleared of its denominators, whose product is kept apart as the column's scale. */
        private boolean recurrenceColumns(int precision) {
            Ball[] before = {};
            Ball[] current = target.one(precision);
            Wide scale = Wide.ONE;
            BigInteger cleared = BigInteger.ONE;
            for (int k = 0; offer(current, scale, k); k++) {
                if (k + 1 == change.columns()) {
                    return true;
                }
                Family.Step step = change.from().step(k);
                ExactArray whole = ExactArray.vector(
                        step.slope(), step.offset(), step.previous().multiply(cleared.negate()));
                Ball[] next = target.step(whole.numerator(0), whole.numerator(1), current, whole.numerator(2), before);
                before = current;
                current = next;
                cleared = whole.denominator();
                scale = scale.divide(Wide.of(cleared));
            }
            return false;
        }

        /** Starts from (b - x)^n, and trades one factor b - x for x - a at each step. */
        private boolean bernsteinColumns(int precision) {
            RationalInterval span = change.from().span();
            ExactArray ends = ExactArray.vector(span.lower(), span.upper());
            BigInteger lower = ends.numerator(0);
            BigInteger upper = ends.numerator(1);
            Ball[] current = target.one(precision);
            Wide scale = Wide.ONE;
            for (int k = 1; k < change.columns(); k++) {
                current = target.step(ends.denominator().negate(), upper, current, BigInteger.ZERO, current);
                scale = scale.divide(Wide.of(upper.subtract(lower)));
                workers.advance(0);
            }
            BigInteger[] binomials = Rationals.binomials(change.columns() - 1);
            for (int k = 0; offer(current, scale.multiply(Wide.of(binomials[k])), k); k++) {
                if (k + 1 == change.columns()) {
                    return true;
                }
                current = target.trade(current, ends.denominator(), lower.negate(), upper);
            }
            return false;
        }

        /** Whether column k is good, from this attempt or an earlier one. */
        private boolean offer(Ball[] balls, Wide scale, int k) {
            workers.advance(0);
            if (k < done) {
                return true;
            }
            long size = Long.MIN_VALUE;
            long radius = Long.MIN_VALUE;
            for (int i = 0; i < balls.length; i++) {
                if (!balls[i].isZero()) {
                    long shift = target.scale(i).exponent();
                    size = Math.max(size, balls[i].sizeExponent() + shift);
                    radius = Math.max(radius, balls[i].radiusExponent() + shift);
                }
            }
            if (size - radius < ACCURACY) {
                return false;
            }
            Wide[] column = new Wide[balls.length];
            Arrays.setAll(column, i -> balls[i].toWide().multiply(scale).multiply(target.scale(i)));
            visit.accept(column, done++);
            return true;
        }
    }
}
