package dev.hyperbern.branch.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.patch.internal.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * The search of one model, in rounds. A round splits a few cells in parallel and hands the results to the goal in order, so
 * the outcome does not depend on the number of threads. At every moment the goal's cells cover what is left of the question.
 */
public final class BranchAndBound {
    /** Heuristic: the operations in a round, at most. That is some milliseconds, so limits are noticed promptly. */
    private static final double ROUND_FLOPS = 3e7;

    /** Heuristic: a purge that leaves more of the memory than this in use would soon be needed again. */
    private static final double ROOMY = 0.8;

    /**
     * What became of a cell.
     *
     * @param parts what takes its place: nothing if it was settled or is stuck, and itself if time ran out
     * @param shown the new parts as they were cut, if an observer wants them
     */
    public record Outcome(Cell cell, List<Cell> parts, boolean isStuck, List<List<Interval>> shown) {}

    private final Goal goal;
    private final SearchContext context;
    private final List<Workspace> workspaces = new ArrayList<>();

    /** Empty if time ran out before it could be made. */
    private final Optional<SearchPlan> plan;

    private CpuBackend backend = ScalarBackend.INSTANCE;
    private long boxes;

    /** Bounds the whole box: by the plan's rules if there is time, and else by interval arithmetic. */
    public BranchAndBound(Model model, Function<Cell, SearchPlan> planner, Goal goal, SearchContext context) {
        this.goal = goal;
        this.context = context;
        Cell root = new Cell(model);
        List<List<Interval>> shown = shown(List.of(root));
        Round round = goal.round(context.setUp());
        plan = Budget.attempt(() -> planner.apply(root));
        try {
            SearchPlan own = plan.orElseThrow(Budget.Spent::new);
            backend = own.engine().cpu("a search", own.flops());
            own.bounding().apply(root, round.on(workspace(0)));
        } catch (Budget.Spent late) {
            root.raiseLower(model.objective().enclose(root::enclosure).lower());
        }
        count(1, context.budget());
        merge(List.of(new Outcome(root, List.of(root), false, shown)), round);
    }

    /** Runs searches in turn until all are finished or it is time to pause, or else returns the limit that was met. */
    public static Optional<Stop> run(List<BranchAndBound> searches, Budget budget, BooleanSupplier pause) {
        List<BranchAndBound> open = new ArrayList<>(searches);
        while (!pause.getAsBoolean()) {
            open.removeIf(search -> search.goal.isFinished());
            if (open.isEmpty()) {
                break;
            }
            if (bytes(searches) > Resources.memoryBudget()) {
                for (BranchAndBound search : searches) {
                    search.goal.frontier().purge(search.goal.round(budget).cutoff());
                }
                if (bytes(searches) >= ROOMY * Resources.memoryBudget()) {
                    return Optional.of(Stop.FULL_HEAP);
                }
            }
            for (BranchAndBound search : open) {
                Optional<Stop> stop = search.plan.isEmpty()
                        ? budget.outOfTime().or(() -> Optional.of(Stop.INTERRUPTED))
                        : budget.exhausted(2);
                if (stop.isPresent()) {
                    return stop;
                }
                search.step(search.plan.get(), budget);
            }
        }
        return Optional.empty();
    }

    private static double bytes(List<BranchAndBound> searches) {
        double bytes = 0;
        for (BranchAndBound search : searches) {
            bytes += (search.goal.frontier().size() + search.goal.held())
                    * search.plan.map(SearchPlan::bytes).orElse(0.0);
        }
        return bytes;
    }

    private void step(SearchPlan own, Budget budget) {
        int affordable = Math.max(2, (int) (ROUND_FLOPS / own.flops()));
        long wanted = Math.min(budget.boxesLeft() / 2, Math.clamp(goal.batchSize(), 0, affordable));
        Round round = goal.round(budget);
        List<Cell> batch = new ArrayList<>();
        while (batch.size() < wanted && goal.frontier().size() > 0 && !goal.isFinished()) {
            batch.add(goal.frontier().take());
        }
        backend = own.engine().cpu("a search", own.flops() * batch.size());
        own.bounding().beginRound();
        Workers workers = own.engine().workers().forFlops(own.flops() * batch.size());
        Round[] ofThread = new Round[Math.min(workers.threads(), batch.size())];
        Arrays.setAll(ofThread, thread -> round.on(workspace(thread)));
        Outcome[] outcomes = new Outcome[batch.size()];
        AtomicInteger next = new AtomicInteger();
        workers.forEach(ofThread.length, thread -> {
            for (int k = next.getAndIncrement(); k < outcomes.length; k = next.getAndIncrement()) {
                outcomes[k] = branch(batch.get(k), own, ofThread[(int) thread]);
            }
        });
        for (Outcome outcome : outcomes) {
            count(outcome.parts.size(), budget);
        }
        merge(Arrays.asList(outcomes), round);
    }

    private Outcome branch(Cell cell, SearchPlan own, Round round) {
        try {
            round.budget().check();
            own.shrinking().apply(cell, round);
            if (!cell.needsWork(round.cutoff())) {
                return new Outcome(cell, List.of(), false, List.of());
            }
            List<Cell> parts = own.splitter().split(cell, round);
            List<List<Interval>> shown = shown(parts);
            for (Cell part : parts) {
                own.bounding().apply(part, round);
            }
            return new Outcome(cell, parts, parts.isEmpty(), shown);
        } catch (Budget.Spent late) {
            return new Outcome(cell, List.of(cell), false, List.of());
        }
    }

    private void merge(List<Outcome> outcomes, Round round) {
        for (Outcome outcome : outcomes) {
            if (outcome.isStuck) {
                goal.abandon(outcome.cell);
            } else {
                (outcome.parts.isEmpty() ? List.of(outcome.cell) : outcome.parts)
                        .forEach(part -> goal.admit(part, round.cutoff()));
            }
            outcome.shown.forEach(
                    box -> context.options().observer().orElseThrow().box(box));
        }
        Budget.attempt(() -> {
            goal.review(outcomes, this);
            return outcomes;
        });
    }

    private void count(int made, Budget budget) {
        boxes += made;
        budget.countBoxes(made);
    }

    private List<List<Interval>> shown(List<Cell> cells) {
        return context.showsBoxes() ? cells.stream().map(Cell::enclosures).toList() : List.of();
    }

    /** That of thread 0 is free between rounds. */
    public Workspace workspace(int thread) {
        while (workspaces.size() <= thread) {
            workspaces.add(new Workspace(backend.lanes()));
        }
        return workspaces.get(thread).on(backend.lanes());
    }

    public long boxes() {
        return boxes;
    }

    /** The back end that bounded the last boxes. */
    public String backend() {
        return backend.name();
    }

    /** About the operations of all boxes so far. */
    public double work() {
        return boxes * plan.map(SearchPlan::flops).orElse(0.0);
    }
}
