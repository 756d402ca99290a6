package dev.hyperbern.range.internal;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.range.Strategy;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The streamed route. It takes the extremes of one slab after another, so the patch never exists as a whole. Slabs are
 * consecutive, and made by fixing indices on the leading axes.
 */
abstract class Slabs extends Route {
    /** Receives a slab: applying the plan to the input gives {@code size} coefficients, from {@code offset} on. */
    interface Visitor {
        void visit(long offset, int size, Plan plan, double[] input, Workers workers);
    }

    final Backend backend;

    Slabs(List<Matrix> maps, Backend backend) {
        super(Strategy.STREAMED, maps);
        this.backend = backend;
    }

    /** Cuts the patch. Slabs that come in order take all threads each; others may take one thread each. */
    static Slabs of(Coefficients coefficients, List<Matrix> maps, Backend backend, int threads, boolean inOrder) {
        return switch (coefficients) {
            case Coefficients.Sparse sparse -> new SparseSlabs(sparse, maps, backend, threads, inOrder);
            case Coefficients.Dense dense -> new DenseSlabs(dense, maps, backend);
        };
    }

    /** The first of the trailing axes that together have at most this many entries; at least the last axis. */
    static int firstTrailingAxis(int[] sizes, double entries) {
        int axis = sizes.length;
        for (double size = 1; axis > 0; axis--) {
            size *= sizes[axis - 1];
            if (size > entries && axis < sizes.length) {
                break;
            }
        }
        return axis;
    }

    @Override
    String backendName() {
        return backend.name();
    }

    @Override
    Located run(Workers workers) {
        return Located.of(extremes(workers), maps);
    }

    abstract void forEach(Workers workers, Visitor visitor);

    /** The extremes of the whole patch. */
    Extremes extremes(Workers workers) {
        AtomicReference<Extremes> found = new AtomicReference<>(Extremes.NONE);
        forEach(workers, (offset, size, plan, input, share) -> {
            found.accumulateAndGet(plan.extremes(input, share).shifted(offset), Extremes::merge);
        });
        return Objects.requireNonNull(found.get());
    }
}
