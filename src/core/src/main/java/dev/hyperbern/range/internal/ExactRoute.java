package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.EliminationTree;
import dev.hyperbern.patch.internal.ExactTables;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The extreme coefficients in rational arithmetic. The three strategies are three shapes of tree. */
record ExactRoute(Strategy strategy, Terms terms, List<Axis> axes, EliminationTree tree) {
    private static final int SLAB = 1 << 12;

    /** The extremes, each with its index on every axis. */
    record Result(BigFraction min, int[] minIndex, BigFraction max, int[] maxIndex) {}

    private int[] rows() {
        return axes.stream().mapToInt(Axis::rows).toArray();
    }

    /** The route for a strategy other than {@code AUTO}; empty if its tables cannot fit in memory. */
    static Optional<ExactRoute> plan(Terms terms, List<Axis> axes, Strategy strategy) {
        int[] sizes = new int[axes.size()];
        Arrays.setAll(sizes, v -> Math.max(axes.get(v).rows(), axes.get(v).columns()));
        double entries = Resources.memoryBudget() / ExactArray.BYTES_PER_ENTRY / 2;
        if (strategy == Strategy.ELIMINATED || strategy == Strategy.PRUNED) {
            return EliminationTree.within(terms.monomials(), sizes, entries, Workers.SERIAL)
                    .map(tree -> new ExactRoute(strategy, terms, axes, tree));
        }
        int firstFree = strategy == Strategy.DENSE ? 0 : Slabs.firstTrailingAxis(sizes, SLAB);
        EliminationTree tree = EliminationTree.flat(sizes.length, firstFree);
        boolean fits = tree.entries(sizes) <= entries;
        return fits ? Optional.of(new ExactRoute(strategy, terms, axes, tree)) : Optional.empty();
    }

    /** The products of big integers that {@link #run} needs. */
    double products() {
        int[] rows = rows();
        int[] columns = axes.stream().mapToInt(Axis::columns).toArray();
        double each = terms.size() * (1.0 + 10 * tree.fixed().length);
        for (EliminationTree.Bucket bucket : tree.buckets()) {
            int[] lengths = EliminationTree.select(columns, bucket.scope());
            int products = 2 + Arrays.stream(lengths).sum();
            each += Indices.count(EliminationTree.select(rows, bucket.scope())) * products;
        }
        return each * tree.assignments(rows);
    }

    Result run(Workers workers) {
        ExactTables tables = new ExactTables(axes, tree, workers);
        int[] rows = rows();
        long assignments = tree.exactAssignments(rows);
        Result best = null;
        for (long unit = 0; unit < assignments; unit++) {
            int[] low = tree.assignment(unit, rows);
            int[] high = low.clone();
            List<ExactArray> patches = tables.compute(terms, low, workers.share(1.0 / assignments));
            BigFraction min = tables.least(patches, 1, low);
            BigFraction max = tables.least(patches, -1, high).negate();
            Result next = new Result(min, low, max, high);
            Result lower = best == null || Rationals.compare(next.min, best.min) < 0 ? next : best;
            Result upper = best == null || Rationals.compare(next.max, best.max) > 0 ? next : best;
            best = new Result(lower.min, lower.minIndex, upper.max, upper.maxIndex);
        }
        return Objects.requireNonNull(best);
    }
}
