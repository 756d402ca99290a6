package dev.hyperbern.pruned.internal;

import java.io.Serializable;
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
        return new OpenSubtrees(
                open.stream().mapToLong(Subtree::lower).toArray(),
                open.stream().map(subtree -> subtree.values().toLongArray()).toArray(long[][]::new),
                best,
                cutoff,
                error);
    }

    List<Subtree> open() {
        return IntStream.range(0, lowers.length)
                .mapToObj(k -> new Subtree(lowers[k], BitSet.valueOf(values[k])))
                .toList();
    }

    /** One of so many hands, dealt as cards are, so that each has some of the best subtrees. */
    OpenSubtrees hand(int number, int hands) {
        int[] dealt = IntStream.iterate(number, k -> k < lowers.length, k -> k + hands)
                .toArray();
        return new OpenSubtrees(
                IntStream.of(dealt).mapToLong(k -> lowers[k]).toArray(),
                IntStream.of(dealt).mapToObj(k -> values[k]).toArray(long[][]::new),
                best,
                cutoff,
                error);
    }
}
