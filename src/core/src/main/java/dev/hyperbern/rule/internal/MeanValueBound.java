package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A function's value is that at the centre plus slopes times the way from there. This bounds the objective, the open conditions
 * and the Lagrangian from their graphs alone, so it needs no terms and no patches.
 */
record MeanValueBound(Model model) implements Rule {
    @Override
    public void apply(Cell cell, Round round) {
        Interval[] centre = new Interval[cell.size()];
        Arrays.setAll(centre, v -> Intervals.point(inside(cell.enclosure(v))));
        Interval[] steps = new Interval[cell.size()];
        Arrays.setAll(steps, v -> Intervals.subtract(cell.enclosure(v), centre[v]));
        int[] all = IntStream.range(0, cell.size()).toArray();

        Slopes objective = Slopes.of(cell, model);
        Interval value = model.objective().evaluator().enclose(v -> centre[v]);
        Interval change = change(objective.slopes(), all, steps);
        cell.raiseLower(
                Math.max(objective.value().lower(), Intervals.add(value, change).lower()));
        cell.setEstimate(value.lower());
        // With no influence at all, a cell that is lost in rounding is not split.
        if (!(change.width() < value.width() / 8 && Intervals.isFinite(value))) {
            addShares(objective.slopes(), all, steps, objective.influence());
        }

        Interval lagrangian = value;
        Interval[] slopes = objective.slopes().clone();
        for (int c : cell.openConditions()) {
            Condition condition = model.conditions().get(c);
            Evaluator function = condition.function().evaluator();
            Evaluator.Jet jet = function.differentiate(cell::enclosure);
            Interval own = function.enclose(v -> centre[v]);
            Interval linear = Intervals.add(own, change(jet.slopes(), function.variables(), steps));
            if (condition.failsOn(jet.value()) || condition.failsOn(linear)) {
                cell.drop();
                return;
            }
            if (Math.min(jet.value().upper(), linear.upper()) < 0 && Intervals.isFinite(linear)) {
                cell.close(c);
                continue;
            }
            addShares(jet.slopes(), function.variables(), steps, objective.influence());
            Interval multiplier = Intervals.point(round.multipliers()[c]);
            lagrangian = Intervals.add(lagrangian, Intervals.multiply(multiplier, own));
            for (int k = 0; k < jet.slopes().length; k++) {
                int v = function.variables()[k];
                slopes[v] = Intervals.add(slopes[v], Intervals.multiply(multiplier, jet.slopes()[k]));
            }
        }
        if (cell.isInsideConstraints()) {
            cell.attach(new Promise(value.upper()));
        } else {
            cell.raiseLower(
                    Intervals.add(lagrangian, change(slopes, all, steps)).lower());
        }
    }

    private static double inside(Interval side) {
        double middle = Intervals.middle(side);
        return Math.clamp(Double.isFinite(middle) ? middle : 0, side.lower(), side.upper());
    }

    private static Interval change(Interval[] slopes, int[] variables, Interval[] steps) {
        Interval change = Intervals.ZERO;
        for (int k = 0; k < variables.length; k++) {
            change = Intervals.add(change, Intervals.multiply(slopes[k], steps[variables[k]]));
        }
        return change;
    }

    private static void addShares(Interval[] slopes, int[] variables, Interval[] steps, double[] influence) {
        double[] spreads = new double[variables.length];
        Arrays.setAll(
                spreads, k -> Math.min(1e300, Intervals.magnitude(Intervals.multiply(slopes[k], steps[variables[k]]))));
        double total = Arrays.stream(spreads).sum() + Double.MIN_NORMAL;
        for (int k = 0; k < variables.length; k++) {
            influence[variables[k]] += spreads[k] / total;
        }
    }
}
