package dev.hyperbern.kernel.internal;

/** A hypermatrix viewed as {@code outer x length x inner}, whose fibres along the middle axis are its columns. */
public record Fibres(int outer, int length, int inner) {
    /** Shorter runs are copied faster one entry at a time. */
    private static final int LONG_RUN = 8;

    public int count() {
        return outer * inner;
    }

    public int size() {
        return count() * length;
    }

    /** Copies fibres into the first columns of a tile with {@code width} columns. Both are doubles, or both ints. */
    public void gather(Object array, int first, int count, Object tile, int width) {
        copy(array, first, count, tile, width, true);
    }

    /** The reverse of {@link #gather}. */
    public void scatter(Object tile, int width, Object array, int first, int count) {
        copy(array, first, count, tile, width, false);
    }

    private void copy(Object array, int first, int count, Object tile, int width, boolean toTile) {
        for (int column = 0, run; column < count; column += run) {
            int fibre = first + column;
            int at = fibre / inner * length * inner + fibre % inner;
            if (inner == 1
                    && count - column >= 4
                    && array instanceof double[] doubles
                    && tile instanceof double[] target) {
                run = 4;
                transposeFour(doubles, at, target, column, width, toTile);
                continue;
            }
            run = inner < LONG_RUN ? 1 : Math.min(count - column, inner - fibre % inner);
            if (toTile) {
                copy(array, at, inner, tile, column, width, run);
            } else {
                copy(tile, column, width, array, at, inner, run);
            }
        }
    }

    /** Four contiguous fibres at once, so that each of the tile's cache lines is visited less often. */
    private void transposeFour(double[] array, int at, double[] tile, int column, int width, boolean toTile) {
        for (int i = 0, t = column; i < length; i++, t += width) {
            for (int k = 0; k < 4; k++) {
                if (toTile) {
                    tile[t + k] = array[at + k * length + i];
                } else {
                    array[at + k * length + i] = tile[t + k];
                }
            }
        }
    }

    private void copy(Object from, int fromAt, int fromStride, Object to, int toAt, int toStride, int run) {
        if (run == 1 && from instanceof double[] source && to instanceof double[] target) {
            for (int i = 0; i < length; i++) {
                target[toAt + i * toStride] = source[fromAt + i * fromStride];
            }
        } else if (run == 1 && from instanceof int[] source && to instanceof int[] target) {
            for (int i = 0; i < length; i++) {
                target[toAt + i * toStride] = source[fromAt + i * fromStride];
            }
        } else {
            for (int i = 0; i < length; i++) {
                System.arraycopy(from, fromAt + i * fromStride, to, toAt + i * toStride, run);
            }
        }
    }
}
