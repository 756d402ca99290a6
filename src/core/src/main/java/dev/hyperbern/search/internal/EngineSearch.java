package dev.hyperbern.search.internal;

import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.InputException;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.formula.FormulaSearch;
import dev.hyperbern.formula.Optimizers;
import dev.hyperbern.formula.internal.Encloser;
import dev.hyperbern.formula.internal.Poles;
import dev.hyperbern.formula.internal.UnprovedDenominator;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.SimplexRewrites;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.optimum.internal.Claims;
import dev.hyperbern.optimum.internal.FoundOptimizers;
import dev.hyperbern.optimum.internal.FoundOptimum;
import dev.hyperbern.optimum.internal.FoundProof;
import dev.hyperbern.optimum.internal.Optimizer;
import dev.hyperbern.point.internal.FoundNearMiss;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.Bounder;
import dev.hyperbern.relaxation.internal.ImpliedBox;
import dev.hyperbern.roots.Roots;
import dev.hyperbern.roots.internal.RootSearch;
import dev.hyperbern.rule.internal.Tactics;
import dev.hyperbern.search.NearMiss;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchObserver;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.TrueRange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Puts each question to the library as a {@link Model}, under one budget. The engine's workers never throw on cancellation:
 * the budget is asked instead, so that there is always an answer.
 *
 * @param budgets starts the clock of a call
 * @param bounders bound a polynomial as the user has chosen
 */
