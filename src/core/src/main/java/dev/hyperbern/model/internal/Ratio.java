package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.expression.internal.Quotient;
import dev.hyperbern.expression.internal.Within;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.TermArithmetic;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** A function with quotients, over one denominator. It equals the function wherever that has a value. */
public record Ratio(Terms numerator, List<Factor> denominator) {
    /** A power of a polynomial, whose values at the feasible points lie in a range. */
    public record Factor(Terms base, int exponent, Interval range) {}

    /** Heuristic: the most terms that a small denominator may have. */
    private static final double MOST_TERMS = 300;

    /** Heuristic: beyond this total degree, the numerator cancels too much in doubles. */
    private static final int HIGHEST_DEGREE = 24;

    /** Empty if the denominator is large, as it is for many quotients, or if the function has another operator. */
    public static Optional<Ratio> ifSmall(RealFunction function, Interval[] box, Budget budget) {
        return TermArithmetic.attempt(() -> new Pass(function, box, true, budget).ratio())
                .flatMap(found -> found);
    }

    /** The condition on a polynomial if that is small, and else the condition as it is. */
    public static Condition clearIfSmall(Condition condition, Interval[] box, Budget budget) {
        return condition.hasTerms()
                ? condition
                : ifSmall(condition.function(), box, budget)
                        .flatMap(ratio -> TermArithmetic.attempt(() -> ratio.clear(condition, budget)))
                        .orElse(condition);
    }

    /** Empty only for another operator, or if time runs out. It refuses what passes an input limit. */
    public static Optional<Ratio> of(RealFunction function, Interval[] box, Budget budget) {
        return Budget.seek(() -> new Pass(function, box, false, budget).ratio());
    }

    /** The condition on a polynomial that holds just where this one does, among the points where it has a value. */
    public Condition clear(Condition condition, Budget budget) {
        Ratio signed = condition.isEquality() ? this : withPositiveDenominator(budget);
        return condition.with(signed.numerator, condition.kind());
    }

    /** The same ratio, whose numerator has its sign. A factor that may have either sign is squared. */
    public Ratio withPositiveDenominator(Budget budget) {
        Terms above = numerator;
        List<Factor> below = new ArrayList<>();
        for (Factor factor : denominator) {
            if (factor.exponent % 2 == 0 || factor.range.lower() >= 0) {
                below.add(factor);
            } else if (factor.range.upper() <= 0) {
                above = above.negate();
                below.add(new Factor(factor.base.negate(), factor.exponent, Intervals.negate(factor.range)));
            } else {
                above = new TermArithmetic(budget).times(above, factor.base);
                below.add(new Factor(factor.base, factor.exponent + 1, factor.range));
            }
        }
        return new Ratio(above, below);
    }

    /** Contains one over the denominator at the feasible points. */
    public Interval reciprocal() {
        return denominator.stream()
                .map(factor -> Intervals.reciprocal(Intervals.power(factor.range, factor.exponent)))
                .reduce(Intervals.point(1), Intervals::multiply);
    }

    /** The product of some factors, unless it is large. */
    public static Optional<Terms> smallProduct(List<Factor> factors, Budget budget) {
        return isSmall(factors)
                ? TermArithmetic.attempt(() -> product(factors, new TermArithmetic(budget)))
                : Optional.empty();
    }

    private static Terms product(List<Factor> factors, TermArithmetic arithmetic) {
        return factors.stream()
                .map(factor -> factor.exponent == 1 ? factor.base : arithmetic.power(factor.base, factor.exponent))
                .reduce(arithmetic::times)
                .orElse(Terms.ONE);
    }

    private static boolean isSmall(List<Factor> factors) {
        double products = 1;
        long degree = 0;
        Map<Integer, Double> lengths = new HashMap<>();
        for (Factor factor : factors) {
            products *= Math.pow(factor.base.size(), factor.exponent);
            degree += (long) factor.base.totalDegree() * factor.exponent;
            int[] degrees = factor.base.degrees(factor.base.variables().length());
            factor.base.variables().stream()
                    .forEach(v -> lengths.merge(v, (double) degrees[v] * factor.exponent, Double::sum));
        }
        double dense = lengths.values().stream().reduce(1.0, (size, n) -> size * (n + 1));
        return factors.stream().mapToInt(Factor::exponent).sum() <= 1
                || (degree <= HIGHEST_DEGREE && Math.min(products, dense) <= MOST_TERMS);
    }

    /** Keeps each node as a product of powers, of either sign, of the polynomials met so far. Only sums multiply out. */
    private static final class Pass {
        private record Powers(BigFraction scale, Map<Integer, Integer> exponents, Interval value) {}

        private final RealFunction function;
        private final Interval[] box;
        private final boolean onlySmall;
        private final TermArithmetic arithmetic;
        private final Map<Map<Monomial, BigFraction>, Integer> numbers = new HashMap<>();
        private final List<Terms> bases = new ArrayList<>();
        private final Map<Integer, Interval> ranges = new HashMap<>();

