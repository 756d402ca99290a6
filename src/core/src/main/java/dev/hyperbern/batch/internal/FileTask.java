package dev.hyperbern.batch.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.batch.FileBounds;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.internal.Choices;
import dev.hyperbern.piece.internal.Dispatch;
import dev.hyperbern.piece.internal.SharedFile;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.Estimate;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Cuts the rows of a file into pieces, sends them out, and joins the parts that they write.
 *
 * @param noun what a row is, in the plural
 * @param rows is asked afresh for each call, which starts the clock of a time limit
 */
record FileTask(
        SharedFile input, int[] shape, String noun, Supplier<Rows> rows, Supplier<Engine> engines, Cluster cluster)
        implements FileBounds.Task {
    /** Heuristic: reading or writing a number in a file, in operations. */
    private static final double FLOPS_PER_ENTRY = 40;

    /** Heuristic: the pruned route's estimate is that of enumerating, and this is nearer to what it takes. */
    private static final double PRUNED_FLOPS = 1e9;

    /** Heuristic: a piece of more rows would be slow to do again, and its part would pass 64 MB. */
    private static final int MOST_ROWS = 1 << 22;

    private double rowSize() {
        return Indices.count(shape, 1, shape.length);
    }

    private double flops(double ofOne) {
        return shape[0] * (ofOne + FLOPS_PER_ENTRY * (rowSize() + 2));
    }

    private int rowsPerPiece(RangePlan one, Dispatch dispatch) {
        double each = one.strategy() == Strategy.PRUNED ? Math.min(one.flops(), PRUNED_FLOPS) : one.flops();
        return (int) Math.min(MOST_ROWS, Math.ceil(shape[0] / dispatch.piecesFor(flops(each))));
    }

    @Override
    public RangePlan explain() {
        Dispatch dispatch = new Dispatch(cluster);
        RangePlan one = rows.get().planOfOne(Choices.onCpu(engines.get()));
        int length = rowsPerPiece(one, dispatch);
        int pieces = Math.ceilDiv(shape[0], length);
        BigInteger coefficients = one.coefficients().multiply(BigInteger.valueOf(shape[0]));
        double bytes = one.bytes() + 8 * Math.max(rowSize(), Math.min(length * rowSize(), RowJob.CHUNK));
        double seconds = Estimate.seconds(flops(one.flops()), dispatch.cores(pieces));
        String layout = dispatch.describe(pieces, Quantities.count(length) + " " + noun);
        return new Estimate(one.strategy(), coefficients, flops(one.flops()), bytes, seconds, layout, pieces);
    }

    @Override
    public BatchReport write(Path file) {
        Engine engine = engines.get();
        Rows kind = rows.get();
        Dispatch dispatch = new Dispatch(cluster);
        Engine planning = Choices.onCpu(engine.withWorkers(engine.workers().share(0)));
        long length = rowsPerPiece(kind.planOfOne(planning), dispatch);
        AtomicReference<Rows.Counts> counts = new AtomicReference<>(Rows.Counts.NONE);
        EngineBatch.writeEnds(file, shape[0], writer -> {
            try (PartFolder parts = new PartFolder(file, writer, engine.workers())) {
                dispatch.run(
                        new RowJob(input, kind, parts.path(), Choices.of(engine)),
                        Math.ceilDiv(shape[0], length),
                        piece ->
                                new RowJob.Span((int) (piece * length), (int) Math.min(shape[0], (piece + 1) * length)),
                        (part, piece) -> {
                            parts.add(part, piece);
                            counts.updateAndGet(sum -> sum.plus(part.counts(), dispatch.backends()));
                        },
                        engine.workers());
            }
        });
        return Objects.requireNonNull(counts.get());
    }
}
