package dev.hyperbern.relaxation.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Expander;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A problem made linear by giving each product, power and operator a column of its own. The first columns are the variables.
 * Formulas are multiplied out, so that equal monomials share a column; but a power of a sum is kept whole, since it is
 * convex where its terms are not.
 */
public final class Lifting {
    private final int variables;
    private final List<Definition> definitions = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final Map<Monomial, Integer> monomialColumns = new HashMap<>();
    private final Map<Map<Monomial, BigFraction>, Integer> sumColumns = new HashMap<>();
    private final Map<List<Object>, Integer> operatorColumns = new HashMap<>();
    private final Row objective;
    private final Interval objectiveConstant;

    /** A strict condition is taken as closed. */
    public Lifting(Model model, Budget budget) {
        variables = model.size();
        for (Condition condition : model.conditions()) {
            Terms terms = overColumns(condition.function(), budget);
            Interval range = new Interval(condition.isEquality() ? 0 : Double.NEGATIVE_INFINITY, 0);
            rows.add(row(terms, Intervals.subtract(range, Intervals.around(terms.constant()))));
        }
        Terms terms = overColumns(model.objective(), budget);
        this.objective = row(terms, Intervals.EVERYTHING);
        objectiveConstant = Intervals.around(terms.constant());
    }

    public int variables() {
        return variables;
    }

    public int columns() {
        return variables + definitions.size();
    }

    Definition definition(int column) {
        return definitions.get(column - variables);
    }

    /** The constraints, and the ties of sums. */
    List<Row> rows() {
        return rows;
    }

    /** The objective without its constant. Its range is where the whole objective is at most the cut-off. */
    Row objective(double cutoff) {
        return objective.within(
                new Interval(Double.NEGATIVE_INFINITY, Rounding.addUp(cutoff, -objectiveConstant.lower())));
    }

    Interval objectiveConstant() {
        return objectiveConstant;
    }

    /** Bounds for all columns that say nothing yet. */
    public Interval[] unbounded() {
        Interval[] bounds = new Interval[columns()];
        Arrays.fill(bounds, Intervals.EVERYTHING);
        return bounds;
    }

    private Terms overColumns(RealFunction function, Budget budget) {
        boolean asWritten = !function.hasTerms()
                || (function.hasFormula()
                        && function.evaluator()
                                .graph()
                                .nodes(Expression.Power.class)
                                .anyMatch(power -> !(power.base() instanceof Expression.Variable)));
        return asWritten
                ? new Expander(function.names(), Optional.empty(), budget)
                        .terms(function.evaluator().graph(), this::atom)
                : function.terms();
    }

    private Optional<Terms> atom(Expression node, List<Terms> operands) {
        if (node instanceof Expression.Application application) {
            int[] own = operands.stream().mapToInt(this::column).toArray();
            return Optional.of(Terms.variable(operatorColumns.computeIfAbsent(
                    List.of(application.operator(), Arrays.stream(own).boxed().toList()),
                    _ -> define(new Definition.Applied(application.operator(), own)))));
        }
        return node instanceof Expression.Power power
                        && power.exponent() > 1
                        && operands.getFirst().size() > 1
                ? Optional.of(Terms.of(Monomial.of(column(operands.getFirst()), power.exponent()), BigFraction.ONE))
                : Optional.empty();
    }

    private int column(Terms sum) {
        if (sum.size() == 1 && !sum.isConstant() && sum.coefficients()[0].isOne()) {
            return column(sum.monomials()[0]);
        }
        Map<Monomial, BigFraction> key = sum.byMonomial();
        Integer known = sumColumns.get(key);
        if (known != null) {
            return known;
        }
        Row parts = row(sum, Intervals.around(sum.constant().negate()));
        int count = parts.columns().length;
        Row tie = new Row(
                Arrays.copyOf(parts.columns(), count + 1),
                Arrays.copyOf(parts.coefficients(), count + 1),
                parts.range());
        tie.columns()[count] = columns();
        tie.coefficients()[count] = Intervals.point(-1);
        rows.add(tie);
        sumColumns.put(key, columns());
        return define(new Definition.Sum(tie));
    }

    /** The terms other than the constant. */
    private Row row(Terms terms, Interval range) {
        Terms varying = terms.select(monomial -> monomial.size() > 0);
        return new Row(
                Arrays.stream(varying.monomials()).mapToInt(this::column).toArray(),
                Arrays.stream(varying.coefficients()).map(Intervals::around).toArray(Interval[]::new),
                range);
    }

    private int column(Monomial monomial) {
        int column = power(monomial.variable(0), monomial.exponent(0));
        Monomial prefix = Monomial.of(monomial.variable(0), monomial.exponent(0));
        for (int k = 1; k < monomial.size(); k++) {
            prefix = prefix.times(Monomial.of(monomial.variable(k), monomial.exponent(k)));
            int factor = power(monomial.variable(k), monomial.exponent(k));
            column = columnOf(prefix, new Definition.Product(column, factor));
        }
        return column;
    }

    private int power(int base, int exponent) {
        return exponent == 1 ? base : columnOf(Monomial.of(base, exponent), new Definition.Power(base, exponent));
    }

    private int columnOf(Monomial monomial, Definition definition) {
        return monomialColumns.computeIfAbsent(monomial, fresh -> define(definition));
    }

    private int define(Definition definition) {
        definitions.add(definition);
        return columns() - 1;
    }
}
