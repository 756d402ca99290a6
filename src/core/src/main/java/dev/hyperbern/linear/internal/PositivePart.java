package dev.hyperbern.linear.internal;

import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Workers;

/**
 * The nearest positive semidefinite matrix, (Z + sign(Z) Z) / 2, from matrix products alone. The sign comes from the scaled
 * Newton-Schulz steps of Chen and Chow, "A Stable Scaling of Newton-Schulz for Improving the Sign Function Computation of a
 * Hermitian Matrix". Nothing here is guaranteed.
 */
public final class PositivePart {
    /** The steps end once every eigenvalue that counts is this near to its sign. */
    private static final double NEAR_SIGN = 0.05;

    private final int order;
    private final double[] matrix;
    private final double[] square;
    private double[] sign;
    private double[] next;

    public PositivePart(int order) {
        this.order = order;
        matrix = new double[order * order];
        square = new double[order * order];
        sign = new double[order * order];
        next = new double[order * order];
    }

    /** The symmetric matrix by rows, to be filled before {@link #project} and read after it. */
    public double[] matrix() {
        return matrix;
    }

    /** Drops the negative eigenvalues. Each may end up wrong by about this much. */
    public void project(double error, CpuBackend backend, Workers workers) {
        backend.symmetricProduct(order, matrix, matrix, square, workers);
        double radius = Math.sqrt(Math.sqrt(Vectors.dot(square, square)));
        if (!(radius > 0 && Double.isFinite(radius))) {
            return;
        }
        for (int k = 0; k < matrix.length; k++) {
            sign[k] = matrix[k] / radius;
            square[k] = square[k] / radius / radius;
        }
        double accuracy = Math.clamp(error / radius, 1e-12, NEAR_SIGN);
        double least = accuracy;
        while (true) {
            double scale = Math.sqrt(3 / (1 + least + least * least));
            step(scale, backend, workers);
            least = scale * least * (3 - scale * scale * least * least) / 2;
            if (1 - least < accuracy / 4) {
                break;
            }
            backend.symmetricProduct(order, sign, sign, square, workers);
        }
        backend.symmetricProduct(order, sign, matrix, square, workers);
        for (int k = 0; k < matrix.length; k++) {
            matrix[k] = (matrix[k] + square[k]) / 2;
        }
    }

    private void step(double scale, CpuBackend backend, Workers workers) {
        double cubic = -scale * scale * scale / 2;
        for (int k = 0; k < square.length; k++) {
            square[k] *= cubic;
        }
        for (int k = 0; k < order; k++) {
            square[k * order + k] += 1.5 * scale;
        }
        backend.symmetricProduct(order, sign, square, next, workers);
        double[] old = sign;
        sign = next;
        next = old;
    }
}
