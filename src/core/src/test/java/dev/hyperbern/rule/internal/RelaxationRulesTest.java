package dev.hyperbern.rule.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Contraction and the linear bound, each alone on one box. The minimum is 2/3, at x = y = 1/3. */
class RelaxationRulesTest {
    private static final Model MODEL = Searches.model("x, y in [0, 9]; x + y subject to 3*x >= 1; 9*x*y >= 1");

    private static Cell apply(boolean linear, Round round) {
        Cell cell = Searches.root(MODEL);
        // A linear program needs finite bounds on the products.
        new Contraction(Searches.lifting(MODEL)).apply(cell, Searches.round(0, 0));
        // A box without a bound is not cut by the cut-off.
        cell.raiseLower(0);
        Rule rule = linear ? new LinearBound(MODEL, Searches.lifting(MODEL)) : new Contraction(Searches.lifting(MODEL));
        rule.apply(cell, round);
        return cell;
    }

    private static Round knowing(double value, double gap) {
        return new Round(new Target.Minimum(gap), new Interval(value, value), new double[2], false, Budget.unlimited());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBoxShrinksAroundItsMinimiser(boolean linear) {
        Cell cell = apply(linear, knowing(0.7, 0));
        assertThat(cell.box())
                .allMatch(
                        side -> side.contains(Fixtures.q("1/3")) && side.width().doubleValue() < 1);
        assertThat(cell.lower()).isLessThanOrEqualTo(Rounding.down(Fixtures.q("2/3")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBoxThatCannotBeatTheCutoffKeepsItAsItsBound(boolean linear) {
        assertThat(apply(linear, knowing(1, 0.75)).lower()).isBetween(0.25, 0.66);
    }

    @Test
    void theLinearBoundIsExactOnALinearProblem() {
        Model model = Searches.model("x, y in [0, 9]; x + y subject to 2*x + y >= 1; x + 2*y >= 1");
        Cell cell = Searches.root(model);
        new LinearBound(model, Searches.lifting(model)).apply(cell, Searches.round(0, 0));
        assertThat(cell.lower()).isBetween(2.0 / 3 - 1e-12, Rounding.down(Fixtures.q("2/3")));
    }
}
