package dev.hyperbern.expression.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A graph in numbered variables, and its passes: exact values, enclosures, and enclosures of the partial derivatives. */
public final class Evaluator {
    /**
     * What holds on a box. Between two of its points, the formula changes by the sum of the steps times some such slopes.
     *
     * @param slopes one for each of the {@link #variables}
     */
    public record Jet(Interval value, Interval[] slopes) {}

    private static final Interval ONE = Intervals.point(1);

    private final Graph graph;
    private final ToIntFunction<String> number;
    private final int[] variables;

    /** The place of each variable's node. */
    private final int[] places;

    /** The values of the constants, in their places. */
    private final Interval[] constants;

    public Evaluator(Graph graph, ToIntFunction<String> number) {
        this.graph = graph;
        this.number = number;
        variables = graph.variables().stream().mapToInt(number).toArray();
        places = IntStream.range(0, graph.size())
                .filter(k -> graph.node(k) instanceof Expression.Variable)
                .toArray();
        constants = new Interval[graph.size()];
        Arrays.setAll(
                constants,
                k -> graph.node(k) instanceof Expression.Constant constant
                        ? Intervals.around(constant.value())
                        : Intervals.EVERYTHING);
    }

    public Graph graph() {
        return graph;
    }

    /** The numbers of the variables that occur. */
    public int[] variables() {
        return variables;
    }

    /** The exact value, if the formula has one at the point. */
    public Optional<BigFraction> evaluate(BigFraction[] point, Budget budget) {
        return graph.<Optional<BigFraction>>fold((node, given) -> {
            List<BigFraction> operands =
                    given.stream().flatMap(Optional::stream).toList();
            return operands.size() < given.size() ? Optional.empty() : evaluate(node, operands, point, budget);
        });
    }

    private Optional<BigFraction> evaluate(
            Expression node, List<BigFraction> operands, BigFraction[] point, Budget budget) {
        return switch (node) {
            case Expression.Constant constant -> Optional.of(constant.value());
            case Expression.Variable variable -> Optional.of(point[number.applyAsInt(variable.name())]);
            case Expression.Power power -> Optional.of(operands.getFirst().pow(power.exponent()));
            case Expression.Application application -> application.operator().evaluate(operands);
            case Expression.Sum _, Expression.Product _ ->
                operands.stream().reduce((a, b) -> {
                    budget.check();
                    return node instanceof Expression.Sum ? a.add(b) : a.multiply(b);
                });
        };
    }

    /** Contains every value on the box. Plain interval arithmetic is crude, but knows that a square is not negative. */
    public Interval enclose(IntFunction<Interval> box) {
        return values(box)[graph.size() - 1];
    }

    private Interval[] values(IntFunction<Interval> box) {
        Interval[] values = constants.clone();
        for (int k = 0; k < places.length; k++) {
            values[places[k]] = box.apply(variables[k]);
        }
        for (int place = 0; place < values.length; place++) {
            if (graph.operands(place).length > 0) {
                values[place] = enclose(graph.node(place), operands(place, values));
            }
        }
        return values;
    }

    private Interval[] operands(int place, Interval[] values) {
        int[] own = graph.operands(place);
        Interval[] operands = new Interval[own.length];
        for (int k = 0; k < own.length; k++) {
            operands[k] = values[own[k]];
        }
        return operands;
    }

    /** One step, for a node that has operands. */
    public static Interval enclose(Expression node, Interval[] operands) {
        if (node instanceof Expression.Application application) {
            return application.operator().enclose(operands);
        }
        Interval value =
                node instanceof Expression.Power power ? Intervals.power(operands[0], power.exponent()) : operands[0];
        for (int k = 1; k < operands.length; k++) {
            value = node instanceof Expression.Sum
                    ? Intervals.add(value, operands[k])
                    : Intervals.multiply(value, operands[k]);
        }
        return value;
    }

    /** The chain rule from the root backwards, so all slopes together cost about as much as the value. */
    public Jet differentiate(IntFunction<Interval> box) {
        Interval[] values = values(box);
        Interval[] adjoints = new Interval[values.length];
        Arrays.fill(adjoints, Intervals.ZERO);
        adjoints[values.length - 1] = ONE;
        for (int place = values.length - 1; place >= 0; place--) {
            int[] own = graph.operands(place);
            if (own.length > 0) {
                Interval[] shares = shares(graph.node(place), adjoints[place], operands(place, values));
                for (int k = 0; k < own.length; k++) {
                    adjoints[own[k]] = Intervals.add(adjoints[own[k]], shares[k]);
                }
            }
        }
        Interval[] slopes = new Interval[places.length];
        Arrays.setAll(slopes, k -> adjoints[places[k]]);
        return new Jet(values[values.length - 1], slopes);
    }

    /** A node's adjoint times its slope in each operand. */
    private static Interval[] shares(Expression node, Interval adjoint, Interval[] operands) {
        Interval[] shares = new Interval[operands.length];
        Arrays.fill(shares, adjoint);
        if (node instanceof Expression.Application application) {
            Operator operator = application.operator();
            Arrays.setAll(shares, k -> Intervals.multiply(adjoint, operator.slope(k, operands)));
        } else if (node instanceof Expression.Power power) {
            Interval lowered = Intervals.power(operands[0], Math.max(0, power.exponent() - 1));
            shares[0] = Intervals.multiply(adjoint, Intervals.multiply(Intervals.point(power.exponent()), lowered));
        } else if (node instanceof Expression.Product) {
            for (int k = 1; k < operands.length; k++) {
                shares[k] = Intervals.multiply(shares[k - 1], operands[k - 1]);
            }
            Interval later = operands[operands.length - 1];
            for (int k = operands.length - 2; k >= 0; k--) {
                shares[k] = Intervals.multiply(shares[k], later);
                later = Intervals.multiply(later, operands[k]);
            }
        }
        return shares;
    }
}
