package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.AxisGroup;
import dev.hyperbern.kernel.internal.EntrySource;
import dev.hyperbern.kernel.internal.ExtremesSoFar;
import dev.hyperbern.kernel.internal.Matrix;

/**
 * Some fibres of a group of axes, one in each column, with an array for each row. C2 turns a plain loop into SIMD
 * instructions only if all its arrays have the same index, which this layout allows. It belongs to one thread.
 */
final class RowTile {
    final ExtremesSoFar known = new ExtremesSoFar();

    private final AxisGroup group;
    private final int inRows;
    private final int outRows;
    private final int inner;
    private final double[] zeros;

    /** The number of the fibre in each column. */
    private final int[] fibres;

    private double[][] rows;
    private double[][] spare;
    private int columns;

    RowTile(AxisGroup group, int width) {
        this.group = group;
        inRows = group.inRows();
        outRows = group.outRows();
        inner = group.inner();
        zeros = new double[width];
        fibres = new int[width];
        rows = new double[group.largestRows()][width];
        spare = new double[rows.length][width];
    }

    /** Copies consecutive fibres into the next free columns. */
    void load(EntrySource in, int first, int count) {
        for (int fibre = first, run; fibre < first + count; fibre += run) {
            run = Math.min(first + count - fibre, inner - fibre % inner);
            int at = start(fibre, inRows);
            for (int row = 0; row < inRows; row++) {
                in.read(at + row * inner, rows[row], columns, run);
            }
            for (int i = 0; i < run; i++) {
                fibres[columns++] = fibre + i;
            }
        }
    }

    /** Transforms consecutive fibres into the result, and empties the tile. */
    void finishInto(double[] out) {
        transform();
        for (int column = 0, run; column < columns; column += run) {
            run = Math.min(columns - column, inner - fibres[column] % inner);
            int at = start(fibres[column], outRows);
            for (int row = 0; row < outRows; row++) {
                copy(rows[row], column, out, at + row * inner, run);
            }
        }
        columns = 0;
    }

    /** The greatest absolute value that was loaded. */
    double largest() {
        double largest = 0;
        for (int row = 0; row < inRows; row++) {
            largest = Math.max(largest, ScalarLanes.INSTANCE.largest(rows[row], 0, columns));
        }
        return largest;
    }

    /** Transforms the fibres, adds their entries to the findings, and empties the tile. */
    void finishScanning() {
        if (columns > 0) {
            transform();
            for (int row = 0; row < outRows; row++) {
                scan(row);
            }
        }
        columns = 0;
    }

    private void scan(int row) {
        double[] values = rows[row];
        for (int column = 0; column < columns; column++) {
            if (!(values[column] >= known.min() && values[column] <= known.max())) {
                known.add(values[column], indexOf(row, column));
            }
        }
    }

    private int indexOf(int row, int column) {
        return start(fibres[column], outRows) + row * inner;
    }

    private int start(int fibre, int height) {
        return fibre / inner * height * inner + fibre % inner;
    }

    private static void copy(double[] from, int fromAt, double[] to, int toAt, int count) {
        if (count == 1) {
            to[toAt] = from[fromAt];
        } else {
            System.arraycopy(from, fromAt, to, toAt, count);
        }
    }

    private void transform() {
        int blocks = 1;
        int span = inRows;
        for (Matrix map : group.maps()) {
            span /= map.columns();
            for (int fibre = 0; fibre < blocks * span; fibre++) {
                int block = fibre / span;
                multiply(
                        map,
                        block * map.columns() * span + fibre % span,
                        block * map.rows() * span + fibre % span,
                        span);
            }
            blocks *= map.rows();
            double[][] results = spare;
            spare = rows;
            rows = results;
        }
    }

    /** Multiplies the rows that lie {@code step} apart from {@code from} on, into the spare ones. */
    private void multiply(Matrix map, int from, int to, int step) {
        for (int i = 0; i < map.rows(); i++) {
            double[] sum = spare[to + i * step];
            int j = map.get(i, 0) == 1 && map.columns() > 1 ? 1 : 0;
            double[] start = j == 1 ? rows[from] : zeros;
            for (; j + 4 <= map.columns(); j += 4, start = sum) {
                int at = from + j * step;
                addFour(
                        start,
                        map.get(i, j),
                        rows[at],
                        map.get(i, j + 1),
                        rows[at + step],
                        map.get(i, j + 2),
                        rows[at + 2 * step],
                        map.get(i, j + 3),
                        rows[at + 3 * step],
                        sum,
                        columns);
            }
            for (; j < map.columns(); j++, start = sum) {
                addOne(start, map.get(i, j), rows[from + j * step], sum, columns);
            }
        }
    }

    /** Four terms are the most that C2 will still unroll, as it must to use SIMD. */
    private static void addFour(
            double[] start,
            double p,
            double[] a,
            double q,
            double[] b,
            double r,
            double[] c,
            double s,
            double[] d,
            double[] sum,
            int count) {
        for (int k = 0; k < count; k++) {
            sum[k] = start[k] + p * a[k] + q * b[k] + (r * c[k] + s * d[k]);
        }
    }

    private static void addOne(double[] start, double p, double[] a, double[] sum, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] = start[k] + p * a[k];
        }
    }
}
