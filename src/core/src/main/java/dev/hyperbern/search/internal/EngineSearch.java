package dev.hyperbern.search.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.TrueRange;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** {@link Search} on an engine whose workers never throw on cancellation; the search asks between its rounds. */
public final class EngineSearch implements Search {
    /** Heuristic: the search for a first point, where a variable has no bounds, needs only a rough one. */
    private static final double BRIEF_GAP = 1;

    private static final long BRIEF_BOXES = 100;

    private final Engine engine;
    private final SearchOptions options;
    private final BooleanSupplier cancelled;
    private final Tactics tactics;
    private final int defined;

    public EngineSearch(Engine engine, SearchOptions options, BooleanSupplier cancelled) {
        this(engine, options, cancelled, Tactics.ALL);
    }

    EngineSearch(Engine engine, SearchOptions options, BooleanSupplier cancelled, Tactics tactics) {
        this(engine, options, cancelled, tactics, 0);
    }

    private EngineSearch(
            Engine engine, SearchOptions options, BooleanSupplier cancelled, Tactics tactics, int defined) {
        this.defined = defined;
        this.engine = engine;
        this.options = options;
        this.cancelled = cancelled;
        this.tactics = tactics;
    }

    /**
     * This search with other options, for problems whose last few constraints define as many of the last variables. Each
     * must be linear in its variable, and have no later one. Points then satisfy them exactly.
     */
    public EngineSearch with(SearchOptions other, int definitions) {
        return new EngineSearch(engine, other, cancelled, tactics, definitions);
    }

    /** For searches that only serve a job on a device. */
    public EngineSearch onCpu() {
        return engine.wantsDevice()
                ? new EngineSearch(engine.automatic(0), options, cancelled, tactics, defined)
                : this;
    }

    public BooleanSupplier cancellation() {
        return cancelled;
    }

    private SearchContext begin(SearchOptions limits, long defaultBoxes) {
        return new SearchContext(engine, limits, tactics, new Budget(limits, defaultBoxes, cancelled));
    }

    @Override
    public Optimum minimize(Problem problem) {
        return optimize(problem, false, begin(options, Long.MAX_VALUE));
    }

    @Override
    public Optimum maximize(Problem problem) {
        return optimize(problem, true, begin(options, Long.MAX_VALUE));
    }

    /** The first search gets half of each limit, and the second all that is left. */
    @Override
    public TrueRange range(Polynomial polynomial, Box box) {
        Problem problem = Problem.of(polynomial, box);
        SearchContext first = begin(
                less(
                        options.timeLimit().orElse(Duration.ZERO).dividedBy(2),
                        options.maxBoxes().orElse(0) / 2),
                Long.MAX_VALUE);
        Optimum minimum = optimize(problem, false, first);
        SearchContext second = begin(less(first.budget().elapsed(), minimum.boxes()), Long.MAX_VALUE);
        return new TrueRange(minimum, optimize(problem, true, second));
    }

    /** The options with what is left of their limits. */
    public SearchOptions less(Duration time, long boxes) {
        SearchOptions timed = options.timeLimit()
                .map(limit -> options.withTimeLimit(limit.compareTo(time) > 0 ? limit.minus(time) : Duration.ZERO))
                .orElse(options);
        OptionalLong most = options.maxBoxes();
        return most.isPresent() ? timed.withMaxBoxes(Math.max(1, most.getAsLong() - boxes)) : timed;
    }

    private Optimum optimize(Problem problem, boolean maximize, SearchContext context) {
        Presolve presolved = presolve(problem, maximize, !context.showsBoxes() && defined == 0, context);
        JointSearch search = JointSearch.forMinimum(
                Parts.of(presolved.problem(), maximize, !context.showsBoxes(), defined), context);
        search.run(shown(maximize), bounds -> false);
        return outcome(search, presolved, maximize);
    }

    /** An optimum, with boxes around all the points that attain it. */
    public record Covered(Optimum optimum, Cover cover) {}

    public Covered optimizeAll(Problem problem, boolean maximize) {
        SearchContext context = begin(options, Long.MAX_VALUE);
        Presolve presolved = presolve(problem, maximize, false, context);
        Parts parts = Parts.of(presolved.problem(), maximize, !context.showsBoxes(), defined);
        JointSearch search = JointSearch.forMinimum(parts, context);
        search.run(shown(maximize), bounds -> false);
        Cover cover = Cover.of(parts, search, context);
        return new Covered(outcome(search, presolved, maximize), cover);
    }

    private static Presolve presolve(Problem problem, boolean maximize, boolean substitutes, SearchContext context) {
        Search brief = context.nested(BRIEF_GAP, BRIEF_BOXES);
        return Presolve.of(Presolve.withBoxForOptimum(problem, maximize, brief), substitutes);
    }

    private static UnaryOperator<Interval> shown(boolean maximize) {
        return bounds -> maximize ? Intervals.negate(bounds) : bounds;
    }

    public static boolean isWithinTolerance(Interval bounds, SearchOptions options) {
        double size = Math.max(0, Math.max(bounds.lower(), -bounds.upper()));
        return bounds.width() <= Math.max(options.tolerance(), options.relativeTolerance() * size);
    }

    private Optimum outcome(JointSearch search, Presolve presolved, boolean maximize) {
        Interval bounds = search.bounds();
        boolean infeasible = search.isInfeasible();
        boolean optimal = search.hasAcceptedPoint() && isWithinTolerance(bounds, options);
        Optimum.Status status =
                infeasible ? Optimum.Status.INFEASIBLE : optimal ? Optimum.Status.OPTIMAL : Optimum.Status.LIMIT;
        Stop shortfall = search.hasAcceptedPoint() ? Stop.PRECISION : Stop.NO_FEASIBLE_POINT;
        return new FoundOptimum(
                status,
                shown(maximize).apply(bounds),
                search.point().map(presolved::restore),
                infeasible || search.isVerified(),
                infeasible || search.isPointExact(),
                search.boxes(),
                status == Optimum.Status.LIMIT ? Optional.of(search.stop(shortfall)) : Optional.empty(),
                search.backend());
    }

    @Override
    public Proof prove(Constraint claim, Box box, List<Constraint> assumptions) {
        Box finite = impliedBox(new Problem(claim.polynomial(), Problem.Goal.UNSTATED, box, assumptions));
        return new Prover(begin(options, Prover.PROOF_BOXES), claim, finite, assumptions, defined).prove();
    }

    @Override
    public Box impliedBox(Problem problem) {
        return Presolve.impliedBox(problem);
    }

    public static void requireInequality(Constraint.Relation claim) {
        if (claim == Constraint.Relation.EQUAL) {
            throw new InputException(
                    "prove takes an inequality: >=, >, <= or <; for an equation, prove both >= and <=");
        }
    }
}
