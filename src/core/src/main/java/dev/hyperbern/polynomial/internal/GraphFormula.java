package dev.hyperbern.polynomial.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Expression.Constant;
import dev.hyperbern.expression.internal.ExpressionText;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A formula as it was written or built. Its terms are a view, which is made when it is first asked for. */
public final class GraphFormula implements Formula {
    /** Heuristic: a divisor of so few nodes is multiplied out at once, to see whether it is a number. */
    private static final int FEW_NODES = 12;

    /** A formula, and the text in which to show errors about it. */
    private record Written(Expression expression, VariableOrder order, Optional<Source> source) {
        Expander expander(Budget budget) {
            return new Expander(order.numbering(), source, budget);
        }
    }

    /** At least one is there. The first is dropped once the second is made, which keeps whatever says more than its terms. */
    private volatile @Nullable Written written;

    private volatile @Nullable Representation expanded;

    /** @param numbering has every variable of the expression, and may have others */
    public GraphFormula(Expression expression, Numbering numbering, Optional<Source> source) {
        written = new Written(expression, new VariableOrder(numbering), source);
    }

    public GraphFormula(Polynomial polynomial) {
        expanded = Representation.of(polynomial);
    }

    private GraphFormula(Expression expression, VariableOrder order) {
        written = new Written(expression, order, Optional.empty());
    }

    /** Reads a text that is one formula. */
    public static Formula parse(String text, boolean withQuotients) {
        ExpressionParser parser = ExpressionParser.plain(new Source("the expression", text), List.of(), withQuotients);
        return readBy(parser, parser.whole());
    }

    /** Reads a text that is one comparison, in which the given names are variables whatever they look like. */
    public static FormulaConstraint parseComparison(String text, List<String> variables, boolean withQuotients) {
        ExpressionParser parser = ExpressionParser.plain(new Source("the comparison", text), variables, withQuotients);
        Expression left = parser.expression();
        Token sign = parser.lexer().expect(Token.Kind.RELATION, "one of >=, >, <=, < and =");
        return new FormulaConstraint(readBy(parser, left.minus(parser.whole())), Constraint.Relation.of(sign.text()));
    }

    private static Formula readBy(ExpressionParser parser, Expression written) {
        Numbering names = Numbering.of(parser.names().variables());
        return new GraphFormula(written, names, Optional.of(parser.lexer().source()));
    }

    public static GraphFormula of(Formula formula) {
        if (Objects.requireNonNull(formula) instanceof GraphFormula own) {
            return own;
        }
        throw new InputException("formulas must come from Formula.parse, Formula.of or a problem file, or be built from"
                + " such ones, but this is a " + formula.getClass().getName());
    }

    private Representation expanded() {
        return Objects.requireNonNull(expanded);
    }

    public Expression expression() {
        Written own = written;
        return own == null ? expanded().sparse().expression() : own.expression;
    }

    /** Another formula, whose errors are shown in the same text. */
    public GraphFormula with(Expression other, Numbering numbering) {
        return new GraphFormula(other, numbering, Optional.ofNullable(written).flatMap(Written::source));
    }

    /** The problem in polynomials, for where nothing else will do. The refusal shows the first division. */
    public static Problem requirePolynomials(FormulaProblem problem) {
        Polynomial objective = of(problem.objective()).requirePolynomial();
        List<Constraint> constraints = problem.constraints().stream()
                .map(c -> new Constraint(of(c.formula()).requirePolynomial(), c.relation()))
                .toList();
        return new Problem(objective, problem.goal(), problem.box(), constraints);
    }

    private VariableOrder order() {
        Written own = written;
        return own == null ? new VariableOrder(Numbering.of(variables())) : own.order;
    }

    @Override
    public List<String> variables() {
        Written own = written;
        return own == null ? expanded().variables() : own.order.numbering().names();
    }

    @Override
    public boolean isPolynomial() {
        Written own = written;
        return own == null || Graph.of(own.expression).isPolynomial();
    }

