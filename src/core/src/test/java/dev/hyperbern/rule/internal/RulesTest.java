package dev.hyperbern.rule.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hyperbern.Fixtures;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.branch.internal.Segment;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rounding;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule alone, against exact values. */
class RulesTest {
    private static Cell apply(Rule rule, Cell cell, Round round) {
        rule.apply(cell, round);
        return cell;
    }

    private static Cell atRoot(Function<Model, Rule> rule, String problem, double... multipliers) {
        Model model = Searches.model(problem);
        return apply(rule.apply(model), Searches.root(model), Searches.round(multipliers));
    }

    private static List<Cell> split(Model model, Cell cell, Round round) {
        return new PatchSplitter(model, CellPatches.of(Searches.root(model))).split(cell, round);
    }

    private static List<BigFraction[]> grid(Cell cell) {
        return IntStream.range(0, 16)
                .mapToObj(k -> new BigFraction[] {
                    cell.side(0).at(k / 4, 3), cell.side(1).at(k % 4, 3)
                })
                .toList();
    }

    @Property(tries = 60, seed = "11")
    void noBoundingRulePassesTheValueAtAFeasiblePoint(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = Searches.model("x1 in [-1/3, 1]; x2 in [-1, 1/7]; (x1 - x2/3)^2 + "
                + Fixtures.randomSum(random, 2, 3, 5, 0) + " subject to x1*x2 + "
                + Fixtures.randomSum(random, 2, 2, 3, 0) + " <= 0.3; x1^2 + x2^2 > 0.1");
        Round round = new Round(
                random.nextBoolean() ? new Target.Minimum(0) : new Target.Claim(false),
                Target.NO_POINT,
                random.doubles(2, 0, 3).toArray(),
                true,
                Budget.unlimited());
        Rule rule = Tactics.ALL
                .onPatches()
                .get(random.nextInt(Tactics.ALL.onPatches().size()))
                .apply(model);
        Cell cell = Searches.root(model);
        for (int depth = 0; depth < 8 && cell.lower() < Double.POSITIVE_INFINITY; depth++) {
            cell = apply(rule, split(model, cell, round).get(random.nextInt(2)), round);
            for (BigFraction[] point : grid(cell)) {
                boolean feasible = model.isExactlyFeasible(point);
                assertThat(feasible || !cell.isInsideConstraints()).isTrue();
                if (feasible) {
                    assertThat(cell.lower())
                            .isLessThanOrEqualTo(
                                    Rounding.down(model.objective().terms().evaluate(point)));
                }
            }
        }
    }

    @Test
    void theBernsteinBoundIsTheLeastCoefficient() {
        Cell cell = atRoot(model -> new BernsteinBound(), "x in [0, 1]; x^2 - 2/3*x");
        assertThat(cell.lower()).isBetween(-1.0 / 3 - 1e-14, Rounding.down(Fixtures.q("-1/3")));
    }

    @Test
    void theFormulaKnowsThatASquareIsNotNegative() {
        assertThat(atRoot(FormulaBound::new, "x, y in [-1, 1]; (x - y)^2 + 2").lower())
                .isBetween(2 - 1e-15, 2.0);
    }

    @ParameterizedTest
    @CsvSource({
        "(x - y)^2 + 1e-9 = 0, true",
        "-1e-9 - (x - y)^2 = 0, true",
        "(x - y)^2 + 1e-9 <= 0, true",
        "-1 >= (x - y)^2, true",
        "(x - y)^2 + y^2 = 0, false",
        "-(x - y)^2 - y^2 = 0, false",
        "(x - y)^2 >= -1, false"
    })
    void whileExcludingTheFormulaAlsoTestsConstraints(String constraint, boolean dropped) {
        Model model = Searches.model("x, y in [-1, 1]; x subject to " + constraint);
        Round round = new Round(new Target.Minimum(0), Target.NO_POINT, new double[1], true, Budget.unlimited());
        assertThat(apply(new FormulaBound(model), Searches.root(model), round).lower() > 0)
                .isEqualTo(dropped);
    }

