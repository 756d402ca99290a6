package dev.hyperbern.curve;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.curve.internal.RationalCurve;
import dev.hyperbern.curve.internal.RationalFunction;
import dev.hyperbern.error.InputException;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** A curve (x(t), y(t)) with rational coordinates. Get one from the static methods; no other kind is accepted. */
public interface PlaneCurve {
    /**
     * Reads two rational expressions in {@code t}. Common factors are cancelled.
     *
     * @throws InputException for a zero denominator, another variable, or a curve that is a single point
     */
    static PlaneCurve parse(String x, String y) {
        return new RationalCurve(RationalFunction.parse("x", x), RationalFunction.parse("y", y));
    }

    /** The Bezier curve with control points of shape [n, 2]. */
    static PlaneCurve bezier(Hypermatrix points) {
        return RationalCurve.bezier(points, null);
    }

    /** The rational Bezier curve with control points of shape [n, 2] and n weights. */
    static PlaneCurve bezier(Hypermatrix points, Hypermatrix weights) {
        return RationalCurve.bezier(points, weights);
    }

    /** The exact point, by the names x and y; empty at a pole. */
    Optional<Map<String, BigFraction>> at(BigFraction t);
}
