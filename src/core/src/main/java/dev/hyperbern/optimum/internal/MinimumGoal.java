package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.BranchAndBound;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Frontier;
import dev.hyperbern.branch.internal.Goal;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.patch.internal.Workspace;
import dev.hyperbern.point.internal.Candidate;
import dev.hyperbern.point.internal.Incumbent;
import dev.hyperbern.point.internal.PointFinder;
import dev.hyperbern.point.internal.UnverifiedPointCheck;
import dev.hyperbern.rule.internal.CellPatches;
import dev.hyperbern.rule.internal.Columns;
import dev.hyperbern.rule.internal.ControlPoint;
import dev.hyperbern.rule.internal.Promise;
import dev.hyperbern.rule.internal.SquaresBound;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The least value of one model, or a verdict on a claim about it, by best-first search. */
final class MinimumGoal implements Goal {
    /** Heuristic: a round takes at most this share of the boxes so far, so that little of it is wasted. */
    private static final int ROUND_DIVISOR = 32;

    /** Heuristic: the boxes between descents are this many, and an eighth of those so far. */
    private static final int DESCENT_INTERVAL = 64;

    /** Heuristic: a box with a linear bound costs far more, and its minimiser is a better start. */
    private static final int RELAXED_INTERVAL = 6;

    /** Heuristic: a point that gains this many tolerances is probably in a new valley, and worth a descent. */
    private static final double NEW_VALLEY = 1000;

    /** Heuristic: a little off the centre, where symmetric problems have a saddle. */
    private static final double OFF_CENTRE = 0.55;

    /** Heuristic: the descents from cells that cannot be split, beyond one for each interval. */
    private static final int FREE_RESCUES = 8;

    private final Model model;
    private final boolean descends;
    private final Incumbent incumbent;
    private final PointFinder points;
    private final UnverifiedPointCheck unverified;
    private final WholeBoxBounds wholeBox;
    private final Frontier frontier = Frontier.bestFirst();
    private final SearchContext context;
    private Optional<SquaresTrial> squares = Optional.empty();
    private Target target;
    private boolean isWide;
    private long boxes;
    private long nextDescent;
    private long rescues;
    private int[] lastIndex = {};

    /** The least bound of the cells that could be neither settled nor split. */
    private double abandoned = Double.POSITIVE_INFINITY;

    MinimumGoal(Model model, Target target, Optimizer optimizer) {
        this.model = model;
        this.target = target;
        context = optimizer.context();
        descends = optimizer.tactics().descends();
        incumbent = new Incumbent(target, optimizer.options().equalityTolerance());
        points = new PointFinder(model, incumbent, target.isExact(), descends, context.setUp());
        unverified = new UnverifiedPointCheck(incumbent, optimizer.options().relativeTolerance());
        wholeBox = new WholeBoxBounds(model, incumbent, points, optimizer);
    }

    @Override
    public Frontier frontier() {
        return frontier;
    }

    @Override
    public Round round(Budget budget) {
        return new Round(target, incumbent.bounds(), points.multipliers(), unverified.isUnderWay(), budget);
    }

    private double cutoff() {
        return target.cutoff(incumbent.bounds());
    }

    /** Raises the gap that is good enough, as a relative tolerance does once the optimum's size is known. */
    void relax(double gap) {
        if (target instanceof Target.Minimum minimum && gap > minimum.gap()) {
            target = new Target.Minimum(gap);
        }
    }

    @Override
    public boolean isFinished() {
        return Math.max(wholeLower(), leastOpen()) >= cutoff() || incumbent.meetsTarget();
    }

