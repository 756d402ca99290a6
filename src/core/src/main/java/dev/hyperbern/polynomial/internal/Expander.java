package dev.hyperbern.polynomial.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.text.internal.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Multiplies formulas out into terms under a budget, and refuses those that would exhaust time or memory. */
public final class Expander {
    /** Stands in for some nodes, as by a new variable. It must do so for every operator. */
    public interface Atoms {
        Optional<Terms> replace(Expression node, List<Terms> operands);
    }

    private final Numbering numbering;
    private final Optional<Source> source;
    private final Budget budget;
    private final TermArithmetic arithmetic;
    private boolean multipliedOut;

    /** @param source the text in which errors are to be shown */
    public Expander(Numbering numbering, Optional<Source> source, Budget budget) {
        this.numbering = numbering;
        this.source = source;
        this.budget = budget;
        arithmetic = new TermArithmetic(budget);
    }

    public Expander(Source source, List<String> variables) {
        this(Numbering.of(variables), Optional.of(source), Budget.unlimited());
    }

    public SparsePolynomial polynomial(Expression written) {
        return polynomial(Graph.of(written));
    }

    /** The polynomial. It keeps the formula only if that has factors which expansion loses. */
    SparsePolynomial polynomial(Graph graph) {
        graph.nodes(Expression.Application.class)
                .findFirst()
                .ifPresent(division -> at(division, () -> {
                    throw new InputException(
                            "division by a variable is not polynomial; only bounds, optima, proofs and roots take quotients");
                }));
        new Forecast(graph, new Expander(numbering, source, budget)).check();
        multipliedOut = false;
        Terms terms = terms(graph, (_, _) -> Optional.empty());
        return new SparsePolynomial(numbering.names(), terms, multipliedOut ? graph.root() : null);
    }

    public Terms terms(Graph graph, Atoms atoms) {
        return graph.fold((node, operands) -> atoms.replace(node, operands).orElseGet(() -> expand(node, operands)));
    }

    private Terms expand(Expression node, List<Terms> operands) {
        return switch (node) {
            case Expression.Constant constant -> Terms.of(constant.value());
            case Expression.Variable variable -> Terms.variable(numbering.number(variable.name()));
            case Expression.Sum _ ->
                at(node, () -> {
                    Terms.Builder sum = new Terms.Builder();
                    operands.forEach(summand -> arithmetic.add(sum, summand));
                    return sum.build();
                });
            case Expression.Product _ -> {
                multipliedOut |= losesFactors(operands);
                yield at(node, () -> arithmetic.multiply(operands));
            }
            case Expression.Power power -> {
                multipliedOut |= operands.getFirst().size() > 1;
                yield at(node, () -> arithmetic.power(operands.getFirst(), power.exponent()));
            }
            case Expression.Application _ -> throw new IllegalArgumentException("an operator has no terms");
        };
    }

    /** Places the errors of a step at a node. */
    <T> T at(Expression node, Supplier<T> step) {
        return source.isPresent() ? source.get().at(node.at(), step) : step.get();
    }

    /** Whether a product says more than its terms: it has a sum and another factor that is not a number. */
    static boolean losesFactors(List<Terms> factors) {
        int sums = 0;
        boolean monomial = false;
        for (Terms factor : factors) {
            sums += factor.size() > 1 ? 1 : 0;
            monomial |= factor.size() == 1 && !factor.isConstant();
        }
        return sums > 1 || (sums == 1 && monomial);
    }
}
