package dev.hyperbern.polynomial.internal;

import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.text.internal.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/** Builds the formulas that arithmetic keeps beside its terms. They have no place in any text. */
public final class Formulas {
    /** Heuristic: a search evaluates the formula on every box, so it may be only so much longer than the terms. */
    private static final int FREE_NODES = 10_000;

    private static final int NODES_PER_TERM = 32;

    private Formulas() {}

    static Expression variable(String name) {
        return new Expression.Variable(name, 0);
    }

    /** The formula that the polynomial has kept, or else its terms. */
    static Expression of(SparsePolynomial polynomial) {
        Expression written = polynomial.written();
        if (written != null) {
            return written;
        }
        Terms terms = polynomial.terms();
        List<Expression> summands = new ArrayList<>();
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.monomials()[t];
            List<Expression> factors = new ArrayList<>();
            if (monomial.size() == 0 || !terms.coefficients()[t].isOne()) {
                factors.add(new Expression.Constant(terms.coefficients()[t], 0));
            }
            for (int k = 0; k < monomial.size(); k++) {
                factors.add(power(variable(polynomial.variables().get(monomial.variable(k))), monomial.exponent(k)));
            }
            summands.add(product(factors));
        }
        return summands.isEmpty() ? new Expression.Constant(BigFraction.ZERO, 0) : sum(summands);
    }

    /** One flat sum, so that a chain of additions does not deepen the formula. */
    static Expression sum(List<Expression> summands) {
        List<Expression> flat = new ArrayList<>();
        for (Expression summand : summands) {
            flat.addAll(summand instanceof Expression.Sum sum ? sum.terms() : List.of(summand));
        }
        return flat.size() == 1 ? flat.getFirst() : new Expression.Sum(flat, 0);
    }

    static Expression product(List<Expression> factors) {
        return factors.size() == 1 ? factors.getFirst() : new Expression.Product(factors, 0);
    }

    static Expression power(Expression base, int exponent) {
        return exponent == 1 ? base : new Expression.Power(base, exponent, 0);
    }

    public static Expression substitute(Expression formula, Map<String, Expression> replacements) {
        List<Expression> operands = new ArrayList<>();
        for (Expression operand : formula.operands()) {
            operands.add(substitute(operand, replacements));
        }
        return switch (formula) {
            case Expression.Constant _ -> formula;
            case Expression.Variable variable -> replacements.getOrDefault(variable.name(), variable);
            case Expression.Sum _ -> new Expression.Sum(operands, 0);
            case Expression.Product _ -> product(operands);
            case Expression.Power power -> power(operands.getFirst(), power.exponent());
        };
    }

    /** Whether a product says more than its terms: it has a sum and another factor that is not a number. */
    static boolean losesFactors(List<Terms> factors) {
        int sums = 0;
        boolean monomial = false;
        for (Terms factor : factors) {
            sums += factor.size() == 1 ? 0 : 1;
            monomial |= factor.size() == 1 && !factor.isConstant();
        }
        return sums > 1 || (sums == 1 && monomial);
    }

    /** Whether a formula for these terms is shallow enough to recurse on, and short enough to be worth keeping. */
    static boolean isCheap(Expression formula, Terms terms) {
        return fits(formula, FREE_NODES + (long) NODES_PER_TERM * terms.size());
    }

    static boolean fits(Expression formula, long nodes) {
        return nodesLeft(formula, nodes, Limits.NESTING) >= 0;
    }

    static long nodes(Expression formula) {
        return Long.MAX_VALUE - nodesLeft(formula, Long.MAX_VALUE, Integer.MAX_VALUE);
    }

    /** Stops once the count is negative, since shared operands can make a formula exponentially long. */
    private static long nodesLeft(Expression formula, long nodes, int levels) {
        long left = levels == 0 ? -1 : nodes - 1;
        List<Expression> operands = formula.operands();
        for (int k = 0; k < operands.size() && left >= 0; k++) {
            left = nodesLeft(operands.get(k), left, levels - 1);
        }
        return left;
    }
}
