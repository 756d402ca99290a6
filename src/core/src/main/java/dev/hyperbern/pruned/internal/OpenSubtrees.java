package dev.hyperbern.pruned.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Open subtrees of a search, with the best that it has found, as plain data.
 *
 * @param lowers each subtree's lower bound
 * @param values each subtree's bits
 * @param error the search's {@link PartSolver#error} so far
 */
record OpenSubtrees(long[] lowers, long[][] values, int[] best, long cutoff, double error) implements Serializable {
    static OpenSubtrees of(List<Subtree> open, int[] best, long cutoff, double error) {
        long[] lowers = open.stream().mapToLong(Subtree::lower).toArray();
        long[][] values = new long[lowers.length][];
        Arrays.setAll(values, k -> open.get(k).values().toLongArray());
        return new OpenSubtrees(lowers, values, best, cutoff, error);
    }

    List<Subtree> open() {
        return IntStream.range(0, lowers.length)
                .mapToObj(k -> new Subtree(lowers[k], BitSet.valueOf(values[k])))
                .toList();
    }

    /** One of so many hands, dealt as cards are, so that each has some of the best subtrees. */
    OpenSubtrees hand(int number, int hands) {
        long[] dealtLowers = new long[Math.ceilDiv(lowers.length - number, hands)];
        long[][] dealtValues = new long[dealtLowers.length][];
        Arrays.setAll(dealtLowers, k -> lowers[number + k * hands]);
        Arrays.setAll(dealtValues, k -> values[number + k * hands]);
        return new OpenSubtrees(dealtLowers, dealtValues, best, cutoff, error);
    }
}
