package dev.hyperbern.grid;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.InputErrors;
import dev.hyperbern.error.InputException;
import java.util.List;

/**
 * Convolutions, evaluation and interpolation; get an instance from {@code Hyperbern.transforms()}. Each works in
 * the kind of number that its first array holds: doubles, rationals, or residues. In doubles the result's error is
 * a guaranteed bound, which also covers half a unit in the last place of every entry of the array and the kernel.
 */
public interface Transforms {
    /**
     * Convolves every fibre (line of entries) along one axis with a vector.
     *
     * @param array the array
     * @param kernel the vector
     * @param axis the axis, counted from 0
     * @param mode which convolution
     * @return the result, with its error
     * @throws InputException if there is no such axis, the kernel is not a vector, or a deconvolution's kernel starts
     *     with zero
     */
    ArrayResult convolve(Hypermatrix array, Hypermatrix kernel, int axis, ConvolutionMode mode);

    /**
     * Overwrites an array with the wrapped convolution, for loops that reuse their buffers. It neither checks the
     * entries nor bounds the error; an entry that is not finite may spoil its whole fibre.
     *
     * @param array the array
     * @param kernel the vector
     * @param axis the axis, counted from 0
     * @param result the array to overwrite
     * @throws InputException if there is no such axis, or the result's shape is not the array's
     */
    void convolveInto(DoubleHypermatrix array, DoubleHypermatrix kernel, int axis, DoubleHypermatrix result);

    /**
     * The hypermatrix convolution: the partial one along each axis, with that axis's own vector.
     *
     * @param array the array
     * @param kernels a vector for each axis
     * @param mode which convolution
     * @return the result, with its error
     * @throws InputException if the kernels do not fit the axes
     */
    ArrayResult convolve(Hypermatrix array, List<? extends Hypermatrix> kernels, ConvolutionMode mode);

    /**
     * Goes from Bernstein coefficients to values on a grid.
     *
     * @param coefficients the coefficients
     * @param nodes one set for all axes, or one for each
     * @param method the algorithm
     * @return the result, with its error
     * @throws InputException if the nodes do not fit the axes, the method or the kind of number
     */
    ArrayResult evaluate(Hypermatrix coefficients, List<Nodes> nodes, GridMethod method);

    /**
     * Goes from values on a grid to Bernstein coefficients: the inverse of {@code evaluate}.
     *
     * @param values the values
     * @param nodes one set for all axes, or one for each
     * @param method the algorithm
     * @return the result, with its error
     * @throws InputException if a node is repeated, or the nodes do not fit the axes, the method or the kind of number
     */
    ArrayResult interpolate(Hypermatrix values, List<Nodes> nodes, GridMethod method);

    /**
     * Values at scattered points of shape [n, d]. The points' coordinates go with the first d axes. Any further axes,
     * such as the coordinates of control points, follow n in the result's shape.
     *
     * @param coefficients the Bernstein coefficients
     * @param points one point to a row
     * @return the result, with its error
     * @throws InputException if the points have more coordinates than there are axes
     */
    ArrayResult evaluateAt(Hypermatrix coefficients, Hypermatrix points);

    /**
     * Convolves along one axis, where the array or the kernel has an error already.
     *
     * @param array the array, with its error
     * @param kernel a vector, with its error
     * @param axis the axis, counted from 0
     * @param mode which convolution
     * @return the result, with an error that includes what becomes of the inputs'
     * @throws InputException if an error is negative or not a number, or the arguments do not fit together
     */
    default ArrayResult convolve(ArrayResult array, ArrayResult kernel, int axis, ConvolutionMode mode) {
        return InputErrors.unfollowed(convolve(array.values(), kernel.values(), axis, mode), array, kernel);
    }

    /**
     * Convolves along every axis, where the array or a kernel has an error already.
     *
     * @param array the array, with its error
     * @param kernels a vector for each axis, with its error
     * @param mode which convolution
     * @return the result, with an error that includes what becomes of the inputs'
     * @throws InputException if an error is negative or not a number, or the arguments do not fit together
     */
    default ArrayResult convolve(ArrayResult array, List<ArrayResult> kernels, ConvolutionMode mode) {
        List<Hypermatrix> vectors = kernels.stream().map(ArrayResult::values).toList();
        ArrayResult result = InputErrors.unfollowed(convolve(array.values(), vectors, mode), array);
        return InputErrors.unfollowed(result, kernels.toArray(new ArrayResult[0]));
    }

    /**
     * Evaluates on a grid a Bernstein form that has an error already.
     *
     * @param coefficients the coefficients, with their error
     * @param nodes one set for all axes, or one for each
     * @param method the algorithm
     * @return the result, with an error that includes what becomes of the input's
     * @throws InputException if an error is negative or not a number, or the arguments do not fit together
     */
    default ArrayResult evaluate(ArrayResult coefficients, List<Nodes> nodes, GridMethod method) {
        return InputErrors.unfollowed(evaluate(coefficients.values(), nodes, method), coefficients);
    }

    /**
     * Interpolates values that have an error already.
     *
     * @param values the values on the grid, with their error
     * @param nodes one set for all axes, or one for each
     * @param method the algorithm
     * @return the result, with an error that includes what becomes of the input's
     * @throws InputException if an error is negative or not a number, or the arguments do not fit together
     */
    default ArrayResult interpolate(ArrayResult values, List<Nodes> nodes, GridMethod method) {
        return InputErrors.unfollowed(interpolate(values.values(), nodes, method), values);
    }

    /**
     * Evaluates at scattered points, where the coefficients or the points have an error already.
     *
     * @param coefficients the coefficients, with their error
     * @param points the points, one to a row, with the error of their coordinates
     * @return the result, with an error that includes what becomes of the inputs'
     * @throws InputException if an error is negative or not a number, or the arguments do not fit together
     */
    default ArrayResult evaluateAt(ArrayResult coefficients, ArrayResult points) {
        return InputErrors.unfollowed(evaluateAt(coefficients.values(), points.values()), coefficients, points);
    }
}
