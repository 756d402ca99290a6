package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Survey;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.range.Strategy;
import java.util.List;

/** The Matrix method over the whole hypermatrix. */
final class DenseRoute extends Route {
    /** Filling and sweeping an array that misses the cache, in operations per entry. */
    private static final double MEMORY_COST = 20;

    private final Coefficients coefficients;
    private final Backend backend;

    DenseRoute(Coefficients coefficients, List<Matrix> maps, Backend backend) {
        super(Strategy.DENSE, maps);
        this.coefficients = coefficients;
        this.backend = backend;
    }

    private boolean copiesInput() {
        return !(coefficients instanceof Coefficients.Dense dense
                && dense.source().isOnHeap());
    }

    @Override
    double flops() {
        return Shapes.flops(maps) + (copiesInput() ? MEMORY_COST * Shapes.largestSize(maps) : 0);
    }

    @Override
    double bytes() {
        return 8 * Shapes.largestSize(maps) * (backend.workArrays() + (copiesInput() ? 1 : 0));
    }

    boolean fits() {
        return Shapes.largestSize(maps) <= Shapes.LONGEST_ARRAY && bytes() <= Resources.memoryBudget();
    }

    @Override
    String describe() {
        return backend.plan(maps).toString();
    }

    @Override
    String backendName() {
        return backend.name();
    }

    @Override
    Located run(Workers workers) {
        if (coefficients instanceof Coefficients.Dense dense && !dense.largest().isKnown()) {
            DoubleSource source = dense.source();
            try (Survey survey = backend.plan(maps).survey(workers)) {
                double largest =
                        source.isOnHeap() ? survey.run(source.toArray()) : survey.run(source, Shapes.inputSize(maps));
                dense.largest().supply(largest);
                return Located.of(survey.findings().toExtremes(), maps);
            }
        }
        return Located.of(backend.plan(maps).extremes(coefficients.toArray(Indices.columnsOf(maps)), workers), maps);
    }
}
