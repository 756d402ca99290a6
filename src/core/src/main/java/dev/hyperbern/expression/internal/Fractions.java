package dev.hyperbern.expression.internal;

import dev.hyperbern.error.internal.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Builds products and powers so that each has one fraction bar at most. A ratio is bounded far better than its parts are. */
public final class Fractions {
    /** A formula that is neither a product nor a power, and how often it divides another. */
    public record Factor(Expression base, int exponent) {}

    private Fractions() {}

    public static boolean isQuotient(Expression formula) {
        return formula instanceof Expression.Application application && application.operator() instanceof Quotient;
    }

    public static Expression quotient(Expression above, Expression below, int at) {
        return new Expression.Application(new Quotient(), List.of(above, below), at);
    }

    public static Expression product(List<Expression> factors, int at) {
        List<Expression> quotients =
                factors.stream().filter(Fractions::isQuotient).toList();
        if (quotients.isEmpty()) {
            return new Expression.Product(factors, at);
        }
        List<Expression> above = factors.stream()
                .map(factor -> isQuotient(factor) ? factor.operands().getFirst() : factor)
                .filter(factor -> !factor.isConstant(BigFraction::isOne))
                .toList();
        List<Expression> below =
                quotients.stream().map(factor -> factor.operands().getLast()).toList();
        int bar = quotients.getFirst().at();
        return quotient(Expression.product(above), Expression.product(below), bar);
    }

    /** The exponent may be negative. */
    public static Expression power(Expression base, int exponent, int at) {
        if (exponent < 0) {
            return quotient(Expression.of(BigFraction.ONE), exponent == -1 ? base : power(base, -exponent, at), at);
        }
        if (isQuotient(base) && exponent > 0) {
            return base.on(
                    base.operands().stream().map(part -> part.pow(exponent)).toList());
        }
        return new Expression.Power(base, exponent, at);
    }

    /** Every formula that must not be zero for a graph to have a value, inner ones first. */
    public static Stream<Expression> denominators(Graph graph) {
        return graph.nodes(Expression.Application.class)
                .flatMap(node -> node.operator().divisor().stream().mapToObj(node.operands()::get))
                .flatMap(divisor -> factors(divisor).stream().map(Factor::base));
    }

    /** The factors of a formula, which is zero just where one of them is. */
    public static List<Factor> factors(Expression formula) {
        Graph graph = Graph.of(formula);
        int[] exponents = new int[graph.size()];
        exponents[graph.size() - 1] = 1;
        List<Factor> factors = new ArrayList<>();
        for (int place = graph.size() - 1; place >= 0; place--) {
            Expression node = graph.node(place);
            int exponent = exponents[place];
            if (node instanceof Expression.Product || node instanceof Expression.Power) {
                for (int operand : graph.operands(place)) {
                    exponents[operand] += exponent * (node instanceof Expression.Power power ? power.exponent() : 1);
                    Limits.requireDegree(exponents[operand]);
                }
            } else if (exponent > 0) {
                factors.add(new Factor(node, exponent));
            }
        }
        return factors.reversed();
    }
}
