package dev.hyperbern.kernel.internal.vector;

import static dev.hyperbern.kernel.internal.vector.Species.DOUBLES;
import static dev.hyperbern.kernel.internal.vector.Species.FUSED;
import static dev.hyperbern.kernel.internal.vector.Species.LANES;

import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** {@link Lanes} on the Vector API. Minima compare and blend, since {@code min} spends time on NaN. */
final class VectorLanes extends ScalarLanes {
    @Override
    public void dot(
            double[] a,
            int aAt,
            int aStride,
            double[] b,
            int bAt,
            int bStride,
            int terms,
            double[] out,
            int outAt,
            int lanes) {
        int lane = 0;
        for (; lane <= lanes - 2 * LANES; lane += 2 * LANES) {
            DoubleVector first = DoubleVector.zero(DOUBLES);
            DoubleVector second = first;
            for (int k = 0, i = aAt + lane, j = bAt + lane; k < terms; k++, i += aStride, j += bStride) {
                DoubleVector x = DoubleVector.fromArray(DOUBLES, a, i);
                DoubleVector y = DoubleVector.fromArray(DOUBLES, b, j);
                first = FUSED ? x.fma(y, first) : x.mul(y).add(first);
                x = DoubleVector.fromArray(DOUBLES, a, i + LANES);
                y = DoubleVector.fromArray(DOUBLES, b, j + LANES);
                second = FUSED ? x.fma(y, second) : x.mul(y).add(second);
            }
            first.intoArray(out, outAt + lane);
            second.intoArray(out, outAt + lane + LANES);
        }
        super.dot(a, aAt + lane, aStride, b, bAt + lane, bStride, terms, out, outAt + lane, lanes - lane);
    }

    @Override
    public void columnMinima(double sign, double[] table, int rows, int columns, double[] out) {
        if (columns == 1 && rows >= 4 * LANES) {
            out[0] = leastOfAll(sign, table, rows);
        } else if (columns < LANES) {
            super.columnMinima(sign, table, rows, columns, out);
        } else {
            for (int next = 0; next < columns; next += LANES) {
                int column = Math.min(next, columns - LANES);
                DoubleVector least = DoubleVector.broadcast(DOUBLES, Double.POSITIVE_INFINITY);
                for (int row = 0; row < rows; row++) {
                    DoubleVector value = DoubleVector.fromArray(DOUBLES, table, row * columns + column)
                            .mul(sign);
                    least = least.blend(value, value.lt(least));
                }
                least.intoArray(out, column);
            }
        }
    }

    private static double leastOfAll(double sign, double[] values, int count) {
        DoubleVector least =
                DoubleVector.fromArray(DOUBLES, values, count - LANES).mul(sign);
        for (int i = 0; i < count - LANES; i += LANES) {
            DoubleVector value = DoubleVector.fromArray(DOUBLES, values, i).mul(sign);
            least = least.blend(value, value.lt(least));
        }
        return least.reduceLanes(VectorOperators.MIN);
    }

    @Override
    public void addScaled(double factor, double[] in, int inAt, double[] out, int outAt, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            DoubleVector.fromArray(DOUBLES, in, inAt + i)
                    .mul(factor)
                    .add(DoubleVector.fromArray(DOUBLES, out, outAt + i))
                    .intoArray(out, outAt + i);
        }
        super.addScaled(factor, in, inAt + i, out, outAt + i, count - i);
    }

    @Override
    public void addGathered(double[] in, int inAt, int[] offsets, double[] out, int outAt) {
        int i = 0;
        for (; i <= offsets.length - LANES; i += LANES) {
            DoubleVector.fromArray(DOUBLES, in, inAt, offsets, i)
                    .add(DoubleVector.fromArray(DOUBLES, out, outAt + i))
                    .intoArray(out, outAt + i);
        }
        addGathered(in, inAt, offsets, out, outAt, i);
    }
}