    @ParameterizedTest
    @CsvSource({
        "x + y <= -1e-9, dropped", "x + y <= 0, undecided", "x + y < 0, dropped", "x + y < 1e-30, undecided",
        "x + y <= 2, undecided", "x + y <= 2.001, holds", "x + y = 2.001, dropped", "x + y = 2, undecided",
        "x + y = -0.001, dropped", "x + y = 0, undecided", "x*y >= 1, undecided",
                "(x + 1e9)*y >= 1e9*y + x*y^2, undecided"
    })
    void aConstraintIsDecidedOnlyWhereItsPatchHasOneSign(String constraint, String expected) {
        Cell cell = atRoot(ConstraintTest::new, "x, y in [0, 1]; x subject to " + constraint);
        assertThat(cell.lower() > 0 ? "dropped" : cell.isInsideConstraints() ? "holds" : "undecided")
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"<=, 0, false", "<=, 1e-40, true", "=, 0, false", "=, 1e-40, true"})
    void aConstraintThatRoundingHidesIsDecidedExactly(String relation, String excess, boolean dropped) {
        Cell cell = atRoot(
                ConstraintTest::new, "x, y in [1/3, 1/3 + 1e-20]; x subject to x*y - 1/9 + " + excess + relation + "0");
        assertThat(cell.lower() > 0).isEqualTo(dropped);
    }

    @Test
    void theLagrangianIsTightAtTheRightMultiplier() {
        String problem = "x, y in [0, 1]; x + y subject to 3*x + 3*y >= 1; x*y <= 5";
        assertThat(atRoot(model -> new LagrangianBound(), problem, 1.0 / 3, 0).lower())
                .isBetween(1.0 / 3 - 1e-14, Rounding.down(Fixtures.q("1/3")));
    }

    @Test
    void aRefreshRecoversTheDigitsThatCancel() {
        Cell cell = atRoot(_ -> new ExactRefresh(), "x in [1e6, 1e6 + 1]; (x - 1e6)^4 + 1/3");
        assertThat(cell.lower()).isEqualTo(Rounding.down(Fixtures.q("1/3")));
        assertThat(CellPatches.of(cell).least(cell, Searches.round()).error()).isLessThan(1e-15);
    }

    @Test
    void aMonotoneBoxShrinksToItsDownhillFace() {
        Cell cell = atRoot(MonotonicityTest::new, "x, y, z in [1, 2]; x^2 - y^3 + (z - 1.5)^2 + x*y*z/100");
        assertThat(cell.box())
                .containsExactly(
                        RationalInterval.of("1", "1"), RationalInterval.of("2", "2"), RationalInterval.of("1", "2"));
        assertThat(CellPatches.of(cell)
                        .objective()
                        .greatest(Double.NEGATIVE_INFINITY, Searches.workspace())
                        .upper())
                .isCloseTo(-6.71, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"x^3 + x, 0, 0", "-x^3 - x, 1, 1"})
    void aMonotoneBoxAwayFromTheDownhillEdgeIsDropped(String objective, int keptHalf, String end) {
        Model model = Searches.model("x in [0, 1]; " + objective);
        List<Cell> halves = split(model, Searches.root(model), Searches.round());
        halves.forEach(half -> apply(new MonotonicityTest(model), half, Searches.round()));
        assertThat(halves.get(keptHalf).box()).containsExactly(RationalInterval.of(end, end));
        assertThat(halves.get(keptHalf).lower()).isNegative();
        assertThat(halves.get(1 - keptHalf).lower()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void monotonicityLeavesConstrainedVariablesAlone() {
        Cell cell = atRoot(MonotonicityTest::new, "x, y in [0, 1]; x + y subject to x^2 >= 0.5");
        assertThat(cell.box()).containsExactly(RationalInterval.UNIT, RationalInterval.of("0", "0"));
    }

    @Property(tries = 20, seed = "12")
    void thePartsOfABoxCoverItAndKnowTheirEnds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RationalInterval whole =
                new RationalInterval(BigFraction.of(random.nextInt(-9, 0), 7), BigFraction.of(random.nextInt(1, 9), 3));
        Segment side = Segment.of(whole);
        for (int depth = 0; depth < 70; depth++) {
            List<Segment> parts = depth % 30 == 2 ? side.aroundSimplest() : side.halves();
            assertThat(parts.getFirst().exact().lower()).isEqualTo(side.exact().lower());
            assertThat(parts.getFirst().exact().upper())
                    .isEqualTo(parts.getLast().exact().lower());
            assertThat(parts.getLast().exact().upper()).isEqualTo(side.exact().upper());
            side = parts.get(random.nextInt(2));
            RationalInterval exact = side.exact();
            assertThat(side.low().contains(exact.lower()) && side.high().contains(exact.upper()))
                    .isTrue();
            assertThat(side.enclosure().width()).isLessThan(exact.width().doubleValue() + 1e-12);
            assertThat(side.atLowerEdge()).isEqualTo(exact.lower().equals(whole.lower()));
            assertThat(side.atUpperEdge()).isEqualTo(exact.upper().equals(whole.upper()));
            assertThat(side.isPoint()).isFalse();
        }
    }
}
