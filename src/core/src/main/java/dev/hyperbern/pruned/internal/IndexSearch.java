package dev.hyperbern.pruned.internal;

import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.internal.Rounding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Hybrid best-first search, after Allouche, de Givry, Katsirelos, Schiex and Zytnicki: short depth-first dives, each
 * from the open subtree with the least bound. That least bound is true of the whole part at any moment.
 */
final class IndexSearch implements PartSolver {
    /** Heuristic: a dive starts by copying the root, so it should go on for this many times the root's size. */
    private static final long SHORT_DIVE = 40;

    private static final long LONG_DIVE = 200;

    /** Heuristic: the numbers that a dive may read, whatever the root. The most takes some tens of milliseconds. */
    private static final long LEAST_QUOTA = 100_000;

    private static final long MOST_QUOTA = 4_000_000;

    /** Heuristic: the first annealing has this many sweeps, and each later one twice as many, up to a limit. */
    private static final int FIRST_SWEEPS = 16;

    private static final int MOST_SWEEPS = 2048;

    /** Heuristic: the dives get this many times the work of the annealing. */
    private static final int DIVES_PER_ANNEALING = 16;

    /** Heuristic: the sweeps that shift the root's costs, from which every dive starts. */
    private static final int ROOT_SWEEPS = 8;

    /** A piece of work that any thread may run. What it returns is run afterwards, on the calling thread. */
    interface Task {
        /** The result merges the findings, and gives the work done. */
        LongSupplier run(int thread);
    }

    final Part part;
    private final FactoredTerms terms;
    private final CostNetwork root = new CostNetwork();
    private final DenseRemainder remainder;
    private final @Nullable Dive[] dives;
    private final BooleanSupplier stopped;

    /** By their lower bounds. */
    private final NavigableMap<Long, Deque<Subtree>> open = new TreeMap<>();

    /** Values within this of the best are not looked for. Equal coefficients can differ so much by rounding. */
    private final long tie;

    private int openCount;
    private int[] best;
    private long bestValue;
    private long cutoff;
    private long diveWork;
    private long annealingWork;
    private int sweeps = FIRST_SWEEPS;

    /** With more open subtrees than this, it acts as when memory is short. */
    private int room = Integer.MAX_VALUE;

    /** The greatest error of any search that has done some of this one's subtrees. */
    private double errorElsewhere;

    IndexSearch(Part part, Engine engine, BooleanSupplier stopped) {
        this.part = part;
        this.stopped = stopped;
        terms = new FactoredTerms(part, true);
        remainder = new DenseRemainder(part, engine);
        dives = new Dive[engine.workers().threads()];
        tie = terms.toUnits(2 * terms.error);
        Restrictor restrictor = new Restrictor(terms);
        restrictor.restrict(CostNetwork.of(terms), restrictor.all, root, new int[0]);
        for (int sweep = 0; sweep < ROOT_SWEEPS; sweep++) {
            CostShifting.sweep(root);
        }
        best = new int[terms.rows.length];
        Arrays.setAll(best, v -> root.rows[root.cheapestValue(v)]);
        bestValue = terms.valueAt(best);
        cutoff = bestValue - tie;
        BitSet values = new BitSet();
        values.set(0, restrictor.all.length);
        add(new Subtree(root.constant + new TermBound(terms).least(root), values));
    }

    private void add(Subtree subtree) {
        if (subtree.lower() < cutoff) {
            open.computeIfAbsent(subtree.lower(), lower -> new ArrayDeque<>(1)).push(subtree);
            openCount++;
        }
    }

    /** Once memory is short it takes the worst subtrees, which are the quickest to finish. */
    private Subtree take() {
        Map.Entry<Long, Deque<Subtree>> entry =
                openCount > room || bytes() > Resources.memoryBudget() / 8 ? open.lastEntry() : open.firstEntry();
        Subtree subtree = entry.getValue().pop();
        if (entry.getValue().isEmpty()) {
            open.remove(entry.getKey());
        }
        openCount--;
        return subtree;
    }

    private void lowerCutoff(long value) {
        cutoff = Math.min(cutoff, value);
        Map<Long, Deque<Subtree>> overtaken = open.tailMap(cutoff, true);
        overtaken.values().forEach(subtrees -> openCount -= subtrees.size());
        overtaken.clear();
    }

