package dev.hyperbern.search.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.internal.IntervalForm;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchObserver;
import dev.hyperbern.search.SearchOptions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Minimises a formula without poles on a box, by the mean value form. It works in the formula's own few variables, so a box
 * costs one pass over the formula, where a variable for each of hundreds of quotients would make the linear program vast.
 */
public final class SlopeSearch {
    /** Heuristic: each box reads the whole of a long formula, so a proof ends sooner by default than others do. */
    private static final long PROOF_BOXES = 100_000;

    /** Heuristic: what a box takes for each variable. */
    private static final double BYTES_PER_SIDE = 250;

    /** A box, a lower bound on its minimisers' value, and the axis to split next, or -1 if none will help. */
    private record Cell(Segment[] sides, double lower, int axis) {}

    private final IntervalForm objective;
    private final List<IntervalForm> coordinates;
    private final List<String> names;
    private final SearchOptions options;
    private final BooleanSupplier cancelled;
    private final PriorityQueue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(Cell::lower));
    private final List<Cell> stuck = new ArrayList<>();
    private final int sign;
    private Interval best = Incumbent.NO_POINT;
    private Segment[] bestSides;
    private double stuckLower = Double.POSITIVE_INFINITY;
    private long boxes;

    /**
     * @param coordinates each variable of the objective, as a formula in those of the box
     * @param maximize whether to work on the objective's negative
     */
    public SlopeSearch(
            IntervalForm objective,
            List<IntervalForm> coordinates,
            Box box,
            boolean maximize,
            SearchOptions options,
            BooleanSupplier cancelled) {
        sign = maximize ? -1 : 1;
        this.objective = IntervalForm.scaled(BigFraction.of(sign), objective);
        this.coordinates = coordinates;
        this.options = options;
        this.cancelled = cancelled;
        names = List.copyOf(box.intervals().keySet());
        bestSides = box.intervals().values().stream().map(Segment::of).toArray(Segment[]::new);
        bound(bestSides.clone(), Double.NEGATIVE_INFINITY);
    }

    public Optimum optimum() {
        return outcome(approach(new Budget(options, Long.MAX_VALUE, cancelled)));
    }

    private Optional<Stop> approach(Budget budget) {
        return run(budget, () -> {
            double size = Math.max(0, Math.max(lower(), -best.upper()));
            double gap = Math.max(options.tolerance(), options.relativeTolerance() * size);
            return new Goal.Minimum(JointSearch.USABLE * gap).cutoff(best);
        });
    }

    private Optimum outcome(Optional<Stop> stop) {
        boolean optimal = EngineSearch.isWithinTolerance(bounds(), options);
        return new FoundOptimum(
                optimal ? Optimum.Status.OPTIMAL : Optimum.Status.LIMIT,
                signed(bounds()),
                Optional.of(point()),
                true,
                true,
                boxes,
                optimal ? Optional.empty() : stop.or(() -> Optional.of(Stop.PRECISION)),
                "scalar");
    }

    /** The optimum, and then boxes as narrow as the tolerance around every point that may be as good. */
    public EngineSearch.Covered optimizers() {
        Budget budget = new Budget(options, Long.MAX_VALUE, cancelled);
        Optional<Stop> stop = approach(budget);
        long searched = boxes;
        Goal goal = new Goal.Minimisers(options.tolerance(), names.size());
        Deque<Cell> wide = new ArrayDeque<>();
        while (boxes - searched < Cover.allowance(options, searched)
                && limit(budget, wide.size()).isEmpty()
                && !(wide.isEmpty() && open.isEmpty())) {
            wide.addAll(open);
            open.clear();
            Cell cell = wide.removeFirst();
            if (cell.lower < goal.cutoff(best)) {
                split(
                        cell,
                        IntStream.concat(IntStream.of(cell.axis), IntStream.range(0, names.size()))
                                .filter(v -> v >= 0 && !cell.sides[v].isNarrow(options.tolerance()))
                                .findFirst()
                                .orElse(-1));
            }
        }
        open.addAll(wide);
        List<Interval[]> left = Stream.concat(stuck.stream(), open.stream())
                .filter(cell -> cell.lower < goal.cutoff(best))
                .map(cell -> Arrays.stream(cell.sides)
                        .map(side -> side.exact().outward())
                        .toArray(Interval[]::new))
                .toList();
        Optional<Stop> cut = open.isEmpty() ? Optional.empty() : limit(budget, 0);
        return new EngineSearch.Covered(outcome(stop), Cover.of(names, left, options.tolerance(), open.isEmpty(), cut));
    }

    /** Decides whether the objective, or its negative, is above zero; or if not strictly, at least zero. */
    public Proof proof(boolean strict) {
        double threshold = new Goal.Claim(strict).threshold();
        Optional<Stop> stop = run(
                new Budget(options, PROOF_BOXES, cancelled),
                () -> best.upper() < threshold ? Double.NEGATIVE_INFINITY : threshold);
        if (best.upper() < threshold) {
            return Verdict.refuted(bounds(), point(), true, false, boxes);
        }
        if (lower() >= threshold) {
            return Verdict.proved(bounds(), boxes);
        }
        return new Verdict(
                Proof.Status.UNDECIDED,
                bounds(),
                Optional.empty(),
                true,
                false,
                boxes,
                stop.or(() -> Optional.of(Stop.SIDES_TOUCH)),
                Optional.of(point()).filter(_ -> best.lower() <= threshold));
    }

    private Optional<Stop> run(Budget budget, DoubleSupplier cutoff) {
        while (!open.isEmpty() && open.element().lower < cutoff.getAsDouble()) {
            Optional<Stop> stop = limit(budget, 0);
            if (stop.isPresent()) {
                return stop;
            }
            options.observer().ifPresent(observer -> observer.progress(signed(bounds()), boxes));
            Cell cell = open.remove();
            split(cell, cell.axis);
        }
        return Optional.empty();
    }

    private Optional<Stop> limit(Budget budget, int elsewhere) {
        boolean full =
                (open.size() + stuck.size() + elsewhere) * BYTES_PER_SIDE * names.size() > Resources.memoryBudget();
        return full ? Optional.of(Stop.FULL_HEAP) : budget.exhausted(boxes);
    }

    private void split(Cell cell, int axis) {
        if (axis < 0) {
            stuck.add(cell);
            stuckLower = Math.min(stuckLower, cell.lower);
            return;
        }
        for (Segment half : cell.sides[axis].halves()) {
            Segment[] sides = cell.sides.clone();
            sides[axis] = half;
            bound(sides, cell.lower);
        }
    }

    /** By the mean value theorem, a value is that at the centre plus a slope times the way from there. */
    private void bound(Segment[] sides, double inherited) {
        boxes++;
        options.observer()
                .filter(SearchObserver::wantsBoxes)
                .ifPresent(observer -> observer.box(
                        Arrays.stream(sides).map(Segment::enclosure).toList()));
        Jet whole = jet(v -> Jet.variable(sides[v].enclosure(), v, sides.length));
        for (int v = 0; v < sides.length; v++) {
            boolean falls = whole.slope(v).upper() < 0;
            if ((falls || whole.slope(v).lower() > 0) && !sides[v].isPoint()) {
                if (!(falls ? sides[v].atUpperEdge() : sides[v].atLowerEdge())) {
                    return;
                }
                sides[v] = sides[v].end(falls);
            }
        }
        Interval[] centre = Arrays.stream(sides)
                .map(side -> side.halves().getFirst().high())
                .toArray(Interval[]::new);
        Interval value = jet(v -> Jet.constant(centre[v])).value();
        if (value.upper() < best.upper()) {
            best = value;
            bestSides = sides;
        }
        Interval change = Intervals.ZERO;
        for (int v = 0; v < sides.length; v++) {
            change = Intervals.add(
                    change, Intervals.multiply(whole.slope(v), Intervals.subtract(sides[v].enclosure(), centre[v])));
        }
        double lower = Math.max(
                inherited,
                Math.max(whole.value().lower(), Intervals.add(value, change).lower()));
        if (lower <= best.upper()) {
            boolean isLostInRounding = change.width() < value.width() / 8 && Intervals.isFinite(value);
            open.add(new Cell(sides, lower, isLostInRounding ? -1 : axis(sides, whole)));
        }
    }

    private Jet jet(IntFunction<Jet> variable) {
        List<Jet> own = IntStream.range(0, names.size()).mapToObj(variable).toList();
        return Jet.of(
                objective,
                coordinates.stream().map(coordinate -> Jet.of(coordinate, own)).toList());
    }

    /** The axis along which the formula may change most; of those that tie, as infinite slopes do, the one split least. */
    private static int axis(Segment[] sides, Jet whole) {
        return IntStream.range(0, sides.length)
                .filter(v -> !sides[v].isNarrow(0))
                .boxed()
                .max(Comparator.<Integer>comparingDouble(v -> Intervals.magnitude(whole.slope(v))
                                * sides[v].enclosure().width())
                        .thenComparingInt(v -> -sides[v].level()))
                .orElse(-1);
    }

    private double lower() {
        return Math.min(
                best.lower(), Math.min(stuckLower, open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().lower));
    }

    private Interval bounds() {
        return Double.isFinite(best.upper()) ? new Interval(lower(), best.upper()) : Intervals.EVERYTHING;
    }

    private Interval signed(Interval bounds) {
        return sign > 0 ? bounds : Intervals.negate(bounds);
    }

    private Map<String, BigFraction> point() {
        Map<String, BigFraction> point = new LinkedHashMap<>();
        names.forEach(name -> point.put(name, bestSides[point.size()].at(1, 2)));
        return Collections.unmodifiableMap(point);
    }
}
