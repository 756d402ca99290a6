package dev.hyperbern.pruned.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.patch.internal.Axis;
import java.util.List;
import java.util.stream.IntStream;

/** For each variable, the rows of its matrix that may still hold the least coefficient. */
public final class LiveRows {
    private final List<Matrix> maps;
    private final int[][] rows;

    /** For each variable and exponent, the least and the greatest entry of that column in the live rows. */
    private final double[][] least;

    private final double[][] greatest;

    /** All rows, except that one does for an interval that is a point. The axes are in the power basis. */
    public LiveRows(List<Axis> axes, List<Matrix> maps) {
        this.maps = maps;
        rows = new int[maps.size()][];
        least = new double[rows.length][];
        greatest = new double[rows.length][];
        for (int v = 0; v < rows.length; v++) {
            RationalInterval span = axes.get(v).span();
            int count = span.lower().equals(span.upper()) ? 1 : maps.get(v).rows();
            keep(v, IntStream.range(0, count).toArray());
        }
    }

    public int variables() {
        return rows.length;
    }

    /** In increasing order, in an array that must not be changed. */
    public int[] of(int variable) {
        return rows[variable];
    }

    public boolean isFixed(int variable) {
        return rows[variable].length == 1;
    }

    Matrix map(int variable) {
        return maps.get(variable);
    }

    double least(int variable, int exponent) {
        return least[variable][exponent];
    }

    double greatest(int variable, int exponent) {
        return greatest[variable][exponent];
    }

    void keep(int variable, int... kept) {
        Matrix map = maps.get(variable);
        rows[variable] = kept;
        least[variable] = new double[map.columns()];
        greatest[variable] = new double[map.columns()];
        for (int e = 0; e < map.columns(); e++) {
            double low = map.get(kept[0], e);
            double high = low;
            for (int row : kept) {
                low = Math.min(low, map.get(row, e));
                high = Math.max(high, map.get(row, e));
            }
            least[variable][e] = low;
            greatest[variable][e] = high;
        }
    }
}
