package dev.hyperbern.kernel.internal;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A small immutable matrix: the linear map applied to every fibre of one axis. */
public final class Matrix {
    private static final double[] IMPLICIT = {};

    private final int rows;
    private final int columns;
    private final double[] entries;
    private volatile @Nullable Object packed;

    private Matrix(int rows, int columns, double[] entries) {
        this.rows = rows;
        this.columns = columns;
        this.entries = entries;
    }

    /** Takes ownership of row-major entries. */
    public static Matrix of(int rows, int columns, double[] entries) {
        if (rows < 1 || columns < 1 || entries.length != (long) rows * columns) {
            throw new IllegalArgumentException(entries.length + " entries do not fill " + rows + " by " + columns);
        }
        return new Matrix(rows, columns, entries);
    }

    /** The map of an axis that is left alone. It stores nothing, so the axis may be long. */
    public static Matrix identity(int size) {
        return new Matrix(size, size, IMPLICIT);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public boolean isIdentity() {
        return entries.length == 0;
    }

    public double get(int row, int column) {
        if (isIdentity()) {
            return row == column ? 1 : 0;
        }
        return entries[row * columns + column];
    }

    /** The rows from {@code from} up to, but without, {@code to}. */
    public Matrix rowRange(int from, int to) {
        double[] kept = new double[(to - from) * columns];
        Arrays.setAll(kept, k -> get(from + k / columns, k % columns));
        return of(to - from, columns, kept);
    }

    /** A back end's own layout of this matrix, built on first use. */
    public <T> T packed(Class<T> layout, Function<Matrix, T> pack) {
        Object known = packed;
        if (layout.isInstance(known)) {
            return layout.cast(known);
        }
        T fresh = pack.apply(this);
        packed = fresh;
        return fresh;
    }

    @Override
    public String toString() {
        return isIdentity() ? "I" + rows : rows + "x" + columns;
    }
}
