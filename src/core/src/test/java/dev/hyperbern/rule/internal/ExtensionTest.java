package dev.hyperbern.rule.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Operator;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A new operator and a new rule, with no change to any other file. */
class ExtensionTest {
    private static final SearchOptions OPTIONS = SearchOptions.defaults().withMaxBoxes(5000);
    private static final Search SEARCH = Hyperbern.create().search(OPTIONS);

    /** The absolute value. */
    private record Size() implements Operator {
        @Override
        public String write(List<String> operands) {
            return "size(" + operands.getFirst() + ")";
        }

        @Override
        public Optional<BigFraction> evaluate(List<BigFraction> operands) {
            return Optional.of(operands.getFirst().abs());
        }

        @Override
        public Interval enclose(Interval[] x) {
            return new Interval(Math.max(0, Math.max(x[0].lower(), -x[0].upper())), Intervals.magnitude(x[0]));
        }

        @Override
        public Interval slope(int operand, Interval[] x) {
            return new Interval(x[0].lower() > 0 ? 1 : -1, x[0].upper() < 0 ? -1 : 1);
        }

        @Override
        public boolean invert(Interval value, Interval[] x) {
            return Boxes.narrow(x, 0, new Interval(-Math.abs(value.upper()), Math.abs(value.upper())));
        }
    }

    private static Formula size(String inner) {
        GraphFormula formula = GraphFormula.of(Formula.parse(inner));
        return formula.with(
                new Expression.Application(new Size(), List.of(formula.expression()), 0),
                Numbering.of(formula.variables()));
    }

    private static final Box BOX = Box.empty().with("x", "-2", "2").with("y", "-2", "2");

    /** Its least value is 1/4, at (1/3, 2/3). */
    private static final Formula VALLEY = size("x - 1/3").plus(size("y - 2*x")).plus(0.25);

    private static void assertFinds(Optimum found, String value) {
        assertThat(found.status()).as("%s", found).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(found.bounds().contains(Fixtures.q(value))).as("%s", found).isTrue();
        assertThat(found.bounds().width()).isLessThanOrEqualTo(1e-6);
    }

    @Test
    void aNewOperatorIsWrittenEvaluatedAndBounded() {
        assertThat(VALLEY).hasToString("1/4 + size(x - 1/3) + size(y - 2*x)");
        assertThat(VALLEY.evaluate(Map.of("x", BigFraction.ZERO, "y", BigFraction.ONE)))
                .isEqualTo(Fixtures.q("19/12"));
        Interval range = SEARCH.enclose(FormulaProblem.of(VALLEY, BOX)).range();
        assertThat(range.lower()).isEqualTo(0.25);
        assertThat(range.upper()).isBetween(103.0 / 12, 103.0 / 12 + 1e-12);
    }

    @Test
    void aNewOperatorIsOptimisedAndProved() {
        assertFinds(SEARCH.minimize(FormulaProblem.of(VALLEY, BOX)), "1/4");
        assertFinds(SEARCH.maximize(FormulaProblem.of(VALLEY.dividedBy(Formula.parse("3 + x")), BOX)), "103/12");
        assertThat(SEARCH.prove(FormulaProblem.of(VALLEY.minus(0.2499), BOX), Constraint.Relation.GREATER)
                        .status())
                .isEqualTo(Proof.Status.PROVED);
        assertThat(SEARCH.prove(FormulaProblem.of(VALLEY.minus(0.2501), BOX), Constraint.Relation.GREATER)
                        .status())
                .isEqualTo(Proof.Status.REFUTED);
        assertThat(SEARCH.minimizers(FormulaProblem.of(VALLEY, BOX)).boxes())
                .singleElement()
                .matches(box -> box.get("x").contains(Fixtures.q("1/3"))
                        && box.get("y").contains(Fixtures.q("2/3"))
                        && box.get("y").width() < 1e-4);
    }

    @ParameterizedTest
    @EnumSource(names = {"AT_MOST", "EQUAL"})
    void aNewOperatorConstrainsVariablesThatHaveNoBox(Constraint.Relation relation) {
        FormulaConstraint diamond =
                new FormulaConstraint(size("x").plus(size("3*y")).minus(1), relation);
        assertFinds(
                SEARCH.minimize(FormulaProblem.of(Formula.parse("(x - 2/3)^2 + (y - 2/3)^2"), Box.empty(), diamond)),
                "5/18");
    }

    @Test
    void aNewOperatorHasRoots() {
        FormulaConstraint equation =
                new FormulaConstraint(size("x").minus(Formula.parse("x^2 + 3/16")), Constraint.Relation.EQUAL);
        assertThat(SEARCH.solve(FormulaProblem.system(BOX, equation)).list())
                .extracting(root -> root.exactRoot().orElseThrow().get("x").doubleValue())
                .containsExactly(-0.75, -0.25, 0.25, 0.75);
    }

    /** Sound where the problem is symmetric in x: of two mirror images, it keeps one. */
    private record Mirror(AtomicLong dropped) implements Rule {
        @Override
        public void apply(Cell cell, Round round) {
            if (cell.enclosure(0).upper() < 1e-9) {
                dropped.incrementAndGet();
                cell.drop();
            }
        }
    }

    @Test
    void aNewRuleServesEveryGoal() {
        Mirror mirror = new Mirror(new AtomicLong());
        Search search = Searches.search(Tactics.ALL.with(_ -> mirror), OPTIONS);
        FormulaProblem wells = FormulaProblem.of(Formula.parse("x^4 - 2*x^2 + x^2*y^2 + y^2"), BOX);
        List<Runnable> goals = List.of(
                () -> assertFinds(search.minimize(wells), "-1"),
                () -> assertThat(search.minimizers(wells).boxes())
                        .singleElement()
                        .matches(box -> box.get("x").contains(BigFraction.ONE)),
                () -> assertThat(search.prove(
                                        wells.with(wells.objective().plus(1.01), List.of()),
                                        Constraint.Relation.GREATER)
                                .status())
                        .isEqualTo(Proof.Status.PROVED),
                () -> assertThat(search.solve(FormulaProblem.system(BOX, FormulaConstraint.parse("x^2 = 2")))
                                .list())
                        .hasSize(1));
        for (Runnable goal : goals) {
            mirror.dropped.set(0);
            goal.run();
            assertThat(mirror.dropped).hasPositiveValue();
        }
    }
}
