package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.internal.Dispatch;
import dev.hyperbern.range.RangeObserver;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.Strategy;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One pass over a patch in doubles, by the route that was named or by the one that proves quickest. */
record FloatingBound(
        Strategy strategy,
        Engine engine,
        Budget budget,
        @Nullable RangeObserver observer,
        @Nullable Cluster cluster) {
    /** How long a job gets that no route is sure to finish, unless its user says otherwise. */
    private static final Duration DEFAULT_TIME = Duration.ofSeconds(10);

    /** A widening of a dense array above this share of the width is worth a second, closer error bound. */
    private static final double LOOSE = 1e-9;

    /** Heuristic: a route of fewer operations is done before the pruned one has read the terms a few times. */
    private static final double QUICK_FLOPS = 1e8;

    private static final double QUICK_FLOPS_PER_TERM = 2e5;

    /** Heuristic: the search's cost cannot be foreseen, so it first gets this share of another route's. */
    private static final double TRIAL_SHARE = 1.0 / 6;

    /** Heuristic: after this much search, some tenths of a second, it is worth planning the other routes in full. */
    private static final double PLANNING_FLOPS = 6e9;

    /** Heuristic: about what the streamed route takes for each coefficient, however many axes there are. */
    private static final double STREAMED_FLOPS_EACH = 70;

    /** Throws {@link Budget.Spent} if time ran out and there is nothing to show. */
    Enclosure of(Coefficients coefficients, List<Axis> axes) {
        Engine watched = engine.withWorkers(budget.watching(engine.workers()));
        List<Matrix> maps = Axis.rounded(axes, watched.workers());
        if (coefficients instanceof Coefficients.Sparse sparse) {
            if (strategy == Strategy.PRUNED) {
                return pruned(sparse, axes, maps);
            }
            if (mayPrune(sparse, maps)) {
                return race(sparse, axes, maps, watched);
            }
        }
        return enumerate(choose(coefficients, maps, strategy, watched), coefficients, axes, watched);
    }

    Enclosure pruned(Coefficients.Sparse sparse, List<Axis> axes, List<Matrix> maps) {
        PrunedRoute route = new PrunedRoute(sparse, axes, maps, this);
        return route.run(Double.POSITIVE_INFINITY).report();
    }

    private Route choose(Coefficients coefficients, List<Matrix> maps, Strategy asked, Engine on) {
        return cluster != null
                ? ClusterRoute.choose(coefficients, maps, asked, on, new Dispatch(cluster))
                : Planner.choose(coefficients, maps, asked, on);
    }

    private boolean mayPrune(Coefficients.Sparse sparse, List<Matrix> maps) {
        return strategy == Strategy.AUTO && !engine.wantsDevice() && !isQuick(enumeration(maps), sparse);
    }

    private static double enumeration(List<Matrix> maps) {
        return Math.min(Shapes.flops(maps), STREAMED_FLOPS_EACH * Shapes.largestSize(maps));
    }

    private static boolean isQuick(double flops, Coefficients.Sparse sparse) {
        return flops <= QUICK_FLOPS + QUICK_FLOPS_PER_TERM * sparse.values().length;
    }

    private Enclosure race(Coefficients.Sparse sparse, List<Axis> axes, List<Matrix> maps, Engine watched) {
        Optional<EliminatedRoute> narrow = EliminatedRoute.planUnfixed(sparse, maps, watched, Resources.memoryBudget());
        if (narrow.isPresent() && isQuick(narrow.get().flops(), sparse)) {
            return enumerate(narrow.get(), sparse, axes, watched);
        }
        double rival = Math.min(enumeration(maps), narrow.map(Route::flops).orElse(Double.POSITIVE_INFINITY));
        PrunedRoute pruned = new PrunedRoute(sparse, axes, maps, this);
        if (pruned.run(Math.min(TRIAL_SHARE * rival, PLANNING_FLOPS)).isOver()) {
            return pruned.report();
        }
        try {
            Route route = choose(sparse, maps, Strategy.AUTO, watched);
            double seconds = route.seconds(engine);
            if (!Resources.isFeasible(seconds)) {
                budget.limitByDefault(DEFAULT_TIME);
            }
            boolean inTime = (1 + TRIAL_SHARE) * seconds < budget.secondsLeft();
            pruned.run(inTime ? TRIAL_SHARE * route.flops() : Double.POSITIVE_INFINITY);
            return pruned.isOver() || !inTime ? pruned.report() : enumerate(route, sparse, axes, watched);
        } catch (Budget.Spent late) {
            return pruned.report();
        }
    }

    private Enclosure enumerate(Route route, Coefficients coefficients, List<Axis> axes, Engine watched) {
        List<Matrix> maps = route.maps;
        Planner.requireFeasible(route.strategy, route.seconds(engine), Indices.count(Indices.rowsOf(maps)));
        // The route measures an unchecked array as it reads, so only afterwards is an overflow known to be possible.
        boolean unchecked = coefficients instanceof Coefficients.Dense dense
                && !dense.largest().isKnown();
        Optional<Located> early = unchecked ? Optional.of(route.run(watched.workers())) : Optional.empty();
        double widening = coefficients.errorBound(maps).after(route.roundings());
        Located found = Double.isFinite(widening)
                ? early.orElseGet(() -> route.run(watched.workers()))
                : new Located(0, new int[maps.size()], 0, new int[maps.size()]);
        requireFinite(found.min(), found.max(), route.backendName());
        if (coefficients instanceof Coefficients.Dense dense
                && Enclosure.looseness(widening, found.max() - found.min()) > LOOSE) {
            widening = ErrorBound.ofEntries(dense.source(), dense.largest().get(), maps, watched.workers())
                    .after(route.roundings());
        }
        return Enclosure.of(found, widening, axes, route.strategy, route.backendName());
    }

    static void requireFinite(double min, double max, String backend) {
        if (!Double.isFinite(min) || !Double.isFinite(max)) {
            throw new BackendException(backend + " returned " + min + " and " + max
                    + " where no overflow is possible; try another back end");
        }
    }

    /** The pruned route's figures are the most that it may take. */
    RangePlan explain(Coefficients coefficients, List<Axis> axes) {
        List<Matrix> maps = Axis.rounded(axes, engine.workers());
        boolean named = strategy == Strategy.PRUNED;
        Route route = choose(coefficients, maps, named ? Strategy.AUTO : strategy, engine);
        double seconds = route.seconds(engine);
        boolean prunes = coefficients instanceof Coefficients.Sparse sparse
                && (named
                        || (mayPrune(sparse, maps)
                                && !(route instanceof EliminatedRoute && isQuick(route.flops(), sparse))));
        BigInteger count = Axis.count(axes);
        if (!prunes) {
            return new Estimate(
                    route.strategy, count, route.flops(), route.bytes(), seconds, route.describe(), route.pieces());
        }
        int slots = cluster == null ? 0 : cluster.slots();
        String plan = "search the indices" + (slots == 0 ? "" : " in rounds of " + Quantities.count(slots) + " pieces")
                + ", which is usually far quicker than these figures";
        if (!named && Resources.isFeasible(seconds)) {
            plan += "; after a sixth of this time, turn to the " + route.strategy + " route: " + route.describe();
        } else if (!named && !budget.hasTimeLimit()) {
            plan += "; stop after " + DEFAULT_TIME.toSeconds() + " s with a true bound";
        }
        return new Estimate(Strategy.PRUNED, count, route.flops(), route.bytes(), seconds, plan, slots);
    }
}