@SuppressWarnings("deprecation")
public record EngineSearch(
        Engine engine,
        SearchOptions options,
        Tactics tactics,
        Supplier<Budget> budgets,
        Function<Budget, Bounder> bounders,
        int elevation)
        implements Search, FormulaSearch {

    /** With no choices but the engine and the options. */
    public static EngineSearch of(Engine engine, SearchOptions options, BooleanSupplier stopRequested) {
        return new EngineSearch(
                engine,
                options,
                Tactics.ALL,
                () -> Budget.start(Optional.empty(), stopRequested),
                budget -> new Bounder(Strategy.AUTO, engine, budget, null, null),
                0);
    }

    public EngineSearch with(Tactics others) {
        return new EngineSearch(engine, options, others, budgets, bounders, elevation);
    }

    private Optimizer begin() {
        Budget whole = budgets.get();
        Budget timed = options.timeLimit()
                .map(limit -> whole.withSeconds(limit.toSeconds() + limit.toNanosPart() / 1e9))
                .orElse(whole);
        Budget limited = timed.withBoxes(options.maxBoxes().orElse(Long.MAX_VALUE));
        return new Optimizer(tactics, new SearchContext(engine, options, limited));
    }

    /** Answers a question on the problem's model, or else says what can be said where a denominator may be zero. */
    private <T> T ask(
            FormulaProblem problem, BiFunction<Model, Optimizer, T> question, BiFunction<Stop, Budget, T> otherwise) {
        Optimizer optimizer = begin();
        Budget budget = optimizer.budget();
        try {
            Model model = Model.of(problem, optimizer.context().setUp());
            return question.apply(Poles.exclude(model, optimizer), optimizer);
        } catch (UnprovedDenominator unproved) {
            return otherwise.apply(unproved.stop(), budget);
        } catch (Budget.Spent late) {
            return otherwise.apply(budget.outOfTime().orElse(Stop.INTERRUPTED), budget);
        }
    }

    private static long boxes(Optimizer optimizer) {
        return optimizer.budget().boxesInAll();
    }

    private static FoundOptimum unknown(Stop stop, Budget budget) {
        return FoundOptimum.unknown(stop).withBoxes(budget.boxesInAll());
    }

    /** For a search of the negative, whose observer is to see the maximum. */
    private static Optimizer mirrored(Optimizer optimizer) {
        SearchOptions given = optimizer.options();
        return given.observer()
                .map(observer -> optimizer.in(given.withObserver(new SearchObserver() {
                    @Override
                    public void progress(Interval found, long boxes) {
                        observer.progress(Intervals.negate(found), boxes);
                    }

                    @Override
                    public boolean wantsBoxes() {
                        return observer.wantsBoxes();
                    }

                    @Override
                    public void box(List<Interval> box) {
                        observer.box(box);
                    }
                })))
                .orElse(optimizer);
    }

    private static FoundOptimum minimum(Model model, Optimizer optimizer) {
        return optimizer.minimize(model).withBoxes(boxes(optimizer));
    }

    private static FoundOptimum maximum(Model model, Optimizer optimizer) {
        return minimum(model.negated(), mirrored(optimizer)).negate();
    }

    @Override
    public Optimum minimize(FormulaProblem problem) {
        return ask(problem, EngineSearch::minimum, EngineSearch::unknown);
    }

    @Override
    public Optimum maximize(FormulaProblem problem) {
        return ask(problem, EngineSearch::maximum, EngineSearch::unknown);
    }

    /** The first search gets half of each limit, and the second all that is left. */
    @Override
    public TrueRange range(FormulaProblem problem) {
        return ask(
                problem,
                (model, optimizer) -> {
                    Budget half = optimizer.budget().share(0.5);
                    Optimum least = minimum(model, optimizer.in(half));
                    return new TrueRange(least, maximum(model, optimizer).withBoxes(boxes(optimizer) - least.boxes()));
                },
                (stop, budget) -> new TrueRange(unknown(stop, budget), FoundOptimum.unknown(stop)));
    }

    @Override
    public Optimizers minimizers(FormulaProblem problem) {
        return optimizers(problem, false);
    }

    @Override
    public Optimizers maximizers(FormulaProblem problem) {
        return optimizers(problem, true);
    }

    private Optimizers optimizers(FormulaProblem problem, boolean maximize) {
        return ask(
                problem,
                (model, optimizer) -> {
                    FoundOptimizers found =
                            maximize ? mirrored(optimizer).minimizers(model.negated()) : optimizer.minimizers(model);
                    FoundOptimum optimum = maximize ? found.optimum().negate() : found.optimum();
                    return new FoundOptimizers(optimum.withBoxes(boxes(optimizer)), found.boxes(), found.isRefined());
                },
                (stop, budget) -> {
                    Model model = Model.of(problem, budget);
                    return new FoundOptimizers(
                            unknown(stop, budget), List.of(model.names().named(List.of(model.enclosure()))), false);
                });
    }

    @Override
    public Proof prove(FormulaProblem problem, Constraint.Relation relation) {
        if (relation == Constraint.Relation.EQUAL) {
            throw new InputException(
                    "prove takes an inequality: >=, >, <= or <; for an equation, prove both >= and <=");
        }
        return ask(
                problem,
                (model, optimizer) -> {
                    Condition claim = Condition.of(model.objective(), relation);
                    return new Claims(optimizer, claim.isStrict())
                            .prove(model.withObjective(claim.function().negate()))
                            .withBoxes(boxes(optimizer));
                },
                (stop, budget) -> FoundProof.undecided(Intervals.EVERYTHING, stop, Optional.empty())
                        .withBoxes(budget.boxesInAll()));
    }

    @Override
    public Roots solve(FormulaProblem problem) {
        SearchContext context = begin().context();
        return RootSearch.run(Model.of(problem, context.setUp()), tactics, context);
    }

    @Override
    public Optional<NearMiss> nearMiss(FormulaProblem problem) {
        Budget budget = begin().budget().withSeconds(1);
        return Budget.seek(() -> {
            Model model = SimplexRewrites.withFacets(Model.of(problem, budget)).model();
            return FoundNearMiss.find(ImpliedBox.fill(model, _ -> Optional.of(Optimizer.MODEST)), budget);
        });
    }

    @Override
    public FormulaRange enclose(FormulaProblem problem) {
        return enclose(problem, false);
    }

    @Override
    public FormulaRange encloseExactly(FormulaProblem problem) {
        return enclose(problem, true);
    }

    /** The patches may be on a device, but the searches for poles are not. */
    private FormulaRange enclose(FormulaProblem problem, boolean exact) {
        Budget budget = begin().budget();
        SearchContext onCpu = new SearchContext(engine.wantsDevice() ? engine.automatic(0) : engine, options, budget);
        return new Encloser(bounders.apply(budget), exact, elevation, new Optimizer(tactics, onCpu)).enclose(problem);
    }

    @Override
    public Optimum minimize(Problem problem) {
        return minimize(FormulaProblem.of(problem));
    }

    @Override
    public Optimum maximize(Problem problem) {
        return maximize(FormulaProblem.of(problem));
    }

    @Override
    public TrueRange range(Polynomial polynomial, Box box) {
        return range(FormulaProblem.of(Problem.of(polynomial, box)));
    }

    @Override
    public Proof prove(Constraint claim, Box box, List<Constraint> assumptions) {
        Problem problem = new Problem(claim.polynomial(), Problem.Goal.UNSTATED, box, assumptions);
        return prove(FormulaProblem.of(problem), claim.relation());
    }

    @Override
    public Box impliedBox(Problem problem) {
        Model model = ImpliedBox.require(Model.of(FormulaProblem.of(problem), Budget.unlimited()), Budget.unlimited());
        Map<String, RationalInterval> all = new LinkedHashMap<>(problem.box().intervals());
        all.putAll(model.names().named(model.box()));
        return Box.of(all);
    }
}
