package dev.hyperbern.roots.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.linear.internal.Elimination;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import java.util.Arrays;
import java.util.Optional;

/**
 * Multiplies the equations on a box by the inverse of their Jacobian at its centre, so that each is nearly one variable.
 * That narrows the box, and gives Krawczyk's test. It is one thread's work space.
 */
final class Newton {
    /** Heuristic: each attempt at Krawczyk's test adds this share of the width to each end. */
    private static final double INFLATION = 0.15;

    private static final int MOST_POLISHES = 60;

    /**
     * What Krawczyk's test proves: some n of the equations have exactly one root in a region, and it is simple.
     *
     * @param enclosure holds that root, and is still inside the region when rounded outwards
     */
    record Isolation(Interval[] region, Interval[] enclosure) {}

    private final Equations equations;
    private final TaylorForm form;
    private final Elimination elimination;
    private final Combination row;
    private final Optional<LpPreconditioner> lpPreconditioner;
    private final Optional<HullClipping> clipping;
    private final Budget budget;
    private final double[] lower;
    private final double[] upper;
    private Frame frame;
    private double stretch;
    private boolean noisy;

    Newton(Equations equations, Frame frame, Budget budget) {
        this.budget = budget;
        this.equations = equations;
        this.frame = frame;
        form = new TaylorForm(equations, frame);
        elimination = new Elimination(equations.count(), equations.variables(), budget);
        row = new Combination(equations);
        lpPreconditioner = LpPreconditioner.of(equations);
        clipping = HullClipping.of(equations, budget);
        lower = new double[equations.variables()];
        upper = new double[lower.length];
    }

    /** In a frame that suits the box, where the equations can have one. */
    static Newton around(Equations equations, Interval[] box, Budget budget) {
        Frame frame = equations.hasLumps() ? Frame.plain(equations) : Frame.around(equations, box, budget);
        return new Newton(equations, frame, budget);
    }

    /** The frame in use, which {@link #narrow} replaces when rounding hampers it. */
    Frame frame() {
        return frame;
    }

    void use(Frame other) {
        frame = other;
    }

    /** The equations on the last box. */
    TaylorForm form() {
        return form;
    }

    /** How much Newton's map stretched distances on the last box. Below 1, Krawczyk's test has a chance. */
    double stretch() {
        return stretch;
    }

    /** Narrows the first n intervals in place without losing a root, and returns whether any point is left. */
    boolean narrow(Interval[] box) {
        return narrow(box, false);
    }

    private boolean narrow(Interval[] box, boolean sharp) {
        if (!step(box, sharp)) {
            return false;
        }
        if (noisy && !equations.hasLumps()) {
            frame = Frame.around(equations, box, budget);
            return step(box, sharp);
        }
        return true;
    }

    private boolean step(Interval[] box, boolean sharp) {
        budget.check();
        stretch = Double.POSITIVE_INFINITY;
        noisy = !form.expand(frame, box);
        if (noisy) {
            return true;
        }
        if (sharp) {
            form.sharpen();
        }
        Arrays.fill(lower, -1);
        Arrays.fill(upper, 1);
        stretch = precondition() == lower.length ? 0 : Double.POSITIVE_INFINITY;
        boolean hampered = false;
        for (int i = 0; i < equations.count(); i++) {
            form.combine(elimination.weights(i), row);
            if (!row.narrow(lower, upper)
                    || (clipping.isPresent() && !clipping.get().narrow(row, lower, upper))) {
                return false;
            }
            int pivot = elimination.pivot(i);
            stretch = pivot < 0 || stretch > 1 ? stretch : Math.max(stretch, row.stretch(pivot));
            hampered |= (pivot < 0 || Boxes.isCuttable(box[pivot])) && row.needsCloserFrame();
        }
        boolean usesProgram = stretch > 1 && lpPreconditioner.isPresent();
        if (usesProgram && !lpPreconditioner.get().narrow(form, row, lower, upper)) {
            return false;
        }
        for (int v = 0; v < lower.length; v++) {
            if (lower[v] > upper[v] || !Boxes.narrow(box, v, form.side(v, lower[v], upper[v]))) {
                return false;
            }
            noisy |= form.isTooCoarseFor(v, box[v]);
        }
        // On a simple root's tiny box the noise is no obstacle, since the test inflates the box.
        noisy |= hampered && !(stretch < 0.1);
        return true;
    }

    private int precondition() {
        for (int e = 0; e < equations.count(); e++) {
            form.linearPart(e, elimination.row(e));
        }
        return elimination.run(form::variation);
    }

    /** Krawczyk's test, on regions that contain the box and grow to fit Newton's image of them. */
    Optional<Isolation> isolate(Interval[] box, int attempts) {
        Interval[] wanted = box;
        for (int attempt = 0; attempt < attempts; attempt++) {
            Interval[] region = Boxes.widened(wanted, INFLATION * (attempt + 1), 16);
            Optional<Interval[]> image = image(region);
            if (image.isEmpty()) {
                break;
            }
            if (Boxes.contains(region, Boxes.widened(image.get(), 0, 2))) {
                return Optional.of(new Isolation(region, image.get()));
            }
            wanted = Boxes.hull(box, image.get());
        }
        return Optional.empty();
    }

    /** Encloses the image of the region's cube under Newton's map. */
    private Optional<Interval[]> image(Interval[] region) {
        if (!form.expand(frame, region) || precondition() < region.length) {
            return Optional.empty();
        }
        Interval[] image = new Interval[region.length];
        for (int i = 0; i < equations.count(); i++) {
            int pivot = elimination.pivot(i);
            if (pivot >= 0) {
                form.combine(elimination.weights(i), row);
                double middle = -row.coefficients()[0];
                double reach = row.reach(pivot);
                if (!Double.isFinite(middle + reach)) {
                    return Optional.empty();
                }
                image[pivot] = form.side(pivot, Math.nextDown(middle - reach), Math.nextUp(middle + reach));
            }
        }
        return Arrays.stream(image).allMatch(Intervals::isFinite) ? Optional.of(image) : Optional.empty();
    }

    /** Narrows the box of an isolated root as far as doubles allow, and returns whether any point is left. */
    boolean polish(Interval[] box) {
        boolean sharp = false;
        for (int pass = 0; pass < MOST_POLISHES; pass++) {
            Interval[] before = box.clone();
            if (!narrow(box, sharp)) {
                return false;
            }
            boolean stalled = Boxes.kept(before, box) > 0.9;
            if (sharp && (stalled || Arrays.stream(box).noneMatch(Boxes::isCuttable))) {
                break;
            }
            sharp |= stalled;
        }
        return true;
    }
}
