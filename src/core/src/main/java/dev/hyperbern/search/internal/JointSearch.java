package dev.hyperbern.search.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Runs the searches of a problem's independent parts in turn, until their sum is known well enough. */
final class JointSearch {
    /** A little of the tolerance is kept back for rounding the sum and printing it outwards. */
    static final double USABLE = 0.9;

    /** Heuristic: a purge that leaves more of the memory than this in use would soon be needed again. */
    private static final double ROOMY = 0.8;

    private final Parts parts;
    private final SearchContext context;
    private final List<BranchAndBound> searches = new ArrayList<>();
    private long boxes;
    private Optional<Stop> stop = Optional.empty();

    private JointSearch(Parts parts, Goal goal, SearchContext context, long boxesBefore) {
        this.parts = parts;
        this.context = context;
        for (Model model : parts.models()) {
            searches.add(new BranchAndBound(model, goal, context));
        }
        boxes = boxesBefore + searches.size();
        if (searches.stream().anyMatch(BranchAndBound::isWide)) {
            context.budget().expectWideBoxes();
        }
    }

    static JointSearch forMinimum(Parts parts, SearchContext context) {
        return new JointSearch(parts, new Goal.Minimum(shareOf(context.options().tolerance(), parts)), context, 0);
    }

    /** A claim is about the sum, so there must be just one part. */
    static JointSearch forClaim(Parts whole, Goal.Claim claim, SearchContext context, long boxesBefore) {
        return new JointSearch(whole, claim, context, boxesBefore);
    }

    private static double shareOf(double gap, Parts parts) {
        return USABLE * gap / parts.models().size();
    }

    /** Searches until all parts are finished, the rough enclosure is good enough, or a limit is met. */
    void run(UnaryOperator<Interval> shown, Predicate<Interval> goodEnough) {
        List<BranchAndBound> open = new ArrayList<>(searches);
        double constant = Rounding.nearest(parts.constant());
        while (stop.isEmpty()) {
            double lower = constant;
            double upper = constant;
            double bytes = 0;
            for (BranchAndBound search : searches) {
                lower += search.bounds().lower();
                upper += search.incumbent().bounds().upper();
                bytes += search.bytes();
            }
            context.options().observer().ifPresent(observer -> observer.progress(shown.apply(bounds()), boxes));
            double size = Math.max(0, Math.max(lower, -upper));
            if (Double.isFinite(size)) {
                open.forEach(search -> search.relax(shareOf(context.options().relativeTolerance() * size, parts)));
            }
            open.removeIf(BranchAndBound::isFinished);
            if (open.isEmpty() || isInfeasible() || (lower <= upper && goodEnough.test(new Interval(lower, upper)))) {
                return;
            }
            if (bytes > Resources.memoryBudget() && !makeRoom()) {
                stop = Optional.of(Stop.FULL_HEAP);
            }
            open.forEach(this::advance);
        }
    }

    private void advance(BranchAndBound search) {
        stop = stop.or(() -> context.budget().exhausted(boxes));
        if (stop.isEmpty()) {
            long before = search.boxes();
            search.step(context.budget().boxesLeft(boxes));
            boxes += search.boxes() - before;
        }
    }

    private boolean makeRoom() {
        searches.forEach(BranchAndBound::purge);
        return searches.stream().mapToDouble(BranchAndBound::bytes).sum() < ROOMY * Resources.memoryBudget();
    }

    boolean isInfeasible() {
        for (BranchAndBound search : searches) {
            if (search.bounds().lower() == Double.POSITIVE_INFINITY) {
                return true;
            }
        }
        return false;
    }

    /** Contains the minimum, and the value at the point. The parts are summed exactly. */
    Interval bounds() {
        if (isInfeasible()) {
            return Incumbent.NO_POINT;
        }
        return new Interval(
                sum(Interval::lower).map(Rounding::down).orElse(Double.NEGATIVE_INFINITY),
                sum(Interval::upper).map(Rounding::up).orElse(Double.POSITIVE_INFINITY));
    }

    /** Empty if that end of some part is infinite. */
    private Optional<BigFraction> sum(ToDoubleFunction<Interval> end) {
        BigFraction sum = parts.constant();
        for (BranchAndBound search : searches) {
            double value = end.applyAsDouble(search.bounds());
            if (Double.isInfinite(value)) {
                return Optional.empty();
            }
            sum = sum.add(Rationals.of(value));
        }
        return Optional.of(sum);
    }

    Optional<Map<String, BigFraction>> point() {
        BigFraction[] whole = new BigFraction[parts.names().size()];
        for (int p = 0; p < searches.size(); p++) {
            Optional<Candidate> own = searches.get(p).incumbent().reported();
            if (own.isEmpty()) {
                return Optional.empty();
            }
            int[] variables = parts.models().get(p).variables();
            for (int v = 0; v < variables.length; v++) {
                whole[variables[v]] = own.get().point()[v];
            }
        }
        Map<String, BigFraction> point = new LinkedHashMap<>();
        for (String name : parts.names()) {
            point.put(name, whole[point.size()]);
        }
        return Optional.of(Collections.unmodifiableMap(point));
    }

    boolean isVerified() {
        return searches.stream()
                .flatMap(search -> search.incumbent().reported().stream())
                .allMatch(Candidate::isVerified);
    }

    boolean isPointExact() {
        return IntStream.range(0, searches.size())
                .allMatch(p -> searches.get(p).incumbent().reported().stream()
                        .allMatch(candidate -> parts.models().get(p).isExactlyFeasible(candidate.point())));
    }

    /** Whether every part has a point that counts, and not just one that the search was still trying to exclude. */
    boolean hasAcceptedPoint() {
        return searches.stream().allMatch(search -> search.incumbent().best().isPresent());
    }

    BranchAndBound part(int number) {
        return searches.get(number);
    }

    BranchAndBound only() {
        return searches.getFirst();
    }

    long boxes() {
        return boxes;
    }

    String backend() {
        return searches.stream().flatMap(search -> search.backend().stream()).reduce("scalar", (first, last) -> last);
    }

    /** Why the search fell short, given what to say if it ran to its end. */
    Stop stop(Stop otherwise) {

        return stop.or(context.budget()::outOfTime).orElse(otherwise);
    }
}
