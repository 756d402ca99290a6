package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.MatrixCache;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The matrix from {@code columns} coefficients in one basis to {@code rows} in another, where there are at least as
 * many rows. Column k is source polynomial k in the target basis, and follows from the columns before it in O(n)
 * integer operations; so no pair of bases needs code of its own.
 */
public record Change(PlacedBasis from, int columns, PlacedBasis to, int rows) implements AxisMap {
    /** Checks the nodes here, since a change that does nothing would never look at them. */
    public Change {
        if (from.equals(to) && from.kind() instanceof LineProducts.Lagrange lagrange) {
            lagrange.points(columns);
        }
    }

    public static Change of(PlacedBasis from, PlacedBasis to, int length) {
        return new Change(from, length, to, length);
    }

    @Override
    public boolean isIdentity() {
        return rows == columns && from.equals(to);
    }

    @Override
    public ExactMatrix exact(Workers workers) {
        double entries = (double) rows * columns;
        Resources.requireMemory("the exact matrix", entries, entries * (64 + rows));
        List<ExactArray> all = new ArrayList<>();
        forEachColumn(workers, (column, k) -> all.add(column));
        return ExactMatrix.ofColumns(rows, all);
    }

    /** Every entry correctly rounded. Only two exact columns exist at a time. */
    @Override
    public Matrix rounded(Workers workers) {
        return isIdentity()
                ? Matrix.identity(rows)
                : MatrixCache.get(this, () -> {
                    double[] entries = new double[Math.multiplyExact(rows, columns)];
                    forEachColumn(workers, (column, k) -> {
                        double[] values = column.rounded();
                        for (int i = 0; i < rows; i++) {
                            entries[i * columns + k] = values[i];
                        }
                    });
                    return Matrix.of(rows, columns, entries);
                });
    }

    private void forEachColumn(Workers workers, ObjIntConsumer<ExactArray> visit) {
        requireAffordable(ExactArray.SLOW_BITS);
        if (to.span().width().signum() == 0) {
            // On a single point every Bernstein coefficient is the value there, which is the first on any interval.
            BigFraction point = to.span().lower();
            PlacedBasis wider = PlacedBasis.bernstein(new RationalInterval(point, point.add(1)));
            new Change(from, columns, wider, rows).forEachColumn(workers, (column, k) -> {
                BigInteger value = column.numerator(0);
                visit.accept(ExactArray.of(column.shape(), _ -> value, column.denominator()), k);
            });
        } else if (from.kind() instanceof LineProducts products) {
            productColumns(products.factors(columns), TargetBasis.of(to, rows), workers, visit);
        } else {
            recurrenceColumns(TargetBasis.of(to, rows), workers, visit);
        }
    }

    /** Checks the degree, and that the exact entries would have no more than about this many bits. */
    void requireAffordable(double mostBits) {
        Limits.requireDegree(rows - 1);
        double spans = from.span().equals(to.span()) ? 0 : Math.max(bits(from.span()), bits(to.span()));
        double bits = (columns - 1) * (spans + bits(from.kind()) + bits(to.kind()));
        String remedy = "give the parameters and the intervals' ends with fewer digits";
        ExactArray.requireShort("the change of basis of degree " + (rows - 1), bits, mostBits, remedy);
    }

    private static int bits(RationalInterval span) {
        return Math.max(Rationals.bits(span.lower()), Rationals.bits(span.upper()));
    }

    /** Heuristic: what a basis's parameters add to the length of the entries with each degree. */
    private static int bits(BasisKind kind) {
        return switch (kind) {
            case Families.Power power -> Rationals.bits(power.centre());
            case Families.Gegenbauer gegenbauer -> Rationals.bits(gegenbauer.lambda());
            case Families.Jacobi jacobi -> 2 * (Rationals.bits(jacobi.alpha()) + Rationals.bits(jacobi.beta()));
            default -> 0;
        };
    }

    private void recurrenceColumns(TargetBasis target, Workers workers, ObjIntConsumer<ExactArray> visit) {
        ExactArray before = target.one();
        ExactArray current = before;
        for (int k = 0; k < columns; k++) {
            visit.accept(target.finish(current), k);
            workers.advance(0);
            if (k + 1 < columns) {
                Family.Step step = from.step(k);
                ExactArray next = target.times(current, step.slope(), step.offset());
                if (k > 0 && step.previous().signum() != 0) {
                    next = next.plus(before.times(step.previous().negate()));
                }
                before = current;
                current = next.reduced();
            }
        }
    }

    /** Each step trades one line for another. A target that cannot divide has every product multiplied out afresh. */
    private void productColumns(
            LineProducts.Factors factors, TargetBasis target, Workers workers, ObjIntConsumer<ExactArray> visit) {
        ExactArray current = product(factors, 0, target, workers);
        for (int k = 0; k < columns; k++) {
            visit.accept(target.finish(current).times(factors.scales().get(k)), k);
            workers.advance(0);
            if (k + 1 == columns) {
                return;
            }
            if (target instanceof TargetBasis.Dividing dividing) {
                ExactArray rest = dividing.over(current, slope(), offset(factors.after(), k + 1));
                ExactArray next = target.times(rest, slope(), offset(factors.before(), k));
                current = next.reduced();
            } else {
                current = product(factors, k + 1, target, workers);
            }
        }
    }

    /** Source polynomial k, without its scale. */
    private ExactArray product(LineProducts.Factors factors, int k, TargetBasis target, Workers workers) {
        ExactArray product = target.one();
        for (int j = 0; j < columns; j++) {
            if (j != k) {
                product = target.times(product, slope(), offset(j < k ? factors.before() : factors.after(), j));
                product = target instanceof TargetBasis.Dividing ? product.reduced() : product;
                workers.advance(0);
            }
        }
        return product;
    }

    /** The slope in x of the source's line t - root. */
    private BigFraction slope() {
        return from.span().width().reciprocal();
    }

    /** The offset of that line, for root j. */
    private BigFraction offset(List<BigFraction> roots, int j) {
        return from.at(roots.get(j)).multiply(slope()).negate();
    }
}
