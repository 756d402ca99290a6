package dev.hyperbern.pruned.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Depth-first branch and bound on a subtree, for a limited amount of work. One thread owns each instance. */
final class Dive {
    /** Heuristic: costs are shifted again while a sweep closes this share of the gap, up to a limit. */
    private static final double WORTHWHILE_GAIN = 0.15;

    private static final int MOST_SWEEPS = 10;

    /** Heuristic: after dropping this many values for each variable, bounding again is better than branching. */
    private static final double MANY_DROPPED = 0.1;

    /** Heuristic: a variable with more values than this is split in two. */
    private static final int MOST_BRANCHES = 5;

    /** Heuristic: what a node costs besides its passes, in the same measure as {@link CostNetwork#size}. */
    private static final int OVERHEAD = 100;

    /** A network on the path from the subtree's top, with the values that its children keep. */
    private static final class Level {
        final CostNetwork network = new CostNetwork();
        boolean[] keep = {};
    }

    private final FactoredTerms terms;
    private final CostNetwork root;
    private final DenseRemainder remainder;
    private final Restrictor restrictor;
    private final TermBound termBound;
    private final Anchoring anchoring;
    private final TripleTables triples;
    private final TermBound relaxedBound;
    private final ValueFilter filter;
    private final List<Level> levels = new ArrayList<>();
    private final int[] index;
    private final List<Subtree> unfinished = new ArrayList<>();
    private Optional<int[]> best = Optional.empty();
    private long cutoff;
    private long tie;
    private long work;
    private long quota;

    /**
     * What a dive found.
     *
     * @param best the best index, if one was below the cut-off
     */
    record Findings(Optional<int[]> best, long cutoff, List<Subtree> unfinished, long work) {}

    /** The root has every value of every variable, and is only read. */
    Dive(FactoredTerms terms, CostNetwork root, DenseRemainder remainder) {
        this.terms = terms;
        this.root = root;
        this.remainder = remainder;
        restrictor = new Restrictor(terms);
        termBound = new TermBound(terms);
        anchoring = new Anchoring(terms, restrictor);
        triples = new TripleTables(terms, restrictor);
        relaxedBound = new TermBound(terms);
        filter = new ValueFilter(terms);
        index = new int[terms.rows.length];
    }

    /**
     * Looks for indices whose value is below the cut-off. Each that it finds lowers the cut-off to its value less the
     * tie. It always gets beyond the subtree's top, however small the quota.
     */
    Findings search(Subtree subtree, long below, long tieUnits, long allowed) {
        cutoff = below;
        tie = tieUnits;
        quota = allowed;
        work = root.size();
        best = Optional.empty();
        unfinished.clear();
        boolean[] keep = new boolean[root.valueCount()];
        subtree.values().stream().forEach(value -> keep[value] = true);
        visit(root, keep, 0, subtree.lower());
        return new Findings(best, cutoff, List.copyOf(unfinished), work);
    }

    private void visit(CostNetwork parent, boolean[] chosen, int depth, long inherited) {
        if (depth == levels.size()) {
            levels.add(new Level());
        }
        Level level = levels.get(depth);
        CostNetwork network = level.network;
        restrictor.restrict(parent, chosen, network, index);
        work += OVERHEAD + parent.size();
        long bound = bound(network, termBound);
        if (bound >= cutoff) {
            return;
        }
        if (network.variableCount == 0) {
            record(bound);
            return;
        }
        long lower = Math.max(inherited, bound);
        level.keep = level.keep.length < network.valueCount() ? new boolean[network.valueCount()] : level.keep;
        work += network.size();
        Optional<CostNetwork> relaxed = anchoring.relax(network, termBound, index);
        if (relaxed.isPresent()) {
            work += 2L * network.size();
            long second = bound(relaxed.get(), relaxedBound);
            lower = Math.max(lower, second);
            if (lower >= cutoff || relaxed.get().countFrom(cutoff - second) > 0) {
                relaxed.get().keepCheaperThan(cutoff - second, level.keep);
                descend(level, depth, lower);
                return;
            }
        }
        ValueFilter.Verdict verdict = filter.filter(network, termBound, cutoff - bound, level.keep);
        if (verdict.branching() < 0 || verdict.dropped() > MANY_DROPPED * network.variableCount) {
            descend(level, depth, lower);
        } else if (remainder.isWorthwhile(network)) {
            work += remainder.solve(network, index);
            record(terms.valueAt(index));
        } else if (TripleTables.suits(network)) {
            tighten(level, verdict.branching(), depth, lower, bound);
        } else {
            branch(level, verdict.branching(), depth, lower, bound);
        }
    }

