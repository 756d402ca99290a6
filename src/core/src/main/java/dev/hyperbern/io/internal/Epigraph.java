package dev.hyperbern.io.internal;

import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.Formulas;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.SplitFormula;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.text.internal.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An objective a*z + b whose free variable z occurs in one constraint only, with a constant coefficient. That constraint
 * says that the objective is at least, at most or exactly a polynomial p in the other variables. At each of their points
 * the objective therefore takes the value p, and no value beyond p on the side that the constraint closes. So on that
 * side the objective and p have the same optimum; on an open side the objective is unbounded.
 *
 * @param variable the name of z
 * @param relation how the objective compares with p
 * @param substituted the problem with the objective p, and without z and its constraint
 * @param isEmpty whether the constraint holds nothing but z
 * @param constraint the place of that constraint among the problem's
 * @param weight the factor by which that constraint's other terms enter p
 */
record Epigraph(
        String variable,
        Constraint.Relation relation,
        Problem substituted,
        boolean isEmpty,
        int constraint,
        BigFraction weight) {
    /** All the problem's polynomials must have the same variables, and no constraint may be strict. */
    static Optional<Epigraph> of(Problem problem, Predicate<String> isFree) {
        Terms objective = terms(problem.objective());
        Terms varying = objective.plus(objective.constant().negate());
        if (!varying.isMultipleOfVariable()) {
            return Optional.empty();
        }
        int z = varying.monomials()[0].variable(0);
        List<String> names = new ArrayList<>(problem.objective().variables());
        String name = names.remove(z);
        List<Constraint> others = new ArrayList<>(problem.constraints());
        List<Constraint> defining = others.stream()
                .filter(c -> terms(c.polynomial()).derivative(z).size() > 0)
                .toList();
        if (defining.size() != 1 || !isFree.test(name)) {
            return Optional.empty();
        }
        Terms left = terms(defining.getFirst().polynomial());
        Terms slope = left.derivative(z);
        if (slope.size() != 1 || slope.constant().signum() == 0) {
            return Optional.empty();
        }
        Terms rest = new Terms.Builder()
                .add(left)
                .add(varying.monomials()[0], slope.constant().negate())
                .build();
        List<String> remaining = List.copyOf(names);
        // Terms without z keep their value at z = 0, so a formula for them stays one when z is set to zero in it.
        Map<String, Expression> zero = Map.of(name, new Expression.Constant(BigFraction.ZERO, 0));
        BiFunction<Terms, Optional<Expression>, Polynomial> withoutZ = (terms, formula) -> new SparsePolynomial(
                remaining,
                terms.renumber(v -> v > z ? v - 1 : v),
                formula.map(whole -> Formulas.substitute(whole, zero)).orElse(null));
        others.remove(defining.getFirst());
        others.replaceAll(c -> new Constraint(withoutZ.apply(terms(c.polynomial()), written(c)), c.relation()));
        // The objective less p is the constraint's left side times this scale.
        BigFraction scale = varying.coefficients()[0].divide(slope.constant());
        Polynomial p = withoutZ.apply(
                rest.times(Monomial.ONE, scale.negate()).plus(objective.constant()),
                written(defining.getFirst())
                        .map(formula -> SplitFormula.scaled(scale.negate(), formula)
                                .minus(new Expression.Constant(
                                        objective.constant().negate(), 0))));
        Constraint.Relation stated = defining.getFirst().relation();
        return Optional.of(new Epigraph(
                name,
                scale.signum() > 0 ? stated : mirrored(stated),
                new Problem(p, problem.goal(), problem.box(), others),
                rest.size() == 0,
                problem.constraints().indexOf(defining.getFirst()),
                scale.negate()));
    }

    /** Whether p has the objective's optimum; for an unstated goal, both of them. */
    boolean serves(Problem.Goal goal) {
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

    private static Optional<Expression> written(Constraint constraint) {
        return Optional.ofNullable(
                Representation.of(constraint.polynomial()).sparse().written());
    }

    private static Terms terms(Polynomial polynomial) {
        return Representation.of(polynomial).sparse().terms();
    }
}
