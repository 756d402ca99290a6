package dev.hyperbern.search.internal;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.search.SearchOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Best-first search on one model, in rounds. A round splits the best few boxes in parallel and merges the results
 * in order, so the outcome does not depend on the number of threads.
 */
final class BranchAndBound {
    /** The operations in a round, at most: some milliseconds, so that limits are noticed promptly. */
    private static final double ROUND_FLOPS = 3e7;

    private static final double FLOPS_PER_BOX = 2e4;

    private final Model model;
    private final Engine engine;
    private final Budget budget;
    private final Incumbent incumbent;
    private final Consumer<Cell[]> onBox;

    /** In a proof, the lower bound that settles a box; otherwise NaN. */
    private final double threshold;

    private final PriorityQueue<Node> queue = new PriorityQueue<>();
    private final List<Brancher> branchers = new ArrayList<>();
    private final @Nullable Layout layout;
    private final double[] scales;
    private final double entries;

    /** The least lower bound of the boxes that were set aside. */
    private double floor = Double.POSITIVE_INFINITY;

    private double tolerance;
    private long boxes = 1;
    private long nextDescent;

    /** A lower bound on the whole box, from time to time sought through the Lagrangian. */
    private double dual = Double.NEGATIVE_INFINITY;

    private long nextDual = 2000;

    BranchAndBound(
            Model model,
            Engine engine,
            Incumbent incumbent,
            double threshold,
            double tolerance,
            Consumer<Cell[]> onBox,
            Budget budget) {
        this.budget = budget;
        this.model = model;
        this.engine = engine;
        this.incumbent = incumbent;
        this.threshold = threshold;
        this.tolerance = tolerance;
        this.onBox = onBox;
        layout = Layout.of(model, budget.watch()).orElse(null);
        scales = new double[1 + model.conditions().size()];
        entries = layout == null ? 0 : scales.length * (layout.entries() + 4 * layout.buckets() + model.size());
        Cell[] cells = model.box().stream().map(Cell::of).toArray(Cell[]::new);
        if (layout == null || !start(layout, cells)) {
            IntFunction<Interval> box = v -> cells[v].enclosure();
            IntervalForm written = model.written();
            floor = Math.max(
                    IntervalForm.of(model.objective()).on(box).lower(),
                    written == null ? Double.NEGATIVE_INFINITY : written.on(box).lower());
            incumbent.descendFrom(
                    Arrays.stream(cells).mapToDouble(cell -> cell.near(0.55)).toArray());
        }
    }

    /** Bounds the whole box, unless time runs out first. */
    private boolean start(Layout shared, Cell[] cells) {
        try {
            boundRoot(shared, cells);
            return true;
        } catch (CancellationException outOfTime) {
            return false;
        }
    }

    private void boundRoot(Layout shared, Cell[] cells) {
        Backend backend = engine.cpu("a search", flops(1));
        PatchSum[] patches = model.functions().stream()
                .map(terms -> shared.expand(terms, cells, backend))
                .toArray(PatchSum[]::new);
        Arrays.setAll(scales, f -> patches[f].size() > 0 ? patches[f].size() : 1);
        branchers.add(new Brancher(model, shared, scales));
        Node root =
                new Node(cells, patches[0], Arrays.copyOfRange(patches, 1, patches.length), Double.NEGATIVE_INFINITY);
        Aim aim = aim(1);
        branchers.getFirst().bounder().bound(root, aim);
        if (root.lower < aim.cutoff()) {
            descend(root, aim);
        }
        keep(root);
    }

    private double flops(int count) {
        return count * (FLOPS_PER_BOX + 10 * entries * Math.min(8, model.size()));
    }

    private boolean isProving() {
        return !Double.isNaN(threshold);
    }

    /** The bounds cannot come closer than a few of their last places, nor than the incumbent's value is known. */
    private double reachable() {
        double upper = incumbent.upper();
        return Double.isFinite(upper)
                ? Math.max(tolerance, Math.max(4 * Math.ulp(upper), 2 * (upper - incumbent.lower())))
                : tolerance;
    }

    private double cutoff() {
        return isProving() ? threshold : incumbent.upper() - reachable();
    }

    private Aim aim(int count) {
        double wanted = isProving() ? Math.min(incumbent.upper(), threshold) : incumbent.upper() - reachable() / 4;
        return new Aim(
                cutoff(),
                isProving() ? 0 : reachable(),
                wanted,
                incumbent.multipliers(),
                isProving(),
                engine.cpu("a search", flops(count)).lanes());
    }

    /** Raises the gap that is good enough, as a relative tolerance does once the optimum's size is known. */
    void relax(double gap) {
        tolerance = Math.max(tolerance, gap);
    }

    boolean isFinished() {
        return queue.isEmpty() || Math.max(dual, queue.element().lower) >= cutoff() || incumbent.refutes();
    }

