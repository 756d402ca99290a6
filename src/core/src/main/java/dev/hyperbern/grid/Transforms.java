package dev.hyperbern.grid;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import java.util.List;

/**
 * Convolutions, evaluation and interpolation; get an instance from {@code Hyperbern.transforms()}. Each works in
 * the kind of number that its first array holds: doubles, rationals, or residues. In doubles the result's error is
 * an estimate, which includes the effect of rounding the input.
 */
public interface Transforms {
    /** The partial convolution of every fibre along one axis, counted from 0, with a vector. */
    ArrayResult convolve(Hypermatrix array, Hypermatrix kernel, int axis, ConvolutionMode mode);

    /**
     * The wrapped convolution into an array of the same shape, for loops that reuse their buffers. It neither checks
     * the entries nor estimates the error; an entry that is not finite may spoil its whole fibre.
     */
    void convolveInto(DoubleHypermatrix array, DoubleHypermatrix kernel, int axis, DoubleHypermatrix result);

    /** The hypermatrix convolution: the partial one along each axis, with that axis's own vector. */
    ArrayResult convolve(Hypermatrix array, List<? extends Hypermatrix> kernels, ConvolutionMode mode);

    /** From Bernstein coefficients to values on a grid, given one set of nodes for each axis or one for all. */
    ArrayResult evaluate(Hypermatrix coefficients, List<Nodes> nodes, GridMethod method);

    /** From values on a grid of distinct nodes to Bernstein coefficients: the inverse of {@link #evaluate}. */
    ArrayResult interpolate(Hypermatrix values, List<Nodes> nodes, GridMethod method);

    /**
     * Values at scattered points of shape [n, d]. The points' coordinates go with the first d axes. Any further
     * axes, such as the coordinates of control points, follow n in the result's shape.
     */
    ArrayResult evaluateAt(Hypermatrix coefficients, Hypermatrix points);
}
