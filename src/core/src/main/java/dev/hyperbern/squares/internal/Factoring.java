package dev.hyperbern.squares.internal;

import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.linear.internal.BandMatrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the factors for a {@link Certificate}, from Gram matrices that are only nearly semidefinite and nearly match. */
final class Factoring {
    /** A shift is a matrix's largest entry times 2^(-step / 2), for a step within these. */
    private static final int LARGEST_SHIFT = -24;

    private static final int SMALLEST_SHIFT = 104;

    /** The steps by which a multiplier's shift grows. It is small beside the main block's in any case. */
    private static final int COARSE = 8;

    /** So many times the largest entry, that the constant never stands in the way of the factorisation. */
    private static final double AMPLE = 1e40;

    private final Map<Object, Integer> steps = new HashMap<>();

    /** The bound from a Gram matrix for each block, of which the first is the main one. */
    double lower(
            Certificate certificate, List<Block> blocks, List<double[]> grams, CpuBackend backend, Workers workers) {
        for (int b = 1; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            certificate.subtract(block, multiplierFactor(block, grams.get(b)), backend, Workers.SERIAL);
        }
        Block main = blocks.getFirst();
        double[] matched =
                matched(main, grams.getFirst(), certificate.remainder().clone());
        certificate.subtract(main, mainFactor(main, matched, workers), backend, workers);
        return certificate.lower();
    }

    /** The nearest Gram matrix that gives the remainder's coefficients. */
    private static double[] matched(Block main, double[] gram, double[] remainder) {
        main.subtract(gram, remainder);
        double[] ones = new double[gram.length];
        Arrays.fill(ones, -1);
        double[] counts = new double[remainder.length];
        main.subtract(ones, counts);
        double[] matched = new double[gram.length];
        Arrays.setAll(matched, k -> gram[k] + remainder[main.rows()[k]] / counts[main.rows()[k]]);
        return matched;
    }

    private double[] multiplierFactor(Block block, double[] gram) {
        if (block.order() == 1) {
            return new double[] {Math.sqrt(Math.max(0, gram[0]))};
        }
        Shifted matrix = new Shifted(block.order(), gram, false);
        for (int step = Math.min(SMALLEST_SHIFT, steps.getOrDefault(block.key(), SMALLEST_SHIFT) + COARSE);
                step >= LARGEST_SHIFT;
                step -= COARSE) {
            if (matrix.factorises(step)) {
                steps.put(block.key(), step);
                return matrix.factor();
            }
        }
        return new double[block.order() * block.order()];
    }

    /** A larger shift costs itself for each monomial, and saves on the constant. The best is sought from the last. */
    private double[] mainFactor(Block main, double[] gram, Workers workers) {
        Shifted matrix = new Shifted(main.order(), gram, true);
        int enough = LARGEST_SHIFT;
        int tooSmall = SMALLEST_SHIFT + 1;
        int stride = steps.containsKey(main.key()) ? 1 : SMALLEST_SHIFT;
        double[] factor = new double[main.order() * main.order()];
        int step = steps.getOrDefault(main.key(), SMALLEST_SHIFT);
        for (; tooSmall - enough > 1; stride *= 2) {
            workers.advance(0);
            step = enough < step && step < tooSmall ? step : (enough + tooSmall) / 2;
            if (matrix.factorises(step) && matrix.gainsFromLess()) {
                factor = matrix.factor();
                enough = step;
                step += stride;
            } else {
                tooSmall = step;
                step -= stride;
            }
        }
        steps.put(main.key(), enough);
        return factor;
    }

    /** A Gram matrix with a multiple of the identity added. If its constant is free, that is left to the remainder. */
    private static final class Shifted {
        private final int order;
        private final boolean isConstantFree;
        private final BandMatrix matrix;
        private final double scale;
        private final double[] solution;

        Shifted(int order, double[] gram, boolean isConstantFree) {
            this.order = order;
            this.isConstantFree = isConstantFree;
            matrix = new BandMatrix(order, order - 1);
            solution = new double[order];
            double largest = 0;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j <= i; j++) {
                    double entry = isConstantFree && j == order - 1 ? 0 : gram[Block.at(i, j)];
                    matrix.add(i, j, entry);
                    largest = Math.max(largest, Math.abs(entry));
                }
            }
            scale = largest;
            matrix.add(order - 1, order - 1, isConstantFree ? AMPLE * scale : 0);
        }

        boolean factorises(int step) {
            double[] shifts = new double[order];
            Arrays.fill(shifts, scale * Math.pow(2, -step / 2.0));
            Arrays.fill(solution, 0);
            solution[order - 1] = 1;
            return matrix.solve(shifts, new boolean[order], solution);
        }

        /** The solution is a multiple of the w that makes w'Sw least, whose squared length is what a shift gains. */
        boolean gainsFromLess() {
            double length = 0;
            for (double entry : solution) {
                length += Math.pow(entry / solution[order - 1], 2);
            }
            return length <= order + 0.5;
        }

        double[] factor() {
            double[] upper = new double[order * order];
            for (int i = 0; i < order; i++) {
                for (int j = 0; j <= i; j++) {
                    upper[j * order + i] = isConstantFree && j == order - 1 ? 0 : matrix.factor(i, j);
                }
            }
            return upper;
        }
    }
}
