package dev.hyperbern.expression.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A node of a formula. Nodes share their operands, so a formula may be far larger as a tree than it is in memory: walk it
 * through a {@link Graph}, and never compare or hash it. A node from a text knows the offset at which to show an error.
 */
public sealed interface Expression {
    int at();

    default List<Expression> operands() {
        return List.of();
    }

    /** An exact number. */
    record Constant(BigFraction value, int at) implements Expression {}

    /** A named unknown. */
    record Variable(String name, int at) implements Expression {}

    /** A sum of one formula or more; differences are products with -1. */
    record Sum(List<Expression> operands, int at) implements Expression {}

    /** A product of one formula or more; a division by a number is a product with its reciprocal. */
    record Product(List<Expression> operands, int at) implements Expression {}

    /** A power whose exponent is not negative. */
    record Power(Expression base, int exponent, int at) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(base);
        }
    }

    /** Whatever is not a polynomial in its operands. */
    record Application(Operator operator, List<Expression> operands, int at) implements Expression {}

    static Expression of(BigFraction value) {
        return new Constant(value, 0);
    }

    static Expression sum(List<Expression> summands) {
        return summands.size() > 1
                ? new Sum(summands, summands.getFirst().at())
                : summands.isEmpty() ? of(BigFraction.ZERO) : summands.getFirst();
    }

    static Expression product(List<Expression> factors) {
        return factors.size() > 1
                ? new Product(factors, factors.getFirst().at())
                : factors.isEmpty() ? of(BigFraction.ONE) : factors.getFirst();
    }

    default boolean isConstant(Predicate<BigFraction> test) {
        return this instanceof Constant constant && test.test(constant.value);
    }

    default Expression pow(int exponent) {
        return exponent == 1 ? this : new Power(this, exponent, at());
    }

    default Expression times(BigFraction factor) {
        return this instanceof Constant constant
                ? new Constant(constant.value.multiply(factor), at())
                : factor.isOne() ? this : new Product(List.of(new Constant(factor, at()), this), at());
    }

    default Expression negate() {
        return times(BigFraction.of(-1));
    }

    default Expression minus(Expression other) {
        return new Sum(List.of(this, other.negate()), at());
    }

    /** The same operation on other operands. */
    default Expression on(List<Expression> others) {
        return switch (this) {
            case Constant _, Variable _ -> this;
            case Sum _ -> new Sum(others, at());
            case Product _ -> new Product(others, at());
            case Power power -> new Power(others.getFirst(), power.exponent, at());
            case Application application -> new Application(application.operator, others, at());
        };
    }

    /** Every use of a node, this one first. The operands of a node that is used twice are listed once. */
    default List<Expression> uses() {
        Set<Expression> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Expression> uses = new ArrayList<>(List.of(this));
        for (int k = 0; k < uses.size(); k++) {
            if (!uses.get(k).operands().isEmpty() && seen.add(uses.get(k))) {
                uses.addAll(uses.get(k).operands());
            }
        }
        return uses;
    }

    /** Replaces variables, all at once. */
    default Expression substitute(Map<String, Expression> replacements) {
        return Graph.of(this)
                .fold((node, operands) -> node instanceof Variable variable
                        ? replacements.getOrDefault(variable.name, node)
                        : node.on(operands));
    }

    /** Formulas that add up to this one. None is a sum, or a multiple of one. */
    default List<Expression> summands() {
        return List.copyOf(Graph.of(this).summands().values());
    }
}
