package dev.hyperbern.search.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.range.internal.MinSum;
import java.util.Arrays;

/** Finds a true lower bound on a box, trying the cheap ways first. It has work arrays, so one thread owns it. */
final class NodeBounder {
    private final Model model;
    private final Layout layout;
    private final MinSum minSum;
    private final double[][] combined;

    NodeBounder(Model model, Layout layout) {
        this.model = model;
        this.layout = layout;
        minSum = layout.newMinSum();
        combined = new double[layout.buckets()][];
        Arrays.setAll(combined, b -> new double[model.conditions().isEmpty() ? 0 : layout.entriesOf(b)]);
    }

    void bound(Node node, Aim aim) {
        PatchSum patch = node.objective;
        double least = minSum.least(patch.buckets(), 1, aim.lanes());
        node.estimate = patch.offset().lower() + least;
        node.lower = Math.max(node.lower, patch.lower(least));
        for (int c = 0; c < node.conditions.length && node.lower < aim.cutoff(); c++) {
            testCondition(node, c, aim);
        }
        IntervalForm written = model.written();
        if (written != null && node.lower < aim.cutoff()) {
            node.lower = Math.max(
                    node.lower, written.on(v -> node.cells[v].enclosure()).lower());
        }
        if (node.lower < aim.cutoff() && !node.isInsideConstraints()) {
            node.lower = Math.max(node.lower, lagrangian(node, aim));
        }
        double error = patch.totalError();
        if (node.lower < aim.cutoff() && error > aim.tolerance() / 8 && layout.allowsExact()) {
            boolean decides = node.estimate + 3 * error >= aim.cutoff();
            if (decides || swamps(error, -minSum.least(patch.buckets(), -1, aim.lanes()) - least)) {
                refresh(node);
            }
        }
    }

    /** Whether the function now varies so little that a fresh patch would gain many digits for all the boxes below. */
    private static boolean swamps(double error, double spread) {
        return error > 1e-290 && error > 1e-7 * spread;
    }

    /** Replaces the objective's patch by one from the exact polynomial. */
    void refresh(Node node) {
        Layout.Fresh fresh = layout.expandExactly(model.objective(), node.cells);
        node.objective = fresh.patch();
        node.estimate = Rounding.down(fresh.least());
        node.lower = Math.max(node.lower, node.estimate);
    }

    private void testCondition(Node node, int c, Aim aim) {
        PatchSum patch = node.conditions[c];
        if (patch == null) {
            return;
        }
        Condition condition = model.conditions().get(c);
        double least = minSum.least(patch.buckets(), 1, aim.lanes());
        double greatest = -minSum.least(patch.buckets(), -1, aim.lanes());
        boolean touches = condition.kind() == Condition.Kind.LESS && patch.upper(least) >= 0;
        if (patch.lower(least) > 0 || (condition.isEquality() && patch.upper(greatest) < 0)) {
            node.lower = Double.POSITIVE_INFINITY;
        } else if (patch.upper(greatest) < 0) {
            node.conditions[c] = null;
        } else if ((touches || swamps(patch.totalError(), greatest - least)) && layout.allowsExact()) {
            Layout.Fresh fresh = layout.expandExactly(condition.terms(), node.cells);
            node.conditions[c] = fresh.patch();
            if (fresh.least().signum() >= (condition.kind() == Condition.Kind.LESS ? 0 : 1)) {
                node.lower = Double.POSITIVE_INFINITY;
            }
        }
    }

    /**
     * The objective plus multiples of the constraints is at most the objective wherever they hold. Near a constrained
     * optimum its bound converges quadratically, where the objective's own converges only linearly.
     */
    private double lagrangian(Node node, Aim aim) {
        double offset = 0;
        double error = 0;
        double size = 0;
        for (double[] bucket : combined) {
            Arrays.fill(bucket, 0);
        }
        for (int c = -1; c < aim.multipliers().length; c++) {
            PatchSum patch = c < 0 ? node.objective : node.conditions[c];
            double weight = c < 0 ? 1 : aim.multipliers()[c];
            if (patch != null && weight != 0) {
                for (int b = 0; b < combined.length; b++) {
                    aim.lanes().addScaled(weight, patch.buckets()[b], 0, combined[b], 0, patch.buckets()[b].length);
                }
                offset = Rounding.addDown(
                        offset,
                        IntervalForm.multiply(new Interval(weight, weight), patch.offset())
                                .lower());
                error = Rounding.addUp(error, Rounding.multiplyUp(Math.abs(weight), patch.error()));
                size = Rounding.addUp(size, Rounding.multiplyUp(Math.abs(weight), patch.size()));
            }
        }
        if (!(size < 1e300)) {
            return Double.NEGATIVE_INFINITY;
        }
        PatchSum sum = new PatchSum(combined, new Interval(offset, Double.POSITIVE_INFINITY), error, size);
        return new PatchSum(combined, sum.offset(), sum.errorAfter(2 * aim.multipliers().length + 2), size)
                .lower(minSum.least(combined, 1, aim.lanes()));
    }

    /** The index of the objective's least coefficient. Its control point is the best guess at the box's minimum. */
    int[] locate(Node node, Aim aim) {
        int[] index = new int[model.size()];
        minSum.least(node.objective.buckets(), 1, aim.lanes());
        minSum.locate(node.objective.buckets(), 1, index);
        return index;
    }
}
