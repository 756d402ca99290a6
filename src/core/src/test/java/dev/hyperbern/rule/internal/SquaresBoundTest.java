package dev.hyperbern.rule.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.squares.internal.Relaxation;
import java.util.List;
import org.junit.jupiter.api.Test;

class SquaresBoundTest {
    /** The sides that a cell is split into, once a relaxation leads on it. */
    private static List<RationalInterval> sides(String objective) {
        Budget budget = Budget.unlimited();
        Model model = Model.of(Fixtures.formulas("x in [-1, 3]; " + objective), budget);
        SquaresBound rule = new SquaresBound(model, new Engine("scalar", null, Workers.SERIAL));
        Cell cell = new Cell(model);
        Relaxation relaxation = rule.relax(cell, budget).orElseThrow();
        rule.advance(relaxation, 1, budget);
        SquaresBound.attach(relaxation, cell, Double.NEGATIVE_INFINITY, budget);
        Round round = new Round(new Target.Minimum(0), Target.NO_POINT, new double[0], false, budget);
        return rule.splitter((_, _) -> List.of()).split(cell, round).stream()
                .map(part -> part.side(0).exact())
                .toList();
    }

    @Test
    void onlyAConcaveVariableIsSplitToItsEnds() {
        assertThat(sides("x - x^2")).containsExactly(RationalInterval.of("-1", "-1"), RationalInterval.of("3", "3"));
        assertThat(sides("x^2 - x")).containsExactly(RationalInterval.of("-1", "1"), RationalInterval.of("1", "3"));
        assertThat(sides("x^4 - x^2")).containsExactly(RationalInterval.of("-1", "1"), RationalInterval.of("1", "3"));
    }
}
