package dev.hyperbern.squares.internal;

import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.linear.internal.PositivePart;
import dev.hyperbern.linear.internal.Vectors;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Seeks the best Gram matrices by the alternating direction method of multipliers. Its state is one vector, whose positive
 * part is the Gram matrices and whose negative part is the moment matrices times a penalty. Nothing here has to be right.
 */
final class Admm {
    /** Heuristic: each step goes this many times as far as the plain method's. */
    private static final double OVERSHOOT = 1.7;

    /** Heuristic: the error of a projection as a share of the last step, and of a linear solve as a share of its first. */
    private static final double INNER_ERROR = 0.05;

    /** Heuristic: how far the moments should move beside the Gram matrices. */
    private static final double BALANCE = 0.3;

    /** Heuristic: the penalty stays within this factor of its first value. Far below, the moments are lost in the errors. */
    private static final double PENALTY_RANGE = 20;

    /** One block's part of the state. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Part(List<Monomial> basis, double[] state) {}

    /** Where another solver may start: on other blocks, or on a part of the box. */
    record Start(Map<Object, Part> parts, double penalty, double unit, double residual) {}

    private final List<Block> blocks;
    private final Matching matching;
    private final @Nullable PositivePart[] projections;

    /** The objective's coefficients over the unit. */
    private final double[] target;

    private final double unit;
    private final double[] state;
    private final double[] grams;

    /** The moments times the penalty. */
    private final double[] dual;

    /** The two parts of the state when the penalty was last changed. */
    private double[] lastGrams;

    private double[] lastNegative;

    private double penalty;
    private double residual;

    /** @param unit about the size of the objective's coefficients */
    Admm(List<Block> blocks, double[] objective, double unit) {
        this.blocks = blocks;
        this.unit = unit;
        matching = new Matching(blocks, objective.length);
        projections = blocks.stream()
                .map(block -> block.order() > 1 ? new PositivePart(block.order()) : null)
                .toArray(PositivePart[]::new);
        target = Arrays.stream(objective).map(c -> c / unit).toArray();
        state = new double[matching.size()];
        grams = new double[state.length];
        lastGrams = new double[state.length];
        lastNegative = lastGrams;
        dual = new double[target.length];
        penalty = firstPenalty();
        residual = 1;
    }

    private double firstPenalty() {
        return 2.0 / blocks.getFirst().order();
    }

    /** Starts from Gram matrices and moments that were found in another way. */
    void startFrom(List<double[]> matrices, double[] moments) {
        for (int b = 0; b < blocks.size(); b++) {
            for (int i = 0; i < blocks.get(b).order(); i++) {
                for (int j = 0; j <= i; j++) {
                    grams[matching.offset(b) + Block.at(i, j)] =
                            matrices.get(b)[Block.at(i, j)] * Matching.weight(i, j) / matching.scale(b) / unit;
                }
            }
        }
        Arrays.setAll(state, entry -> grams[entry] - penalty * matching.transposed(moments, entry));
        residual = penalty;
    }

    void startFrom(Start start) {
        penalty = start.penalty;
        residual = start.residual;
        for (int b = 0; b < blocks.size(); b++) {
            Part part = start.parts.get(blocks.get(b).key());
            if (part == null) {
                continue;
            }
            int[] places = blocks.get(b).basis().stream()
                    .mapToInt(monomial -> Collections.binarySearch(part.basis, monomial, Comparator.reverseOrder()))
                    .toArray();
            for (int i = 0; i < places.length; i++) {
                for (int j = 0; j <= i; j++) {
                    state[matching.offset(b) + Block.at(i, j)] =
                            places[i] < 0 || places[j] < 0 ? 0 : part.state[Block.at(places[i], places[j])];
                }
            }
        }
    }

    Start start() {
        Map<Object, Part> parts = new LinkedHashMap<>();
        for (int b = 0; b < blocks.size(); b++) {
            double[] own = Arrays.copyOfRange(state, matching.offset(b), matching.offset(b + 1));
            parts.put(blocks.get(b).key(), new Part(blocks.get(b).basis(), own));
        }
        return new Start(parts, penalty, unit, residual);
    }

