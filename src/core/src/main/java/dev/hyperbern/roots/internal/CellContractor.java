package dev.hyperbern.roots.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.relaxation.internal.Cut;
import dev.hyperbern.relaxation.internal.LinearProgram;
import dev.hyperbern.relaxation.internal.Propagation;
import dev.hyperbern.rule.internal.Columns;
import dev.hyperbern.rule.internal.SuggestedCut;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Narrows a cell by every rule, and then drops it, isolates its root, doubts it or says where to cut it. One for each thread. */
final class CellContractor {
    /** Heuristic: the rules are applied again while they leave less than this share of the widths, up to a limit. */
    private static final double PROGRESS = 0.8;

    private static final int MOST_PASSES = 30;

    /** Heuristic: a cell whose sides are all below this share of their scale probably holds a multiple root. */
    private static final double NARROW = 1e-6;

    /** Heuristic: Krawczyk's test is tried once Newton's map stretches less than this. */
    private static final double PROMISING = 0.6;

    /** Heuristic: the linear program costs as much as twenty boxes, and saves more than that from this many variables on. */
    private static final int VARIABLES_FOR_PROGRAM = 7;

    /** Heuristic: a linear term counts this much in choosing a cut, since the rules handle it exactly. */
    private static final double LINEAR_WEIGHT = 0.1;

    /** Heuristic: an interval this many times wider than its distance from zero is cut by orders of magnitude. */
    private static final double VAST = 100;

    /** Heuristic: zero is the best place to cut, since it fixes signs, unless it is within this share of an end. */
    private static final double MARGIN = 0.1;

    private final NumberedSystem system;
    private final Budget budget;
    private final Interval[] domain;
    private final Newton newton;
    private final Continuum continuum;
    private final int[] variables;

    CellContractor(NumberedSystem system, Budget budget) {
        this.budget = budget;
        this.system = system;
        domain = system.model().enclosure();
        newton = new Newton(system.equations(), system.plainFrame(), budget);
        continuum = new Continuum(system.equations(), system.plainFrame(), budget);
        variables = IntStream.range(0, system.variables()).toArray();
    }

    /**
     * For a cell that contraction has just seen.
     *
     * @param wary whether to look for a curve of solutions
     */
    void examine(Cell cell, boolean wary) {
        Interval[] bounds = cell.get(Columns.class).orElseThrow().bounds().clone();
        newton.use(frame(cell));
        if (!narrow(cell, bounds)) {
            cell.drop();
            return;
        }
        Interval[] box = box(bounds);
        boolean narrow = Arrays.stream(variables).allMatch(v -> share(box, v) < NARROW);
        Frame frame = cell.attach(newton.frame());
        if (breaksStrictInequality(box) || (narrow && isolates(cell, box, 6))) {
            cell.drop();
            return;
        }
        boolean crossed = wary && !narrow && continuum.seemsToCross(box, frame);
        boolean overflows = !newton.form().expand(frame, box);
        cell.attach(new Columns(bounds, Optional.empty()));
        cell.attach(new SuggestedCut(variableToCut(box, crossed || overflows).map(v -> new Cut(v, place(box[v])))));
        if (narrow || crossed || overflows) {
            cell.attach(new Examination(new Examination.Doubt(crossed)));
        }
    }

    boolean seemsCrossed(Cell cell) {
        return continuum.seemsToCross(system.box(cell), frame(cell));
    }

    private Frame frame(Cell cell) {
        return cell.get(Frame.class).orElse(system.plainFrame());
    }

    private Interval[] box(Interval[] bounds) {
        return Arrays.copyOf(bounds, variables.length);
    }

