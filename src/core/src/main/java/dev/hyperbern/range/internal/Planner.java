package dev.hyperbern.range.internal;

import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.range.Strategy;
import java.util.List;
import java.util.Optional;

/** Picks the route with the least estimated cost, or the one the user named, and refuses what cannot be done. */
final class Planner {
    /** Up to this many operations, the dense route is done before another could be planned. */
    private static final double TRIVIAL_FLOPS = 1e5;

    private Planner() {}

    static Route choose(Coefficients coefficients, List<Matrix> maps, Strategy strategy, Engine engine) {
        double flops = Shapes.flops(maps);
        boolean named = strategy == Strategy.ELIMINATED;
        boolean promising = strategy == Strategy.AUTO && flops > TRIVIAL_FLOPS && !engine.wantsDevice();
        if (coefficients instanceof Coefficients.Sparse sparse && (named || promising)) {
            Optional<EliminatedRoute> eliminated = EliminatedRoute.plan(sparse, maps, engine, Resources.memoryBudget());
            if (eliminated.isEmpty() && named) {
                throw new LimitException(
                        "the variables interact too widely for elimination, which would take more than 2^50 steps",
                        List.of(Remedy.PRUNED_STRATEGY));
            }
            // Slabs in cache beat tables in memory by more than the counts say, so elimination must win clearly.
            if (eliminated.isPresent() && (named || 2 * eliminated.get().flops() < flops)) {
                return eliminated.get();
            }
        }
        double size = Shapes.largestSize(maps);
        // A device builds the slabs of a sparse polynomial itself.
        double sent = coefficients instanceof Coefficients.Sparse sparse && strategy != Strategy.DENSE
                ? sparse.values().length
                : size;
        Backend backend = engine.backend(flops, 8 * sent);
        DenseRoute dense = new DenseRoute(coefficients, maps, backend);
        if (strategy == Strategy.DENSE) {
            Resources.requireMemory(
                    "the Bernstein patch", size, dense.bytes(), Remedy.STREAMED_STRATEGY, Remedy.ELIMINATED_STRATEGY);
            return dense;
        }
        if (strategy == Strategy.AUTO && size <= backend.slabSize() && dense.fits()) {
            return dense;
        }
        Route streamed = Slabs.of(coefficients, maps, backend, engine.workers().threads(), false);
        return strategy == Strategy.AUTO && dense.fits() && dense.flops() <= streamed.flops() ? dense : streamed;
    }

    static void requireFeasible(Strategy strategy, double seconds, double coefficients) {
        if (!Resources.isFeasible(seconds)) {
            List<Remedy> remedies = strategy == Strategy.ELIMINATED
                    ? List.of(Remedy.PRUNED_STRATEGY, Remedy.SMALLER_PROBLEM, Remedy.SEPARATE_BOUNDS)
                    : List.of(Remedy.ELIMINATED_STRATEGY, Remedy.PRUNED_STRATEGY, Remedy.SMALLER_PROBLEM);
            String what = "the " + strategy + " route through " + Quantities.count(coefficients) + " coefficients";
            Resources.requireTime(what, seconds, remedies);
        }
    }
}
