package dev.hyperbern.array.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shapes and multi-indices, last index fastest. */
public final class Indices {
    private static final int PREVIEW = 32;

    private Indices() {}

    /** The number of entries, as a double because it may pass 2^63. */
    public static double count(int[] shape) {
        return count(shape, 0, shape.length);
    }

    public static long exactCount(int[] shape) {
        long count = 1;
        for (int length : shape) {
            count = Math.multiplyExact(count, length);
        }
        return count;
    }

    public static double count(int[] shape, int fromAxis, int toAxis) {
        double count = 1;
        for (int axis = fromAxis; axis < toAxis; axis++) {
            count *= shape[axis];
        }
        return count;
    }

    /** A copy of the shape, which must have exactly this many entries. */
    public static int[] checkedShape(int[] shape, int entries) {
        for (int length : shape) {
            if (length < 1) {
                throw new InputException("the shape " + Arrays.toString(shape) + " has an empty axis");
            }
        }
        if (count(shape) != entries) {
            throw new InputException("the shape " + Arrays.toString(shape) + " needs " + Quantities.count(count(shape))
                    + " entries, but there are " + entries);
        }
        return shape.clone();
    }

    public static int flatten(int[] shape, int[] index) {
        if (index.length != shape.length) {
            throw new IndexOutOfBoundsException(index.length + " indices for " + shape.length + " axes");
        }
        int flat = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            flat = flat * shape[axis] + Objects.checkIndex(index[axis], shape[axis]);
        }
        return flat;
    }

    public static int[] unflatten(int[] shape, long flat) {
        int[] index = new int[shape.length];
        long rest = flat;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            index[axis] = (int) (rest % shape[axis]);
            rest /= shape[axis];
        }
        return index;
    }

    public static int[] strides(int[] shape) {
        int[] strides = new int[shape.length];
        for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
            strides[axis] = stride;
        }
        return strides;
    }

    public static void requireAxis(int[] shape, int axis) {
        if (axis < 0 || axis >= shape.length) {
            throw new InputException(
                    "there is no axis " + axis + ": the array has " + shape.length + ", counted from 0");
        }
    }

    /** One item for each axis, from one for all or one for each. */
    public static <T> List<T> perAxis(List<T> items, int axes, String what) {
        if (items.size() != 1 && items.size() != axes) {
            throw new InputException("the array has " + axes + " axes, but there are " + items.size() + " " + what);
        }
        return items.size() == 1 ? Collections.nCopies(axes, items.getFirst()) : items;
    }

    public static Fibres fibres(int[] shape, int axis) {
        return new Fibres((int) count(shape, 0, axis), shape[axis], (int) count(shape, axis + 1, shape.length));
    }

    /** The shape with one axis given another length. */
    public static int[] with(int[] shape, int axis, int length) {
        int[] changed = shape.clone();
        changed[axis] = length;
        return changed;
    }

    /** The names x1, x2, ... of an array's axes. */
    public static List<String> axisNames(int[] shape) {
        if (shape.length > Limits.AXES) {
            throw new InputException("the array has more than " + Limits.AXES + " axes");
        }
        List<String> names = new ArrayList<>();
        for (int length : shape) {
            names.add("x" + (names.size() + 1));
            if (length - 1 > Limits.DEGREE) {
                throw new InputException("the degree " + (length - 1) + " in " + names.getLast()
                        + " is above the limit of " + Limits.DEGREE);
            }
        }
        return List.copyOf(names);
    }

    public static int[] rowsOf(List<Matrix> maps) {
        int[] shape = new int[maps.size()];
        Arrays.setAll(shape, axis -> maps.get(axis).rows());
        return shape;
    }

    public static int[] columnsOf(List<Matrix> maps) {
        int[] shape = new int[maps.size()];
        Arrays.setAll(shape, axis -> maps.get(axis).columns());
        return shape;
    }

    /** The shape and the first few entries. */
    public static String preview(int[] shape, int size, IntFunction<String> entry) {
        String entries =
                IntStream.range(0, Math.min(size, PREVIEW)).mapToObj(entry).collect(Collectors.joining(", "));
        return Arrays.toString(shape) + ": " + entries + (size > PREVIEW ? ", ..." : "");
    }
}
