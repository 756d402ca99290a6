package dev.hyperbern.squares.internal;

import dev.hyperbern.linear.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The linear map A from all Gram matrices, as one vector, to the coefficients of their sum. The vector is scaled so that its
 * length is that of the matrices, with each multiplier taken at a common size.
 */
final class Matching {
    /** Heuristic: the size at which multipliers are taken, beside the main block's 1. */
    private static final double MULTIPLIER_SIZE = 1.5;

    private static final int MOST_STEPS = 50;

    private final int[] offsets;
    private final double[] scales;

    /** For each entry of the vector, where its rows and weights start. */
    private final int[] starts;

    private final int[] rows;
    private final double[] weights;

    /** The diagonal of AA' from the main block, which adds nothing off it, and the reciprocal of the whole diagonal. */
    private final double[] mainDiagonal;

    private final double[] preconditioner;

    Matching(List<Block> blocks, int rowCount) {
        offsets = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            offsets[b + 1] = offsets[b] + blocks.get(b).entries();
        }
        scales = new double[blocks.size()];
        starts = new int[size() + 1];
        rows = blocks.stream()
                .flatMapToInt(block -> Arrays.stream(block.rows()))
                .toArray();
        weights = new double[rows.length];
        for (int b = 0; b < blocks.size(); b++) {
            fill(b, blocks.get(b));
        }
        mainDiagonal = new double[rowCount];
        preconditioner = new double[rowCount];
        for (int k = 0; k < rows.length; k++) {
            mainDiagonal[rows[k]] += k < offsets[1] ? weights[k] * weights[k] : 0;
            preconditioner[rows[k]] += weights[k] * weights[k];
        }
        // The constant is the bound, and is not to be matched.
        Arrays.setAll(preconditioner, row -> row > 0 && preconditioner[row] > 0 ? 1 / preconditioner[row] : 0);
    }

    private void fill(int b, Block block) {
        double[] coefficients = block.multiplier().coefficients();
        scales[b] = b == 0 ? 1 : MULTIPLIER_SIZE / Vectors.length(coefficients);
        int entry = offsets[b];
        for (int i = 0; i < block.order(); i++) {
            for (int j = 0; j <= i; j++, entry++) {
                starts[entry + 1] = starts[entry] + coefficients.length;
                for (int k = 0; k < coefficients.length; k++) {
                    weights[starts[entry] + k] = coefficients[k] * scales[b] * weight(i, j);
                }
            }
        }
    }

    /** An entry off the diagonal stands for two. */
    static double weight(int row, int column) {
        return row == column ? 1 : Math.sqrt(2);
    }

    int size() {
        return offsets[offsets.length - 1];
    }

    int offset(int block) {
        return offsets[block];
    }

    /** A block's Gram matrix over its part of the vector. */
    double scale(int block) {
        return scales[block];
    }

    /** The operations in applying A. */
    int work() {
        return rows.length;
    }

    /** Adds A x. */
    void apply(double[] x, double[] out) {
        for (int entry = 0; entry < x.length; entry++) {
            for (int k = starts[entry]; k < starts[entry + 1]; k++) {
                out[rows[k]] += weights[k] * x[entry];
            }
        }
    }

    /** An entry of A'y. */
    double transposed(double[] y, int entry) {
        double sum = 0;
        for (int k = starts[entry]; k < starts[entry + 1]; k++) {
            sum += weights[k] * y[rows[k]];
        }
        return sum;
    }

    private void applyNormal(double[] y, double[] out) {
        for (int row = 0; row < y.length; row++) {
            out[row] = mainDiagonal[row] * y[row];
        }
        for (int entry = offsets[1]; entry < size(); entry++) {
            double sum = transposed(y, entry);
            for (int k = starts[entry]; k < starts[entry + 1]; k++) {
                out[rows[k]] += weights[k] * sum;
            }
        }
    }

    /**
     * Improves y towards AA'y = target by conjugate gradients, with y[0] held, until the residual has shrunk by this factor.
     * The target is overwritten.
     */
    void solve(double[] target, double[] y, double shrinking) {
        double[] image = new double[y.length];
        double[] direction = new double[y.length];
        applyNormal(y, image);
        Vectors.addScaled(-1, image, target);
        double first = size(target);
        double last = Double.POSITIVE_INFINITY;
        double now = first;
        for (int step = 0; step < MOST_STEPS && now > shrinking * shrinking * first; step++) {
            for (int row = 0; row < y.length; row++) {
                direction[row] = preconditioner[row] * target[row] + now / last * direction[row];
            }
            applyNormal(direction, image);
            double length = now / Vectors.dot(direction, image);
            Vectors.addScaled(length, direction, y);
            Vectors.addScaled(-length, image, target);
            last = now;
            now = size(target);
        }
    }

    private double size(double[] residual) {
        double sum = 0;
        for (int row = 0; row < residual.length; row++) {
            sum += preconditioner[row] * residual[row] * residual[row];
        }
        return sum;
    }
}
