package dev.hyperbern.roots.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Ratio;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.model.internal.SimplexRewrites;
import dev.hyperbern.model.internal.Variable;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.internal.Division;
import dev.hyperbern.polynomial.internal.SquareFree;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.relaxation.internal.ImpliedBox;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes polynomial equations of a system where it can, on a finite box, without changing its roots or which are simple. */
final class SystemRewrite {
    private SystemRewrite() {}

    static Model of(Model given, Budget budget) {
        Model model = SimplexRewrites.withFacets(given).model().withoutObjective();
        Interval[] box = model.enclosure();
        List<Condition> conditions = new ArrayList<>();
        for (Condition condition : model.conditions()) {
            conditions.add(cleared(condition, box, budget));
            if (!condition.hasTerms()) {
                Fractions.denominators(condition.function().evaluator().graph())
                        .map(below -> RealFunction.of(below, model.names(), budget))
                        .filter(below -> Intervals.holdsZero(below.enclose(v -> box[v])))
                        .forEach(below -> conditions.add(nonzero(below, box, budget)));
            }
        }
        // An implied point is no further equation: x^2 = 0 implies x = 0, but its root is not simple.
        for (int v = 0; v < model.size(); v++) {
            Optional<RationalInterval> span = model.variables().get(v).span();
            if (span.isPresent() && span.get().width().signum() == 0) {
                Terms offset = RootFilter.offset(v, span.get().lower());
                conditions.add(new Condition(model.function(offset), Condition.Kind.EQUAL));
            }
        }
        SquareFree factors = new SquareFree(new Division(budget));
        for (Condition strict : List.copyOf(conditions)) {
            if (strict.isStrict() && strict.hasTerms() && !strict.terms().isConstant()) {
                conditions.replaceAll(condition -> withoutFactorsOf(strict, condition, factors));
            }
        }
        Model finite = ImpliedBox.require(model.withConditions(conditions), budget);
        for (Variable variable : finite.variables()) {
            if (Double.isInfinite(Intervals.magnitude(variable.enclosure()))) {
                throw new InputException("the interval of " + variable.name() + " is beyond the range of doubles");
            }
        }
        return finite;
    }

    private static Condition cleared(Condition condition, Interval[] box, Budget budget) {
        return condition.hasTerms()
                ? condition
                : Ratio.of(condition.function(), box, budget)
                        .flatMap(ratio -> Budget.attempt(() -> ratio.clear(condition, budget)))
                        .orElse(condition);
    }

    /** A point where a formula has no value is no root of it. */
    private static Condition nonzero(RealFunction denominator, Interval[] box, Budget budget) {
        RealFunction plain = cleared(new Condition(denominator, Condition.Kind.EQUAL), box, budget)
                .function();
        return Condition.of(
                RealFunction.of(plain.expression().pow(2), plain.names(), budget), Constraint.Relation.GREATER);
    }

    /** No factor of a strict inequality is zero at a root. */
    private static Condition withoutFactorsOf(Condition strict, Condition condition, SquareFree factors) {
        boolean isEquation = condition.isEquality() && condition.hasTerms();
        if (!isEquation || condition.terms().size() == 0) {
            return condition;
        }
        Terms rest = factors.withoutFactorsOf(strict.terms(), condition.terms());
        return rest.totalDegree() < condition.terms().totalDegree()
                ? condition.with(rest, Condition.Kind.EQUAL)
                : condition;
    }
}
