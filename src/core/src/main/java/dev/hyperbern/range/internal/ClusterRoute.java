package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.piece.internal.Choices;
import dev.hyperbern.piece.internal.Dispatch;
import dev.hyperbern.piece.internal.PlainMatrices;
import dev.hyperbern.range.Strategy;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The streamed route, with the blocks of the patch shared out over a cluster. */
final class ClusterRoute extends Route {
    /** Heuristic: a job that this machine would finish in this time is done before a cluster has warmed up. */
    private static final double BRIEF_SECONDS = 1;

    private final Coefficients coefficients;
    private final Choices choices;
    private final Dispatch dispatch;
    private final PatchCut cut;

    /** One of the largest blocks, as this machine would do it. */
    private final Route sample;

    private @Nullable Located found;
    private double largest;

    private ClusterRoute(Coefficients coefficients, List<Matrix> maps, Engine engine, Dispatch dispatch) {
        super(Strategy.STREAMED, maps);
        this.coefficients = coefficients;
        this.dispatch = dispatch;
        choices = Choices.of(engine);
        Engine planning = Choices.onCpu(engine).withWorkers(engine.workers().atMost(1));
        double wanted = dispatch.piecesFor(
                Planner.choose(coefficients, maps, Strategy.STREAMED, planning).flops());
        if (coefficients instanceof Coefficients.Dense) {
            // Every block reads the whole array, so they are as few as will fill the slots and fit in memory.
            double entries = Indices.count(Indices.rowsOf(maps));
            wanted = Math.min(wanted, Math.max(dispatch.slots(), entries / DenseSlabs.MOST_ENTRIES));
        }
        cut = PatchCut.into(wanted, Indices.rowsOf(maps));
        sample = Planner.choose(coefficients, cut.restrict(maps, cut.count() - 1), Strategy.STREAMED, planning);
    }

    /** The route on the cluster, unless one that does not come in pieces was named or would be quicker. */
    static Route choose(
            Coefficients coefficients, List<Matrix> maps, Strategy strategy, Engine engine, Dispatch dispatch) {
        if (strategy == Strategy.DENSE || strategy == Strategy.ELIMINATED) {
            return Planner.choose(coefficients, maps, strategy, engine);
        }
        Route shared = new ClusterRoute(coefficients, maps, engine, dispatch);
        if (strategy == Strategy.STREAMED || engine.wantsDevice()) {
            return shared;
        }
        Route local = Planner.choose(coefficients, maps, strategy, Choices.onCpu(engine));
        boolean pays = local.strategy == Strategy.STREAMED || shared.seconds(engine) < local.seconds(engine);
        return pays && local.seconds(engine) > BRIEF_SECONDS ? shared : local;
    }

    @Override
    double flops() {
        return cut.count() * sample.flops();
    }

    @Override
    double seconds(Engine engine) {
        return Estimate.seconds(flops(), dispatch.cores((double) cut.count()));
    }

    @Override
    double bytes() {
        return sample.bytes();
    }

    @Override
    long pieces() {
        return cut.count();
    }

    @Override
    String describe() {
        double blockSize = Indices.count(Indices.rowsOf(sample.maps));
        return dispatch.describe((double) cut.count(), Quantities.count(blockSize) + " coefficients");
    }

    @Override
    String backendName() {
        return found == null ? sample.backendName() : dispatch.backends();
    }

    @Override
    Located run(Workers workers) {
        SlabJob job = new SlabJob(SlabJob.Input.of(coefficients), PlainMatrices.of(maps), cut, choices);
        dispatch.run(job, cut.count(), block -> block, (extremes, block) -> take(extremes), workers);
        if (coefficients instanceof Coefficients.Dense dense) {
            dense.largest().supply(largest);
        }
        return Objects.requireNonNull(found);
    }

    private void take(SlabJob.Extremes extremes) {
        found = found == null ? extremes.found() : found.mergeInAnyOrder(extremes.found());
        largest = Math.max(largest, extremes.largest());
    }
}
