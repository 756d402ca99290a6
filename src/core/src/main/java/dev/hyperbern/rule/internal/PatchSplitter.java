package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Segment;
import dev.hyperbern.branch.internal.Splitter;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.patch.internal.Patch;
import dev.hyperbern.patch.internal.PatchForm;
import dev.hyperbern.patch.internal.Variation;
import java.util.Arrays;
import java.util.List;

/** Chooses the axis on which to split a box, and splits it. Any choice is sound; these ones are heuristics. */
final class PatchSplitter implements Splitter {
    /** An interval is not split more often than this, which is enough to get from the largest double to 1e-22. */
    private static final int DEEPEST = 1100;

    /** Heuristic: a proof that has got this deep is probably closing in on a point where the two sides touch. */
    private static final int TOUCHING = 24;

    /** Heuristic: the weight of slope beside curvature, which it only has to break ties in. */
    private static final double SLOPE_WEIGHT = 1e-6;

    /** Far below any real score, so that it decides only between axes that score nothing. */
    private static final double TIE_BREAK = 1e-200;

    private final Model model;
    private final PatchForm form;

    /** How much each function varies on the whole box, which makes their slopes comparable. */
    private final double objectiveScale;

    private final double[] conditionScales;

    /** The root is the whole box, with all its conditions. */
    PatchSplitter(Model model, CellPatches root) {
        this.model = model;
        form = root.form();
        objectiveScale = scale(root.objective());
        conditionScales = new double[root.undecided().size()];
        Arrays.setAll(conditionScales, c -> scale(root.undecided().get(c).patch()));
    }

    private static double scale(Patch patch) {
        return patch.size() > 0 ? patch.size() : 1;
    }

    /** About the most that the objective's coefficients differ from its values. */
    private double curvature(Cell cell, Round round) {
        double sum = 0;
        for (int v = 0; v < cell.size(); v++) {
            sum += cell.varies(v) ? CellPatches.of(cell).variation(v, round).curvature() : 0;
        }
        return sum;
    }

    @Override
    public List<Cell> split(Cell cell, Round round) {
        if (CellPatches.isLeastPending(cell)) {
            CellPatches.of(cell).forgetLeast();
            return List.of(cell);
        }
        double curvature = cell.isInsideConstraints() ? curvature(cell, round) : 0;
        List<Cell> parts = isLostInRounding(cell, curvature, round) ? List.of() : cut(cell, round);
        if (!parts.isEmpty() && cell.isInsideConstraints()) {
            cell.attach(new Promise(cell.estimate() + curvature));
        } else if (parts.isEmpty() && form.allowsExact()) {
            CellPatches.of(cell).refresh(cell, round);
        } else if (parts.isEmpty()) {
            CellPatches.of(cell).forgetLeast();
            new BernsteinBound().apply(cell, round);
        }
        return parts;
    }

    /** Whether the coefficients are within rounding of the values, and there is no more accurate patch to turn to. */
    private boolean isLostInRounding(Cell cell, double curvature, Round round) {
        if (form.allowsExact() || !cell.isInsideConstraints()) {
            return false;
        }
        double error = CellPatches.of(cell).least(cell, round).error();
        return curvature < error
                && Double.isFinite(error)
                && error > round.tolerance() / 8
                && !model.objective().hasFormula();
    }

    private List<Cell> cut(Cell cell, Round round) {
        if (round.target().isSmall(cell)) {
            return List.of();
        }
        List<Cell> suggested = cell.isInsideConstraints() ? List.of() : SuggestedCut.parts(cell);
        if (!suggested.isEmpty()) {
            return suggested;
        }
        int variable = chooseAxis(cell, round);
        if (variable < 0) {
            return List.of();
        }
        Segment side = cell.side(variable);
        if (round.target().isExact() && side.level() == TOUCHING && form.allowsExact()) {
            List<Cell> parts = cell.parts(variable, side.aroundSimplest());
            parts.forEach(part -> CellPatches.of(cell).expandExactly(part, round));
            return parts;
        }
        return CellPatches.of(cell).halves(cell, variable, round);
    }

    /** Negative if no side can be split. */
    private int chooseAxis(Cell cell, Round round) {
        int best = -1;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int v = 0; v < cell.size(); v++) {
            if (cell.varies(v) && isSplittable(cell.side(v)) && !round.target().isNarrow(cell, v)) {
                // Ties go to the axis that has been split least.
                double score = score(cell, v, round)
                        + Math.scalb(TIE_BREAK, -cell.side(v).level() / 4);
                if (best < 0 || score > bestScore) {
                    best = v;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** Deep among the subnormals no bound improves, and the pieces would only multiply. */
    private static boolean isSplittable(Segment side) {
        return side.level() < DEEPEST
                && (side.level() < Long.SIZE || side.enclosure().width() > Double.MIN_NORMAL);
    }

    /** Curvature is what makes a bound loose; slope is what leaves a constraint undecided. */
    private double score(Cell cell, int variable, Round round) {
        Variation objective = CellPatches.of(cell).variation(variable, round);
        if (cell.isInsideConstraints()) {
            return objective.curvature() + SLOPE_WEIGHT * objective.slope();
        }
        double score = round.excluding() ? 0 : objective.slope() / objectiveScale;
        for (CellPatches.Undecided undecided : CellPatches.of(cell).undecided()) {
            int c = undecided.number();
            if (model.conditions().get(c).has(variable)) {
                Variation variation =
                        undecided.patch().variation(variable, round.workspace().lanes());
                score += variation.slope() / conditionScales[c];
            }
        }
        return score;
    }
}
