package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.range.Strategy;
import java.util.List;

/** One way to find the extremes of a patch in floating point, with estimates made before it runs. */
abstract class Route {
    /** One for each axis. */
    final List<Matrix> maps;

    final Strategy strategy;

    Route(Strategy strategy, List<Matrix> maps) {
        this.strategy = strategy;
        this.maps = maps;
    }

    /** Floating-point operations, with other work counted as the operations that would take as long. */
    abstract double flops();

    /** A rough running time. */
    double seconds(Engine engine) {
        return Estimate.seconds(flops(), engine.workers().threads());
    }

    abstract double bytes();

    /** How many pieces go to a cluster. */
    long pieces() {
        return 0;
    }

    abstract String describe();

    abstract String backendName();

    /** The most roundings that any term meets on its way into a coefficient. */
    double roundings() {
        return ErrorBound.roundings(maps);
    }

    abstract Located run(Workers workers);
}
