package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.ExpressionText;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Parts;
import dev.hyperbern.model.internal.Presolve;
import dev.hyperbern.model.internal.Rewrite;
import dev.hyperbern.model.internal.SimplexRewrites;
import dev.hyperbern.model.internal.Variable;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.relaxation.internal.ImpliedBox;
import dev.hyperbern.rule.internal.Tactics;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Takes a model through the rewrites to a search for its least value, and the answer back again. The budget counts the boxes. */
public record Optimizer(Tactics tactics, SearchContext context) {
    /** Heuristic: the search for a first point, where a variable has no bounds, needs only a rough one. */
    private static final double BRIEF_GAP = 1;

    private static final long BRIEF_BOXES = 100;

    /** Heuristic: where that point is sought. */
    public static final RationalInterval MODEST = RationalInterval.of("-1e4", "1e4");

    public Optimizer in(SearchOptions other) {
        return new Optimizer(tactics, new SearchContext(context.engine(), other, budget()));
    }

    public Optimizer in(Budget other) {
        return new Optimizer(tactics, new SearchContext(context.engine(), options(), other));
    }

    public SearchOptions options() {
        return context.options();
    }

    public Budget budget() {
        return context.budget();
    }

    /** The result of a brief search on the side, whose boxes do not count. */
    Optimum minimizeAside(Model model, double gap, long boxes) {
        return in(SearchOptions.defaults().withTolerance(gap))
                .in(budget().aside(boxes))
                .minimize(model);
    }

    /** On a simplex, collapsed boxes are cheaper than facets, but an observer wants the user's coordinates. */
    Optional<Rewrite> collapsed(Model model) {
        return SimplexRewrites.of(model)
                .filter(_ -> !context.showsBoxes())
                .flatMap(simplex -> simplex.collapsed(context.setUp()));
    }

    public FoundOptimum minimize(Model model) {
        Optional<Rewrite> collapsed = collapsed(model);
        Optional<SimplicialBound> whole = collapsed.isPresent() || context.showsBoxes()
                ? Optional.empty()
                : SimplicialBound.of(model, context.setUp());
        return whole.flatMap(bound -> bound.optimum(context)).orElseGet(() -> {
            Rewrite boxed = collapsed.orElseGet(() -> SimplexRewrites.withFacets(model));
            Model finite = withBoxForOptimum(boxed.model());
            Rewrite rewrite =
                    boxed.then(context.showsBoxes() ? Rewrite.none(finite) : Presolve.of(finite, context.setUp()));
            FoundOptimum found = optimum(search(rewrite.model()), model, rewrite);
            return whole.map(bound -> bound.sharpen(found)).orElse(found);
        });
    }

    /** A whole face of a collapsed box is one vertex, so this always works in the user's coordinates. */
    public FoundOptimizers minimizers(Model model) {
        Rewrite rewrite = SimplexRewrites.withFacets(model);
        JointSearch search = search(withBoxForOptimum(rewrite.model()));
        Cover cover = Cover.of(search, this);
        return new FoundOptimizers(
                optimum(search, model, rewrite).orStopped(cover.stop()), cover.boxes(), cover.isRefined());
    }

    private JointSearch search(Model model) {
        JointSearch search = JointSearch.forMinimum(parts(model.simplified(context.setUp())), this);
        search.run(budget(), _ -> false);
        return search;
    }

    Parts parts(Model model) {
        return context.showsBoxes() ? Parts.undivided(model) : Parts.of(model, context.setUp());
    }

    private FoundOptimum optimum(JointSearch search, Model model, Rewrite rewrite) {
        Optional<Map<String, BigFraction>> point = search.point().map(rewrite.back());
        // The bounds must hold the value at the point, even if that had to be moved into a simplex.
        Interval bounds = point.filter(_ -> model.simplex().isPresent())
                .flatMap(moved -> model.objective().value(model.numbered(moved), Budget.unlimited()))
                .map(value -> Boxes.hull(new Interval[] {value.outward()}, new Interval[] {search.bounds()})[0])
                .orElse(search.bounds());
        boolean infeasible = search.isInfeasible();
        boolean optimal = search.hasAcceptedPoint() && context.isWithinTolerance(search.bounds());
        Stop shortfall = !search.hasAcceptedPoint()
                ? Stop.NO_FEASIBLE_POINT
                : Double.isFinite(bounds.lower()) ? Stop.PRECISION : unbounded(model);
        return new FoundOptimum(
                infeasible ? Optimum.Status.INFEASIBLE : optimal ? Optimum.Status.OPTIMAL : Optimum.Status.LIMIT,
                bounds,
                point,
                infeasible || search.isVerified(),
                infeasible || search.isPointExact(),
                0,
                infeasible || optimal ? Optional.empty() : search.stop().or(() -> Optional.of(shortfall)),
                search.backend());
    }

    /** Under a strict constraint, a denominator may come as near to zero as one likes. */
    private static Stop unbounded(Model model) {
        if (model.objective().hasTerms()) {
            return Stop.PRECISION;
        }
        Interval[] box = model.enclosure();
        return Fractions.denominators(model.objective().evaluator().graph())
                .filter(below ->
                        Intervals.holdsZero(new Evaluator(Graph.of(below), model.names()::number).enclose(v -> box[v])))
                .findFirst()
                .map(below -> ExpressionText.denominator(below) + " could not be bounded away from zero")
                .map(text -> new Stop(StopReason.PRECISION, text))
                .orElse(Stop.PRECISION);
    }

    /**
     * Where the constraints leave a variable free, as they do one that only carries the objective, it may still be bounded
     * at every point that beats a known one. Such a point is sought within a modest range.
     */
    private Model withBoxForOptimum(Model model) {
        Model derived = ImpliedBox.derive(model, context.setUp());
        if (!derived.isBounded() && !model.conditions().isEmpty()) {
            Optimum found = minimizeAside(ImpliedBox.fill(derived, _ -> Optional.of(MODEST)), BRIEF_GAP, BRIEF_BOXES);
            if (found.isVerified() && Double.isFinite(found.bounds().upper())) {
                Condition beating = new Condition(
                        model.objective().minus(Rationals.of(found.bounds().upper())), Condition.Kind.AT_MOST);
                derived = derived.withVariables(ImpliedBox.derive(derived.and(List.of(beating)), context.setUp())
                        .variables());
            }
        }
        derived.variables().forEach(Variable::interval);
        return derived;
    }
}
