package dev.hyperbern.number.internal;

import dev.hyperbern.number.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Boxes as arrays of intervals. */
public final class Boxes {
    /** Doubles cannot usefully cut an interval narrower than this share of its size. */
    private static final double RESOLUTION = 0x1p-49;

    private static final double NARROWEST = 1e-290;

    private Boxes() {}

    public static boolean isCuttable(Interval side) {
        return side.width() > RESOLUTION * Intervals.magnitude(side) + NARROWEST;
    }

    public static boolean meet(Interval[] a, Interval[] b) {
        for (int v = 0; v < a.length; v++) {
            if (a[v].lower() > b[v].upper() || b[v].lower() > a[v].upper()) {
                return false;
            }
        }
        return true;
    }

    public static boolean contains(Interval[] outer, Interval[] inner) {
        for (int v = 0; v < outer.length; v++) {
            if (inner[v].lower() < outer[v].lower() || inner[v].upper() > outer[v].upper()) {
                return false;
            }
        }
        return true;
    }

    public static Interval[] hull(List<Interval[]> boxes) {
        return boxes.stream().reduce(Boxes::hull).orElseThrow();
    }

    public static Interval[] hull(Interval[] a, Interval[] b) {
        Interval[] hull = new Interval[a.length];
        Arrays.setAll(
                hull, v -> new Interval(Math.min(a[v].lower(), b[v].lower()), Math.max(a[v].upper(), b[v].upper())));
        return hull;
    }

    /** Moves each end outwards by a share of the width, and by some units in the last place. */
    public static Interval[] widened(Interval[] box, double share, int ulps) {
        Interval[] wider = new Interval[box.length];
        for (int v = 0; v < box.length; v++) {
            double margin = 2 * share * radius(box[v]) + ulps * Math.ulp(Intervals.magnitude(box[v]));
            wider[v] = new Interval(
                    Math.max(-Double.MAX_VALUE, box[v].lower() - margin),
                    Math.min(Double.MAX_VALUE, box[v].upper() + margin));
        }
        return wider;
    }

    /** About half the width, which unlike the width cannot overflow. */
    public static double radius(Interval side) {
        return side.upper() / 2 - side.lower() / 2;
    }

    /** Narrows one side in place, and returns whether anything is left. */
    public static boolean narrow(Interval[] box, int variable, Interval allowed) {
        Optional<Interval> left = Intervals.intersect(box[variable], allowed);
        left.ifPresent(side -> box[variable] = side);
        return left.isPresent();
    }

    /** The mean share of its width that each cuttable side of the first box has kept in the second; 1 if there is none. */
    public static double kept(Interval[] before, Interval[] after) {
        double sum = 0;
        int count = 0;
        for (int v = 0; v < before.length; v++) {
            if (isCuttable(before[v])) {
                sum += radius(after[v]) / radius(before[v]);
                count++;
            }
        }
        return count == 0 ? 1 : sum / count;
    }

    /** Moves every end outwards by the same margin. */
    public static Interval[] padded(Interval[] box, double margin) {
        return Arrays.stream(box)
                .map(side -> Intervals.add(side, new Interval(-margin, margin)))
                .toArray(Interval[]::new);
    }
}
