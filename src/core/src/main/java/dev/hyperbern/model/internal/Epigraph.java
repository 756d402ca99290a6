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
import java.util.Optional;
import java.util.function.Predicate;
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
            List<Expression> having = new ArrayList<>();
            List<Expression> rest = new ArrayList<>();
            for (Expression summand : GraphFormula.of(formula).expression().summands()) {
                (Graph.of(summand).variables().contains(z) ? having : rest).add(summand);
            }
            Expression withZ = Expression.sum(having);
            RealFunction part = RealFunction.of(withZ, names, Budget.unlimited());
            int v = names.number(z);
            if (!part.hasTerms() || !part.terms().derivative(v).isConstant()) {
                return Optional.empty();
            }
            Terms terms = part.terms();
            boolean isBare =
                    terms.size() == 1 && rest.stream().allMatch(other -> other.isConstant(BigFraction::isZero));
            Expression without = part.hasFormula()
                    ? withZ.substitute(Map.of(z, Expression.of(BigFraction.ZERO)))
                    : terms.substitute(v, BigFraction.ZERO).expression(names.names());
            rest.add(without);
            return Optional.of(new Split(terms.derivative(v).constant(), rest, isBare));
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
            List<Expression> summands = new ArrayList<>();
            left.rest.forEach(summand -> summands.add(summand.times(scale.negate())));
            summands.addAll(objective.get().rest);
            Formula p = GraphFormula.of(constraint.formula()).with(Expression.sum(summands), remaining);
            Constraint.Relation relation = scale.signum() > 0 ? constraint.relation() : mirrored(constraint.relation());
            return new Epigraph(z, relation, problem.with(p, others), left.isBare);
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
