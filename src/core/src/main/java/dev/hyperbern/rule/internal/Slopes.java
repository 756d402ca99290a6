package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Attachment;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.patch.internal.Variation.Trend;
import java.util.Arrays;

/**
 * The objective's values and slopes on a cell, or on the larger box that it was shrunk from.
 *
 * @param influence for each variable, its shares in how much the functions vary; it is filled by {@link MeanValueBound}
 */
record Slopes(Interval value, Interval[] slopes, double[] influence) implements Attachment {
    static Slopes of(Cell cell, Model model) {
        return cell.get(Slopes.class).orElseGet(() -> {
            Evaluator objective = model.objective().evaluator();
            Evaluator.Jet jet = objective.differentiate(cell::enclosure);
            Interval[] slopes = new Interval[cell.size()];
            Arrays.fill(slopes, Intervals.ZERO);
            for (int k = 0; k < jet.slopes().length; k++) {
                slopes[objective.variables()[k]] = jet.slopes()[k];
            }
            return cell.attach(new Slopes(jet.value(), slopes, new double[cell.size()]));
        });
    }

    @Override
    public boolean isInherited() {
        return false;
    }

    Trend trend(int variable) {
        Interval slope = slopes[variable];
        return slope.lower() > 0 ? Trend.RISING : slope.upper() < 0 ? Trend.FALLING : Trend.UNKNOWN;
    }
}
