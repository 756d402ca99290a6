package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.ExpressionText;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.expression.internal.Within;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Ratio;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.optimum.internal.Optimizer;
import dev.hyperbern.relaxation.internal.ImpliedBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Proves that no denominator is zero at a feasible point, and writes what it has learnt into the model: a denominator that
 * intervals on the whole box do not keep from zero is wrapped in its proved range.
 */
public final class Poles {
    private final Model model;
    private final Optimizer optimizer;
    private final Budget budget;
    private final Interval[] box;
    private final List<Condition> admitted = new ArrayList<>();
    private final Map<String, Interval> searched = new HashMap<>();

    /** Contain the variables at the points that satisfy the conditions admitted so far. */
    private Interval[] ranges;

    private Poles(Model model, Optimizer optimizer) {
        this.model = model;
        this.optimizer = optimizer;
        budget = optimizer.context().setUp();
        box = model.enclosure();
        ranges = box;
    }

    /**
     * The same problem, whose conditions are polynomials where they have a small common denominator. It refuses one that has a
     * pole, and throws {@link UnprovedDenominator} if it cannot tell.
     */
    public static Model exclude(Model model, Optimizer optimizer) {
        return model.functions().stream().anyMatch(Poles::divides) ? new Poles(model, optimizer).exclude() : model;
    }

    private static boolean divides(RealFunction function) {
        return !function.hasTerms()
                && Fractions.denominators(function.graph()).findAny().isPresent();
    }

    private Model exclude() {
        List<Condition> pending = new ArrayList<>();
        model.stated().forEach(condition -> (divides(condition.function()) ? pending : admitted).add(condition));
        while (!pending.isEmpty()) {
            admitSome(pending);
        }
        findRanges();
        return model.withObjective(guard(model.objective())).withConditions(List.copyOf(admitted));
    }

    /** A condition joins once its own denominators are safe, and may then keep another's from zero. */
    private void admitSome(List<Condition> pending) {
        findRanges();
        List<RuntimeException> failures = new ArrayList<>();
        boolean some = pending.removeIf(next -> {
            try {
                return admitted.add(Ratio.clearIfSmall(next.map(this::guard), box, budget));
            } catch (InputException | UnprovedDenominator perhapsInfeasible) {
                failures.add(perhapsInfeasible);
                return false;
            }
        });
        if (!some) {
            throw failures.getFirst();
        }
    }

    /** If no point is feasible, any intervals will do. */
    private void findRanges() {
        Interval[] any = new Interval[box.length];
        Arrays.fill(any, Intervals.point(1));
        ranges = ImpliedBox.ranges(model.withConditions(admitted), budget).orElse(any);
    }

    private RealFunction guard(RealFunction function) {
        return !divides(function)
                ? function
                : RealFunction.of(function.graph().<Expression>fold(this::guard), model.names(), budget);
    }

    private Expression guard(Expression node, List<Expression> operands) {
        if (node instanceof Expression.Application application) {
            application.operator().divisor().ifPresent(k -> operands.set(k, separateFactors(operands.get(k))));
        }
        return node.on(operands);
    }

    private Expression separateFactors(Expression divisor) {
        return Expression.product(Fractions.factors(divisor).stream()
                .map(factor -> separate(factor.base()).pow(factor.exponent()))
                .toList());
    }

    private Expression separate(Expression denominator) {
        Evaluator written = new Evaluator(Graph.of(denominator), model.names()::number);
        if (!Intervals.holdsZero(written.enclose(v -> box[v])) || denominator.isConstant(value -> !value.isZero())) {
            return denominator;
        }
        RealFunction function = RealFunction.of(denominator, model.names(), budget);
        Interval rough = function.enclose(v -> ranges[v]);
        Interval range = !Intervals.holdsZero(rough)
                ? rough
                : searched.computeIfAbsent(
                        ExpressionText.of(denominator),
                        text -> new PoleSearch(optimizer, finite(function), written, rough, this::pole).run());
        return new Expression.Application(new Within(range), List.of(denominator), denominator.at());
    }

    /** The problem of a denominator, without the conditions on variables that have no bounds. */
    private Model finite(RealFunction denominator) {
        firstFree(denominator).ifPresent(name -> {
            throw InputException.unbounded(name);
        });
        Model own = model.withObjective(denominator)
                .withConditions(admitted.stream()
                        .filter(condition -> firstFree(condition.function()).isEmpty())
                        .toList());
        return ImpliedBox.fill(
                own, v -> Optional.of(ImpliedBox.roomy(Intervals.isFinite(ranges[v]) ? ranges[v] : Intervals.ZERO)));
    }

    private Optional<String> firstFree(RealFunction function) {
        return function.variables().stream()
                .filter(v -> model.variables().get(v).span().isEmpty() && !Intervals.isFinite(ranges[v]))
                .mapToObj(model::name)
                .findFirst();
    }

    /** A zero is known to be a pole only if no condition was left out of its search. */
    private InputException pole(String zero) {
        return admitted.stream()
                .flatMap(condition -> firstFree(condition.function()).stream())
                .findFirst()
                .map(free -> new InputException(
                        zero + ", and the constraints may or may not rule that out, since the variable " + free
                                + " has no bounds",
                        List.of(Remedy.INTERVAL)))
                .orElseGet(() -> new InputException(
                        zero + ", so the formula has a pole or no value there; narrow the domain to leave that out"));
    }
}
