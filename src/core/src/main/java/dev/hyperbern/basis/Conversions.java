package dev.hyperbern.basis;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.number.RationalInterval;
import java.util.List;

/**
 * Changes of basis, and arithmetic in Bernstein form; get an instance from {@code Hyperbern.conversions()}. Rational
 * arrays give exact results. For doubles the result's error is a guaranteed bound, which also covers half a unit in
 * the last place of every input entry.
 */
public interface Conversions {
    /**
     * Changes the basis of every axis. Each list holds one basis for all axes, or one for each. An axis whose two
     * bases are equal is left alone, which is how to convert a batch of polynomials.
     */
    ArrayResult convert(Hypermatrix coefficients, List<Basis> from, List<Basis> to, ConversionMethod method);

    /**
     * The same by matrices, into an array of the same shape, for loops that reuse their buffers. It neither checks
     * the entries nor bounds the error.
     */
    void convertInto(DoubleHypermatrix coefficients, List<Basis> from, List<Basis> to, DoubleHypermatrix result);

    /** The Bernstein coefficients of the same polynomial, with each axis's degree raised by the given amount. */
    ArrayResult elevate(Hypermatrix bernstein, int... amounts);

    /** The Bernstein coefficients of the derivative along an axis, whose variable spans the given interval. */
    ArrayResult derivative(Hypermatrix bernstein, int axis, RationalInterval span);

    /** The sum of two Bernstein forms on one box, at the higher of their degrees on each axis. */
    ArrayResult sum(Hypermatrix first, Hypermatrix second);

    /** The product of two Bernstein forms on one box. */
    ArrayResult product(Hypermatrix first, Hypermatrix second);
}
