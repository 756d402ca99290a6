package dev.hyperbern.batch.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Best-first subdivision of one small patch in doubles, towards its polynomial's least value. It has none of the general
 * search's rules, and none of its cost of setting up, which is many times the whole work on a typical element of a mesh.
 */
final class PatchDescent {
    /** The patch on a piece of the box, with a bound on each coefficient's error and on the least value there. */
    private record Piece(double[] patch, double error, double lower) {}

    private final int[] shape;
    private final int[] strides;
    private final int[] corners;

    /** At least the size of every coefficient, on every piece. */
    private final double size;

    private final PriorityQueue<Piece> open = new PriorityQueue<>(Comparator.comparingDouble(Piece::lower));
    private double attained = Double.POSITIVE_INFINITY;

    /** No coefficient may be further than the error from the true one, or larger than half the greatest double. */
    PatchDescent(int[] shape, int[] corners, double[] patch, double error) {
        this.shape = shape;
        this.corners = corners;
        strides = Indices.strides(shape);
        size = ScalarLanes.INSTANCE.largest(patch, 0, patch.length);
        add(patch, error);
    }

    /** Where a patch holds the values at the corners of its box. */
    static int[] corners(int[] shape) {
        int[] places = {0};
        for (int length : shape) {
            int[] ends = length == 1 ? new int[] {0} : new int[] {0, length - 1};
            int[] outer = places;
            places = new int[outer.length * ends.length];
            Arrays.setAll(places, k -> outer[k / ends.length] * length + ends[k % ends.length]);
        }
        return places;
    }

    /** At most the least value. */
    double lower() {
        return open.element().lower;
    }

    /** At least the least value. */
    double attained() {
        return attained;
    }

    /** Halves the lowest piece. The patch must have more than one coefficient. */
    void split() {
        Piece piece = open.remove();
        int axis = mostBent(piece.patch);
        double[] left = new double[piece.patch.length];
        ScalarLanes.INSTANCE.halve(Indices.fibres(shape, axis), piece.patch, left);
        double rounding = Rounding.multiplyUp(Rounding.gamma(shape[axis] - 1), size);
        double error = Rounding.addUp(piece.error, Rounding.addUp(rounding, Double.MIN_NORMAL));
        add(left, error);
        add(piece.patch, error);
    }

    private void add(double[] patch, double error) {
        double least = patch[0];
        for (double coefficient : patch) {
            least = coefficient < least ? coefficient : least;
        }
        double corner = patch[0];
        for (int place : corners) {
            corner = patch[place] < corner ? patch[place] : corner;
        }
        attained = Math.min(attained, Rounding.addUp(corner, error));
        open.add(new Piece(patch, error, Rounding.addDown(least, -error)));
    }

    /** The second differences bound how far the coefficients lie from the values, so the largest is worth halving. */
    private int mostBent(double[] patch) {
        int best = 0;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int axis = 0; axis < shape.length; axis++) {
            int stride = strides[axis];
            int block = shape[axis] * stride;
            double bend = 0;
            for (int start = 0; start < patch.length; start += block) {
                for (int i = start + stride; i < start + block - stride; i++) {
                    double difference = Math.abs(patch[i - stride] - 2 * patch[i] + patch[i + stride]);
                    bend = difference > bend ? difference : bend;
                }
            }
            if (bend > greatest) {
                greatest = bend;
                best = axis;
            }
        }
        return best;
    }
}
