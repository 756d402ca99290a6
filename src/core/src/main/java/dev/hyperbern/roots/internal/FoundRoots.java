package dev.hyperbern.roots.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Clusters;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.roots.Root;
import dev.hyperbern.roots.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The answer: each root once, and the rest merged into few boxes. */
record FoundRoots(List<String> variables, List<Root> list, Optional<Stop> stop, long boxes) implements Roots {
    /** Beyond this many, unverified boxes are merged although they are far apart. */
    static final int MOST_UNVERIFIED = 1000;

    /** Heuristic: unverified boxes are merged across this share of their distance from the origin. */
    private static final double BLUR = 1e-12;

    private static final int ATTEMPTS = 4;

    private record Entry(Map<String, Interval> box, boolean isVerified, Optional<Map<String, BigFraction>> exactRoot)
            implements Root {}

    /** For when time ran out before the first box. */
    static Roots unsearched(Model model, Optional<Stop> stop) {
        Root whole = new Entry(model.names().named(List.of(model.enclosure())), false, Optional.empty());
        return new FoundRoots(model.names().names(), List.of(whole), stop, 0);
    }

    /** It changes the lists. */
    static Roots of(
            NumberedSystem system,
            List<Newton.Isolation> roots,
            List<Interval[]> rest,
            Optional<Stop> stop,
            Budget budget) {
        List<Interval[]> verified = new ArrayList<>();
        for (Interval[] hull : stop.isEmpty() ? merged(rest) : List.<Interval[]>of()) {
            if (Budget.attempt(() -> isSettledByCloserLook(system, hull, roots, budget))
                    .orElse(false)) {
                rest.removeIf(box -> Boxes.contains(hull, box));
            }
        }
        for (List<Newton.Isolation> group : Clusters.of(roots, Newton.Isolation::enclosure)) {
            Interval[] hull =
                    Boxes.hull(group.stream().map(Newton.Isolation::enclosure).toList());
            // A region holds one root, so all enclosures within it hold the same.
            Optional<Newton.Isolation> covering = group.stream()
                    .filter(root -> Boxes.contains(root.region(), hull))
                    .findFirst();
            covering.ifPresentOrElse(root -> verified.add(root.enclosure()), () -> rest.add(hull));
        }
        List<Root> list = new ArrayList<>();
        verified.stream().sorted(ascending()).forEach(box -> list.add(entry(system, box, true, budget)));
        merged(rest).stream().sorted(ascending()).forEach(box -> list.add(entry(system, box, false, budget)));
        return new FoundRoots(system.model().names().names(), List.copyOf(list), stop, budget.boxesInAll());
    }

    /**
     * Krawczyk's test fails on a simple root if the rules have made some sides vastly narrower than others, or than their
     * frame resolves. So it is tried again on cubes around the box, each in a frame of its own.
     */
    private static boolean isSettledByCloserLook(
            NumberedSystem system, Interval[] box, List<Newton.Isolation> roots, Budget budget) {
        double radius = Arrays.stream(box).mapToDouble(Boxes::radius).max().orElseThrow();
        for (double margin : new double[] {0, radius + blur(box) + Double.MIN_NORMAL}) {
            Interval[] region = Boxes.padded(box, margin);
            if (Arrays.stream(region).allMatch(Intervals::isFinite)) {
                Newton newton = Newton.around(system.equations(), region, budget);
                Optional<Newton.Isolation> found = newton.isolate(region, ATTEMPTS);
                if (found.isPresent()) {
                    RootFilter.Verdict verdict = newton.polish(found.get().enclosure())
                            ? RootFilter.of(system, found.get(), budget)
                            : RootFilter.Verdict.NO_ROOT;
                    if (verdict == RootFilter.Verdict.ROOT) {
                        roots.add(found.get());
                    }
                    return verdict != RootFilter.Verdict.UNKNOWN;
                }
            }
        }
        return false;
    }

    /** Coordinates are first compared roughly, so that equal ones do not differ by their rounding. */
    private static Comparator<Interval[]> ascending() {
        Comparator<Interval> roughly = Comparator.comparingDouble(
                side -> Intervals.holdsZero(side) ? 0 : (float) Intervals.middle(side) + 0.0);
        Comparator<Interval[]> first = (a, b) -> Arrays.compare(a, b, roughly);
        return first.thenComparing((a, b) -> Arrays.compare(a, b, Comparator.comparingDouble(Interval::lower)));
    }

    /** Merges boxes that are no further apart than they are wide, then hulls that overlap, then any excess in order. */
    private static List<Interval[]> merged(List<Interval[]> boxes) {
        List<Interval[]> near = Clusters.hulls(boxes, box -> surroundings(Boxes.widened(box, 0.5, 0)));
        List<Interval[]> apart = Clusters.merged(near, FoundRoots::surroundings);
        return Clusters.atMost(
                MOST_UNVERIFIED, apart.stream().sorted(ascending()).toList());
    }

    private static Interval[] surroundings(Interval[] box) {
        return Boxes.padded(box, blur(box));
    }

    /** Rounding in the largest coordinate blurs the others too, and scatters specks around a multiple root. */
    private static double blur(Interval[] box) {
        return BLUR * Arrays.stream(box).mapToDouble(Intervals::magnitude).max().orElseThrow();
    }

    private static Root entry(NumberedSystem system, Interval[] box, boolean verified, Budget budget) {
        Interval[] domain = system.model().enclosure();
        List<Interval> sides = IntStream.range(0, box.length)
                .mapToObj(v -> Intervals.intersect(box[v], domain[v]).orElse(box[v]))
                .map(side -> new Interval(side.lower() + 0.0, side.upper() + 0.0))
                .toList();
        Optional<BigFraction[]> exact = verified || budget.isOutOfTime()
                ? Optional.empty()
                : RootFilter.exactRoot(system, box, Budget.unlimited());
        return new Entry(system.model().names().named(sides), verified, exact.map(system.model()::named));
    }

    @Override
    public Optional<StopReason> stopReason() {
        return stop.map(Stop::cause);
    }

    @Override
    public String reason() {
        return stop.map(Stop::text).orElse("");
    }
}
