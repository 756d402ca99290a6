package dev.hyperbern.curve.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.basis.internal.Change;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.curve.PlaneCurve;
import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A plane curve whose coordinates are in lowest terms. */
public record RationalCurve(RationalFunction x, RationalFunction y) implements PlaneCurve {
    public RationalCurve {
        if (x.degree() == 0 && y.degree() == 0) {
            throw new InputException(
                    "the curve is a single point, since neither x nor y depends on t; it has no implicit equation");
        }
        if (Math.max(x.degree(), y.degree()) > RationalFunction.HIGHEST_DEGREE) {
            throw RationalFunction.tooHigh();
        }
    }

    public static RationalCurve of(PlaneCurve curve) {
        if (curve instanceof RationalCurve rational) {
            return rational;
        }
        throw new InputException("curves must come from the static methods of PlaneCurve");
    }

    public static RationalCurve bezier(Hypermatrix points, @Nullable Hypermatrix weights) {
        int[] shape = points.shape();
        if (shape.length != 2 || shape[1] != 2) {
            throw new InputException("the control points have shape " + Arrays.toString(shape) + ", but need [n, 2]");
        }
        int count = shape[0];
        if (weights != null && !Arrays.equals(weights.shape(), new int[] {count})) {
            throw new InputException("there are " + count + " control points, but the weights have shape "
                    + Arrays.toString(weights.shape()));
        }
        if (count - 1 > 2 * RationalFunction.HIGHEST_DEGREE) {
            throw RationalFunction.tooHigh();
        }
        List<BigFraction> w = weights == null
                ? Collections.nCopies(count, BigFraction.ONE)
                : List.of(weights.toRationals().data());
        RationalHypermatrix p = points.toRationals();
        ExactMatrix toPower =
                Change.of(PlacedBasis.BERNSTEIN, PlacedBasis.POWER, count).exact(Workers.SERIAL);
        Function<IntFunction<BigFraction>, Univariate> polynomial =
                bernstein -> new Univariate(List.of(Univariate.transformed(toPower, count, bernstein)));
        Univariate denominator = polynomial.apply(w::get);
        if (denominator.degree() < 0) {
            throw new InputException("all weights are zero, so the denominator is zero");
        }
        return new RationalCurve(
                new RationalFunction(polynomial.apply(i -> p.get(i, 0).multiply(w.get(i))), denominator),
                new RationalFunction(polynomial.apply(i -> p.get(i, 1).multiply(w.get(i))), denominator));
    }

    @Override
    public Optional<Map<String, BigFraction>> at(BigFraction t) {
        BigFraction xDenominator = x.denominator().at(t);
        BigFraction yDenominator = y.denominator().at(t);
        if (xDenominator.signum() == 0 || yDenominator.signum() == 0) {
            return Optional.empty();
        }
        BigFraction xValue = x.numerator().at(t).divide(xDenominator);
        return Optional.of(Map.of("x", xValue, "y", y.numerator().at(t).divide(yDenominator)));
    }

    /** The highest degree when both coordinates are put over one denominator, which bounds the equation's. */
    int totalDegree() {
        Univariate xBelow = x.denominator();
        Univariate yBelow = y.denominator();
        int common = xBelow.degree() + yBelow.degree() - xBelow.gcd(yBelow).degree();
        return common + Math.max(x.degree() - xBelow.degree(), y.degree() - yBelow.degree());
    }

    /** The fewest values of t that reach any of a few points. Only a singular point has more than the tracing index. */
    int tracingBound() {
        int bound = Math.max(x.degree(), y.degree());
        for (int k = 0, tried = 0; tried < 3 && bound > 1; k++) {
            BigFraction s = BigFraction.of(3 + 7 * k, 11);
            Univariate sameX = x.levelSet(s);
            Univariate sameY = y.levelSet(s);
            // If both lose degree, t = infinity reaches the point too, and would not be counted.
            if (sameX.degree() == x.degree() || sameY.degree() == y.degree()) {
                bound = Math.min(bound, sameX.gcdDegreeBound(sameY));
                tried++;
            }
        }
        return bound;
    }
}
