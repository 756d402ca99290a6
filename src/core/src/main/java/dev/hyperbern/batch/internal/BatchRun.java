package dev.hyperbern.batch.internal;

import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.Bounder;
import dev.hyperbern.range.internal.Lazy;
import java.util.List;
import java.util.Optional;

/** One call on a batch: cuts it into chunks, and shares them between the threads. */
final class BatchRun {
    /** Heuristic: a patch with more coefficients fills the lanes by itself. */
    static final int LARGEST_IN_LANES = 1 << 13;

    /** Heuristic: so many chunks for each thread even out polynomials that take long. */
    private static final int CHUNKS_PER_THREAD = 8;

    /** Heuristic: a chunk of fewer polynomials would leave lanes idle. */
    private static final int SMALLEST_CHUNK = 16;

    /** A thread may hold several copies of a chunk and of its summaries, so each entry is allowed this many bytes. */
    private static final int BYTES_PER_ENTRY = 128;

    /** Heuristic: a stretch is long enough that the threads seldom wait at its end, and takes a megabyte or so. */
    private static final int STRETCH = 1 << 16;

    /** Bounds the polynomials from {@code first} on, and writes their results from index {@code at} on. */
    private interface Worker {
        void bound(int first, int count, Results results, int at);
    }

    /** The ends of consecutive polynomials. Without a tolerance none is unfinished, and that array is empty. */
    record Results(double[] ends, boolean[] unfinished) {
        boolean isFinished(int k) {
            return unfinished.length == 0 || !unfinished[k];
        }
    }

    /** Takes the results of the polynomials from {@code first} on. */
    interface Sink {
        void accept(int first, int count, Results results);
    }

    private final StoredBatch batch;
    private final Engine engine;
    private final Tally tally = new Tally();
    private final SingleBounder single;
    private final Optional<Subdivider> subdivider;
    private final Backend backend;
    private final Optional<LaneBounder.Setup> lanes;
    private final int chunk;

    BatchRun(EngineBatch job) {
        batch = job.batch().refreshed();
        engine = job.engine();
        Budget budget = job.budget();
        Strategy strategy = job.settings().strategy();
        Bounder bounder = new Bounder(strategy, engine, budget.withGrace(), null, null);
        single = new SingleBounder(job, batch, bounder, tally, new Lazy<>(job.domain()::hulls));
        subdivider = job.tolerance().map(goal -> new Subdivider(goal, job, batch, tally, budget));
        Optional<List<Matrix>> built =
                Budget.attempt(() -> job.domain().maps(budget.withGrace().watching(engine.workers())));
        List<Matrix> maps = built.orElse(List.of());
        backend = engine.convolver(batch.count() * Shapes.flops(maps), 8.0 * batch.count() * batch.size());
        boolean dense = strategy == Strategy.AUTO || strategy == Strategy.DENSE;
        lanes = dense && built.isPresent() && Shapes.largestSize(maps) <= LARGEST_IN_LANES
                ? Optional.of(LaneBounder.Setup.of(batch, maps, backend))
                : Optional.empty();
        chunk = lanes.isPresent() ? chunk(Shapes.largestSize(maps)) : 1;
    }

    private int chunk(double size) {
        int threads = engine.workers().threads();
        double entries = Math.min(backend.slabSize(), Resources.memoryBudget() / threads / BYTES_PER_ENTRY);
        int share = engine.wantsDevice() ? batch.count() : Math.ceilDiv(batch.count(), CHUNKS_PER_THREAD * threads);
        return (int) Math.max(SMALLEST_CHUNK, Math.min(share, entries / size));
    }

    BatchReport into(double[] ends) {
        bound(0, batch.count(), results(ends));
        return report();
    }

    BatchReport stream(Sink sink) {
        int stretch = Math.min(batch.count(), Math.max(chunk, STRETCH));
        Results results = results(new double[2 * stretch]);
        for (long first = 0; first < batch.count(); first += stretch) {
            int count = (int) Math.min(stretch, batch.count() - first);
            bound((int) first, count, results);
            sink.accept((int) first, count, results);
        }
        return report();
    }

    BatchReport report() {
        return tally.report(backend.name());
    }

    private Results results(double[] ends) {
        return new Results(ends, new boolean[subdivider.isPresent() ? ends.length / 2 : 0]);
    }

    private void bound(int first, int count, Results results) {
        Workers workers = engine.workers().share((double) count / batch.count());
        // A few large polynomials take turns with all threads; anything else has one thread for each chunk.
        boolean inTurn = lanes.isEmpty() && count < CHUNKS_PER_THREAD * workers.threads();
        Workers inner = inTurn ? workers.share(0) : workers.nested();
        int affordable = (int) Math.max(1, Resources.memoryBudget() / BYTES_PER_ENTRY / chunk / (double) batch.size());
        Workers outer = workers.atMost(inTurn ? 1 : affordable);
        try {
            outer.forEach(Math.ceilDiv(count, chunk), () -> worker(inner), (worker, unit) -> {
                int at = (int) unit * chunk;
                worker.bound(first + at, Math.min(chunk, count - at), results, at);
            });
        } catch (InputException failure) {
            // Whichever thread met a fault first, the one to name is the first in the array.
            batch.requireFinite();
            throw failure;
        }
    }

    private Worker worker(Workers workers) {
        if (lanes.isEmpty()) {
            return (index, one, results, at) -> {
                single.bound(index, workers, results.ends, 2 * at);
                subdivider.ifPresent(own -> results.unfinished[at] = !own.refine(index, workers, results.ends, 2 * at));
            };
        }
        LaneBounder bounder = new LaneBounder(lanes.get(), chunk, single, workers);
        Optional<Subdivider.InLanes> refiner =
                subdivider.map(own -> own.new InLanes(lanes.get(), backend, chunk, workers));
        double negligible = subdivider.map(own -> own.negligible(0, 0)).orElse(0.0);
        return (first, count, results, at) -> {
            LaneBounder.Chunk entries = bounder.read(first, count);
            bounder.bound(entries, negligible, results.ends, 2 * at);
            refiner.ifPresent(own -> own.refine(entries, results.ends, results.unfinished, at));
        };
    }
}
