package dev.hyperbern.pruned.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A third lower bound, for many terms in three variables. Each triple of variables gets a table, which trades costs with
 * the tables of its three pairs. A term can then be at its least only where those pairs are dear. One thread owns each
 * instance.
 */
final class TripleTables {
    /** Heuristic: a larger table for one triple costs more time than its better bound saves. */
    private static final int LARGEST_TABLE = 216;

    /** Heuristic: with fewer terms for each pair, the other bounds lose little, and take less time. */
    private static final double LEAST_TERMS_PER_PAIR = 1;

    /** Heuristic: this share of the terms must be in three variables, since the rest are bounded no better. */
    private static final double LEAST_SHARE = 0.5;

    /** Heuristic: a sweep takes as long as reading each entry this many times in the rest of the search. */
    private static final int PASSES = 2;

    /** Shares, in sixteenths. */
    private static final int THIRD = 5;

    private static final int HALF = 8;
    private static final int WHOLE = 16;

    /** Three variables in order, and where the tables start: their own, and those of their pairs. */
    private record Triple(int rows, int columns, int layers, int at, int rowColumn, int rowLayer, int columnLayer) {}

    private final FactoredTerms terms;
    private final Restrictor restrictor;
    private final CostNetwork relaxed = new CostNetwork();
    private final PairIndex pairs = new PairIndex();
    private final Map<Long, Triple> triples = new LinkedHashMap<>();
    private final int[] degrees;
    private long[] tables = {};
    private int entries;

    TripleTables(FactoredTerms terms, Restrictor restrictor) {
        this.terms = terms;
        this.restrictor = restrictor;
        degrees = new int[terms.rows.length];
    }

    /** Whether enough of the network's terms are in three variables. */
    static boolean suits(CostNetwork network) {
        int cubic = 0;
        for (int term = 0; term < network.termCount; term++) {
            cubic += network.firstMember[term + 1] - network.firstMember[term] == 3 ? 1 : 0;
        }
        return cubic > LEAST_TERMS_PER_PAIR * network.pairCount && cubic > LEAST_SHARE * network.termCount;
    }

    /** A network with the same values that is nowhere above the given one. Each {@link #sweep} tightens it. */
    CostNetwork relax(CostNetwork network) {
        restrictor.restrict(network, restrictor.all, relaxed, new int[0]);
        pairs.reset(relaxed, relaxed.pairCount + 3 * relaxed.termCount);
        triples.clear();
        entries = 0;
        int count = relaxed.termCount;
        relaxed.termCount = 0;
        for (int term = 0, first = 0; term < count; term++) {
            int end = relaxed.firstMember[term + 1];
            if (end - first != 3 || !tabulate(relaxed.weights[term], first)) {
                int to = relaxed.firstMember[relaxed.termCount];
                System.arraycopy(relaxed.factors, first, relaxed.factors, to, end - first);
                System.arraycopy(relaxed.owners, first, relaxed.owners, to, end - first);
                relaxed.weights[relaxed.termCount] = relaxed.weights[term];
                relaxed.firstMember[++relaxed.termCount] = to + end - first;
            }
            first = end;
        }
        Arrays.fill(degrees, 0);
        for (int pair = 0; pair < relaxed.pairCount; pair++) {
            degrees[relaxed.earlier[pair]]++;
            degrees[relaxed.later[pair]]++;
        }
        sweep();
        return relaxed;
    }

    /** Adds the term whose members start here to its triple's table, unless that would be too large. */
    private boolean tabulate(double weight, int member) {
        int u = relaxed.owners[member];
        int v = relaxed.owners[member + 1];
        int w = relaxed.owners[member + 2];
        long size = (long) relaxed.valuesOf(u) * relaxed.valuesOf(v) * relaxed.valuesOf(w);
        if (size > LARGEST_TABLE || entries >= Restrictor.MOST_ENTRIES) {
            return false;
        }
        long key = ((long) u * relaxed.variableCount + v) * relaxed.variableCount + w;
        int at = triples.computeIfAbsent(key, _ -> add(u, v, w, (int) size)).at;
        double[] first = terms.factors[relaxed.factors[member]];
        double[] second = terms.factors[relaxed.factors[member + 1]];
        double[] third = terms.factors[relaxed.factors[member + 2]];
        for (int i = relaxed.firstValue[u]; i < relaxed.firstValue[u + 1]; i++) {
            for (int j = relaxed.firstValue[v]; j < relaxed.firstValue[v + 1]; j++) {
                double partial = weight * first[relaxed.rows[i]] * second[relaxed.rows[j]];
                for (int k = relaxed.firstValue[w]; k < relaxed.firstValue[w + 1]; k++) {
                    tables[at++] += (long) (partial * third[relaxed.rows[k]]);
                }
            }
        }
        return true;
    }