        Pass(RealFunction function, Interval[] box, boolean onlySmall, Budget budget) {
            this.function = function;
            this.box = box;
            this.onlySmall = onlySmall;
            arithmetic = new TermArithmetic(budget);
        }

        Optional<Ratio> ratio() {
            Graph graph = function.graph();
            if (!graph.nodes(Expression.Application.class)
                    .allMatch(node -> node.operator() instanceof Quotient || node.operator() instanceof Within)) {
                return Optional.empty();
            }
            Powers whole = graph.fold(this::at);
            Map<Integer, Integer> common = commonDenominator(List.of(whole));
            return Optional.of(new Ratio(over(common, whole), factors(common)));
        }

        private Powers at(Expression node, List<Powers> operands) {
            Interval value = switch (node) {
                case Expression.Constant constant -> Intervals.around(constant.value());
                case Expression.Variable variable -> box[function.names().number(variable.name())];
                default ->
                    Evaluator.enclose(node, operands.stream().map(Powers::value).toArray(Interval[]::new));
            };
            Powers powers = switch (node) {
                case Expression.Constant constant -> new Powers(constant.value(), Map.of(), value);
                case Expression.Variable variable ->
                    times(Terms.variable(function.names().number(variable.name())), Map.of(), value);
                case Expression.Sum _ -> sum(operands, value);
                case Expression.Power power -> product(operands, _ -> power.exponent(), value);
                default -> product(operands, k -> k == 1 && Fractions.isQuotient(node) ? -1 : 1, value);
            };
            if (powers.scale.isOne() && List.copyOf(powers.exponents.values()).equals(List.of(1))) {
                int base = powers.exponents.keySet().iterator().next();
                ranges.merge(base, value, (a, b) -> Intervals.intersect(a, b).orElse(b));
            }
            return powers;
        }

        private Powers product(List<Powers> factors, IntUnaryOperator exponent, Interval value) {
            BigFraction scale = BigFraction.ONE;
            Map<Integer, Integer> exponents = new TreeMap<>();
            for (int k = 0; k < factors.size(); k++) {
                int n = exponent.applyAsInt(k);
                BigFraction own = factors.get(k).scale;
                Limits.requireBits((double) n * (Rationals.bits(own) - 1));
                // A division by zero has no value anywhere, so any ratio equals it.
                scale = scale.multiply(own.signum() == 0 && n < 0 ? own : own.pow(n));
                Map<Integer, Integer> powers = factors.get(k).exponents;
                powers.forEach((base, e) -> Limits.requireDegree(Math.abs(exponents.merge(base, e * n, Integer::sum))));
            }
            return new Powers(scale, exponents, value);
        }

        private Powers sum(List<Powers> summands, Interval value) {
            Map<Integer, Integer> common = commonDenominator(summands);
            Terms.Builder sum = new Terms.Builder();
            summands.forEach(summand -> arithmetic.add(sum, over(common, summand)));
            common.replaceAll((_, exponent) -> -exponent);
            return times(sum.build(), common, value);
        }

        private Powers times(Terms base, Map<Integer, Integer> others, Interval value) {
            Map<Integer, Integer> exponents = new TreeMap<>(others);
            if (!base.isConstant()) {
                int number = numbers.computeIfAbsent(base.byMonomial(), _ -> {
                    bases.add(base);
                    return bases.size() - 1;
                });
                exponents.merge(number, 1, Integer::sum);
            }
            return new Powers(base.isConstant() ? base.constant() : BigFraction.ONE, exponents, value);
        }

        private Map<Integer, Integer> commonDenominator(List<Powers> summands) {
            Map<Integer, Integer> common = new TreeMap<>();
            summands.forEach(summand -> summand.exponents.forEach((base, e) -> common.merge(base, -e, Math::max)));
            common.values().removeIf(exponent -> exponent <= 0);
            if (onlySmall && !isSmall(factors(common))) {
                throw new Budget.Spent();
            }
            return common;
        }

        private Terms over(Map<Integer, Integer> common, Powers summand) {
            Map<Integer, Integer> exponents = new TreeMap<>(common);
            summand.exponents.forEach((base, e) -> exponents.merge(base, e, Integer::sum));
            exponents.values().removeIf(exponent -> exponent == 0);
            return arithmetic.times(Ratio.product(factors(exponents), arithmetic), Terms.of(summand.scale));
        }

        private List<Factor> factors(Map<Integer, Integer> exponents) {
            List<Factor> factors = new ArrayList<>();
            exponents.forEach((base, exponent) -> {
                Interval range =
                        ranges.computeIfAbsent(base, _ -> bases.get(base).enclose(v -> box[v]));
                factors.add(new Factor(bases.get(base), exponent, range));
            });
            return factors;
        }
    }
}
