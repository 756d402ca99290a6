package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.BucketPatches;
import dev.hyperbern.patch.internal.EliminationTree;
import dev.hyperbern.patch.internal.MinSum;
import java.util.Optional;

/** A part that is narrow enough to be solved at once by bucket elimination. */
record EliminatedPart(double value, int[] index, double error) implements PartSolver {
    /** Heuristic: tables of this many entries for each variable cost no more than a short search. */
    private static final double ENTRIES_PER_VARIABLE = 2000;

    /** Heuristic: the search settles a part with fewer variables than this faster than tables can be planned. */
    private static final int FEWEST_VARIABLES = 24;

    static Optional<PartSolver> of(Part part, Engine engine) {
        int[] rows = Indices.rowsOf(part.maps());
        if (rows.length < FEWEST_VARIABLES) {
            return Optional.empty();
        }
        int[] sizes = EliminationTree.sizesOf(part.maps());
        double entries = Math.min(ENTRIES_PER_VARIABLE * rows.length, Resources.memoryBudget() / 64);
        return EliminationTree.narrow(part.polynomial().monomials(), sizes, entries)
                .map(tree -> {
                    CpuBackend backend = engine.cpu("the pruned route", 30 * tree.entries(sizes));
                    double[][] tables = new BucketPatches(tree, part.polynomial(), part.maps(), backend)
                            .compute(new int[0], Workers.SERIAL);
                    MinSum minSum = new MinSum(tree, rows);
                    int[] index = new int[rows.length];
                    double least = minSum.least(tables, 1, backend.lanes());
                    minSum.locate(tables, 1, index);
                    double roundings = BucketPatches.roundings(tree, part.maps()) + MinSum.roundings(tree);
                    return new EliminatedPart(least, index, part.errorBound().after(roundings));
                });
    }

    @Override
    public double lower() {
        return value;
    }
}
