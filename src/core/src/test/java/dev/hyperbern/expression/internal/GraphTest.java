package dev.hyperbern.expression.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Ratio;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Representation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class GraphTest {
    private static Expression expression(Formula formula) {
        return GraphFormula.of(formula).expression();
    }

    @Test
    void partsThatAreWrittenAlikeAreOneNode() {
        Graph graph = Graph.of(expression(Formula.parse("(x + 1)*(x + 1) + y/(x + 1)")));

        assertThat(graph.nodes(Expression.Sum.class)).hasSize(2);
        assertThat(graph.nodes(Expression.Power.class)).singleElement().matches(power -> power.exponent() == 2);
        assertThat(graph.variables()).containsExactly("x", "y");
    }

    /** As a tree it would have 2^200 nodes, and multiplied out a degree of 2^200. */
    @Test
    void arithmeticSharesItsOperandsAndMultipliesNothingOut() {
        Formula x = Formula.parse("x");
        for (int step = 0; step < 200; step++) {
            x = x.times(x).plus(x).dividedBy(2);
        }
        Graph graph = Graph.of(expression(x));

        assertThat(graph.size()).isLessThan(1000);
        assertThat(x.isPolynomial()).isTrue();
        assertThat(x.evaluate(Map.of("x", BigFraction.ONE))).isEqualTo(BigFraction.ONE);
        assertThat(new Evaluator(graph, _ -> 0)
                        .enclose(_ -> new Interval(0, 0.5))
                        .upper())
                .isBetween(0.0, 1e-50);
    }

    @Test
    void aChainOfAdditionsIsOneSumHoweverLong() {
        Formula sum = Formula.parse("0");
        for (int v = 0; v < 30_000; v++) {
            sum = sum.plus(Formula.of(Polynomial.variable("x" + v)));
        }

        assertThat(Graph.of(expression(sum)).nodes(Expression.Sum.class)).hasSize(1);
        assertThat(sum.toPolynomial().orElseThrow().variables()).hasSize(30_000);
    }

    /** Random formulas in x and y whose denominators may vanish, at awkward scales. */
    private static String formula(SplittableRandom random, int depth) {
        if (depth == 0) {
            return List.of("x", "y", "(" + random.nextInt(1, 9) + "e" + random.nextInt(-9, 9) + "/3)", "(-0.7)")
                    .get(random.nextInt(4));
        }
        String left = formula(random, depth - 1);
        return switch (random.nextInt(5)) {
            case 0 -> "(" + left + " + x)^" + random.nextInt(-2, 4);
            case 1 -> "(" + left + "/(y - " + formula(random, depth - 1) + "))";
            case 2 -> "(" + left + "*" + formula(random, depth - 1) + ")";
            default -> "(" + left + " - " + formula(random, random.nextInt(depth)) + ")";
        };
    }

    @Property(tries = 400, seed = "51")
    void everyPassAgreesWithExactValues(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Expression formula = expression(Formula.parse("x*y + " + formula(random, 3)));
        Numbering names = Numbering.of(List.of("x", "y"));
        Evaluator evaluator = new Evaluator(Graph.of(formula), names::number);
        double reach = Math.pow(10, random.nextInt(-8, 2));
        Interval[] box = random.doubles(2, -2, 2)
                .mapToObj(x -> new Interval(x, x + reach))
                .toArray(Interval[]::new);
        BigFraction[] from = {Rationals.of(box[0].lower()), Rationals.of(box[1].upper())};
        BigFraction[] to = {Rationals.of(box[0].upper()), Rationals.of(box[1].lower())};
        Optional<BigFraction> first = evaluator.evaluate(from, Budget.unlimited());
        Optional<BigFraction> second = evaluator.evaluate(to, Budget.unlimited());
        Assume.that(first.isPresent() && second.isPresent());

        Evaluator.Jet jet = evaluator.differentiate(v -> box[v]);
        Interval change = Intervals.ZERO;
        for (int k = 0; k < 2; k++) {
            int v = evaluator.variables()[k];
            change = Intervals.add(
                    change, Intervals.multiply(jet.slopes()[k], Intervals.around(to[v].subtract(from[v]))));
        }
        assertThat(jet.value().contains(first.get()) && jet.value().contains(second.get()))
                .isTrue();
        assertThat(change.contains(second.get().subtract(first.get()))).isTrue();
        assertThat(Formula.parse("0*x*y + " + ExpressionText.of(formula)).evaluate(names.named(List.of(from))))
                .isEqualTo(first.get());
        assertThat(new Evaluator(Graph.of(Expression.sum(formula.summands())), names::number)
                        .evaluate(from, Budget.unlimited()))
                .isEqualTo(first);

        Ratio ratio = Ratio.of(RealFunction.of(formula, names, Budget.unlimited()), box, Budget.unlimited())
                .orElseThrow()
                .withPositiveDenominator(Budget.unlimited());
        BigFraction below = ratio.denominator().stream()
                .map(factor -> factor.base().evaluate(from).pow(factor.exponent()))
                .reduce(BigFraction.ONE, BigFraction::multiply);
        assertThat(below.signum()).isOne();
        assertThat(ratio.numerator().evaluate(from).divide(below)).isEqualTo(first.get());
        assertThat(ratio.reciprocal().contains(below.reciprocal())).isTrue();
    }

    /** Its estimators are the default ones. */
    private record Cube() implements Operator {
        @Override
        public String write(List<String> operands) {
            return "cube(" + operands.getFirst() + ")";
        }

        @Override
        public Optional<BigFraction> evaluate(List<BigFraction> operands) {
            return Optional.of(operands.getFirst().pow(3));
        }

        @Override
        public Interval enclose(Interval[] operands) {
            return Intervals.power(operands[0], 3);
        }

        @Override
        public Interval slope(int operand, Interval[] operands) {
            return Intervals.multiply(Intervals.point(3), Intervals.power(operands[0], 2));
        }
    }

    @Property(tries = 600, seed = "52")
    void anOperatorKeepsEachOfItsPromises(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Operator operator = List.of(new Quotient(), new Within(new Interval(-1, 2)), new Cube())
                .get(random.nextInt(3));
        double reach = Math.pow(10, random.nextInt(-12, 2));
        Interval[] box = random.doubles(operator instanceof Quotient ? 2 : 1, -3, 3)
                .mapToObj(x -> new Interval(x, x + reach))
                .toArray(Interval[]::new);
        List<BigFraction> point = Arrays.stream(box)
                .map(side -> Rationals.of(List.of(side.lower(), Intervals.middle(side), side.upper())
                        .get(random.nextInt(3))))
                .toList();
        Optional<BigFraction> value = operator.evaluate(point);
        Assume.that(value.isPresent());

        Interval range = operator.enclose(box);
        assertThat(range.contains(value.get())).isTrue();
        assertThat(operator.enclose(point.stream().map(Intervals::around).toArray(Interval[]::new))
                        .width())
                .isLessThan(1e-14 * Math.abs(value.get().doubleValue()));
        Interval[] narrowed = box.clone();
        assertThat(operator.invert(Intervals.around(value.get()), narrowed)).isTrue();
        assertThat(IntStream.range(0, box.length)).allMatch(k -> narrowed[k].contains(point.get(k)));
        for (Estimator estimator : Intervals.isFinite(range) ? operator.relax(range, box) : List.<Estimator>of()) {
            BigFraction sum = value.get().multiply(Rationals.of(estimator.weights()[0]));
            for (int k = 0; k < box.length; k++) {
                sum = sum.add(point.get(k).multiply(Rationals.of(estimator.weights()[k + 1])));
            }
            assertThat(estimator.range().contains(sum)).isTrue();
        }
    }

    @Test
    void thereAreNoSlopesWhereAnOperatorMayHaveNoValue() {
        Interval[] acrossZero = {Intervals.point(1), new Interval(-1, 1)};
        assertThat(new Quotient().slope(1, acrossZero)).isEqualTo(Intervals.EVERYTHING);
        assertThat(new Quotient().slope(0, new Interval[] {Intervals.point(1), new Interval(0, 1)}))
                .isEqualTo(Intervals.EVERYTHING);
        assertThat(new Within(new Interval(1, 2)).slope(0, new Interval[] {new Interval(0, 2)}))
                .isEqualTo(Intervals.EVERYTHING);
        assertThat(new Within(new Interval(1, 2)).slope(0, new Interval[] {new Interval(1, 2)}))
                .isEqualTo(Intervals.point(1));
    }

    @Test
    void aSumThatIsUsedTwiceIsNotCopiedIntoAnother() {
        Formula sum = Formula.parse("x + y");
        for (int step = 0; step < 12; step++) {
            sum = sum.plus(sum);
        }
        Graph graph = Graph.of(expression(sum));
        assertThat(graph.operands(graph.size() - 1)).hasSize(2);
        assertThat(new Evaluator(graph, _ -> 0).evaluate(new BigFraction[] {BigFraction.ONE}, Budget.unlimited()))
                .contains(BigFraction.of(8192));
    }

    @Test
    void aQuotientNarrowsBothOperandsOrRefutesThem() {
        Interval[] operands = {new Interval(4, 100), new Interval(-5, 3)};
        assertThat(new Quotient().invert(new Interval(1, 2), operands)).isTrue();
        assertThat(operands[0].upper()).isCloseTo(6, offset(1e-14));
        assertThat(operands[1].lower()).isCloseTo(2, offset(1e-14));
        assertThat(new Quotient().invert(new Interval(-2, -1), operands)).isFalse();
        assertThat(new Within(new Interval(1, 9)).invert(new Interval(7, 8), operands))
                .isFalse();
    }

    @Test
    void theDefaultEstimatorIsOfSecondOrder() {
        Interval[] near = {new Interval(2, 2.001)};
        assertThat(new Cube().relax(new Cube().enclose(near), near))
                .singleElement()
                .matches(estimator -> estimator.range().width() < 1e-5);
    }

    @Test
    void bracketsDoNotHideARepeatedFactor() {
        assertThat(Graph.of(expression(Formula.parse("1/((x*y)*x + 7)"))).nodes(Expression.Power.class))
                .hasSize(1);
    }

    @Test
    void aTermWithACoefficientOfZeroDoesNotMakeAFormulaWorthKeeping() {
        assertThat(Representation.of(Polynomial.parse("x^2 + 0.0*x*y + y"))
                        .sparse()
                        .isFactored())
                .isFalse();
        assertThat(Representation.of(Polynomial.parse("x^2 + (x + 1)*y"))
                        .sparse()
                        .isFactored())
                .isTrue();
    }
}
