package dev.hyperbern.pruned.internal;

import dev.hyperbern.patch.internal.EliminationTree;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A set of indices, with the coefficient on it written as a constant, a cost for each value of a free variable, a table
 * for some pairs of variables, and the terms that are in more variables than that. The arrays are reused, and may be
 * too long. Variables and values are numbered afresh in each network, with no gaps.
 */
final class CostNetwork {
    long constant;

    int variableCount;

    /** For each variable, its number in the part. */
    int[] variables = {};

    /** Variable v has the values from {@code firstValue[v]} up to the next variable's first. */
    int[] firstValue = {0};

    /** For each value, its row of the variable's matrix. */
    int[] rows = {};

    long[] costs = {};

    int pairCount;

    /** For each pair, its two variables. The earlier one picks the table's row. */
    int[] earlier = {};

    int[] later = {};

    /** The pairs' tables, one after another. */
    long[] tables = {};

    int[] firstEntry = {0};

    int termCount;
    double[] weights = {};
    int[] firstMember = {0};

    /** For each member of a term, its factor and that factor's variable. */
    int[] factors = {};

    int[] owners = {};

    /** Every index, with no term put into a table yet. */
    static CostNetwork of(FactoredTerms terms) {
        CostNetwork network = new CostNetwork();
        network.variableCount = terms.rows.length;
        network.variables = IntStream.range(0, terms.rows.length).toArray();
        network.firstValue = new int[terms.rows.length + 1];
        Arrays.setAll(network.firstValue, v -> v == 0 ? 0 : network.firstValue[v - 1] + terms.rows[v - 1]);
        network.rows =
                IntStream.of(terms.rows).flatMap(n -> IntStream.range(0, n)).toArray();
        network.costs = new long[network.rows.length];
        network.termCount = terms.weights.length;
        network.weights = terms.weights;
        network.firstMember = terms.firstMember;
        network.factors = terms.members;
        network.owners = EliminationTree.select(terms.owners, terms.members);
        return network;
    }

    int valueCount() {
        return firstValue[variableCount];
    }

    int valuesOf(int variable) {
        return firstValue[variable + 1] - firstValue[variable];
    }

    /** A variable's first value that costs nothing, once the costs have been shifted. */
    int cheapestValue(int variable) {
        int value = firstValue[variable];
        while (costs[value] > 0) {
            value++;
        }
        return value;
    }

    /** How many values cost this much or more. */
    int countFrom(long limit) {
        int count = 0;
        for (int value = 0; value < valueCount(); value++) {
            count += costs[value] >= limit ? 1 : 0;
        }
        return count;
    }

    void keepCheaperThan(long limit, boolean[] keep) {
        for (int value = 0; value < valueCount(); value++) {
            keep[value] = costs[value] < limit;
        }
    }

    /** The numbers that one pass over the network reads. */
    int size() {
        return valueCount() + firstEntry[pairCount] + 2 * firstMember[termCount];
    }

    /** Empties this network, with room for all that another has. */
    void clear(CostNetwork like) {
        if (variables.length < like.variableCount) {
            variables = new int[like.variableCount];
            firstValue = new int[like.variableCount + 1];
        }
        if (rows.length < like.valueCount()) {
            rows = new int[like.valueCount()];
            costs = new long[like.valueCount()];
        }
        if (weights.length < like.termCount) {
            weights = new double[like.termCount];
            firstMember = new int[like.termCount + 1];
        }
        if (factors.length < like.firstMember[like.termCount]) {
            factors = new int[like.firstMember[like.termCount]];
            owners = new int[factors.length];
        }
        constant = like.constant;
        variableCount = 0;
        pairCount = 0;
        termCount = 0;
    }

    /** Adds a pair, and returns where its table starts. The entries are left for the caller to set. */
    int addPair(int first, int second) {
        if (pairCount == earlier.length) {
            earlier = Arrays.copyOf(earlier, 2 * pairCount + 16);
            later = Arrays.copyOf(later, earlier.length);
            firstEntry = Arrays.copyOf(firstEntry, earlier.length + 1);
        }
        int start = firstEntry[pairCount];
        int end = start + valuesOf(first) * valuesOf(second);
        if (end > tables.length) {
            tables = Arrays.copyOf(tables, end + end / 2);
        }
        earlier[pairCount] = first;
        later[pairCount] = second;
        firstEntry[++pairCount] = end;
        return start;
    }
}
