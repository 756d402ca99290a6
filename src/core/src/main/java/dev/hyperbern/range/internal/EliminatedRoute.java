package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.BucketPatches;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.patch.internal.EliminationTree;
import dev.hyperbern.patch.internal.MinSum;
import dev.hyperbern.range.Strategy;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Bucket elimination in floating point, repeated for each choice of the fixed variables' indices. */
final class EliminatedRoute extends Route {
    private static final double FLOPS_PER_BUCKET = 5000;
    private static final double FLOPS_PER_ENTRY = 30;
    private static final double FLOPS_PER_TERM = 50;

    /** The patch, a table or the input of the patch, a message, and the back end's own arrays. */
    private static final int BYTES_PER_ENTRY = 8 * 5;

    private final Coefficients.Sparse polynomial;
    private final EliminationTree tree;
    private final int[] rows;
    private final double flops;
    private final int threads;
    private final Lazy<CpuBackend> backend;

    private EliminatedRoute(Coefficients.Sparse polynomial, List<Matrix> maps, EliminationTree tree, Engine engine) {
        super(Strategy.ELIMINATED, maps);
        this.polynomial = polynomial;
        this.tree = tree;
        rows = Indices.rowsOf(maps);
        threads = (int) Math.min(engine.workers().threads(), tree.assignments(rows));
        double each = FLOPS_PER_ENTRY * tree.entries(rows) + FLOPS_PER_TERM * polynomial.values().length;
        for (EliminationTree.Bucket bucket : tree.buckets()) {
            each += FLOPS_PER_BUCKET + Shapes.flops(EliminationTree.select(maps, bucket.scope()));
        }
        flops = each * tree.assignments(rows);
        backend = new Lazy<>(() -> engine.cpu("the eliminated route", flops));
    }

    static Optional<EliminatedRoute> plan(
            Coefficients.Sparse polynomial, List<Matrix> maps, Engine engine, double budgetBytes) {
        int[] sizes = EliminationTree.sizesOf(maps);
        double entries = budgetBytes / BYTES_PER_ENTRY;
        Workers workers = engine.workers();
        Optional<EliminationTree> tree = EliminationTree.within(polynomial.monomials(), sizes, entries, workers);
        if (tree.isPresent() && tree.get().fixed().length > 0) {
            // Each thread then needs tables of its own.
            tree = EliminationTree.within(polynomial.monomials(), sizes, entries / workers.threads(), workers);
        }
        return tree.map(found -> new EliminatedRoute(polynomial, maps, found, engine));
    }

    /** The same if its tables fit without fixing any variable. That is far quicker to rule out. */
    static Optional<EliminatedRoute> planUnfixed(
            Coefficients.Sparse polynomial, List<Matrix> maps, Engine engine, double budgetBytes) {
        double entries = Math.min(budgetBytes / BYTES_PER_ENTRY, EliminationTree.LARGEST_TABLE);
        return EliminationTree.narrow(polynomial.monomials(), EliminationTree.sizesOf(maps), entries)
                .map(tree -> new EliminatedRoute(polynomial, maps, tree, engine));
    }

    @Override
    double flops() {
        return flops;
    }

    @Override
    double bytes() {
        return BYTES_PER_ENTRY * threads * tree.entries(EliminationTree.sizesOf(maps));
    }

    @Override
    String describe() {
        String fixed = tree.fixed().length == 0
                ? ""
                : ", for each of " + Quantities.count(tree.assignments(rows)) + " choices on " + tree.fixed().length
                        + " fixed axes";
        return tree.buckets().size() + " buckets, the widest with " + Quantities.count(tree.widest(rows)) + " entries"
                + fixed;
    }

    @Override
    String backendName() {
        return backend.get().name();
    }

    /** A fixed axis costs a term two roundings, and the terms that it merges are summed one after another. */
    @Override
    double roundings() {
        int fixed = tree.fixed().length;
        return BucketPatches.roundings(tree, maps)
                + MinSum.roundings(tree)
                + (fixed == 0 ? 0 : 2.0 * fixed + polynomial.values().length);
    }

    @Override
    Located run(Workers workers) {
        CpuBackend cpu = backend.get();
        BucketPatches patches = new BucketPatches(tree, polynomial, maps, cpu);
        long assignments = tree.exactAssignments(rows);
        Workers inner = assignments == 1 ? workers : workers.nested();
        AtomicReference<@Nullable Located> found = new AtomicReference<>();
        (assignments == 1 ? Workers.SERIAL : workers)
                .forEach(assignments, () -> new MinSum(tree, rows), (minSum, unit) -> {
                    int[] low = tree.assignment(unit, rows);
                    int[] high = low.clone();
                    double[][] tables = patches.compute(low, inner);
                    double min = minSum.least(tables, 1, cpu.lanes());
                    minSum.locate(tables, 1, low);
                    double max = -minSum.least(tables, -1, cpu.lanes());
                    minSum.locate(tables, -1, high);
                    Located located = new Located(min, low, max, high);
                    found.updateAndGet(best -> best == null ? located : best.merge(located));
                });
        return Objects.requireNonNull(found.get());
    }
}
