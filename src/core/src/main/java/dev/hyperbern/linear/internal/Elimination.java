package dev.hyperbern.linear.internal;

import dev.hyperbern.budget.internal.Budget;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Gauss-Jordan elimination with full pivoting on a matrix of any shape and rank, in plain floating point. Nothing here
 * is trusted. A row that has a pivot is only ever combined with other such rows.
 */
public final class Elimination {
    /** Heuristic: an entry is rounding noise once it is this share of the largest that its column began with. */
    private static final double NOISE = 0x1p-50;

    /** Added to each size, so that none is too small to divide by. */
    private static final double LEAST_SIZE = 0x1p-900;

    /** Heuristic: with fewer rows, a whole elimination takes only milliseconds. */
    private static final int LARGE = 200;

    private final Budget budget;
    private final int width;
    private final double[][] matrix;
    private final double[][] weights;
    private final int[] pivots;
    private final double[] floors;

    /** A large elimination that runs out of time ends early, with a lower rank. */
    public Elimination(int rows, int width, Budget budget) {
        this.budget = budget;
        this.width = width;
        matrix = new double[rows][width];
        weights = new double[rows][rows];
        pivots = new int[rows];
        floors = new double[width];
    }

    /** To be filled before each {@link #run}. */
    public double[] row(int row) {
        return matrix[row];
    }

    /** Returns the rank. Each row is first divided by its size, which decides where the pivots fall. */
    public int run(IntToDoubleFunction size) {
        Arrays.fill(pivots, -1);
        Arrays.fill(floors, Double.MIN_NORMAL);
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(weights[i], 0);
            weights[i][i] = 1;
            scale(i, 1 / (size.applyAsDouble(i) + LEAST_SIZE));
            for (int j = 0; j < width; j++) {
                floors[j] = Math.max(floors[j], NOISE * Math.abs(matrix[i][j]));
            }
        }
        int rank = 0;
        while (rank < width && (matrix.length < LARGE || !budget.isOutOfTime()) && pivot()) {
            rank++;
        }
        return rank;
    }

    private boolean pivot() {
        int row = -1;
        int column = -1;
        double largest = 0;
        for (int i = 0; i < matrix.length; i++) {
            double[] entries = matrix[i];
            for (int j = pivots[i] < 0 ? 0 : width; j < width; j++) {
                if (Math.abs(entries[j]) > largest && Math.abs(entries[j]) > floors[j]) {
                    largest = Math.abs(entries[j]);
                    row = i;
                    column = j;
                }
            }
        }
        if (row < 0) {
            return false;
        }
        pivots[row] = column;
        floors[column] = Double.POSITIVE_INFINITY;
        scale(row, 1 / matrix[row][column]);
        for (int i = 0; i < matrix.length; i++) {
            double factor = matrix[i][column];
            if (i != row && factor != 0) {
                subtract(factor, matrix[row], matrix[i]);
                subtract(factor, weights[row], weights[i]);
                matrix[i][column] = 0;
            }
        }
        return true;
    }

    private void scale(int row, double factor) {
        for (int j = 0; j < width; j++) {
            matrix[row][j] *= factor;
        }
        for (int j = 0; j < weights.length; j++) {
            weights[row][j] *= factor;
        }
    }

    public static void subtract(double factor, double[] in, double[] out) {
        for (int j = 0; j < out.length; j++) {
            out[j] -= factor * in[j];
        }
    }

    /** The multiples of the given rows that add up to this one. */
    public double[] weights(int row) {
        return weights[row];
    }

    /** The column in which the row has its 1, or -1. */
    public int pivot(int row) {
        return pivots[row];
    }
}