    private Triple add(int u, int v, int w, int size) {
        tables = entries + size > tables.length ? Arrays.copyOf(tables, 2 * (entries + size)) : tables;
        Arrays.fill(tables, entries, entries + size, 0);
        int at = entries;
        entries += size;
        int uv = pairs.tableOf(relaxed, u, v);
        int uw = pairs.tableOf(relaxed, u, w);
        int vw = pairs.tableOf(relaxed, v, w);
        return new Triple(relaxed.valuesOf(u), relaxed.valuesOf(v), relaxed.valuesOf(w), at, uv, uw, vw);
    }

    /** Afterwards no entry of a triple's table is negative. Returns the work done. */
    long sweep() {
        spreadCosts();
        triples.values().forEach(this::shift);
        return (long) PASSES * entries + CostShifting.sweep(relaxed);
    }

    /** Shares each value's cost among the tables of its variable's pairs, where the triples can reach it. */
    private void spreadCosts() {
        long[] costs = relaxed.costs;
        long[] shares = new long[relaxed.valueCount()];
        for (int v = 0; v < relaxed.variableCount; v++) {
            for (int value = relaxed.firstValue[v]; degrees[v] > 0 && value < relaxed.firstValue[v + 1]; value++) {
                shares[value] = costs[value] / degrees[v];
                costs[value] -= shares[value] * degrees[v];
            }
        }
        for (int pair = 0, at = 0; pair < relaxed.pairCount; pair++) {
            int v = relaxed.earlier[pair];
            int w = relaxed.later[pair];
            for (int i = relaxed.firstValue[v]; i < relaxed.firstValue[v + 1]; i++) {
                for (int j = relaxed.firstValue[w]; j < relaxed.firstValue[w + 1]; j++) {
                    relaxed.tables[at++] += shares[i] + shares[j];
                }
            }
        }
    }

    /**
     * The triple takes all that its pairs have. They take back a third, a half and the whole of each line's least, and
     * then the first two take what is left. Without those last two steps, the bound needs four times the sweeps.
     */
    private void shift(Triple triple) {
        long[] pairTables = relaxed.tables;
        int rows = triple.rows;
        int columns = triple.columns;
        int layers = triple.layers;
        for (int i = 0, at = triple.at; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                long shared = pairTables[triple.rowColumn + i * columns + j];
                for (int k = 0; k < layers; k++) {
                    tables[at++] += shared
                            + pairTables[triple.rowLayer + i * layers + k]
                            + pairTables[triple.columnLayer + j * layers + k];
                }
            }
        }
        Arrays.fill(pairTables, triple.rowColumn, triple.rowColumn + rows * columns, 0);
        Arrays.fill(pairTables, triple.rowLayer, triple.rowLayer + rows * layers, 0);
        Arrays.fill(pairTables, triple.columnLayer, triple.columnLayer + columns * layers, 0);
        project(triple.at, rows * columns, layers, 1, triple.rowColumn, THIRD);
        project(triple.at, rows, columns, layers, triple.rowLayer, HALF);
        project(triple.at, 1, rows, columns * layers, triple.columnLayer, WHOLE);
        project(triple.at, rows, columns, layers, triple.rowLayer, WHOLE);
        project(triple.at, rows * columns, layers, 1, triple.rowColumn, WHOLE);
    }

    /** Sees a table as blocks of lines, and moves a share of each line's least entry to the pair that names the line. */
    private void project(int at, int blocks, int length, int stride, int pairAt, int sixteenths) {
        long[] own = tables;
        long[] pair = relaxed.tables;
        for (int block = 0, to = pairAt; block < blocks; block++) {
            for (int line = at + block * length * stride, end = line + stride; line < end; line++) {
                // Variables have two values or more. Up to four need no loop, which would cost more than its body.
                int second = line + stride;
                int last = line + (length - 1) * stride;
                long a = own[line];
                long b = own[second];
                long c = own[last - stride];
                long d = own[last];
                long least = CostShifting.min(CostShifting.min(a, b), CostShifting.min(c, d));
                for (int k = second + stride; k < last - stride; k += stride) {
                    least = CostShifting.min(least, own[k]);
                }
                long moved = sixteenths == WHOLE ? least : (least >> 4) * sixteenths;
                pair[to++] += moved;
                for (int k = second + stride; k < last - stride; k += stride) {
                    own[k] -= moved;
                }
                own[line] = a - moved;
                own[second] = b - moved;
                own[last - stride] = c - moved;
                own[last] = d - moved;
            }
        }
    }
}
