package dev.hyperbern.batch.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.batch.BatchBounds;
import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.Estimate;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.internal.EngineSearch;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are polynomials on one box.
 *
 * @param origin what a message about an entry starts with
 */
record PolynomialRows(
        String origin,
        List<Variable> variables,
        int elevation,
        Strategy strategy,
        @Nullable Goal goal) implements Rows {
    /** @param basis in its text form, which is exact */
    record Variable(int length, String basis, BigFraction lower, BigFraction upper) implements Serializable {
        static Variable of(Axis axis) {
            RationalInterval span = axis.span();
            return new Variable(axis.columns(), axis.basis().toString(), span.lower(), span.upper());
        }
    }

    /** The options of subdivision. Pieces start at different times, so they share a deadline and not a time limit. */
    record Goal(
            double tolerance,
            double relativeTolerance,
            @Nullable Long maxBoxes,
            @Nullable Instant deadline) implements Serializable {
        /** Beyond this, a limit is as good as none, and an instant might not hold it. */
        private static final Duration FOREVER = Duration.ofDays(100_000);

        static Goal startingNow(SearchOptions options) {
            Long maxBoxes = options.maxBoxes().isPresent() ? options.maxBoxes().getAsLong() : null;
            Duration limit = options.timeLimit().orElse(null);
            Instant deadline =
                    limit == null ? null : Instant.now().plus(limit.compareTo(FOREVER) < 0 ? limit : FOREVER);
            return new Goal(options.tolerance(), options.relativeTolerance(), maxBoxes, deadline);
        }

        SearchOptions options() {
            SearchOptions options =
                    SearchOptions.defaults().withTolerance(tolerance).withRelativeTolerance(relativeTolerance);
            options = maxBoxes == null ? options : options.withMaxBoxes(maxBoxes);
            if (deadline == null) {
                return options;
            }
            Duration left = Duration.between(Instant.now(), deadline);
            return options.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
        }
    }

    private int[] shape() {
        return variables.stream().mapToInt(Variable::length).toArray();
    }

    private Box box() {
        List<String> names = Indices.axisNames(shape());
        Box box = Box.empty();
        for (int v = 0; v < names.size(); v++) {
            box = box.with(names.get(v), variables.get(v).lower, variables.get(v).upper);
        }
        return box;
    }

    @Override
    public RangePlan planOfOne(Engine engine) {
        List<Axis> axes = IntStream.of(shape())
                .mapToObj(length -> Axis.of(length - 1 + elevation, RationalInterval.UNIT))
                .toList();
        double flops = Shapes.flops(Axis.rounded(axes, engine.workers()));
        Strategy route = strategy == Strategy.AUTO ? Strategy.DENSE : strategy;
        return new Estimate(route, Axis.count(axes), flops, 0, 0, "", 0);
    }

    @Override
    public Bounding on(Engine engine) {
        List<Basis> bases =
                variables.stream().map(variable -> Basis.parse(variable.basis)).toList();
        Box box = box();
        // Subdivision runs on the CPU, with one thread for each polynomial.
        Engine searching = new Engine(engine.wantsDevice() ? Engine.AUTO : engine.backendName(), null, Workers.SERIAL);
        BooleanSupplier cancelled = () -> {
            engine.workers().advance(0);
            return false;
        };
        EngineBatch.Settings settings = new EngineBatch.Settings(
                elevation, strategy, () -> engine, asked -> EngineSearch.of(searching, asked, cancelled), () -> false);
        return (chunk, first, ends) -> {
            BatchBounds bounds = settings.each(StoredBatch.wrap(chunk).inBases(bases), box);
            try {
                return (goal == null ? bounds : bounds.subdivided(goal.options()))
                        .into(DoubleHypermatrix.wrap(new int[] {ends.length / 2, 2}, ends));
            } catch (InputException fault) {
                // Name the fault by its place in the file, and not in the chunk.
                StoredBatch.requireFinite(DoubleSource.of(chunk.shape(), chunk.data()), first, origin);
                throw fault;
            }
        };
    }
}
