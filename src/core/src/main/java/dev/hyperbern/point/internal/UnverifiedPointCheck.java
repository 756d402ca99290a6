package dev.hyperbern.point.internal;

import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.number.Interval;
import java.util.OptionalLong;

/**
 * Decides the fate of an unverified point. The point 1 meets (x - 1)^2 + 1e-9 = 0 to the usual tolerance and solves
 * nothing, so such a point counts only after the search has tried to prove that no solution is near it, and failed.
 */
public final class UnverifiedPointCheck {
    /** Heuristic: the attempt may take this many boxes, or as many as the search took before it. */
    private static final long BOXES = 20_000;

    private final Incumbent incumbent;
    private final double relativeTolerance;
    private OptionalLong lastBox = OptionalLong.empty();

    public UnverifiedPointCheck(Incumbent incumbent, double relativeTolerance) {
        this.incumbent = incumbent;
        this.relativeTolerance = relativeTolerance;
    }

    /** Whether the search would be over if the unverified point counted. */
    public boolean isUnderWay() {
        return lastBox.isPresent() && incumbent.hasDoubtful();
    }

    /**
     * Dismisses the point if the lower bound has passed it, and admits it if that cannot happen or has taken too long.
     *
     * @param settled the least bound of the boxes that will get no more work
     */
    public void review(Target target, double lower, double settled, long boxes) {
        double near = incumbent.doubtfulUpper();
        double gap = target.tolerance(new Interval(near, near));
        // A point that gains next to nothing over a verified one is not worth the doubt.
        incumbent.dismissDoubtfulOutside(lower - gap, target.cutoff(incumbent.bounds()) - 2 * gap);
        if (!incumbent.hasDoubtful()) {
            lastBox = OptionalLong.empty();
        } else if (lower >= near - Math.max(gap, relativeTolerance * Math.abs(near)) || settled <= near + gap) {
            lastBox = OptionalLong.of(lastBox.orElse(boxes + Math.max(BOXES, boxes)));
            if (boxes >= lastBox.getAsLong() || settled <= near + gap) {
                incumbent.admitDoubtful();
                lastBox = OptionalLong.empty();
            }
        }
    }
}