    /** The dive that found the index may have put its value up to a tie lower, and pruned by that. */
    private void offer(int[] index, long valueInDive) {
        long value = terms.valueAt(index);
        if (value < bestValue) {
            best = index;
            bestValue = value;
        }
        lowerCutoff(Math.min(value, valueInDive) - tie);
    }

    /** The next pieces of work, about this many. None may be running. */
    List<Task> tasks(int wanted) {
        List<Task> tasks = new ArrayList<>();
        if (DIVES_PER_ANNEALING * annealingWork <= diveWork) {
            tasks.add(annealing(best, sweeps, diveWork));
            sweeps = Math.min(2 * sweeps, MOST_SWEEPS);
            if (diveWork == 0) {
                // Dives are wasteful until there is a good cut-off.
                return tasks;
            }
        }
        // Early dives are short, so that there are soon subtrees for all threads.
        // A dive may keep all that it has read, and its arrays grow with room to spare.
        long affordable = (long) (Resources.memoryBudget() / 128 / dives.length);
        long length = Math.clamp(diveWork / 2, SHORT_DIVE * root.size(), LONG_DIVE * root.size());
        long quota = Math.min(Math.clamp(length, LEAST_QUOTA, MOST_QUOTA), affordable);
        while (tasks.size() < wanted && !open.isEmpty()) {
            tasks.add(diving(take(), cutoff, quota));
        }
        return tasks;
    }

    private Task annealing(int[] start, int length, long seed) {
        return thread -> {
            Annealer annealer = new Annealer(terms, 1, start, seed);
            int[] found = annealer.run(length, stopped);
            return () -> {
                offer(found, Long.MAX_VALUE);
                annealingWork += annealer.work();
                return annealer.work();
            };
        };
    }

    private Task diving(Subtree subtree, long below, long quota) {
        return thread -> {
            Dive dive = Objects.requireNonNullElseGet(dives[thread], () -> new Dive(terms, root, remainder));
            dives[thread] = dive;
            Dive.Findings findings = dive.search(subtree, below, tie, quota);
            return () -> {
                findings.best().ifPresent(index -> offer(index, findings.cutoff() + tie));
                findings.unfinished().forEach(this::add);
                diveWork += findings.work();
                return findings.work();
            };
        };
    }

    double unit() {
        return terms.fromUnits(1);
    }

    int openCount() {
        return openCount;
    }

    /** Gives up to this many subtrees to a search elsewhere. {@link #lower} is not true until they are taken back. */
    OpenSubtrees lend(int most) {
        List<Subtree> lent = new ArrayList<>();
        while (lent.size() < most && !open.isEmpty()) {
            lent.add(take());
        }
        return OpenSubtrees.of(lent, best, cutoff, error());
    }

    void takeBack(OpenSubtrees frontier) {
        offer(frontier.best(), frontier.cutoff() + tie);
        frontier.open().forEach(this::add);
        errorElsewhere = Math.max(errorElsewhere, frontier.error());
    }

    /** Searches only what another search of the same part has lent, with dives of full length from the first. */
    void resume(OpenSubtrees frontier, int mostOpen) {
        open.clear();
        openCount = 0;
        room = mostOpen;
        diveWork = 2 * LONG_DIVE * root.size();
        annealingWork = diveWork / DIVES_PER_ANNEALING + 1;
        takeBack(frontier);
    }

    /** Says that coefficients from this value on are of no interest. */
    void ignoreFrom(double value) {
        lowerCutoff(terms.toUnits(value));
    }

    @Override
    public double lower() {
        return terms.fromUnits(open.isEmpty() ? cutoff : open.firstKey());
    }

    @Override
    public double value() {
        return terms.fromUnits(bestValue);
    }

    @Override
    public int[] index() {
        return best;
    }

    @Override
    public double error() {
        return Math.max(errorElsewhere, Rounding.addUp(terms.error, remainder.error()));
    }

    boolean isFinished() {
        return open.isEmpty();
    }

    /** The memory that the open work takes. */
    double bytes() {
        return openCount * (200 + root.valueCount() / 8.0);
    }
}
