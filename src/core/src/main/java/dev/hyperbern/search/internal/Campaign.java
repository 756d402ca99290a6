package dev.hyperbern.search.internal;

import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.search.SearchOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Runs the searches of a problem's independent parts in turn, until their sum is known well enough. */
final class Campaign {
    private final List<String> names;
    private final Parts parts;
    private final SearchOptions options;
    private final Budget budget;
    private final List<BranchAndBound> searches = new ArrayList<>();
    private long boxes;
    private String reason = "";

    /** With a claim, which says that the objective is at least or above zero, the parts must be one. */
    Campaign(
            List<String> names,
            Parts parts,
            SearchOptions options,
            Engine engine,
            Constraint.@Nullable Relation claim,
            Budget budget,
            long boxesBefore) {
        this.budget = budget;
        this.names = names;
        this.parts = parts;
        this.options = options;
        boolean strict = claim == Constraint.Relation.GREATER;
        double threshold = claim == null ? Double.NaN : strict ? Double.MIN_VALUE : 0;
        Predicate<BigFraction> violates = claim == null ? null : value -> value.signum() < (strict ? 1 : 0);
        BoxObserver observer = BoxObserver.in(options).orElse(null);
        Consumer<Cell[]> onBox = observer == null
                ? cells -> {}
                : cells ->
                        observer.box(Arrays.stream(cells).map(Cell::enclosure).toList());
        for (Model model : parts.models()) {
            Incumbent incumbent = new Incumbent(model, options.equalityTolerance(), violates);
            searches.add(new BranchAndBound(
                    model, engine, incumbent, threshold, shareOf(options.tolerance()), onBox, budget));
        }
        boxes = boxesBefore + searches.size();
    }

    /** A little is kept back for rounding the sum and printing it outwards. */
    private double shareOf(double gap) {
        return 0.9 * gap / parts.models().size();
    }

    /** Searches until all parts are finished, the enclosure is good enough, or a limit is met. */
    void run(UnaryOperator<Interval> shown, Predicate<Interval> goodEnough) {
        List<BranchAndBound> open = new ArrayList<>(searches);
        double constant = Rounding.nearest(parts.constant());
        while (reason.isEmpty()) {
            double lower = constant;
            double upper = constant;
            double bytes = 0;
            for (BranchAndBound search : searches) {
                lower += search.lower();
                upper += search.incumbent().upper();
                bytes += search.bytes();
            }
            options.observer().ifPresent(observer -> observer.progress(shown.apply(bounds()), boxes));
            double size = Math.max(0, Math.max(lower, -upper));
            open.forEach(
                    search -> search.relax(Double.isFinite(size) ? shareOf(options.relativeTolerance() * size) : 0));
            open.removeIf(BranchAndBound::isFinished);
            if (open.isEmpty() || isInfeasible() || (lower <= upper && goodEnough.test(new Interval(lower, upper)))) {
                return;
            }
            if (bytes > Resources.memoryBudget() && !makeRoom()) {
                reason = "the boxes filled the heap; raise it with JAVA_OPTS=-Xmx...";
            }
            for (BranchAndBound search : open) {
                reason = reason.isEmpty() ? budget.exhausted(boxes) : reason;
                if (reason.isEmpty()) {
                    long before = search.boxes();
                    search.step(budget.boxesLeft(boxes));
                    boxes += search.boxes() - before;
                }
            }
        }
    }

    private boolean makeRoom() {
        searches.forEach(BranchAndBound::purge);
        return searches.stream().mapToDouble(BranchAndBound::bytes).sum() < 0.8 * Resources.memoryBudget();
    }

    boolean isInfeasible() {
        for (BranchAndBound search : searches) {
            if (search.lower() == Double.POSITIVE_INFINITY) {
                return true;
            }
        }
        return false;
    }

    /** Contains the minimum, and the value at the point. The parts are summed exactly. */
    Interval bounds() {
        if (isInfeasible()) {
            return new Interval(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        BigFraction lower = parts.constant();
        BigFraction upper = parts.constant();
        for (BranchAndBound search : searches) {
            double highest = search.incumbent().upper();
            lower = lower == null || Double.isInfinite(search.lower()) ? null : lower.add(Rationals.of(search.lower()));
            upper = upper == null || Double.isInfinite(highest) ? null : upper.add(Rationals.of(highest));
        }
        return new Interval(
                lower == null ? Double.NEGATIVE_INFINITY : Rounding.down(lower),
                upper == null ? Double.POSITIVE_INFINITY : Rounding.up(upper));
    }

    Optional<Map<String, BigFraction>> point() {
        BigFraction[] whole = new BigFraction[names.size()];
        for (int p = 0; p < searches.size(); p++) {
            BigFraction[] own = searches.get(p).incumbent().point();
            if (own == null) {
                return Optional.empty();
            }
            for (int v = 0; v < own.length; v++) {
                whole[parts.models().get(p).variables()[v]] = own[v];
            }
        }
        Map<String, BigFraction> point = new LinkedHashMap<>();
        for (String name : names) {
            point.put(name, whole[point.size()]);
        }
        return Optional.of(Collections.unmodifiableMap(point));
    }

    boolean isVerified() {
        return searches.stream().allMatch(search -> search.incumbent().isVerified());
    }

    BranchAndBound only() {
        return searches.getFirst();
    }

    long boxes() {
        return boxes;
    }

    /** Why the search fell short, given what to say if it ran to its end. */
    String reason(String otherwise) {
        if (searches.stream().anyMatch(BranchAndBound::isTooWide)) {
            return "the variables interact so widely that the Bernstein patch of one box does not fit in memory";
        }
        return !reason.isEmpty() ? reason : budget.isOutOfTime() ? budget.exhausted(boxes) : otherwise;
    }
}
