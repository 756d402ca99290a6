package dev.hyperbern.linear.internal;

import java.util.Arrays;

/** The lower band of a symmetric matrix. Entries outside the band are dropped, which only slows a descent. */
public final class BandMatrix {
    private final int size;
    private final int band;
    private final double[] entries;
    private final double[] factor;

    public BandMatrix(int size, int band) {
        this.size = size;
        this.band = band;
        entries = new double[size * (band + 1)];
        factor = new double[entries.length];
    }

    public int band() {
        return band;
    }

    private int at(int row, int column) {
        return row * band + band + column;
    }

    public void clear() {
        Arrays.fill(entries, 0);
    }

    public void add(int row, int column, double value) {
        if (row - column <= band) {
            entries[at(row, column)] += value;
        }
    }

    public double diagonal(int row) {
        return entries[at(row, row)];
    }

    /**
     * Solves in place by Cholesky's method, with the shifts added to the diagonal and the held unknowns at zero.
     * Returns false if that matrix is not positive definite.
     */
    public boolean solve(double[] shifts, boolean[] held, double[] x) {
        for (int i = 0; i < size; i++) {
            int first = Math.max(0, i - band);
            for (int j = first; j <= i; j++) {
                double sum = held[i] || held[j] ? (i == j ? 1 : 0) : entries[at(i, j)] + (i == j ? shifts[i] : 0);
                sum -= Vectors.dot(factor, at(i, first), factor, at(j, first), j - first);
                if (i == j && !(sum > 0)) {
                    return false;
                }
                factor[at(i, j)] = i == j ? Math.sqrt(sum) : sum / factor[at(j, j)];
                x[i] = held[i] ? 0 : i == j ? x[i] / factor[at(i, i)] : x[i] - factor[at(i, j)] * x[j];
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            x[i] /= factor[at(i, i)];
            for (int j = Math.max(0, i - band); j < i; j++) {
                x[j] -= factor[at(i, j)] * x[i];
            }
        }
        return true;
    }

    /** An entry of the lower triangular factor that the last successful {@link #solve} found. */
    public double factor(int row, int column) {
        return factor[at(row, column)];
    }
}
