package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An objective a*z + b whose free variable z occurs in one constraint only, with a constant coefficient. That constraint
 * says that the objective is at least, at most or exactly a formula p in the other variables. At each of their points
 * the objective therefore takes the value p, and no value beyond p on the side that the constraint closes. So on that
 * side the objective and p have the same optimum; on an open side the objective is unbounded.
 *
 * <p>Readers apply this rewrite, since a file's problem is released without z. It multiplies out only the summands that have z.
 *
 * @param isEmpty whether the constraint has nothing but z
 */
public record Epigraph(String variable, Constraint.Relation relation, FormulaProblem substituted, boolean isEmpty) {
    /** A formula as a multiple of z, plus summands without it. */
    private record Split(BigFraction slope, List<Expression> rest, boolean isBare) {
        static Optional<Split> of(Formula formula, String z, Numbering names) {
            Map<Boolean, List<Expression>> summands = GraphFormula.of(formula).expression().summands().stream()
                    .collect(Collectors.partitioningBy(
                            summand -> Graph.of(summand).variables().contains(z)));
            Expression withZ = Expression.sum(Objects.requireNonNull(summands.get(true)));
            RealFunction part = RealFunction.of(withZ, names, Budget.unlimited());
            if (!part.hasTerms() || !part.terms().derivative(names.number(z)).isConstant()) {
                return Optional.empty();
            }
            List<Expression> rest = new ArrayList<>(Objects.requireNonNull(summands.get(false)));
            boolean isBare = rest.stream()
                            .allMatch(summand -> summand instanceof Expression.Constant constant
                                    && constant.value().signum() == 0)
                    && part.terms().size() == 1;
            Terms without = part.terms().substitute(names.number(z), BigFraction.ZERO);
            rest.add(
                    part.hasFormula()
                            ? withZ.substitute(Map.of(z, Expression.of(BigFraction.ZERO)))
                            : without.expression(names.names()));
            return Optional.of(
                    new Split(part.terms().derivative(names.number(z)).constant(), rest, isBare));
        }
    }

    /** No constraint may be strict. */
    public static Optional<Epigraph> of(FormulaProblem problem, Predicate<String> isFree) {
        List<String> own =
                Graph.of(GraphFormula.of(problem.objective()).expression()).variables();
        if (own.size() != 1 || !isFree.test(own.getFirst())) {
            return Optional.empty();
        }
        String z = own.getFirst();
        Numbering names = Numbering.of(problem.variables());
        Numbering remaining = Numbering.of(
                names.names().stream().filter(name -> !name.equals(z)).toList());
        List<FormulaConstraint> others = new ArrayList<>();
        List<FormulaConstraint> defining = new ArrayList<>();
        for (FormulaConstraint c : problem.constraints()) {
            Split.of(c.formula(), z, names)
                    .filter(split -> split.slope.signum() == 0)
                    .ifPresentOrElse(
                            split -> others.add(new FormulaConstraint(
                                    GraphFormula.of(c.formula()).with(Expression.sum(split.rest), remaining),
                                    c.relation())),
                            () -> defining.add(c));
        }
        Optional<Split> objective = Split.of(problem.objective(), z, names).filter(split -> split.slope.signum() != 0);
        if (defining.size() != 1 || objective.isEmpty()) {
            return Optional.empty();
        }
        FormulaConstraint constraint = defining.getFirst();
        return Split.of(constraint.formula(), z, names).map(left -> {
            // The objective less p is the constraint's left side times this scale.
            BigFraction scale = objective.get().slope.divide(left.slope);
            Expression p = Expression.sum(Stream.concat(
                            left.rest.stream().map(summand -> summand.times(scale.negate())),
                            objective.get().rest.stream())
                    .toList());
            Constraint.Relation relation = scale.signum() > 0 ? constraint.relation() : mirrored(constraint.relation());
            return new Epigraph(
                    z,
                    relation,
                    problem.with(GraphFormula.of(constraint.formula()).with(p, remaining), others),
                    left.isBare);
        });
    }

    /** Whether p has the objective's optimum; for an unstated goal, both of them. */
    public boolean serves(Problem.Goal goal) {
        return relation == Constraint.Relation.EQUAL
                || goal == (relation == Constraint.Relation.AT_LEAST ? Problem.Goal.MINIMIZE : Problem.Goal.MAXIMIZE);
    }

    private static Constraint.Relation mirrored(Constraint.Relation relation) {
        return switch (relation) {
            case AT_LEAST -> Constraint.Relation.AT_MOST;
            case AT_MOST -> Constraint.Relation.AT_LEAST;
            default -> relation;
        };
    }
}
