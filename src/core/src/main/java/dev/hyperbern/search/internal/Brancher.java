package dev.hyperbern.search.internal;

import dev.hyperbern.polynomial.internal.Terms;
import java.util.List;

/** Applies the monotonicity and vertex tests to a box, and splits it. One thread owns each instance. */
final class Brancher {
    /** An interval is not split more often than this, which is enough to get from the largest double to 1e-22. */
    private static final int DEEPEST = 1100;

    /** A proof that has got this deep is probably closing in on a point where the two sides touch. */
    private static final int TOUCHING = 24;

    /**
     * What became of a box.
     *
     * @param promising whether the box's best control point should be verified
     * @param stuck whether it can be neither settled nor split
     */
    record Outcome(Node node, List<Node> children, boolean promising, boolean stuck) {}

    private final Model model;
    private final Layout layout;
    private final NodeBounder bounder;

    /** How much each function varies on the whole box, which makes their slopes comparable. */
    private final double[] scales;

    private final List<int[]> conditionDegrees;

    Brancher(Model model, Layout layout, double[] scales) {
        this.model = model;
        this.layout = layout;
        this.scales = scales;
        bounder = new NodeBounder(model, layout);
        conditionDegrees = model.conditions().stream()
                .map(condition -> condition.terms().degrees(model.size()))
                .toList();
    }

    NodeBounder bounder() {
        return bounder;
    }

    Outcome branch(Node node, Aim aim) {
        boolean inside = node.isInsideConstraints();
        Node reduced = node;
        double curvature = 0;
        int axis = -1;
        double bestScore = 0;
        for (int v = 0; v < node.cells.length; v++) {
            Cell cell = node.cells[v];
            if (cell.isPoint() || layout.degree(v) == 0) {
                continue;
            }
            Layout.Variation variation = layout.variation(reduced.objective, v, aim.lanes());
            if (variation.sign() != 0 && isFree(node, v)) {
                // A minimum needs the downhill face to be the edge of the whole box; otherwise one could go on.
                boolean upper = variation.sign() < 0;
                if (!(upper ? cell.atUpperEdge() : cell.atLowerEdge())) {
                    return new Outcome(node, List.of(), false, false);
                }
                reduced = reduced.with(v, cell.end(upper));
                reduced.objective = layout.face(reduced.objective, v, upper);
                continue;
            }
            curvature += variation.curvature();
            double score = score(node, v, variation, inside, aim);
            if (isSplittable(cell) && (axis < 0 || score > bestScore)) {
                axis = v;
                bestScore = score;
            }
        }
        boolean promising = inside && node.estimate + curvature < aim.wanted();
        if (axis < 0) {
            if (layout.allowsExact()) {
                bounder.refresh(reduced);
            }
            return new Outcome(reduced, List.of(), true, true);
        }
        return new Outcome(reduced, split(reduced, axis, aim), promising, false);
    }

    /** Deep among the subnormals no bound improves, and the pieces would only multiply. */
    private static boolean isSplittable(Cell cell) {
        return cell.level() < DEEPEST
                && (cell.level() < Long.SIZE || cell.enclosure().width() > Double.MIN_NORMAL);
    }

    /** Whether moving this variable a little can break no constraint. */
    private boolean isFree(Node node, int variable) {
        for (int c = 0; c < node.conditions.length; c++) {
            if (node.conditions[c] != null && conditionDegrees.get(c)[variable] > 0) {
                return false;
            }
        }
        return true;
    }

    /** Curvature is what makes a bound loose; slope is what leaves a constraint undecided. */
    private double score(Node node, int variable, Layout.Variation objective, boolean inside, Aim aim) {
        // The last term breaks ties in favour of the axis that has been split least.
        double fairness = Math.scalb(1e-200, -node.cells[variable].level() / 4);
        if (inside) {
            return objective.curvature() + 1e-6 * objective.slope() + fairness;
        }
        double score = objective.slope() / scales[0] + fairness;
        for (int c = 0; c < node.conditions.length; c++) {
            PatchSum patch = node.conditions[c];
            if (patch != null && conditionDegrees.get(c)[variable] > 0) {
                score += layout.variation(patch, variable, aim.lanes()).slope() / scales[c + 1];
            }
        }
        return score;
    }

    private List<Node> split(Node node, int axis, Aim aim) {
        Cell cell = node.cells[axis];
        boolean snap = aim.proving() && cell.level() == TOUCHING && layout.allowsExact();
        List<Cell> cells = snap ? cell.aroundSimplest() : cell.halves();
        List<Node> children = List.of(node.with(axis, cells.get(0)), node.with(axis, cells.get(1)));
        for (int c = -1; c < node.conditions.length; c++) {
            PatchSum patch = c < 0 ? node.objective : node.conditions[c];
            if (patch != null) {
                Terms terms =
                        c < 0 ? model.objective() : model.conditions().get(c).terms();
                List<PatchSum> halves = snap
                        ? children.stream()
                                .map(child ->
                                        layout.expandExactly(terms, child.cells).patch())
                                .toList()
                        : layout.halve(patch, axis, aim.lanes());
                for (int side = 0; side < 2; side++) {
                    if (c < 0) {
                        children.get(side).objective = halves.get(side);
                    } else {
                        children.get(side).conditions[c] = halves.get(side);
                    }
                }
            }
        }
        for (Node child : children) {
            bounder.bound(child, aim);
        }
        return children;
    }
}
