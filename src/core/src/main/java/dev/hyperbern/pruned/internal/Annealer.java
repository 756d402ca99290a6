package dev.hyperbern.pruned.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Looks for an index with a low value by simulated annealing. Nothing here is guaranteed; the caller evaluates it. */
final class Annealer {
    /** Heuristic: the first and last temperature, as shares of the mean cost of a change. */
    private static final double HOT = 0.4;

    private static final double COLD = 0.03;

    /** Heuristic: a descent that rounding keeps going is stopped after this many sweeps. */
    private static final int MOST_DESCENTS = 30;

    private final FactoredTerms terms;
    private final int sign;
    private final SplittableRandom random;
    private final int[] index;

    /** For each factor, its number at the index, and the derivative of the sum by that. */
    private final double[] numbers;

    private final double[] slopes;
    private long work;

    /** With a sign of -1 it looks for a high value. */
    Annealer(FactoredTerms terms, int sign, int[] start, long seed) {
        this.terms = terms;
        this.sign = sign;
        random = new SplittableRandom(seed);
        index = start.clone();
        numbers = new double[terms.factors.length];
        slopes = new double[numbers.length];
        Arrays.setAll(numbers, f -> terms.factors[f][index[terms.owners[f]]]);
        for (int t = 0; t < terms.weights.length; t++) {
            addSlopes(t, terms.weights[t], numbers.length);
        }
    }

    long work() {
        return work;
    }

    /** Cools over this many sweeps, or until stopped, and then descends to a local minimum. */
    int[] run(int sweeps, BooleanSupplier stopped) {
        double meanCost = 0;
        for (int v = 0; v < index.length; v++) {
            meanCost += Math.abs(cost(v, 0) - cost(v, terms.rows[v] - 1)) / index.length;
        }
        for (int sweep = 0; sweep < sweeps && !stopped.getAsBoolean(); sweep++) {
            sweep(meanCost * HOT * Math.pow(COLD / HOT, (double) sweep / sweeps));
        }
        int descents = 0;
        while (descents < MOST_DESCENTS && sweep(0)) {
            descents++;
        }
        return index.clone();
    }

    /** Moves each variable to its best other row, if that costs less than a random allowance. */
    private boolean sweep(double temperature) {
        boolean moved = false;
        for (int v = 0; v < index.length; v++) {
            int best = index[v];
            double least = cost(v, best) + (temperature == 0 ? 0 : temperature * random.nextExponential());
            for (int row = 0; row < terms.rows[v]; row++) {
                double cost = cost(v, row);
                if (cost < least && row != index[v]) {
                    best = row;
                    least = cost;
                }
            }
            work += 2L * terms.rows[v] * terms.factorsOf[v].length + 8;
            if (best != index[v]) {
                move(v, best);
                moved = true;
            }
        }
        return moved;
    }

    private double cost(int variable, int row) {
        double cost = 0;
        for (int factor : terms.factorsOf[variable]) {
            cost += slopes[factor] * terms.factors[factor][row];
        }
        return sign * cost;
    }

    private void move(int variable, int row) {
        index[variable] = row;
        for (int factor : terms.factorsOf[variable]) {
            double change = terms.factors[factor][row] - numbers[factor];
            numbers[factor] = terms.factors[factor][row];
            int[] termsOf = terms.termsOf[factor];
            for (int k = termsOf.length - 1; change != 0 && k >= 0; k--) {
                addSlopes(termsOf[k], change * terms.weights[termsOf[k]], factor);
            }
        }
    }

    /** Adds the derivatives of a term that has this weight and lacks one factor, which need not be among its own. */
    private void addSlopes(int term, double weight, int lacking) {
        int first = terms.firstMember[term];
        int end = terms.firstMember[term + 1];
        double product = weight;
        int zeros = 0;
        for (int k = first; k < end; k++) {
            double number = terms.members[k] == lacking ? 1 : numbers[terms.members[k]];
            zeros += number == 0 ? 1 : 0;
            product *= number == 0 ? 1 : number;
        }
        for (int k = first; k < end && zeros < 2; k++) {
            int factor = terms.members[k];
            if (factor != lacking && (zeros == 0 || numbers[factor] == 0)) {
                slopes[factor] += zeros == 0 ? product / numbers[factor] : product;
            }
        }
        work += 2L * (end - first);
    }
}
