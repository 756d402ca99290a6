package dev.hyperbern.pruned.internal;

import java.util.Arrays;

/**
 * Finds the values of a network that can go: those whose own cost reaches the cut-off, and those that the variable's
 * cheapest value beats whatever the others do. It also picks the variable to branch on. One thread owns each instance.
 */
final class ValueFilter {
    private final int[] cheapest;

    /** For each value, the least and the most by which the tables make it dearer than its variable's cheapest. */
    private final long[] leastExcess;

    private final long[] mostExcess;

    /** @param branching the most strongly interacting variable that keeps more than one value; -1 if none does */
    record Verdict(int dropped, int branching) {}

    ValueFilter(FactoredTerms terms) {
        cheapest = new int[terms.rows.length];
        leastExcess = new long[Arrays.stream(terms.rows).sum()];
        mostExcess = new long[leastExcess.length];
    }

    /**
     * Sets which values to keep.
     *
     * @param gap the cut-off less the network's lower bound; the costs must have been shifted
     */
    Verdict filter(CostNetwork network, TermBound terms, long gap, boolean[] keep) {
        compareWithCheapest(network);
        double strongest = Double.NEGATIVE_INFINITY;
        int branching = -1;
        int dropped = 0;
        for (int v = 0; v < network.variableCount; v++) {
            double coupling = 0;
            long second = Long.MAX_VALUE;
            int kept = 0;
            for (int value = network.firstValue[v]; value < network.firstValue[v + 1]; value++) {
                long cost = network.costs[value];
                long sway = value == cheapest[v] || cost >= gap ? 0 : terms.sway(network, v, value, cheapest[v]);
                keep[value] = value == cheapest[v] || (cost < gap && cost + leastExcess[value] < sway);
                if (!keep[value]) {
                    dropped++;
                } else if (value != cheapest[v]) {
                    kept++;
                    coupling = Math.max(coupling, (double) (mostExcess[value] - leastExcess[value]) + 2.0 * sway);
                    second = Math.min(second, cost);
                }
            }
            // Heuristic: strong ties to others make the children easier, and a dear second value makes them fewer.
            double score = coupling + second;
            if (kept > 0 && score > strongest) {
                strongest = score;
                branching = v;
            }
        }
        return new Verdict(dropped, branching);
    }

    private void compareWithCheapest(CostNetwork network) {
        int[] firstValue = network.firstValue;
        for (int v = 0; v < network.variableCount; v++) {
            cheapest[v] = network.cheapestValue(v);
        }
        Arrays.fill(leastExcess, 0, network.valueCount(), 0);
        Arrays.fill(mostExcess, 0, network.valueCount(), 0);
        for (int pair = 0; pair < network.pairCount; pair++) {
            int v = network.earlier[pair];
            int w = network.later[pair];
            int height = firstValue[v + 1] - firstValue[v];
            int width = firstValue[w + 1] - firstValue[w];
            compareLines(network.tables, network.firstEntry[pair], firstValue[v], cheapest[v], height, width, width, 1);
            compareLines(network.tables, network.firstEntry[pair], firstValue[w], cheapest[w], width, 1, height, width);
        }
    }

    /** Compares each line of a table with that of the cheapest value. Lines are rows or columns, by the strides. */
    private void compareLines(long[] tables, int at, int first, int best, int lines, int apart, int length, int step) {
        int reference = at + (best - first) * apart;
        for (int k = 0; k < lines - 1; k++) {
            int line = k + ((best - first - 1 - k) >>> 31);
            int start = at + line * apart;
            long a = tables[start] - tables[reference];
            long b = tables[start + step] - tables[reference + step];
            long least = CostShifting.min(a, b);
            long most = a + b - least;
            for (int j = 2; j < length; j++) {
                long excess = tables[start + j * step] - tables[reference + j * step];
                least = CostShifting.min(least, excess);
                most = -CostShifting.min(-most, -excess);
            }
            leastExcess[first + line] += least;
            mostExcess[first + line] += most;
        }
    }
}