    /** Applies the rules for as long as they shrink the bounds, and returns whether there is still anything to look for. */
    private boolean narrow(Cell cell, Interval[] bounds) {
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            budget.check();
            Interval[] before = box(bounds);
            if ((pass > 0 && !Propagation.narrow(system.lifting(), bounds, Double.POSITIVE_INFINITY))
                    || !newton.narrow(bounds)
                    || (newton.stretch() < PROMISING && isolates(cell, box(bounds), 2))
                    || (Boxes.kept(before, bounds) > PROGRESS && !relax(bounds))) {
                return false;
            }
            if (Boxes.kept(before, bounds) > PROGRESS) {
                break;
            }
        }
        return true;
    }

    private static double place(Interval side) {
        double shorter = Math.min(-side.lower(), side.upper());
        if (shorter > 2 * MARGIN * Boxes.radius(side) || shorter > 1) {
            return 0;
        }
        double near = 1 + Math.max(0, -shorter);
        return side.width() > VAST * near
                ? Math.copySign(Math.sqrt(near) * Math.sqrt(Intervals.magnitude(side)), Intervals.middle(side))
                : Intervals.middle(side);
    }

    private boolean relax(Interval[] bounds) {
        return variables.length < VARIABLES_FOR_PROGRAM
                || !LinearProgram.suits(bounds)
                || new LinearProgram(system.lifting(), bounds, Double.POSITIVE_INFINITY, Optional.empty())
                        .narrow(variables, budget);
    }

    /** Propagation takes every inequality as closed. */
    private boolean breaksStrictInequality(Interval[] box) {
        return system.others().stream()
                .anyMatch(condition -> condition.isStrict()
                        && condition.failsOn(condition.function().enclose(v -> box[v])));
    }

    /** Whether the box is shown to hold at most one root, which is then attached to the cell. */
    private boolean isolates(Cell cell, Interval[] box, int attempts) {
        Optional<Newton.Isolation> found = newton.isolate(box, attempts);
        if (found.isEmpty()) {
            return false;
        }
        Interval[] enclosure = found.get().enclosure();
        if (newton.polish(enclosure) && Boxes.meet(enclosure, box)) {
            boolean isDistinct = Boxes.contains(system.whole(cell), Boxes.widened(enclosure, 0, 1));
            switch (RootFilter.of(system, found.get(), budget)) {
                case ROOT -> cell.attach(new Examination(new Examination.Root(found.get(), isDistinct)));
                case UNKNOWN -> cell.attach(new Examination(new Examination.Unverified(enclosure)));
                case NO_ROOT -> {}
            }
        }
        return true;
    }

    /** A side's width as a share of its scale: its distance from zero, but at least 1 and at most the whole box. */
    private double share(Interval[] box, int variable) {
        double scale = Math.min(Boxes.radius(domain[variable]), Math.max(1, Intervals.magnitude(box[variable])));
        return Boxes.isCuttable(box[variable]) ? Boxes.radius(box[variable]) / scale : 0;
    }

    /**
     * The variable with the largest shares in the variation of the equations, with a slight preference for wide sides so
     * that none is starved. The form must be on this box, unless the cut is to be even. Empty if no side can be cut.
     */
    private Optional<Integer> variableToCut(Interval[] box, boolean evenly) {
        double[] influence = new double[box.length];
        Equations equations = system.equations();
        TaylorForm form = newton.form();
        for (int e = 0; !evenly && e < equations.count(); e++) {
            int[] columns = equations.layout(e).columns();
            for (int slot = 1; slot < columns.length; slot++) {
                Monomial monomial = equations.monomial(columns[slot]);
                double part = Math.abs(form.coefficients(e)[slot]) / (form.variation(e) + form.error(e));
                for (int k = 0; k < monomial.size(); k++) {
                    influence[monomial.variable(k)] +=
                            part * (columns[slot] <= box.length ? LINEAR_WEIGHT : monomial.exponent(k));
                }
            }
        }
        Optional<Integer> best = Optional.empty();
        double most = 0;
        for (int v = 0; v < box.length; v++) {
            double score = (influence[v] + 0.01) * Math.sqrt(Math.sqrt(share(box, v)));
            if (score > most) {
                best = Optional.of(v);
                most = score;
            }
        }
        return best;
    }
}
