package dev.hyperbern.squares.internal;

import dev.hyperbern.linear.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The quick form for a quadratic on a box. Each variable becomes a vector in the unit ball, and the constant a unit vector;
 * each in turn moves to its best place. See Wang, Chang and Kolter, "The Mixing Method: Low-Rank Coordinate Descent for
 * Semidefinite Programming with Diagonal Constraints". Nothing here has to be right.
 */
final class LowRankDescent {
    private final Block main;
    private final int order;

    /** The objective as a symmetric matrix, in the order of the main basis. */
    private final double[] matrix;

    /** Each coordinate of all the vectors. */
    private final double[][] vectors;

    /** The weight of 1 - t^2, for each variable. */
    private final double[] multipliers;

    LowRankDescent(Block main, double[] objective) {
        this.main = main;
        order = main.order();
        matrix = new double[order * order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i * order + j] += objective[main.rows()[Block.at(i, j)]] / 2;
                matrix[j * order + i] += objective[main.rows()[Block.at(i, j)]] / 2;
            }
        }
        // Some optimum has a rank whose triangular number is at most the order.
        vectors = new double[1 + (int) Math.sqrt(2.0 * order)][];
        SplittableRandom random = new SplittableRandom(order);
        for (int k = 0; k < vectors.length; k++) {
            vectors[k] = random.doubles(order, -1.0 / vectors.length, 1.0 / vectors.length)
                    .toArray();
            vectors[k][order - 1] = k == 0 ? 1 : 0;
        }
        multipliers = new double[order - 1];
    }

    void sweep() {
        double[] pull = new double[vectors.length];
        for (int i = 0; i < order - 1; i++) {
            for (int k = 0; k < pull.length; k++) {
                vectors[k][i] = 0;
                pull[k] = -Vectors.dot(matrix, i * order, vectors[k], 0, order);
            }
            double curvature = matrix[i * order + i];
            double length = Vectors.length(pull);
            multipliers[i] = Math.max(0, length - curvature);
            for (int k = 0; k < pull.length; k++) {
                vectors[k][i] = length > 0 ? pull[k] / Math.max(length, curvature) : curvature < 0 && k == 0 ? 1 : 0;
            }
        }
    }

    /** The main block's Gram matrix, and then that of each variable's side. */
    List<double[]> grams() {
        double[] gram = new double[main.entries()];
        double constant = 0;
        for (int i = 0; i < order; i++) {
            System.arraycopy(matrix, i * order, gram, Block.at(i, 0), i + 1);
        }
        for (int i = 0; i < order - 1; i++) {
            gram[Block.at(i, i)] += multipliers[i];
            constant -= matrix[i * order + order - 1] * vectors[0][i];
        }
        gram[gram.length - 1] = constant;
        List<double[]> grams = new ArrayList<>(List.of(gram));
        Arrays.stream(multipliers).forEach(weight -> grams.add(new double[] {weight}));
        return grams;
    }

    double[] moments(int rows) {
        double[] moments = new double[rows];
        for (double[] coordinate : vectors) {
            for (int i = 0; i < order; i++) {
                for (int j = 0; j <= i; j++) {
                    moments[main.rows()[Block.at(i, j)]] += coordinate[i] * coordinate[j];
                }
            }
        }
        return moments;
    }
}
