package dev.hyperbern.pruned.internal;

import dev.hyperbern.error.internal.Resources;
import java.util.Arrays;

/**
 * Builds the network of a subset of another's values. A variable with one value left is fixed: its tables become costs
 * of its neighbours, and its factors are multiplied into their terms. A term that is then in at most two variables
 * joins the costs or a table. One thread owns each instance.
 */
final class Restrictor {
    /** Heuristic: a larger table for one pair, or for all pairs, costs more time than its better bound saves. */
    private static final int LARGEST_TABLE = 1 << 10;

    static final int MOST_ENTRIES = (int) Math.min(1 << 20, Resources.memoryBudget() / 512);

    /** Keeps every value of any network. It must not be changed. */
    final boolean[] all;

    private final FactoredTerms terms;

    /** For each variable of the source, its number in the result if it is still free. */
    private final int[] numbers;

    /** The source's values that are kept, as offsets within their variable; those of v start at {@code firstKept[v]}. */
    private final int[] kept;

    private final int[] firstKept;
    private final boolean[] unanchored;
    private final PairIndex pairs = new PairIndex();

    Restrictor(FactoredTerms terms) {
        this.terms = terms;
        numbers = new int[terms.rows.length];
        firstKept = new int[terms.rows.length + 1];
        unanchored = new boolean[terms.members.length];
        kept = new int[Arrays.stream(terms.rows).sum()];
        all = new boolean[kept.length];
        Arrays.fill(all, true);
    }

    /**
     * @param keep for each value of the source; every variable must keep one
     * @param index receives the rows of the variables that become fixed
     */
    void restrict(CostNetwork source, boolean[] keep, CostNetwork result, int[] index) {
        restrict(source, keep, unanchored, result, index);
    }

    /** The same, with some members of terms also taken at the rows that the index gives their variables. */
    void restrict(CostNetwork source, boolean[] keep, boolean[] anchored, CostNetwork result, int[] index) {
        result.clear(source);
        copyVariables(source, keep, result, index);
        for (int pair = 0; pair < source.pairCount; pair++) {
            copyPair(source, pair, result);
        }
        if (source.termCount > 0) {
            pairs.reset(result, result.pairCount + source.termCount);
            for (int term = 0; term < source.termCount; term++) {
                copyTerm(source, term, anchored, result, index);
            }
        }
    }

    private boolean isFixed(int variable) {
        return firstKept[variable + 1] - firstKept[variable] == 1;
    }

    private void copyVariables(CostNetwork source, boolean[] keep, CostNetwork result, int[] index) {
        int count = 0;
        for (int v = 0; v < source.variableCount; v++) {
            int first = source.firstValue[v];
            int start = result.valueCount();
            int end = start;
            for (int value = first; value < source.firstValue[v + 1]; value++) {
                if (keep[value]) {
                    kept[count++] = value - first;
                    result.rows[end] = source.rows[value];
                    result.costs[end++] = source.costs[value];
                }
            }
            firstKept[v + 1] = count;
            if (end - start == 1) {
                index[source.variables[v]] = result.rows[start];
                result.constant += result.costs[start];
            } else {
                numbers[v] = result.variableCount;
                result.variables[result.variableCount] = source.variables[v];
                result.firstValue[++result.variableCount] = end;
            }
        }
    }

    private void copyPair(CostNetwork source, int pair, CostNetwork result) {
        int v = source.earlier[pair];
        int w = source.later[pair];
        int width = source.valuesOf(w);
        long[] from = source.tables;
        int at = source.firstEntry[pair];
        if (isFixed(v)) {
            addLine(from, at + kept[firstKept[v]] * width, 1, w, result);
        } else if (isFixed(w)) {
            addLine(from, at + kept[firstKept[w]], width, v, result);
        } else {
            int to = result.addPair(numbers[v], numbers[w]);
            long[] tables = result.tables;
            int length = source.firstEntry[pair + 1] - at;
            if (result.firstEntry[result.pairCount] - to == length) {
                System.arraycopy(from, at, tables, to, length);
                return;
            }
            for (int i = firstKept[v]; i < firstKept[v + 1]; i++) {
                for (int j = firstKept[w]; j < firstKept[w + 1]; j++) {
                    tables[to++] = from[at + kept[i] * width + kept[j]];
                }
            }
        }
    }

    /** Adds a row or a column of a table to the costs of the variable that runs along it. */
    private void addLine(long[] table, int at, int stride, int variable, CostNetwork result) {
        if (isFixed(variable)) {
            result.constant += table[at + kept[firstKept[variable]] * stride];
            return;
        }
        int value = result.firstValue[numbers[variable]];
        for (int k = firstKept[variable]; k < firstKept[variable + 1]; k++) {
            result.costs[value++] += table[at + kept[k] * stride];
        }
    }

    private void copyTerm(CostNetwork source, int term, boolean[] anchored, CostNetwork result, int[] index) {
        double weight = source.weights[term];
        int start = result.firstMember[result.termCount];
        int end = start;
        for (int k = source.firstMember[term]; k < source.firstMember[term + 1]; k++) {
            int variable = source.owners[k];
            if (isFixed(variable) || anchored[k]) {
                weight *= terms.factors[source.factors[k]][index[source.variables[variable]]];
            } else {
                result.factors[end] = source.factors[k];
                result.owners[end++] = numbers[variable];
            }
        }
        if (end == start || weight == 0) {
            result.constant += (long) weight;
        } else if (end == start + 1) {
            double[] factor = terms.factors[result.factors[start]];
            int v = result.owners[start];
            for (int value = result.firstValue[v]; value < result.firstValue[v + 1]; value++) {
                result.costs[value] += (long) (weight * factor[result.rows[value]]);
            }
        } else if (end == start + 2 && fitsTable(result, result.owners[start], result.owners[start + 1])) {
            addToTable(weight, start, result);
        } else {
            result.weights[result.termCount] = weight;
            result.firstMember[++result.termCount] = end;
        }
    }

    private static boolean fitsTable(CostNetwork network, int v, int w) {
        return network.valuesOf(v) * network.valuesOf(w) <= LARGEST_TABLE
                && network.firstEntry[network.pairCount] < MOST_ENTRIES;
    }

    private void addToTable(double weight, int member, CostNetwork result) {
        int v = result.owners[member];
        int w = result.owners[member + 1];
        double[] first = terms.factors[result.factors[member]];
        double[] second = terms.factors[result.factors[member + 1]];
        int at = pairs.tableOf(result, v, w);
        for (int i = result.firstValue[v]; i < result.firstValue[v + 1]; i++) {
            double partial = weight * first[result.rows[i]];
            for (int j = result.firstValue[w]; j < result.firstValue[w + 1]; j++) {
                result.tables[at++] += (long) (partial * second[result.rows[j]]);
            }
        }
    }
}
