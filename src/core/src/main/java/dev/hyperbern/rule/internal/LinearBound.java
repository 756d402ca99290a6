package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.relaxation.internal.Cut;
import dev.hyperbern.relaxation.internal.Lifting;
import dev.hyperbern.relaxation.internal.LinearProgram;
import dev.hyperbern.relaxation.internal.Propagation;
import java.util.Optional;

/**
 * Bounds a box by its linear relaxation, which weighs all constraints together. It then minimises and maximises each
 * variable over that relaxation, and starts again for as long as the box shrinks well.
 */
final class LinearBound implements Rule {
    /** Heuristic: a box is bounded again if at most this share of it is left, up to a limit. */
    private static final double SHRINK = 0.5;

    private static final int PASSES = 6;

    /** Heuristic: solving for each variable's ends takes about this many times as long as solving for the objective. */
    private static final double NARROWING_COST = 4;

    private final Lifting lifting;
    private final int[] nonlinear;
    private final Interval[] first;
    private final Backoff narrowing = new Backoff(NARROWING_COST);

    LinearBound(Model model, Lifting lifting) {
        this.lifting = lifting;
        nonlinear = Cut.nonlinear(lifting);
        first = lifting.unbounded();
        System.arraycopy(model.enclosure(), 0, first, 0, model.size());
        Propagation.narrow(lifting, first, Double.POSITIVE_INFINITY);
    }

    @Override
    public void beginRound() {
        narrowing.beginRound();
    }

    @Override
    public void apply(Cell cell, Round round) {
        Interval[] bounds = Columns.of(cell, lifting).orElse(first);
        if (bounds == first || !LinearProgram.suits(bounds)) {
            return;
        }
        double cutoff = round.cutoffFor(cell);
        cell.giveUpValuesFrom(cutoff);
        if (!solve(cell, bounds, cutoff, round)) {
            cell.drop();
        } else {
            new Columns(bounds, Columns.relaxedPoint(cell)).applyTo(cell);
        }
    }

    /** Returns whether any point may be left. */
    private boolean solve(Cell cell, Interval[] bounds, double cutoff, Round round) {
        for (int pass = 1; ; pass++) {
            round.budget().check();
            LinearProgram program = new LinearProgram(lifting, bounds, cutoff, Columns.relaxedPoint(cell));
            Interval[] before = bounds.clone();
            Optional<LinearProgram.Result> result = program.minimise();
            if (result.isEmpty()) {
                return false;
            }
            cell.raiseLower(result.get().lower());
            suggest(cell, bounds, result.get());
            if (cell.lower() >= round.cutoff() || pass == PASSES || !narrowing.isDue()) {
                return true;
            }
            boolean possible = program.narrow(nonlinear, round.budget()) && Propagation.narrow(lifting, bounds, cutoff);
            boolean shrank = !possible || volume(bounds, before) < SHRINK;
            narrowing.record(shrank);
            if (!possible || !shrank) {
                suggest(cell, bounds, result.get());
                return possible;
            }
        }
    }

    private void suggest(Cell cell, Interval[] bounds, LinearProgram.Result result) {
        cell.attach(new Columns(bounds.clone(), Optional.of(result.point())));
        cell.attach(new SuggestedCut(Cut.choose(lifting, bounds, first, result)));
    }

    /** The share that is left of the nonlinear variables' box. */
    private double volume(Interval[] bounds, Interval[] before) {
        double share = 1;
        for (int column : nonlinear) {
            share *= before[column].width() > 0 ? bounds[column].width() / before[column].width() : 1;
        }
        return share;
    }
}
