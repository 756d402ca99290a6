package dev.hyperbern.roots.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Monitor;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Clusters;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.roots.Roots;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchObserver;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.internal.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;

/**
 * Finds all roots by branch and prune. The work goes in rounds. Each hands a fixed number of cells to the threads, which
 * search below them depth first for a fixed number of boxes, and joins their findings in order. So the answer does not
 * depend on the threads.
 */
public final class RootSearch {
    /** Heuristic: the cells of a round, and the boxes below each once there are that many. */
    private static final int CELLS = 128;

    private static final int STINT = 16;

    /** Heuristic: one cell in so many is searched for a continuum, once the search has taken as many boxes as a round. */
    private static final int SAMPLE = 32;

    /** Heuristic: touching doubtful cells are cut no further once there are this many. */
    private static final int LARGEST_CLUSTER = 1000;

    /** Heuristic: nor after this many cuts for each variable. */
    private static final int GENERATIONS = 64;

    /** With no limit given, a search that has met a continuum or many doubtful cells goes on for this many boxes. */
    private static final long BOXES_IN_DOUBT = 200_000;

    private final NumberedSystem system;
    private final SearchOptions options;
    private final Budget budget;
    private final boolean showsBoxes;
    private final Workers workers;
    private final Queue<Examiner> idle = new ConcurrentLinkedQueue<>();
    private final Findings found = new Findings();
    private long defaultLimit = Long.MAX_VALUE;

    private RootSearch(Problem problem, Box box, SearchOptions options, int threads, BooleanSupplier cancelled) {
        this.options = options;
        showsBoxes = options.observer().filter(SearchObserver::wantsBoxes).isPresent();
        budget = new Budget(options, Long.MAX_VALUE, cancelled);
        system = NumberedSystem.of(problem, box);
        double entries =
                (double) system.equations().count() * (system.equations().count() + system.variables());
        int fitting = (int) Math.max(1, Resources.memoryBudget() / (4 * Double.BYTES * entries + 1));
        workers = new Workers(Math.min(threads, fitting), Monitor.NONE);
    }

    /**
     * The roots of a problem's constraints in its box.
     *
     * @param bounder derives the intervals that the box lacks
     */
    public static Roots run(
            Problem problem, Search bounder, SearchOptions options, int threads, BooleanSupplier cancelled) {
        if (problem.constraints().stream()
                .noneMatch(constraint -> constraint.relation() == Constraint.Relation.EQUAL)) {
            throw new InputException("the system has no equation");
        }
        if (problem.variables().isEmpty()) {
            throw new InputException("the system has no variable");
        }
        RootSearch search = new RootSearch(problem, bounder.impliedBox(problem), options, threads, cancelled);
        Optional<Stop> stop = search.run();
        return FoundRoots.of(search.system, search.found, stop);
    }

    private Optional<Stop> run() {
        Interval[] bounds = system.lifting().unbounded();
        System.arraycopy(system.outward(), 0, bounds, 0, system.variables());
        found.open.add(new Cell(bounds, system.plainFrame()));
        found.sawContinuum = system.equations().count() < system.variables();
        for (int generation = 0; !found.open.isEmpty(); generation++) {
            while (!found.open.isEmpty()) {
                Optional<Stop> stop = limitMet();
                if (stop.isPresent()) {
                    return stop;
                }
                round();
            }
            reopenDoubts(generation < GENERATIONS * system.variables());
        }
        return Optional.empty();
    }

    /** The whole box is always examined. */
    private Optional<Stop> limitMet() {
        boolean unlimited = options.timeLimit().isEmpty() && options.maxBoxes().isEmpty();
        if (unlimited && (found.sawContinuum || found.doubts.size() > LARGEST_CLUSTER)) {
            defaultLimit = Math.min(defaultLimit, found.boxes + BOXES_IN_DOUBT);
        }
        if (found.boxes >= defaultLimit) {
            return Optional.of(new Stop(
                    StopReason.BOX_LIMIT,
                    "the solutions seem not to be isolated, and with no limit given such a search ends after "
                            + BOXES_IN_DOUBT + " more boxes"));
        }
        double cells = found.open.size() + found.doubts.size() + found.unverified.size() + 2.0 * found.roots.size();
        if (cells * (100 + 40.0 * system.lifting().columns()) > Resources.memoryBudget() / 2) {
            return Optional.of(Stop.FULL_HEAP);
        }
        // The budget keeps room for both halves of a box, but here they are examined one at a time.
        return found.boxes == 0 ? Optional.empty() : budget.exhausted(found.boxes - 1);
    }

    private void round() {
        long left = budget.boxesLeft(found.boxes);
        int count = (int) Math.min(left, Math.min(CELLS, found.open.size()));
        long stint = Math.min(count < CELLS ? 1 : STINT, left / count);
        List<Cell> taken = found.open.subList(found.open.size() - count, found.open.size());
        Findings[] results = new Findings[count];
        workers.forEach(
                count,
                k -> results[(int) k] = search(taken.get((int) k), stint, found.boxes >= CELLS && k % SAMPLE == 0));
        taken.clear();
        Arrays.stream(results).forEach(found::add);
        options.observer().ifPresent(observer -> {
            Arrays.stream(results).forEach(result -> result.shown.forEach(box -> observer.box(List.of(box))));
            observer.progress(new Interval((double) found.distinctRoots, Double.POSITIVE_INFINITY), found.boxes);
        });
    }

    private Findings search(Cell start, long stint, boolean sampled) {
        Examiner examiner = Objects.requireNonNullElseGet(idle.poll(), () -> new Examiner(system, budget::isOutOfTime));
        Findings findings = new Findings();
        findings.open.add(start);
        while (!findings.open.isEmpty() && findings.boxes < stint && (found.boxes == 0 || !budget.isOutOfTime())) {
            Cell cell = findings.open.removeLast();
            if (showsBoxes) {
                findings.shown.add(cell.box());
            }
            examiner.examine(cell, found.sawContinuum || (sampled && findings.boxes == 0), findings);
        }
        idle.add(examiner);
        return findings;
    }

    /** Cuts each doubtful cell once more, unless its cluster has grown large, as one along a curve soon does. */
    private void reopenDoubts(boolean mayCut) {
        for (List<Findings.Doubt> cluster :
                Clusters.of(found.doubts, doubt -> Boxes.widened(doubt.cell().box(), 0.5, 4))) {
            for (Findings.Doubt doubt : cluster) {
                if (mayCut && cluster.size() < LARGEST_CLUSTER) {
                    found.open.addAll(doubt.cell().halves(doubt.variable()));
                } else {
                    found.unverified.add(doubt.cell().box());
                }
            }
        }
        found.doubts.clear();
    }
}
