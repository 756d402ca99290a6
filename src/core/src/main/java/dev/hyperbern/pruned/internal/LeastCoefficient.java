package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Monitor;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.patch.internal.Extreme;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** The search for the least coefficient of a patch. It can be stopped between any two rounds, and resumed. */
public final class LeastCoefficient {
    /** Heuristic: with this many tasks for each thread, little of a round is spent waiting for the last. */
    static final int TASKS_PER_THREAD = 4;

    private final LiveRows rows;
    private final ReducedPatch reduction;
    private final List<PartSolver> solvers = new ArrayList<>();
    private final Deque<IndexSearch> waiting = new ArrayDeque<>();

    /**
     * Applies dominance, and bounds what is left.
     *
     * @param bound on the rounding of the polynomial, which must be finite
     * @param stopped cuts short the steps that can be left out
     */
    public LeastCoefficient(
            Coefficients.Sparse polynomial, ErrorBound bound, LiveRows rows, Engine engine, BooleanSupplier stopped) {
        this.rows = rows;
        reduction = ReducedPatch.of(polynomial, bound, rows, stopped);
        for (Part part : reduction.parts()) {
            PartSolver solver = EliminatedPart.of(part, engine).orElseGet(() -> new IndexSearch(part, engine, stopped));
            solvers.add(solver);
            if (solver instanceof IndexSearch search && !search.isFinished()) {
                waiting.add(search);
            }
        }
    }

    /** Runs one round of each search side by side, and returns about how many numbers were read. */
    public static long advance(List<LeastCoefficient> searches, Workers workers) {
        int wanted = TASKS_PER_THREAD * workers.threads();
        List<IndexSearch.Task> tasks = new ArrayList<>();
        searches.forEach(search -> search.addTasks(tasks, wanted));
        long work = run(tasks, workers);
        searches.forEach(LeastCoefficient::dropFinished);
        return work;
    }

    /** Runs the tasks side by side, merges their findings, and returns their work. */
    static long run(List<IndexSearch.Task> tasks, Workers workers) {
        LongSupplier[] findings = new LongSupplier[tasks.size()];
        AtomicInteger next = new AtomicInteger();
        new Workers(workers.threads(), Monitor.NONE).forEach(Math.min(workers.threads(), findings.length), thread -> {
            for (int k = next.getAndIncrement(); k < findings.length; k = next.getAndIncrement()) {
                findings[k] = tasks.get(k).run((int) thread);
            }
        });
        long work = 0;
        for (LongSupplier finding : findings) {
            work += finding.getAsLong();
        }
        return work;
    }

    void dropFinished() {
        waiting.removeIf(IndexSearch::isFinished);
    }

    Stream<IndexSearch> unfinished() {
        return waiting.stream();
    }

    /** The parts take turns. */
    private void addTasks(List<IndexSearch.Task> tasks, int wanted) {
        int end = tasks.size() + wanted;
        for (int turn = waiting.size(); turn > 0 && tasks.size() < end; turn--) {
            IndexSearch solver = waiting.remove();
            tasks.addAll(solver.tasks(end - tasks.size()));
            waiting.add(solver);
        }
    }

    /** Stops looking for coefficients from this value on. The lower bound may then end just above it. */
    public void ignoreFrom(double cutoff) {
        double room = cutoff + 4 * error() - lower();
        if (Double.isFinite(room)) {
            waiting.forEach(solver -> solver.ignoreFrom(solver.lower() + room));
            dropFinished();
        }
    }

    public boolean isFinished() {
        return waiting.isEmpty();
    }

    /** Whether more work could raise the lower bound, and it is still below this value. */
    public boolean isOpenBelow(double value) {
        return !isFinished() && lower() < value;
    }

    /** At most the least coefficient. */
    public double lower() {
        return extreme().lower();
    }

    /** Encloses the least coefficient. */
    public Extreme extreme() {
        double lower = reduction.constant();
        double upper = lower;
        for (PartSolver solver : solvers) {
            lower = Rounding.addDown(lower, solver.lower());
            upper = Rounding.addUp(upper, solver.value());
        }
        return new Extreme(new Interval(lower, upper), 0, error());
    }

    /** The coefficient at {@link #index}, up to rounding. */
    public double value() {
        double sum = reduction.constant();
        for (PartSolver solver : solvers) {
            sum += solver.value();
        }
        return sum;
    }

    private double error() {
        double sum = reduction.error();
        for (PartSolver solver : solvers) {
            sum = Rounding.addUp(sum, solver.error());
        }
        return sum;
    }

    /** The index of the least coefficient found so far. */
    public int[] index() {
        int[] index = new int[rows.variables()];
        Arrays.setAll(index, v -> rows.of(v)[0]);
        for (int p = 0; p < solvers.size(); p++) {
            int[] variables = reduction.parts().get(p).variables();
            int[] own = solvers.get(p).index();
            for (int v = 0; v < own.length; v++) {
                index[variables[v]] = rows.of(variables[v])[own[v]];
            }
        }
        return index;
    }

    /** The memory that the open work takes. */
    public double bytes() {
        return unfinished().mapToDouble(IndexSearch::bytes).sum();
    }
}
