package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.TaylorShift;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.RangeObserver;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Gives one polynomial its enclosure. Where rounding is what limits the result, it shifts the exact polynomial to the
 * box or computes exactly. Where time runs out, it answers with what can be had at once.
 *
 * @param whole the budget for all of its bounds together
 * @param cluster takes the streamed and the pruned route
 */
public record Bounder(
        Strategy strategy,
        Engine engine,
        Budget whole,
        @Nullable RangeObserver observer,
        @Nullable Cluster cluster) {
    /** A widening below this share of the width is not worth improving. */
    private static final double TIGHT = 1e-10;

    /** A widening above this share is worth seconds of exact arithmetic; a smaller one only a moment. */
    private static final double LOOSE = 1e-6;

    private static final double CHEAP_PRODUCTS = 1e6;
    private static final double DEAR_PRODUCTS = 2e7;

    /** The seconds for which a step may be deaf to a request to stop. */
    private static final double MOMENT = 0.3;

    public Bounder(Strategy strategy, Engine engine) {
        this(strategy, engine, Budget.unlimited(), null, null);
    }

    public Bounder withWorkers(Workers workers) {
        return new Bounder(strategy, engine.withWorkers(workers), whole, observer, cluster);
    }

    /** A part for one bound, which may give it a default time limit. */
    private Budget borrowed() {
        return whole.withSeconds(Double.POSITIVE_INFINITY);
    }

    /** The enclosure, without the values that the polynomial attains. */
    public RangeReport bound(Representation polynomial, List<Axis> axes) {
        return inDoubles(polynomial, axes, borrowed());
    }

    public RangeReport enclose(Representation polynomial, List<Axis> axes) {
        return completed(inDoubles(polynomial, axes, borrowed()), polynomial, axes);
    }

    public RangeReport encloseExactly(Representation polynomial, List<Axis> axes) {
        engine.requireScalar("exact arithmetic");
        Budget budget = borrowed();
        Enclosure report = orCutShort(() -> exactly(polynomial, Axis.inPower(axes), budget), polynomial, axes, budget);
        return completed(Shortcuts.narrowedIfCutShort(report, polynomial, axes), polynomial, axes);
    }

    private Enclosure exactly(Representation polynomial, List<Axis> axes, Budget budget) {
        SparsePolynomial sparse = Shortcuts.termsInTime(polynomial, budget);
        if (reductionSeconds(sparse.terms(), axes) > Math.max(MOMENT, budget.secondsLeft())) {
            throw new Budget.Spent();
        }
        Engine watched = engine.withWorkers(budget.watching(engine.workers()));
        return new ExactBound(strategy, watched, sparse.terms(), axes).find(() -> inDoubles(sparse, axes, budget));
    }

    public RangePlan explain(Representation polynomial, List<Axis> axes) {
        return new FloatingBound(strategy, engine, borrowed(), observer, cluster)
                .explain(coefficients(polynomial, Budget.unlimited()), axesFor(axes));
    }

    private static Enclosure completed(Enclosure report, Representation polynomial, List<Axis> axes) {
        boolean attains = report.strategy() == Strategy.PRUNED || report.isCutShort();
        Optional<Interval> attained = attains ? Shortcuts.attained(polynomial, axes, report) : Optional.empty();
        return report.about(new Enclosure.Subject(polynomial, axes), attained);
    }

    private Enclosure inDoubles(Representation polynomial, List<Axis> axes, Budget budget) {
        FloatingBound pass = new FloatingBound(strategy, engine, budget, observer, cluster);
        Enclosure report =
                orCutShort(() -> pass.of(coefficients(polynomial, budget), axesFor(axes)), polynomial, axes, budget);
        if (!report.isCutShort() && report.looseness() > TIGHT) {
            report = tightened(report, polynomial, Axis.inPower(axes), budget);
            if (report.looseness() > LOOSE) {
                // More time might have mended it, so it must not pass for finished.
                report = report.with(
                        report.range(), report.widening(), budget.outOfTime().map(Stop::cause));
            }
        }
        return Shortcuts.narrowedIfCutShort(report, polynomial, axes);
    }

    /** With a time limit, even work that would be refused has an answer. */
    private Enclosure orCutShort(Supplier<Enclosure> work, Representation polynomial, List<Axis> axes, Budget budget) {
        try {
            return work.get();
        } catch (Budget.Spent | LimitException unfinished) {
            if (unfinished instanceof LimitException && !budget.hasTimeLimit()) {
                throw unfinished;
            }
            return Shortcuts.instead(
                    polynomial, axes, new FloatingBound(strategy, engine.automatic(0), budget, observer, null));
        }
    }

    /** Each step may prove too large or too slow. The bound in hand is true, and its widening says how loose it is. */
    private Enclosure tightened(Enclosure report, Representation polynomial, List<Axis> axes, Budget budget) {
        double allowed = report.looseness() > LOOSE ? DEAR_PRODUCTS : CHEAP_PRODUCTS;
        double cost = TaylorShift.cost(polynomial);
        if (cost > allowed || cost / 8 * ExactArray.BYTES_PER_ENTRY > Resources.memoryBudget()) {
            return report;
        }
        Workers workers = budget.watching(engine.workers());
        Enclosure best = report;
        try {
            Terms terms = polynomial.sparse().terms();
            if (reductionSeconds(terms, axes) > MOMENT) {
                return report;
            }
            Terms shifted =
                    TaylorShift.apply(terms, axes.stream().map(Axis::span).toList(), workers);
            // The constant stays exact, so that the widening is relative to how much the polynomial varies.
            BigFraction constant = shifted.constant();
            Enclosure varying = new FloatingBound(strategy, engine, budget, null, cluster)
                    .of(Coefficients.Sparse.of(shifted.plus(constant.negate())), Axis.centred(axes));
            best = !varying.isCutShort() && varying.widening() < report.widening() ? varying.plus(constant) : report;
            return varying.looseness() <= TIGHT
                    ? best
                    : ExactRoute.plan(terms, axes, report.strategy())
                            .filter(exact -> exact.products() <= allowed)
                            .map(exact -> Enclosure.of(exact.run(workers), axes, report.strategy(), report.backend()))
                            .orElse(best);
        } catch (LimitException | Budget.Spent unaffordable) {
            return best;
        }
    }

    /** Heuristic: what it takes to reduce the longest exact coefficient, which is a step that nothing can stop. */
    private static double reductionSeconds(Terms terms, List<Axis> axes) {
        double longest = 0;
        for (Monomial monomial : terms.monomials()) {
            double bits = 0;
            for (int k = 0; k < monomial.size(); k++) {
                RationalInterval span = axes.get(monomial.variable(k)).span();
                bits += (double) monomial.exponent(k)
                        * Math.max(Rationals.bits(span.lower()), Rationals.bits(span.upper()));
            }
            longest = Math.max(longest, bits);
        }
        return Math.pow(longest / ExactArray.SLOW_BITS, 2);
    }

    private boolean needsTerms() {
        return strategy == Strategy.ELIMINATED || strategy == Strategy.PRUNED;
    }

    private Coefficients coefficients(Representation polynomial, Budget budget) {
        return Coefficients.unchecked(needsTerms() ? Shortcuts.termsInTime(polynomial, budget) : polynomial);
    }

    private List<Axis> axesFor(List<Axis> given) {
        return needsTerms() ? Axis.inPower(given) : given;
    }
}
