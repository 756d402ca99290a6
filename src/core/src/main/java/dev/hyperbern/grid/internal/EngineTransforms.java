package dev.hyperbern.grid.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.ConvolutionMode;
import dev.hyperbern.grid.GridMethod;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.grid.Transforms;
import dev.hyperbern.kernel.internal.Engine;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** {@link Transforms} on an engine that is made afresh for each call, so that each has its own progress. */
public record EngineTransforms(Supplier<Engine> engine) implements Transforms {
    @Override
    public ArrayResult convolve(Hypermatrix array, Hypermatrix kernel, int axis, ConvolutionMode mode) {
        return new Convolutions(engine.get()).convolve(array, Map.of(axis, kernel), mode);
    }

    @Override
    public ArrayResult convolve(Hypermatrix array, List<? extends Hypermatrix> kernels, ConvolutionMode mode) {
        if (kernels.size() != array.shape().length) {
            throw new InputException(
                    "the array has " + array.shape().length + " axes, but there are " + kernels.size() + " kernels");
        }
        Map<Integer, Hypermatrix> byAxis = new TreeMap<>();
        for (Hypermatrix kernel : kernels) {
            byAxis.put(byAxis.size(), kernel);
        }
        return new Convolutions(engine.get()).convolve(array, byAxis, mode);
    }

    @Override
    public ArrayResult evaluate(Hypermatrix coefficients, List<Nodes> nodes, GridMethod method) {
        return new Grids(engine.get()).evaluate(coefficients, nodes, method);
    }

    @Override
    public ArrayResult interpolate(Hypermatrix values, List<Nodes> nodes, GridMethod method) {
        return new Grids(engine.get()).interpolate(values, nodes, method);
    }

    @Override
    public ArrayResult evaluateAt(Hypermatrix coefficients, Hypermatrix points) {
        return new ScatteredPoints(engine.get()).evaluate(coefficients, points);
    }

    @Override
    public void convolveInto(DoubleHypermatrix array, DoubleHypermatrix kernel, int axis, DoubleHypermatrix result) {
        new Convolutions(engine.get()).convolveInto(array, kernel, axis, result);
    }
}
