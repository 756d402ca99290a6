package dev.hyperbern.grid.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.MatrixCache;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.PrimeField;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Wide;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.fraction.BigFraction;

/** The nodes of an axis as numbers, and the Bernstein polynomials' values at them. */
final class Collocation {
    /** An entry is rounded from 32 digits, and a subnormal one twice. */
    static final double ROUNDINGS = 2;

    private static final DD PI = DD.ofSum(Math.PI, 1.2246467991473532e-16);

    /** Up to a right angle, the sine's series is below 2^-110 after this many terms. */
    private static final int SINE_TERMS = 18;

    private Collocation() {}

    /**
     * What the nodes' errors do to a row of the matrix, relative to the sum of its sizes. A node x has a relative error
     * e of at most 2^-100 for each step that made it. With g = |x| + |1 - x|, which is at least |x|, the row's sizes sum
     * to g^n, and its changes to at most (g + 2eg)^n - g^n. That is below 4ne times g^n.
     */
    static double rowError(int count, int length) {
        return 4.0 * length * (count + 2.0 * SINE_TERMS) * 0x1p-100;
    }

    /** The square of sin(pi (2i + 1) / (4 count)) to 30 digits: in doubles, a high degree would magnify its error. */
    private static BigFraction chebyshev(int i, int count) {
        DD angle = PI.multiply(2.0 * i + 1).divide(4.0 * count);
        DD square = angle.square();
        DD series = DD.ONE;
        for (int k = SINE_TERMS; k > 0; k--) {
            series = DD.ONE.subtract(series.multiply(square).divide(2.0 * k * (2 * k + 1)));
        }
        DD node = angle.multiply(series).square();
        int shift = 106 - Math.getExponent(node.hi());
        BigInteger high = BigInteger.valueOf((long) Math.scalb(node.hi(), shift - 54));
        BigInteger low = BigInteger.valueOf((long) Math.scalb(node.lo(), shift));
        return BigFraction.of(high.shiftLeft(54).add(low), BigInteger.ONE.shiftLeft(shift));
    }

    static <T> List<T> nodes(Field<T> field, NodeSet nodes, int count) {
        return switch (nodes) {
            case NodeSet.Geometric geometric -> {
                requireShort(field, geometric, count, 1);
                List<T> powers = field.powers(field.of(geometric.gamma()), count);
                T lambda = field.of(geometric.lambda());
                yield field.vector(count, j -> field.multiply(lambda, powers.get(j)));
            }
            case NodeSet.Spaced spaced -> {
                if (spaced.has(NodeSet.Spacing.CHEBYSHEV) && !field.equals(Fields.WIDE)) {
                    throw new InputException("Chebyshev nodes are irrational, so they need doubles");
                }
                IntFunction<BigFraction> node = switch (spaced.spacing()) {
                    case UNIFORM -> i -> BigFraction.of(i + 1, count + 1);
                    case EQUISPACED -> i -> count == 1 ? BigFraction.of(1, 2) : BigFraction.of(i, count - 1);
                    case LOBATTO -> RoundedZeros.lobatto(count)::get;
                    case CHEBYSHEV -> i -> chebyshev(i, count);
                };
                yield field.vector(count, i -> field.of(node.apply(i)));
            }
            case NodeSet.Listed(List<BigFraction> values) -> field.vector(count, i -> field.of(values.get(i)));
            case NodeSet.None _ -> throw new IllegalArgumentException("this axis has no nodes");
        };
    }

    /** Refuses exact geometric nodes if this power of the last would be too long to work with. */
    static void requireShort(Field<?> field, NodeSet nodes, int count, int power) {
        if (field.equals(Fields.RATIONALS) && nodes instanceof NodeSet.Geometric geometric) {
            double last = Rationals.bits(geometric.lambda()) + (count - 1.0) * (Rationals.bits(geometric.gamma()) - 1);
            String remedy = "take fewer nodes, or give their parameters with fewer digits";
            ExactArray.requireShort("the geometric nodes", last * power, ExactArray.SLOW_BITS, remedy);
        }
    }

    /** Checks that no two nodes coincide, in the field where they will be used. */
    static <T> void requireDistinct(Field<T> field, NodeSet nodes, int count, int axis) {
        List<T> values = nodes(field, nodes, count);
        boolean geometric = nodes instanceof NodeSet.Geometric;
        Map<T, Integer> seen = new HashMap<>();
        for (int j = 0; j < count; j++) {
            // Long axes are the rule for residues, and a geometric sequence only returns to its start or stays at 0.
            int first = geometric && field instanceof PrimeField
                    ? returnOf(values, j)
                    : seen.computeIfAbsent(values.get(j), _ -> seen.size());
            if (first != j) {
                String why = geometric
                        ? "; geometric nodes need lambda != 0, gamma != 0, and gamma^k != 1 for 0 < k < " + count
                        : "";
                throw new InputException("nodes " + first + " and " + j + " of axis " + axis
                        + " coincide, and interpolation needs distinct nodes" + why);
            }
        }
    }

    /** The first of the places 0, j - 1 and j that holds value j. */
    private static int returnOf(List<?> values, int j) {
        Object value = values.get(j);
        return value.equals(values.getFirst()) ? 0 : value.equals(values.get(j - 1)) ? j - 1 : j;
    }

    /** The values of all Bernstein polynomials of a degree at one point, given that degree's binomials. */
    static <T> List<T> row(Field<T> field, List<T> binomials, T point) {
        int length = binomials.size();
        List<T> rising = field.powers(point, length);
        List<T> falling = field.powers(field.subtract(binomials.getFirst(), point), length);
        IntFunction<T> powers = k -> field.multiply(rising.get(k), falling.get(length - 1 - k));
        return field.vector(length, k -> field.multiply(binomials.get(k), powers.apply(k)));
    }

    /** The collocation matrix, rounded from 32 digits. */
    static Matrix matrix(NodeSet nodes, int length, Workers workers) {
        int count = nodes.countOn(length);
        Resources.requireMemory("the collocation matrix", (double) count * length, (16.0 * length + 150) * count);
        return MatrixCache.get(List.of("collocation", nodes, length), () -> {
            List<Wide> points = nodes(Fields.WIDE, nodes, count);
            List<Wide> binomials = Fields.WIDE.binomials(length - 1);
            double[] entries = new double[count * length];
            workers.share(0).forFlops(500.0 * entries.length).forEach(count, i -> {
                double[] row = Wide.rounded(row(Fields.WIDE, binomials, points.get((int) i)));
                System.arraycopy(row, 0, entries, (int) i * length, length);
            });
            return Matrix.of(count, length, entries);
        });
    }
}
