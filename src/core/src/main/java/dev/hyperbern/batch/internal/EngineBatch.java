package dev.hyperbern.batch.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.batch.BatchBounds;
import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.io.internal.ArrayWriter;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Simplex;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** {@link BatchBounds} on an engine that is made afresh for each call, so that each has its own progress. */
public record EngineBatch(StoredBatch batch, PatchDomain domain, Settings settings, Optional<SearchOptions> tolerance)
        implements BatchBounds {
    /**
     * What a job takes from its engine.
     *
     * @param searches the general search, for what subdivision does not finish
     * @param stopRequested a job with a tolerance takes it as the end of its time
     */
    public record Settings(
            int elevation,
            Strategy strategy,
            Supplier<Engine> engines,
            Function<SearchOptions, Search> searches,
            BooleanSupplier stopRequested) {
        public BatchBounds each(PolynomialBatch batch, Box box) {
            StoredBatch stored = StoredBatch.of(batch);
            return new EngineBatch(stored, new BoxDomain(stored.axes(box, elevation), box), this, Optional.empty());
        }

        public BatchBounds each(PolynomialBatch batch, Simplex simplex) {
            StoredBatch stored = StoredBatch.of(batch);
            PatchDomain domain = new SimplexDomain(SimplexBasis.of(stored, simplex), stored.size(), elevation);
            return new EngineBatch(stored, domain, this, Optional.empty());
        }
    }

    @Override
    public BatchBounds subdivided(SearchOptions options) {
        return new EngineBatch(batch, domain, settings, Optional.of(options));
    }

    Budget budget() {
        return tolerance.isEmpty()
                ? Budget.unlimited()
                : Budget.start(tolerance.get().timeLimit(), settings.stopRequested);
    }

    /** A request to stop that will be answered overrides cancellation. */
    Engine engine() {
        Engine given = settings.engines.get();
        return given.withWorkers(new Workers(given.workers().threads(), share -> {
            try {
                given.workers().advance(share);
            } catch (CancellationException cancelled) {
                if (tolerance.isEmpty() || !settings.stopRequested.getAsBoolean()) {
                    throw cancelled;
                }
            }
        }));
    }

    private int[] shape() {
        return new int[] {batch.count(), 2};
    }

    @Override
    public DoubleHypermatrix toArray() {
        Resources.requireMemory("the array of bounds", 2.0 * batch.count(), 16.0 * batch.count());
        DoubleHypermatrix bounds = DoubleHypermatrix.wrap(shape(), new double[2 * batch.count()]);
        into(bounds);
        return bounds;
    }

    @Override
    public BatchReport into(DoubleHypermatrix bounds) {
        if (!Arrays.equals(bounds.shape(), shape())) {
            throw new InputException("the bounds need an array of shape " + Arrays.toString(shape()) + ", not "
                    + Arrays.toString(bounds.shape()));
        }
        if (batch.entries().isOnHeap() && batch.entries().toArray() == bounds.data()) {
            throw new InputException("the bounds need another array than the coefficients");
        }
        return new BatchRun(this).into(bounds.data());
    }

    @Override
    public BatchReport forEach(Receiver receiver) {
        return new BatchRun(this).stream((first, count, results) -> {
            for (int k = 0; k < count; k++) {
                Interval range = new Interval(results.ends()[2 * k], results.ends()[2 * k + 1]);
                receiver.accept(first + k, range, results.isFinished(k));
            }
        });
    }

    @Override
    public BatchReport write(Path file) {
        BatchRun run = new BatchRun(this);
        writeEnds(file, batch.count(), out -> {
            run.stream((first, count, results) -> out.accept(results.ends(), 2 * count));
        });
        return run.report();
    }

    /** Writes the bounds on so many rows. The producer hands over their ends in order, in arrays that may be changed. */
    static void writeEnds(Path file, int rows, Consumer<ObjIntConsumer<double[]>> producer) {
        boolean isDecimal = !InputFiles.extension(file.toString()).equals("npy");
        ArrayWriter.writeSlabs(ArrayWriter.Content.BOUNDS, file, new int[] {rows, 2}, writer -> {
            producer.accept((ends, count) -> {
                for (int i = 0; isDecimal && i < count; i++) {
                    // The shortest decimal of a double may lie on its inner side; that of the next one out cannot.
                    ends[i] = ends[i] == 0 ? 0 : i % 2 == 0 ? Math.nextDown(ends[i]) : Math.nextUp(ends[i]);
                }
                writer.write(ends, count);
            });
        });
    }
}