    void step(CpuBackend backend, Workers workers) {
        project(backend, workers);
        double[] reflected = new double[state.length];
        for (int entry = 0; entry < state.length; entry++) {
            reflected[entry] = 2 * grams[entry] - state[entry];
        }
        double[] excess = new double[target.length];
        matching.apply(reflected, excess);
        Vectors.addScaled(-1, target, excess);
        dual[0] = penalty;
        matching.solve(excess, dual, INNER_ERROR);
        double[] move = new double[state.length];
        for (int entry = 0; entry < state.length; entry++) {
            move[entry] = reflected[entry] - matching.transposed(dual, entry) - grams[entry];
        }
        Vectors.addScaled(OVERSHOOT, move, state);
        residual = Vectors.length(move);
    }

    private void project(CpuBackend backend, Workers workers) {
        for (int b = 0; b < blocks.size(); b++) {
            grams[matching.offset(b)] = Math.max(0, state[matching.offset(b)]);
        }
        int order = blocks.getFirst().order();
        project(0, backend, workers.forFlops(4.0 * order * order * order));
        int others = blocks.get(blocks.size() > 1 ? 1 : 0).order();
        workers.forFlops(others > 1 ? 100.0 * blocks.size() * others * others * others : 0)
                .forEach(blocks.size() - 1, b -> project(1 + (int) b, backend, Workers.SERIAL));
    }

    private void project(int b, CpuBackend backend, Workers workers) {
        PositivePart projection = projections[b];
        if (projection == null) {
            return;
        }
        int order = blocks.get(b).order();
        double[] matrix = projection.matrix();
        for (int i = 0, entry = matching.offset(b); i < order; i++) {
            for (int j = 0; j <= i; j++, entry++) {
                matrix[i * order + j] = state[entry] / Matching.weight(i, j);
                matrix[j * order + i] = matrix[i * order + j];
            }
        }
        projection.project(INNER_ERROR * residual, backend, workers);
        for (int i = 0, entry = matching.offset(b); i < order; i++) {
            for (int j = 0; j <= i; j++, entry++) {
                grams[entry] = matrix[i * order + j] * Matching.weight(i, j);
            }
        }
    }

    /** Moves the penalty towards the one at which the two parts of the state move in proportion. */
    void rebalance(CpuBackend backend, Workers workers) {
        project(backend, workers);
        double[] negative = grams.clone();
        Vectors.addScaled(-1, state, negative);
        double wanted = penalty
                * Math.clamp(
                        Math.sqrt(BALANCE * distance(grams, lastGrams) / distance(negative, lastNegative)), 0.5, 2);
        double ratio = Math.clamp(wanted, firstPenalty() / PENALTY_RANGE, firstPenalty() * PENALTY_RANGE) / penalty;
        lastGrams = grams.clone();
        lastNegative = Arrays.stream(negative).map(entry -> entry * ratio).toArray();
        if (Double.isFinite(ratio)) {
            penalty *= ratio;
            Vectors.addScaled(1 - ratio, negative, state);
            Arrays.setAll(dual, row -> ratio * dual[row]);
        }
    }

    List<double[]> grams() {
        List<double[]> matrices = new ArrayList<>(blocks.size());
        for (int b = 0; b < blocks.size(); b++) {
            double[] gram = new double[blocks.get(b).entries()];
            for (int i = 0, entry = 0; i < blocks.get(b).order(); i++) {
                for (int j = 0; j <= i; j++, entry++) {
                    gram[entry] = grams[matching.offset(b) + entry] / Matching.weight(i, j) * matching.scale(b) * unit;
                }
            }
            matrices.add(gram);
        }
        return matrices;
    }

    double[] moments() {
        return Arrays.stream(dual).map(value -> value / penalty).toArray();
    }

    private static double distance(double[] a, double[] b) {
        double[] difference = a.clone();
        Vectors.addScaled(-1, b, difference);
        return Vectors.length(difference);
    }
}