    @Override
    public Optional<Polynomial> toPolynomial() {
        return toPolynomial(Budget.unlimited());
    }

    /** Throws {@link Budget.Spent} if time runs out. */
    public Optional<Polynomial> toPolynomial(Budget budget) {
        Written own = written;
        if (own != null) {
            Graph graph = Graph.of(own.expression);
            if (!graph.isPolynomial()) {
                return Optional.empty();
            }
            expanded = own.expander(budget).polynomial(graph);
            written = null;
        }
        return Optional.of(expanded());
    }

    private Polynomial requirePolynomial() {
        Written own = written;
        return own == null
                ? expanded()
                : toPolynomial()
                        .orElseGet(() -> own.expander(Budget.unlimited()).polynomial(own.expression));
    }

    @Override
    public BigFraction evaluate(Map<String, BigFraction> point) {
        Written own = written;
        if (own == null) {
            return expanded().evaluate(point);
        }
        BigFraction[] values = SparsePolynomial.coordinates(variables(), point);
        Function<Expression, Optional<BigFraction>> value = part ->
                new Evaluator(Graph.of(part), own.order.numbering()::number).evaluate(values, Budget.unlimited());
        return value.apply(own.expression)
                .orElseThrow(() -> new InputException(Fractions.denominators(Graph.of(own.expression))
                        .filter(below ->
                                value.apply(below).filter(BigFraction::isZero).isPresent())
                        .findFirst()
                        .map(below -> ExpressionText.denominator(below) + " is zero at the point")
                        .orElse("the formula has no value at the point")));
    }

    private Formula with(Formula other, BinaryOperator<Expression> operation) {
        GraphFormula that = of(other);
        return new GraphFormula(
                operation.apply(expression(), that.expression()), new VariableOrder(order(), that.order()));
    }

    @Override
    public Formula plus(Formula other) {
        return with(other, (a, b) -> Expression.sum(List.of(a, b)));
    }

    @Override
    public Formula minus(Formula other) {
        return with(other, Expression::minus);
    }

    /** A search splits a scaled sum into its summands only if the number comes first. */
    @Override
    public Formula times(Formula other) {
        return with(other, (a, b) -> Fractions.product(b instanceof Constant ? List.of(b, a) : List.of(a, b), 0));
    }

    @Override
    public Formula dividedBy(Formula other) {
        return times(of(other).pow(-1));
    }

    @Override
    public Formula pow(int exponent) {
        if (exponent < -Limits.DEGREE || exponent > Limits.DEGREE) {
            throw new InputException("the exponent " + exponent + " is beyond the limit of " + Limits.DEGREE);
        }
        if (exponent < 0 && Graph.of(expression()).size() <= FEW_NODES && isPolynomial()) {
            Terms divisor = Arithmetic.sparse(requirePolynomial()).terms();
            if (divisor.size() == 0) {
                throw new InputException("division by zero");
            }
            if (divisor.isConstant()) {
                Polynomial reciprocal = Polynomial.constant(divisor.constant().reciprocal());
                return new GraphFormula(reciprocal.pow(-exponent).withVariableOrder(variables()));
            }
        }
        return new GraphFormula(Fractions.power(expression(), exponent, 0), order());
    }

    /** The sum of the polynomial summands, and then the text of each other one. */
    private List<Object> parts() {
        if (isPolynomial()) {
            return List.of(requirePolynomial());
        }
        List<Object> parts = new ArrayList<>();
        List<Expression> plain = new ArrayList<>();
        for (Expression summand : expression().summands()) {
            if (Graph.of(summand).isPolynomial()) {
                plain.add(summand);
            } else {
                parts.add(ExpressionText.of(summand));
            }
        }
        parts.addFirst(new GraphFormula(Expression.sum(plain), order()).requirePolynomial());
        return parts;
    }

    /** Formulas are equal if they are written alike, but for the form of their polynomial summands. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GraphFormula that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return ExpressionText.sum(parts().stream().map(Object::toString).toList());
    }
}
