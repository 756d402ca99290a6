package dev.hyperbern.roots.internal;

import dev.hyperbern.branch.internal.BranchAndBound;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Frontier;
import dev.hyperbern.branch.internal.Goal;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.branch.internal.SearchPlan;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Clusters;
import dev.hyperbern.roots.Roots;
import dev.hyperbern.rule.internal.Contraction;
import dev.hyperbern.rule.internal.SuggestedCut;
import dev.hyperbern.rule.internal.Tactics;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The goal of finding all roots, depth first. With the cells that were proved empty, what it holds covers the whole box. */
public final class RootSearch implements Goal {
    /** Heuristic: the cells that a round splits. */
    private static final int CELLS = 256;

    /** Heuristic: after this many boxes, one cell of each round is searched for a continuum. */
    private static final int FIRST_SAMPLE = 128;

    /** Heuristic: touching doubtful cells are cut no further once there are this many. */
    private static final int LARGEST_CLUSTER = 1000;

    /** Heuristic: nor after this many cuts for each variable. */
    private static final int GENERATIONS = 64;

    /** With no limit given, a search that has met a continuum or many doubtful cells goes on for this many boxes. */
    private static final long BOXES_IN_DOUBT = 200_000;

    private static final Stop NOT_ISOLATED = new Stop(
            StopReason.BOX_LIMIT,
            "the solutions seem not to be isolated, and with no limit given such a search ends after " + BOXES_IN_DOUBT
                    + " more boxes");

    /** Heuristic: about what a cell costs, as operations. */
    private static final double FLOPS_PER_CELL = 1e5;

    private final NumberedSystem system;
    private final SearchContext context;
    private final Frontier frontier = Frontier.depthFirst();
    private final List<Newton.Isolation> roots = new ArrayList<>();
    private final List<Interval[]> unverified = new ArrayList<>();

    /** Cells that cutting may never settle. They wait until all others are done. */
    private final List<Cell> doubts = new ArrayList<>();

    /** The work spaces that no thread is using. */
    private final Queue<CellContractor> idle = new ConcurrentLinkedQueue<>();

    private long distinctRoots;
    private int generation;
    private boolean sawContinuum;

    private RootSearch(NumberedSystem system, SearchContext context) {
        this.system = system;
        this.context = context;
        sawContinuum = system.isPolynomial() && system.equations().count() < system.variables();
    }

    /** The roots of a model's conditions in its domain. */
    public static Roots run(Model given, Tactics tactics, SearchContext context) {
        if (!given.hasEqualities()) {
            throw new InputException("the system has no equation");
        }
        if (given.size() == 0) {
            throw new InputException("the system has no variable");
        }
        Optional<Model> model = Budget.attempt(() -> SystemRewrite.of(given, context.setUp()));
        return model.flatMap(finite -> Budget.attempt(() -> NumberedSystem.of(finite, context.setUp())))
                .map(system -> new RootSearch(system, context).run(tactics))
                .orElseGet(() -> FoundRoots.unsearched(
                        model.orElse(given), context.budget().outOfTime()));
    }

    private Roots run(Tactics tactics) {
        int count = system.equations().count();
        double entries = (double) count * (count + system.variables());
        int fitting = (int) Math.max(1, Resources.memoryBudget() / (4 * Double.BYTES * entries + 1));
        SearchPlan plan = new SearchPlan(
                Rule.all(List.of(
                        tactics.generalRules(system.model()), new Contraction(system.lifting()), this::examine)),
                Rule.NONE,
                (cell, _) -> SuggestedCut.parts(cell),
                new Engine("scalar", null, context.engine().workers().atMost(fitting)),
                FLOPS_PER_CELL,
                2 * (100 + 40.0 * system.lifting().columns() + 100.0 * system.variables()));
        List<BranchAndBound> search = List.of(new BranchAndBound(system.model(), _ -> plan, this, context));
        Budget budget = context.budget();
        Optional<Stop> stop = BranchAndBound.run(
                search, budget, () -> budget.isOpenEnded() && (sawContinuum || doubts.size() > LARGEST_CLUSTER));
        if (stop.isEmpty()) {
            stop = BranchAndBound.run(search, budget.withBoxes(BOXES_IN_DOUBT), () -> false)
                    .map(met -> met.cause() == StopReason.BOX_LIMIT ? NOT_ISOLATED : met);
        }
        Stream.concat(frontier.cells(), doubts.stream()).map(system::box).forEach(unverified::add);
        return FoundRoots.of(system, roots, unverified, stop, budget);
    }

    private void examine(Cell cell, Round round) {
        withContractor(round.budget(), contractor -> contractor.examine(cell, sawContinuum));
    }

    private void withContractor(Budget budget, Consumer<CellContractor> work) {
        budget.check();
        CellContractor contractor =
                Objects.requireNonNullElseGet(idle.poll(), () -> new CellContractor(system, context.setUp()));
        work.accept(contractor);
        idle.add(contractor);
    }

    @Override
    public Frontier frontier() {
        return frontier;
    }

    /** There is no objective, so nothing is ever cut off for its value. */
    @Override
    public Round round(Budget budget) {
        double[] multipliers = new double[system.model().conditions().size()];
        return new Round(new Target.Minimum(0), Target.NO_POINT, multipliers, false, budget);
    }

    @Override
    public long batchSize() {
        return CELLS;
    }

    @Override
    public void admit(Cell cell, double cutoff) {
        switch (cell.get(Examination.class).map(Examination::result).orElse(null)) {
            case null -> frontier.add(cell, cutoff);
            case Examination.Root(Newton.Isolation root, boolean isDistinct) -> {
                roots.add(root);
                distinctRoots += isDistinct ? 1 : 0;
            }
            case Examination.Unverified(Interval[] box) -> unverified.add(box);
            case Examination.Doubt(boolean isCrossed) -> {
                doubts.add(cell);
                sawContinuum |= isCrossed;
            }
        }
    }

    @Override
    public void abandon(Cell cell) {
        unverified.add(system.box(cell));
    }

    @Override
    public long held() {
        return doubts.size() + unverified.size() + 2L * roots.size();
    }

    @Override
    public void review(List<BranchAndBound.Outcome> outcomes, BranchAndBound search) {
        if (frontier.size() == 0) {
            reopenDoubts(generation++ < GENERATIONS * system.variables());
        } else if (!sawContinuum && system.isPolynomial() && search.boxes() >= FIRST_SAMPLE) {
            Cell sample = frontier.next().orElseThrow();
            withContractor(context.budget(), contractor -> sawContinuum = contractor.seemsCrossed(sample));
        }
        context.options().observer().ifPresent(observer -> observer.roots(distinctRoots, search.boxes()));
    }

    /** Cuts each doubtful cell once more, unless its cluster has grown large, as one along a curve soon does. */
    private void reopenDoubts(boolean mayCut) {
        for (List<Cell> cluster : Clusters.of(doubts, doubt -> Boxes.widened(system.box(doubt), 0.5, 4))) {
            boolean reopens = mayCut && cluster.size() < LARGEST_CLUSTER;
            cluster.forEach(reopens ? doubt -> frontier.add(doubt, Double.POSITIVE_INFINITY) : this::abandon);
        }
        doubts.clear();
    }
}
