package dev.hyperbern.io.internal;

import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Collects the parts of a problem as a reader meets them, and numbers them once all variables are known. */
final class ProblemBuilder {
    private record Comparison(Expression difference, Constraint.Relation relation) {}

    private final Source source;
    private final Names names;
    private final Map<String, RationalInterval> box = new LinkedHashMap<>();
    private final List<Comparison> comparisons = new ArrayList<>();

    ProblemBuilder(ExpressionParser parser) {
        source = parser.lexer().source();
        names = parser.names();
    }

    void bound(String variable, RationalInterval interval) {
        box.put(variable, interval);
    }

    void constrain(Expression left, String relation, Expression right) {
        comparisons.add(new Comparison(left.minus(right), Constraint.Relation.of(relation)));
    }

    /** Adds a constraint for each finite end. */
    void confine(Expression formula, StatedBounds ends) {
        ends.lower().ifPresent(lower -> constrain(formula, ">=", new Expression.Constant(lower, formula.at())));
        ends.upper().ifPresent(upper -> constrain(formula, "<=", new Expression.Constant(upper, formula.at())));
    }

    FormulaProblem build(Expression objective, Problem.Goal goal) {
        Numbering numbering = Numbering.of(names.variables());
        Function<Expression, Formula> formula = written -> new GraphFormula(written, numbering, Optional.of(source));
        FormulaProblem empty = FormulaProblem.of(new Problem(Polynomial.constant(0), goal, Box.of(box), List.of()));
        Formula stated = formula.apply(objective);
        List<FormulaConstraint> constraints = new ArrayList<>();
        comparisons.forEach(c -> constraints.add(new FormulaConstraint(formula.apply(c.difference), c.relation)));
        return empty.with(stated, constraints);
    }
}
