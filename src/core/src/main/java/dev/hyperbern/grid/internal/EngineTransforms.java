package dev.hyperbern.grid.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.InputErrors;
import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.ConvolutionMode;
import dev.hyperbern.grid.GridMethod;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.grid.Transforms;
import dev.hyperbern.kernel.internal.Engine;
import java.util.List;
import java.util.function.Supplier;

/** {@link Transforms} on an engine that is made afresh for each call, so that each has its own progress. */
public record EngineTransforms(Supplier<Engine> engine) implements Transforms {
    @Override
    public ArrayResult convolve(Hypermatrix array, Hypermatrix kernel, int axis, ConvolutionMode mode) {
        return convolve(ArrayResult.of(array), ArrayResult.of(kernel), axis, mode);
    }

    @Override
    public ArrayResult convolve(ArrayResult array, ArrayResult kernel, int axis, ConvolutionMode mode) {
        return fromAxis(axis, array, List.of(kernel), mode);
    }

    @Override
    public ArrayResult convolve(Hypermatrix array, List<? extends Hypermatrix> kernels, ConvolutionMode mode) {
        return convolve(
                ArrayResult.of(array), kernels.stream().map(ArrayResult::of).toList(), mode);
    }

    @Override
    public ArrayResult convolve(ArrayResult array, List<ArrayResult> kernels, ConvolutionMode mode) {
        int axes = array.values().shape().length;
        if (kernels.size() != axes) {
            throw new InputException("the array has " + axes + " axes, but there are " + kernels.size() + " kernels");
        }
        return fromAxis(0, array, kernels, mode);
    }

    private ArrayResult fromAxis(int axis, ArrayResult array, List<ArrayResult> kernels, ConvolutionMode mode) {
        ArrayResult[] others = kernels.toArray(new ArrayResult[0]);
        return InputErrors.carry(array, in -> new Convolutions(engine.get()).convolve(in, axis, kernels, mode), others);
    }

    @Override
    public ArrayResult evaluate(Hypermatrix coefficients, List<Nodes> nodes, GridMethod method) {
        return evaluate(ArrayResult.of(coefficients), nodes, method);
    }

    @Override
    public ArrayResult evaluate(ArrayResult coefficients, List<Nodes> nodes, GridMethod method) {
        return InputErrors.carry(coefficients, input -> new Grids(engine.get(), method, false).transform(input, nodes));
    }

    @Override
    public ArrayResult interpolate(Hypermatrix values, List<Nodes> nodes, GridMethod method) {
        return interpolate(ArrayResult.of(values), nodes, method);
    }

    @Override
    public ArrayResult interpolate(ArrayResult values, List<Nodes> nodes, GridMethod method) {
        return InputErrors.carry(values, input -> new Grids(engine.get(), method, true).transform(input, nodes));
    }

    @Override
    public ArrayResult evaluateAt(Hypermatrix coefficients, Hypermatrix points) {
        return evaluateAt(ArrayResult.of(coefficients), ArrayResult.of(points));
    }

    @Override
    public ArrayResult evaluateAt(ArrayResult coefficients, ArrayResult points) {
        return InputErrors.carry(
                coefficients, input -> new ScatteredPoints(engine.get()).evaluate(input, points), points);
    }

    @Override
    public void convolveInto(DoubleHypermatrix array, DoubleHypermatrix kernel, int axis, DoubleHypermatrix result) {
        new Convolutions(engine.get()).convolveInto(array, kernel, axis, result);
    }
}