    private double leastOpen() {
        return frontier.next().map(Cell::lower).orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether every cell has reached the cut-off, or has been settled in some other way. */
    boolean isSettledEverywhere() {
        return Math.max(wholeLower(), Math.min(abandoned, leastOpen())) >= cutoff();
    }

    @Override
    public long batchSize() {
        return squares.filter(SquaresTrial::needsAllWork).isPresent() ? 0 : Math.max(1, boxes / ROUND_DIVISOR);
    }

    @Override
    public void abandon(Cell cell) {
        frontier.setAside(cell);
        abandoned = Math.min(abandoned, cell.lower());
    }

    @Override
    public void review(List<BranchAndBound.Outcome> outcomes, BranchAndBound search) {
        boolean isFirst = boxes == 0;
        boxes = search.boxes();
        Workspace workspace = search.workspace(0);
        if (isFirst) {
            begin(outcomes.getFirst().cell(), workspace);
        } else {
            tryControlPoints(outcomes, workspace);
            Optional<Cell> best = frontier.next().filter(_ -> !isFinished());
            if (best.isPresent()
                    && !outcomes.isEmpty()
                    && (boxes >= nextDescent || hasNewStart(best.get(), workspace))) {
                seekPoint(best.get(), workspace);
            }
        }
        if (!isSettledEverywhere() && !incumbent.meetsTarget() && (!isFinished() || frontier.size() == 0)) {
            wholeBox.review(target, boxes, frontier.size() == 0);
        }
        if (!isFinished() && squares.isPresent()) {
            squares.get()
                    .review(search, leastOpen(), this::cutoff)
                    .ifPresent(whole -> frontier.restart(whole, cutoff()));
        }
        unverified.review(target, boxesLower(), frontier.settled(), boxes);
    }

    /** Even a claim that is settled already needs a point, for the upper end of its least margin. */
    private void begin(Cell root, Workspace workspace) {
        isWide = CellPatches.wideForm(root).isPresent();
        // Its points come from descents alone.
        squares = descends ? Optional.of(new SquaresTrial(model, root, points, context)) : Optional.empty();
        Optional<double[]> start =
                root.lower() < cutoff() ? Budget.attempt(() -> start(root, workspace)) : Optional.empty();
        if (start.isPresent()) {
            descend(root, start.get());
        } else if (root.lower() < Double.POSITIVE_INFINITY) {
            points.descendFrom(root.near(OFF_CENTRE));
        }
    }

    private void tryControlPoints(List<BranchAndBound.Outcome> outcomes, Workspace workspace) {
        boolean tried = false;
        for (BranchAndBound.Outcome outcome : outcomes) {
            Cell cell = outcome.cell();
            double promise = cell.get(Promise.class).map(Promise::value).orElse(Double.POSITIVE_INFINITY);
            if (outcome.isStuck() || (!tried && promise < target.wanted(incumbent.bounds()))) {
                tried = true;
                tryControlPoint(cell, workspace);
            }
            // A feasible set without an interior may be all within a cell whose centre misses it.
            if (outcome.isStuck()
                    && !cell.isInsideConstraints()
                    && cell.lower() < cutoff()
                    && rescues++ < FREE_RESCUES + boxes / DESCENT_INTERVAL) {
                points.descendFrom(cell.near(0.5));
            }
        }
    }

    boolean isWide() {
        return isWide;
    }

    /** Whether a wide box's least coefficient is at another index than the last that was tried. */
    private boolean hasNewStart(Cell cell, Workspace workspace) {
        if (!isWide || SquaresBound.point(cell).isPresent()) {
            return isWide;
        }
        int[] before = lastIndex;
        lastIndex = ControlPoint.of(cell, workspace).index();
        return !Arrays.equals(before, lastIndex);
    }

    private void seekPoint(Cell cell, Workspace workspace) {
        descend(cell, start(cell, workspace));
        // Where the constraints leave no interior, only an exact corner will do. And on a badly scaled equality the
        // descent strays, while Newton's method from the corner does not.
        if (!CellPatches.areStale(cell)
                && (incumbent.best().isEmpty() || model.hasEqualities() || !descends || isWide)) {
            tryControlPoint(cell, workspace);
        }
    }

    private static Optional<double[]> relaxedPoint(Cell cell) {
        return Columns.relaxedPoint(cell).filter(_ -> !cell.isInsideConstraints());
    }

    private static double[] start(Cell cell, Workspace workspace) {
        return SquaresBound.point(cell)
                .or(() -> relaxedPoint(cell))
                .map(relaxed -> IntStream.range(0, cell.size())
                        .mapToDouble(v -> Math.clamp(
                                relaxed[v],
                                cell.enclosure(v).lower(),
                                cell.enclosure(v).upper()))
                        .toArray())
                .orElseGet(() -> ControlPoint.of(cell, workspace).start());
    }

    private void descend(Cell cell, double[] start) {
        boolean isRelaxed = relaxedPoint(cell).isPresent();
        nextDescent = boxes + (isRelaxed ? RELAXED_INTERVAL + boxes / 3 : DESCENT_INTERVAL + boxes / 8);
        points.descendFrom(start);
        if (isRelaxed) {
            points.projectFrom(start, target.wanted(incumbent.bounds()));
        }
    }

    /** The vertex test, widened to any control point whose coefficient is close to its value. */
    private void tryControlPoint(Cell cell, Workspace workspace) {
        ControlPoint point = ControlPoint.of(cell, workspace);
        double before = incumbent.upper();
        points.offerExact(point.exact());
        boolean newValley = before - incumbent.upper() > NEW_VALLEY * target.tolerance(incumbent.bounds());
        if (newValley && cell.lower() < cutoff() && !incumbent.meetsTarget()) {
            points.descendFrom(point.start());
        }
    }

    /** At most the minimum, whatever the points are worth; infinite if the constraints are proved infeasible. */
    private double boxesLower() {
        return Math.max(wholeLower(), Math.min(frontier.settled(), leastOpen()));
    }

    /** Contains the value at the reported point, and the minimum unless that point is unverified. */
    Interval bounds() {
        Interval value = incumbent.reported().map(Candidate::bounds).orElse(Target.NO_POINT);
        return new Interval(Math.min(value.lower(), boxesLower()), value.upper());
    }

    /** Whether the reported point, if there is one, meets every condition exactly. */
    boolean isPointExact() {
        return incumbent.reported().stream().map(Candidate::point).allMatch(model::isExactlyFeasible);
    }

    PointFinder points() {
        return points;
    }

    Incumbent incumbent() {
        return incumbent;
    }

    private double wholeLower() {
        return Math.max(wholeBox.lower(), squares.isPresent() ? squares.get().lower() : Double.NEGATIVE_INFINITY);
    }
}
