package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.BranchAndBound;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.point.internal.PointFinder;
import dev.hyperbern.pruned.internal.TermForm;
import dev.hyperbern.rule.internal.CellPatches;
import dev.hyperbern.rule.internal.SquaresBound;
import dev.hyperbern.squares.internal.Relaxation;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * Solves the sum-of-squares relaxation of the whole box beside a search, with a share of the search's own work. So a search that
 * ends soon never starts it, and one that it cannot help loses little. Work is counted and not timed, so that the outcome does
 * not depend on the machine's speed.
 */
final class SquaresTrial {
    /** Heuristic: the operations that setting up the relaxation is worth, and more for each term. */
    private static final double FIRST_WORK = 5e7;

    private static final double WORK_PER_TERM = 3e4;

    /** Heuristic: the operations that take as long as each number that the search of a wide patch reads. */
    private static final double WORK_PER_READ = 10;

    /** Heuristic: the relaxation's work for each unit of the search's. Beside tables, it gets as much while it is ahead. */
    private static final double SHARE = 0.15;

    /** Heuristic: wide patches have failed after this much work, which takes about ten seconds. */
    private static final double FAIR_TRIAL = 3e10;

    /** Heuristic: they have failed at once if their gap is so many times the fall from the centre to the best point. */
    private static final double HOPELESS = 2;

    /** Heuristic: the relaxation is far ahead if it leaves at most this share of the patches' gap. */
    private static final double FAR = 0.5;

    /** Heuristic: it is over once more work would close less than this share of its own. */
    private static final double PAYMENT = 0.1;

    private static final int MOST_SAMPLES = 64;

    private final Model model;
    private final SquaresBound rule;
    private final Cell root;
    private final Optional<TermForm> wide;
    private final PointFinder points;
    private final SearchContext context;
    private Optional<Relaxation> relaxation = Optional.empty();
    private boolean isOver;
    private boolean havePatchesFailed;
    private boolean isFarAhead;
    private double searchWork;
    private double credit;
    private int instalments;

    SquaresTrial(Model model, Cell root, PointFinder points, SearchContext context) {
        this.model = model;
        rule = new SquaresBound(model, context.engine());
        this.root = root.part();
        wide = CellPatches.wideForm(root);
        this.points = points;
        this.context = context;
        isOver = !model.hasTerms();
        credit = isOver
                ? 0
                : -FIRST_WORK - WORK_PER_TERM * model.objective().terms().size();
    }

    double lower() {
        return root.lower();
    }

    /** Whether the search should split nothing until this is over. */
    boolean needsAllWork() {
        return havePatchesFailed && !isOver && (isFarAhead || instalments < 2);
    }

    /**
     * Spends what the search has earned, and returns the whole box if the search should start again from it.
     *
     * @param boxes the bound that the search's open boxes give
     */
    Optional<Cell> review(BranchAndBound search, double boxes, DoubleSupplier cutoff) {
        if (isOver) {
            return Optional.empty();
        }
        double work = search.work() + WORK_PER_READ * wide.map(TermForm::reads).orElse(0L);
        credit += (work - searchWork) * (wide.isEmpty() && lower() > boxes ? 1 : SHARE);
        havePatchesFailed |=
                wide.isPresent() && (searchWork == 0 ? isHopeless(cutoff.getAsDouble()) : work > FAIR_TRIAL);
        searchWork = work;
        if (relaxation.isEmpty() && (credit > 0 || needsAllWork())) {
            relaxation = rule.relax(root, context.budget());
            isOver = relaxation.isEmpty();
        }
        while (relaxation.isPresent()
                && !isOver
                && (needsAllWork() || credit > relaxation.get().work())) {
            advance(relaxation.get(), cutoff);
            isFarAhead = havePatchesFailed && cutoff.getAsDouble() - lower() < FAR * (cutoff.getAsDouble() - boxes);
            if (isFarAhead && isOver) {
                SquaresBound.attach(relaxation.get(), root, boxes, context.budget());
                return Optional.of(root);
            }
            // An empty round follows, in which progress is shown.
            if (needsAllWork()) {
                break;
            }
        }
        return Optional.empty();
    }

    private boolean isHopeless(double cutoff) {
        double centre = model.objective()
                .terms()
                .enclose(v -> Intervals.point(root.side(v).near(0.5)))
                .upper();
        return cutoff - lower() > HOPELESS * (centre - cutoff);
    }

    private void advance(Relaxation own, DoubleSupplier cutoff) {
        credit = Math.max(0, credit - own.work());
        rule.advance(own, context.engine().workers().threads(), context.budget());
        root.raiseLower(own.lower());
        if (Integer.bitCount(++instalments) == 1 || !own.isPaying(cutoff.getAsDouble(), PAYMENT)) {
            points.descendFrom(own.moments().point(Math.min(MOST_SAMPLES, 4 * instalments), context.budget()));
        }
        isOver = !own.isPaying(cutoff.getAsDouble(), PAYMENT);
    }
}
