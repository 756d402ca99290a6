package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.piece.internal.Choices;
import dev.hyperbern.piece.internal.Dispatch;
import dev.hyperbern.pruned.internal.LeastCoefficient;
import dev.hyperbern.pruned.internal.LiveRows;
import dev.hyperbern.pruned.internal.SharedSearch;
import dev.hyperbern.range.RangeObserver;
import dev.hyperbern.range.Strategy;
import java.util.List;
import java.util.Optional;

/** Searches the indices for both extreme coefficients at once. It has a true enclosure at every moment. */
final class PrunedRoute {
    /** Heuristic: what it takes, for each term, to add interval arithmetic and attained values to a cut-short bound. */
    private static final double CLOSING_SECONDS_PER_TERM = 8e-6;

    /** Heuristic: about the operations of the other routes that take as long as the search reads one number. */
    static final double FLOPS_PER_WORK = 40;

    /** Heuristic: a search of fewer operations, some hundredths of a second, is done before a cluster could answer. */
    private static final double UNSHARED_FLOPS = 1e9;

    /** Heuristic: rounds on a cluster start short, while better values are still being found, and then double. */
    private static final double FIRST_ROUND_SECONDS = 0.25;

    private static final double LONGEST_ROUND_SECONDS = 4;

    private final List<Axis> axes;
    private final Engine engine;
    private final FloatingBound pass;
    private final double reserve;

    /** For the polynomial and for its negative; none if something could overflow. */
    private final List<LeastCoefficient> ends;

    /** Takes the rounds of a long search to the cluster, if there is one. */
    private final Optional<SharedSearch> shared;

    private double work;
    private double roundSeconds = FIRST_ROUND_SECONDS;

    /** The axes are in the power basis. */
    PrunedRoute(Coefficients.Sparse polynomial, List<Axis> axes, List<Matrix> maps, FloatingBound pass) {
        this.axes = axes;
        engine = pass.engine();
        this.pass = pass;
        shared = Optional.ofNullable(pass.cluster())
                .map(cluster -> new SharedSearch(new Dispatch(cluster), Choices.of(engine)));
        reserve = CLOSING_SECONDS_PER_TERM * polynomial.values().length;
        backend();
        ErrorBound bound = polynomial.errorBound(maps);
        LeastCoefficient[] begun = new LeastCoefficient[Double.isFinite(bound.after(1)) ? 2 : 0];
        Workers workers = engine.workers().share(0).forFlops(1000.0 * polynomial.values().length);
        workers.forEach(begun.length, end -> {
            Coefficients.Sparse signed = end == 0 ? polynomial : polynomial.negate();
            begun[(int) end] =
                    new LeastCoefficient(signed, bound, new LiveRows(axes, maps), engine, () -> stop().isPresent());
        });
        ends = List.of(begun);
    }

    /** The kernels for small remainders. A device is refused. */
    private String backend() {
        String here = engine.cpu("the pruned route", 0).name();
        String there = shared.map(SharedSearch::backends).orElse("");
        return there.isEmpty() ? here : there;
    }

    private Optional<StopReason> stop() {
        return pass.budget().outOfTime(reserve).map(Stop::cause);
    }

    boolean isFinished() {
        return ends.isEmpty() || (ends.getFirst().isFinished() && ends.getLast().isFinished());
    }

    private boolean isOutOfMemory() {
        return ends.getFirst().bytes() + ends.getLast().bytes() > Resources.memoryBudget();
    }

    /** Searches until it is finished, it must stop, or it has taken as long in all as this many operations would. */
    PrunedRoute run(double flops) {
        while (!isFinished() && work * FLOPS_PER_WORK < flops && stop().isEmpty() && !isOutOfMemory()) {
            engine.workers().advance(0);
            work += round();
            RangeObserver observer = pass.observer();
            if (observer != null) {
                double least = ends.getFirst().value();
                double greatest = -ends.getLast().value();
                observer.progress(range(), new Interval(least, Math.max(least, greatest)));
            }
        }
        return this;
    }

    private long round() {
        // A round that the time limit overtakes is lost, so it leaves time to come back.
        double seconds = Math.min(roundSeconds, pass.budget().secondsLeft() - reserve - 2 * FIRST_ROUND_SECONDS);
        if (shared.isEmpty()
                || work * FLOPS_PER_WORK < UNSHARED_FLOPS
                || seconds < FIRST_ROUND_SECONDS
                || !shared.get().hasWork(ends, engine.workers().threads())) {
            return LeastCoefficient.advance(ends, engine.workers());
        }
        roundSeconds = Math.min(2 * roundSeconds, LONGEST_ROUND_SECONDS);
        try {
            return shared.get().advance(ends, seconds, pass.budget().watching(engine.workers()));
        } catch (Budget.Spent late) {
            return 0;
        }
    }

    /** Whether there is nothing to gain from more time, or no time left. */
    boolean isOver() {
        return isFinished() || stop().isPresent();
    }

    private Interval range() {
        return new Interval(ends.getFirst().lower(), 0.0 - ends.getLast().lower());
    }

    Enclosure report() {
        if (ends.isEmpty()) {
            return Enclosure.unbounded(axes, Strategy.PRUNED, backend());
        }
        LeastCoefficient low = ends.getFirst();
        LeastCoefficient high = ends.getLast();
        Optional<StopReason> stop = isFinished() ? Optional.empty() : Optional.of(stop().orElse(StopReason.MEMORY));
        return Enclosure.at(low.index(), high.index(), Optional.empty(), axes, Strategy.PRUNED, backend())
                .with(range(), Math.max(widening(low), widening(high)), stop);
    }

    /** A finished end also lies below its coefficient by the allowance for ties. */
    private static double widening(LeastCoefficient end) {
        return Math.max(end.extreme().error(), end.isFinished() ? end.value() - end.lower() : 0);
    }
}
