package dev.hyperbern.patch.internal;

import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Eliminates the variables of an interaction graph greedily, always the one that adds the fewest edges. */
final class MinFillOrder {
    private record Candidate(int variable, long fill, int neighbours, int version) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            int order = fill != other.fill ? Long.compare(fill, other.fill) : neighbours - other.neighbours;
            return order != 0 ? order : variable - other.variable;
        }
    }

    private final int widest;

    /** Each variable's neighbours in increasing order. Those that are gone stay until the list is next rebuilt. */
    private final int[][] lists;

    private final int[] degrees;
    private final boolean[] gone;
    private final boolean[] marked;
    private final int[] versions;
    private final PriorityQueue<Candidate> queue = new PriorityQueue<>();

    private MinFillOrder(Monomial[] monomials, int variables, BitSet fixed, int widest) {
        this.widest = widest;
        lists = new int[variables][];
        degrees = new int[variables];
        gone = new boolean[variables];
        marked = new boolean[variables];
        versions = new int[variables];
        int[][] termsOf = Monomial.occurrences(monomials, variables);
        int[] found = new int[variables];
        for (int v = 0; v < variables; v++) {
            gone[v] = fixed.get(v) || termsOf[v].length == 0;
        }
        for (int v = 0; v < variables; v++) {
            connect(v, monomials, termsOf[v], found);
        }
        IntStream.range(0, variables).filter(v -> !gone[v]).forEach(this::offer);
    }

    /**
     * For each variable that occurs and is not fixed, in the order of elimination: that variable, then its
     * neighbours at that moment. Empty if one of them would have more neighbours than allowed.
     */
    static Optional<List<int[]>> of(Monomial[] monomials, int variables, BitSet fixed, int widest) {
        if (Arrays.stream(monomials).anyMatch(monomial -> monomial.size() > widest)) {
            return Optional.empty();
        }
        return new MinFillOrder(monomials, variables, fixed, widest).eliminateAll();
    }

    private void connect(int variable, Monomial[] monomials, int[] terms, int[] found) {
        int count = 0;
        for (int t : terms) {
            for (int k = 0; k < monomials[t].size(); k++) {
                int other = monomials[t].variable(k);
                if (other != variable && !gone[other] && !marked[other]) {
                    marked[other] = true;
                    found[count++] = other;
                }
            }
        }
        lists[variable] = Arrays.copyOf(found, count);
        degrees[variable] = count;
        Arrays.sort(lists[variable]);
        mark(lists[variable], false);
    }

    private void mark(int[] variables, boolean value) {
        for (int variable : variables) {
            marked[variable] = value;
        }
    }

    private int[] neighbours(int variable) {
        if (lists[variable].length > degrees[variable]) {
            int[] present = new int[degrees[variable]];
            int count = 0;
            for (int other : lists[variable]) {
                if (!gone[other]) {
                    present[count++] = other;
                }
            }
            lists[variable] = present;
        }
        return lists[variable];
    }

    /** How many of the marked variables are neighbours of this one. A hub's long list is searched, not read. */
    private int markedNeighbours(int variable, int[] allMarked) {
        int count = 0;
        if (lists[variable].length > 8 * allMarked.length) {
            for (int other : allMarked) {
                count += Arrays.binarySearch(lists[variable], other) >= 0 ? 1 : 0;
            }
        } else {
            for (int other : lists[variable]) {
                count += marked[other] ? 1 : 0;
            }
        }
        return count;
    }

    private void offer(int variable) {
        int degree = degrees[variable];
        long fill = (long) degree * (degree - 1);
        if (degree <= widest) {
            int[] neighbours = neighbours(variable);
            mark(neighbours, true);
            for (int neighbour : neighbours) {
                fill -= markedNeighbours(neighbour, neighbours);
            }
            mark(neighbours, false);
        }
        queue.add(new Candidate(variable, fill, degree, ++versions[variable]));
    }

    /** Makes a variable of a clique the neighbour of all the others. */
    private void join(int variable, int[] clique) {
        int[] list = lists[variable];
        int[] missing = new int[clique.length];
        int count = 0;
        for (int other : clique) {
            if (other != variable && Arrays.binarySearch(list, other) < 0) {
                missing[count++] = other;
            }
        }
        if (count > 0) {
            lists[variable] = Arrays.copyOf(list, list.length + count);
            System.arraycopy(missing, 0, lists[variable], list.length, count);
            Arrays.sort(lists[variable]);
            degrees[variable] += count;
        }
    }

    private Optional<List<int[]>> eliminateAll() {
        List<int[]> scopes = new ArrayList<>();
        while (!queue.isEmpty()) {
            Candidate next = queue.remove();
            if (next.version != versions[next.variable]) {
                continue;
            }
            if (degrees[next.variable] > widest) {
                return Optional.empty();
            }
            int[] neighbours = neighbours(next.variable);
            gone[next.variable] = true;
            for (int neighbour : neighbours) {
                degrees[neighbour]--;
                join(neighbour, neighbours);
            }
            // Variables further off keep a score that may be too high; this is only a heuristic.
            for (int neighbour : neighbours) {
                offer(neighbour);
            }
            int[] scope = new int[neighbours.length + 1];
            scope[0] = next.variable;
            System.arraycopy(neighbours, 0, scope, 1, neighbours.length);
            scopes.add(scope);
        }
        return Optional.of(scopes);
    }
}
