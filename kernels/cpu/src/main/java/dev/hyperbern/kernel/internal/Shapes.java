package dev.hyperbern.kernel.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Sizes and operation counts of a list of axis maps. Counts are doubles, since they may pass 2^63. */
public final class Shapes {
    /** The longest array that every JVM will allocate. */
    public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    private Shapes() {}

    public static int inputSize(List<Matrix> maps) {
        int size = 1;
        for (Matrix map : maps) {
            size = Math.multiplyExact(size, map.columns());
        }
        return size;
    }

    public static int outputSize(List<Matrix> maps) {
        int size = 1;
        for (Matrix map : maps) {
            size = Math.multiplyExact(size, map.rows());
        }
        return size;
    }

    /** No intermediate hypermatrix is larger than this, in whatever order the axes are taken. */
    public static double largestSize(List<Matrix> maps) {
        double size = 1;
        for (Matrix map : maps) {
            size *= Math.max(map.rows(), map.columns());
        }
        return size;
    }

    /** The Matrix method's floating-point operations, two for each multiply-add. */
    public static double flops(List<Matrix> maps) {
        double size = 1;
        for (Matrix map : maps) {
            size *= map.columns();
        }
        double flops = 0;
        for (Matrix map : maps) {
            flops += map.isIdentity() ? 0 : 2 * size * map.rows();
            size *= (double) map.rows() / map.columns();
        }
        return flops;
    }

    /** The maps without those that leave an axis of length 1 alone, of which there may be thousands. */
    public static List<Matrix> significant(List<Matrix> maps) {
        List<Matrix> kept = new ArrayList<>();
        for (Matrix map : maps) {
            if (map.rows() > 1 || map.columns() > 1 || map.get(0, 0) != 1) {
                kept.add(map);
            }
        }
        return Collections.unmodifiableList(kept);
    }
}