    /** Splits the best boxes, making at most the given number of new ones. */
    void step(long allowance) {
        List<Node> batch = new ArrayList<>();
        long wanted = Math.min(allowance / 2, Math.clamp(boxes / 32, 1, Math.max(2, (int) (ROUND_FLOPS / flops(1)))));
        while (batch.size() < wanted && !isFinished()) {
            batch.add(queue.remove());
        }
        Aim aim = aim(batch.size());
        Workers workers = engine.workers().forFlops(flops(batch.size()));
        int threads = Math.min(workers.threads(), batch.size());
        while (branchers.size() < threads) {
            branchers.add(new Brancher(model, Objects.requireNonNull(layout), scales));
        }
        Brancher.Outcome[] outcomes = new Brancher.Outcome[batch.size()];
        AtomicInteger next = new AtomicInteger();
        try {
            workers.forEach(threads, thread -> {
                for (int k = next.getAndIncrement(); k < outcomes.length; k = next.getAndIncrement()) {
                    outcomes[k] = branchers.get((int) thread).branch(batch.get(k), aim);
                }
            });
        } catch (CancellationException outOfTime) {
            queue.addAll(batch);
            return;
        }
        merge(outcomes, aim);
        if (boxes >= nextDual && !model.conditions().isEmpty() && Double.isFinite(incumbent.upper())) {
            SearchOptions brief =
                    SearchOptions.defaults().withTolerance(reachable() / 4).withMaxBoxes(boxes / 2);
            dual = Math.max(
                    dual,
                    DualBound.of(model, incumbent.multipliers(), new EngineSearch(engine, brief, budget::isOutOfTime)));
            nextDual = 8 * boxes;
        }
    }

    private void merge(Brancher.Outcome[] outcomes, Aim aim) {
        boolean tried = false;
        for (Brancher.Outcome outcome : outcomes) {
            if (outcome.stuck() || (outcome.promising() && !tried)) {
                tried = true;
                verify(outcome.node(), aim);
            }
            floor = outcome.stuck() ? Math.min(floor, outcome.node().lower) : floor;
            boxes += outcome.children().size();
            outcome.children().forEach(this::keep);
        }
        if (boxes >= nextDescent && !isFinished()) {
            descend(queue.element(), aim);
            // Where the constraints leave no interior, as x^2 <= 0 does, only an exact corner will do. And on a
            // badly scaled equality the descent strays, while Newton's method from the corner does not.
            if (!Double.isFinite(incumbent.upper())
                    || model.conditions().stream().anyMatch(Condition::isEquality)) {
                verify(queue.element(), aim);
            }
        }
    }

    private void keep(Node node) {
        onBox.accept(node.cells);
        if (node.lower < cutoff()) {
            queue.add(node);
        } else {
            floor = Math.min(floor, node.lower);
        }
    }

    private void descend(Node node, Aim aim) {
        incumbent.descendFrom(controlPoint(node, branchers.getFirst().bounder().locate(node, aim)));
        nextDescent = boxes + 64 + boxes / 8;
    }

    private double[] controlPoint(Node node, int[] index) {
        double[] point = new double[index.length];
        Arrays.setAll(point, v -> node.cells[v].near(node.isInsideConstraints() ? (double) index[v] / steps(v) : 0.5));
        return point;
    }

    private int steps(int variable) {
        return Math.max(1, Objects.requireNonNull(layout).degree(variable));
    }

    /** The vertex test, widened to any control point whose coefficient is close to its value. */
    private void verify(Node node, Aim aim) {
        int[] index = branchers.getFirst().bounder().locate(node, aim);
        BigFraction[] point = new BigFraction[index.length];
        Arrays.setAll(point, v -> node.cells[v].at(index[v], steps(v)));
        double before = incumbent.upper();
        incumbent.offerExact(point);
        if (before - incumbent.upper() > 1000 * reachable() && !isFinishedBy(node)) {
            incumbent.descendFrom(controlPoint(node, index));
        }
    }

    private boolean isFinishedBy(Node best) {
        return best.lower >= cutoff() || incumbent.refutes();
    }

    /** At most the minimum; infinite if the constraints are proved infeasible. */
    double lower() {
        return Math.min(incumbent.lower(), boxesLower());
    }

    private double boxesLower() {
        return Math.max(dual, queue.isEmpty() ? floor : Math.min(floor, queue.element().lower));
    }

    /** Whether the threshold is reached on every box. A point that only nearly meets an equality has no say. */
    boolean isProved() {
        return boxesLower() >= threshold && !incumbent.refutes();
    }

    /** Whether the model was too wide to lay out, so that its bounds are only those of interval arithmetic. */
    boolean isTooWide() {
        return layout == null;
    }

    Incumbent incumbent() {
        return incumbent;
    }

    long boxes() {
        return boxes;
    }

    /** At least what the waiting boxes take. */
    double bytes() {
        return queue.size() * (8 * entries + 600);
    }

    /** Frees the boxes that a better point has overtaken. */
    void purge() {
        double cutoff = cutoff();
        floor = queue.stream()
                .mapToDouble(node -> node.lower)
                .filter(lower -> lower >= cutoff)
                .reduce(floor, Math::min);
        queue.removeIf(node -> node.lower >= cutoff);
    }
}
