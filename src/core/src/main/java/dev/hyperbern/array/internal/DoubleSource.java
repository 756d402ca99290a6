package dev.hyperbern.array.internal;

import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.EntrySource;

/** The entries of a hypermatrix of doubles, on the heap or in a mapped file. */
public interface DoubleSource extends EntrySource {
    int[] shape();

    /** The start of a message about an entry, which says where it comes from. */
    default String origin() {
        return "";
    }

    /** Whether {@link #toArray} costs nothing. */
    default boolean isOnHeap() {
        return false;
    }

    /** All entries, in an array that must not be changed. */
    default double[] toArray() {
        double size = Indices.count(shape());
        Resources.requireMemory("the array", size, 8 * size);
        double[] data = new double[(int) size];
        read(0, data, 0, data.length);
        return data;
    }

    static DoubleSource of(int[] shape, double[] data) {
        return new DoubleSource() {
            @Override
            public int[] shape() {
                return shape.clone();
            }

            @Override
            public void read(long from, double[] target, int at, int count) {
                System.arraycopy(data, (int) from, target, at, count);
            }

            @Override
            public boolean isOnHeap() {
                return true;
            }

            @Override
            public double[] toArray() {
                return data;
            }
        };
    }
}
