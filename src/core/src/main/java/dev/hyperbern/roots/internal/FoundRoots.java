package dev.hyperbern.roots.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.number.internal.Clusters;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.roots.Root;
import dev.hyperbern.roots.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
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

    static Roots of(NumberedSystem system, Findings findings, Optional<Stop> stop) {
        List<Interval[]> verified = new ArrayList<>();
        List<Interval[]> rest = new ArrayList<>(findings.unverified);
        findings.open.forEach(cell -> rest.add(cell.box()));
        findings.doubts.forEach(doubt -> rest.add(doubt.cell().box()));
        List<Newton.Isolation> roots = new ArrayList<>(findings.roots);
        for (Interval[] hull : stop.isEmpty() ? merged(rest) : List.<Interval[]>of()) {
            if (isSettledByCloserLook(system, hull, roots)) {
                rest.removeIf(box -> Boxes.contains(hull, box));
            }
        }
        for (List<Newton.Isolation> group : Clusters.of(roots, Newton.Isolation::enclosure)) {
            Interval[] hull =
                    hull(group.stream().map(Newton.Isolation::enclosure).toList());
            // A region holds one root, so all enclosures within it hold the same.
            Optional<Newton.Isolation> covering = group.stream()
                    .filter(root -> Boxes.contains(root.region(), hull))
                    .findFirst();
            covering.ifPresentOrElse(root -> verified.add(root.enclosure()), () -> rest.add(hull));
        }
        List<Root> list = new ArrayList<>();
        verified.stream().sorted(ascending()).forEach(box -> list.add(entry(system, box, true)));
        merged(rest).stream().sorted(ascending()).forEach(box -> list.add(entry(system, box, false)));
        return new FoundRoots(system.names(), List.copyOf(list), stop, findings.boxes);
    }

    /**
     * Krawczyk's test fails on a simple root if the rules have made some sides vastly narrower than others, or than their
     * frame resolves. So it is tried again on cubes around the box, each in a frame of its own.
     */
    private static boolean isSettledByCloserLook(NumberedSystem system, Interval[] box, List<Newton.Isolation> roots) {
        double radius = Arrays.stream(box).mapToDouble(Boxes::radius).max().orElseThrow();
        double size = Arrays.stream(box).mapToDouble(Intervals::magnitude).max().orElseThrow();
        for (double margin : new double[] {0, radius + BLUR * size + Double.MIN_NORMAL}) {
            Interval[] region = Boxes.padded(box, margin);
            if (Arrays.stream(region).allMatch(Intervals::isFinite)) {
                Newton newton = Newton.around(system.equations(), region);
                Optional<Newton.Isolation> found = newton.isolate(region, ATTEMPTS);
                if (found.isPresent()) {
                    Admission.Verdict verdict = newton.polish(found.get().enclosure())
                            ? Admission.of(system, found.get())
                            : Admission.Verdict.NO_ROOT;
                    if (verdict == Admission.Verdict.ROOT) {
                        roots.add(found.get());
                    }
                    return verdict != Admission.Verdict.UNKNOWN;
                }
            }
        }
        return false;
    }

    /** Coordinates are first compared roughly, so that equal ones do not differ by their rounding. */
    private static Comparator<Interval[]> ascending() {
        Comparator<Interval> roughly = Comparator.comparingDouble(
                side -> side.lower() <= 0 && side.upper() >= 0 ? 0 : (float) Intervals.middle(side) + 0.0);
        Comparator<Interval[]> first = (a, b) -> Arrays.compare(a, b, roughly);
        return first.thenComparing((a, b) -> Arrays.compare(a, b, Comparator.comparingDouble(Interval::lower)));
    }

    private static Interval[] hull(List<Interval[]> boxes) {
        return boxes.stream().reduce(Boxes::hull).orElseThrow();
    }

    /** Merges boxes that are no further apart than they are wide, then hulls that overlap, then any excess in order. */
    private static List<Interval[]> merged(List<Interval[]> boxes) {
        List<Interval[]> hulls = hulls(boxes, box -> surroundings(Boxes.widened(box, 0.5, 0)));
        for (int before = Integer.MAX_VALUE; hulls.size() < before; ) {
            before = hulls.size();
            hulls = hulls(hulls, FoundRoots::surroundings);
        }
        List<Interval[]> sorted = hulls.stream().sorted(ascending()).toList();
        int run = Math.max(1, Math.ceilDiv(sorted.size(), MOST_UNVERIFIED));
        return IntStream.range(0, Math.ceilDiv(sorted.size(), run))
                .mapToObj(k -> hull(sorted.subList(k * run, Math.min(sorted.size(), (k + 1) * run))))
                .toList();
    }

    private static List<Interval[]> hulls(List<Interval[]> boxes, UnaryOperator<Interval[]> reach) {
        return Clusters.of(boxes, reach).stream().map(FoundRoots::hull).toList();
    }

    /** Rounding in the largest coordinate blurs the others too, and scatters specks around a multiple root. */
    private static Interval[] surroundings(Interval[] box) {
        double blur = BLUR
                * Arrays.stream(box).mapToDouble(Intervals::magnitude).max().orElseThrow();
        return Boxes.padded(box, blur);
    }

    private static Root entry(NumberedSystem system, Interval[] box, boolean verified) {
        List<String> names = system.names();
        Interval[] domain = system.outward();
        Map<String, Interval> sides = new LinkedHashMap<>();
        for (int v = 0; v < box.length; v++) {
            Interval side = Intervals.intersect(box[v], domain[v]).orElse(box[v]);
            sides.put(names.get(v), new Interval(side.lower() + 0.0, side.upper() + 0.0));
        }
        Optional<BigFraction[]> exact = verified ? Optional.empty() : Admission.exactRoot(system, box);
        return new Entry(Collections.unmodifiableMap(sides), verified, exact.map(point -> named(names, point)));
    }

    private static Map<String, BigFraction> named(List<String> names, BigFraction[] point) {
        Map<String, BigFraction> named = new LinkedHashMap<>();
        names.forEach(name -> named.put(name, point[named.size()]));
        return Collections.unmodifiableMap(named);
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