    /** Tries the dearest bound, which often saves all the branching. */
    private void tighten(Level level, int variable, int depth, long inherited, long bound) {
        CostNetwork relaxed = triples.relax(level.network);
        long third = bound(relaxed, relaxedBound, triples::sweep);
        long lower = Math.max(inherited, third);
        if (lower >= cutoff || relaxed.countFrom(cutoff - third) > MANY_DROPPED * relaxed.variableCount) {
            relaxed.keepCheaperThan(cutoff - third, level.keep);
            descend(level, depth, lower);
        } else {
            branch(level, variable, depth, lower, bound);
        }
    }

    private long bound(CostNetwork network, TermBound itsTerms) {
        return bound(network, itsTerms, () -> CostShifting.sweep(network));
    }

    /** Shifts costs for as long as that closes the gap to the cut-off quickly enough. A sweep returns its work. */
    private long bound(CostNetwork network, TermBound itsTerms, LongSupplier shifting) {
        long fromTerms = itsTerms.least(network);
        for (int sweep = 1; ; sweep++) {
            long before = network.constant;
            work += shifting.getAsLong();
            long gap = cutoff - network.constant - fromTerms;
            if (gap <= 0 || sweep == MOST_SWEEPS || network.constant - before <= WORTHWHILE_GAIN * gap) {
                return network.constant + fromTerms;
            }
        }
    }

    private void record(long value) {
        if (value < cutoff) {
            cutoff = value - tie;
            best = Optional.of(index.clone());
        }
    }

    /** Tries a few values one by one, cheapest first. Many values are split in two, which narrows their factors. */
    private void branch(Level level, int variable, int depth, long lower, long bound) {
        CostNetwork network = level.network;
        int first = network.firstValue[variable];
        int end = network.firstValue[variable + 1];
        int[] values = new int[end - first];
        int count = 0;
        for (int value = first; value < end; value++) {
            values[count] = value;
            count += level.keep[value] ? 1 : 0;
        }
        if (count > MOST_BRANCHES) {
            for (int[] half : List.of(Arrays.copyOf(values, count / 2), Arrays.copyOfRange(values, count / 2, count))) {
                Arrays.fill(level.keep, first, end, false);
                Arrays.stream(half).forEach(value -> level.keep[value] = true);
                descend(level, depth, lower);
            }
            return;
        }
        for (; count > 0; count--) {
            int cheapest = 0;
            for (int k = 1; k < count; k++) {
                cheapest = network.costs[values[k]] < network.costs[values[cheapest]] ? k : cheapest;
            }
            int value = values[cheapest];
            values[cheapest] = values[count - 1];
            Arrays.fill(level.keep, first, end, false);
            level.keep[value] = true;
            descend(level, depth, Math.max(lower, bound + network.costs[value]));
        }
    }

    private void descend(Level level, int depth, long lower) {
        if (lower >= cutoff) {
            return;
        }
        if (work < quota) {
            visit(level.network, level.keep, depth + 1, lower);
            return;
        }
        CostNetwork network = level.network;
        BitSet values = new BitSet(root.valueCount());
        for (int v = 0, free = 0; v < index.length; v++) {
            if (free == network.variableCount || network.variables[free] != v) {
                values.set(root.firstValue[v] + index[v]);
                continue;
            }
            for (int value = network.firstValue[free]; value < network.firstValue[free + 1]; value++) {
                values.set(root.firstValue[v] + network.rows[value], level.keep[value]);
            }
            free++;
        }
        unfinished.add(new Subtree(lower, values));
    }
}
