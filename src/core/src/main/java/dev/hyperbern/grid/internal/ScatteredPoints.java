package dev.hyperbern.grid.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Evaluates a Bernstein form at single points, contracting one leading axis after another. */
record ScatteredPoints(Engine engine) {
    private static final int POINTS_PER_UNIT = 64;

    /** Points of shape [n, d] use the first d axes, and the result keeps any others. */
    ArrayResult evaluate(ArrayResult input, ArrayResult places) {
        Hypermatrix coefficients = input.values();
        Hypermatrix points = places.values();
        int[] shape = coefficients.shape();
        int[] given = points.shape();
        int dimension = given.length == 2 ? given[1] : 1;
        if (given.length < 1 || given.length > 2 || dimension > shape.length) {
            throw new InputException("the points have shape " + Arrays.toString(given)
                    + ", but need [n, d], with d at most the array's " + shape.length + " axes");
        }
        Indices.axisNames(Arrays.copyOf(shape, dimension));
        int[] resultShape = new int[1 + shape.length - dimension];
        Arrays.setAll(resultShape, axis -> axis == 0 ? given[0] : shape[dimension + axis - 1]);
        double size = Indices.count(resultShape);
        double bytesPerEntry = coefficients instanceof RationalHypermatrix ? ExactArray.BYTES_PER_ENTRY : 8;
        Resources.requireMemory("the result", size, size * bytesPerEntry);
        if (coefficients instanceof DoubleHypermatrix) {
            return inDoubles(input, places, dimension, resultShape);
        }
        return ArrayResult.of(exactly(Algebra.of(coefficients, engine), coefficients, points, dimension, resultShape));
    }

    private <T> Hypermatrix exactly(
            Algebra<T> algebra, Hypermatrix coefficients, Hypermatrix points, int dimension, int[] resultShape) {
        engine.requireScalar("exact evaluation at points");
        Field<T> field = algebra.field;
        List<T> coordinates = algebra.entries(points);
        List<T> values = new ArrayList<>();
        for (int point = 0; point < resultShape[0]; point++) {
            Hypermatrix rest = coefficients;
            for (int axis = 0; axis < dimension; axis++) {
                int length = coefficients.shape()[axis];
                Grids.requireCharacteristic(field, length);
                UnaryOperator<List<T>> value =
                        algebra.evaluation(List.of(coordinates.get(point * dimension + axis)), length);
                rest = algebra.mapFibres(rest, axis, 1, value, Workers.SERIAL);
            }
            values.addAll(algebra.entries(rest));
            engine.workers().advance(1.0 / resultShape[0]);
        }
        return algebra.wrap(resultShape, values);
    }

    private ArrayResult inDoubles(ArrayResult input, ArrayResult places, int dimension, int[] resultShape) {
        DoubleHypermatrix coefficients = input.values().toDoubles();
        Hypermatrix points = places.values();
        double largest = Magnitudes.largestFinite(coefficients);
        double[] rounded = points.toDoubles().data();
        Magnitudes.largestFinite(DoubleHypermatrix.wrap(points.shape(), rounded));
        IntFunction<Wide> coordinates =
                i -> points instanceof RationalHypermatrix exact ? Wide.of(exact.data()[i]) : Wide.of(rounded[i]);
        int[] shape = coefficients.shape();
        int count = resultShape[0];
        double flops = count * (2.0 * coefficients.size() + 1000);
        Lanes lanes = engine.cpu("evaluation at scattered points", flops).lanes();
        List<List<Wide>> binomials = IntStream.range(0, dimension)
                .mapToObj(axis -> Fields.WIDE.binomials(shape[axis] - 1))
                .toList();
        double[] values = new double[(int) Indices.count(resultShape)];
        double[] gains = new double[count];
        Workers workers = engine.workers().forFlops(flops);
        int units = Math.ceilDiv(count, POINTS_PER_UNIT);
        workers.forEach(units, () -> new double[2][coefficients.size() / shape[0]], (work, unit) -> {
            long end = Math.min(count, (unit + 1) * POINTS_PER_UNIT);
            for (int point = (int) unit * POINTS_PER_UNIT; point < end; point++) {
                double[] in = coefficients.data();
                int columns = in.length;
                gains[point] = 1;
                for (int axis = 0; axis < dimension; axis++) {
                    Wide coordinate = coordinates.apply(point * dimension + axis);
                    List<Wide> row = Collocation.row(Fields.WIDE, binomials.get(axis), coordinate);
                    columns /= shape[axis];
                    gains[point] *= combineRows(row, in, columns, work[axis % 2], lanes);
                    in = work[axis % 2];
                }
                System.arraycopy(in, 0, values, point * columns, columns);
            }
        });
        double gain = Arrays.stream(gains).max().orElseThrow();
        double lengths = Arrays.stream(shape, 0, dimension).sum();
        double error = error(largest, input.error(), gain, lengths + 4.0 * dimension + 1, lengths * places.error());
        return Convolutions.finite(DoubleHypermatrix.wrap(resultShape, values), error, largest * gain);
    }

    /**
     * The bound of {@link ErrorBound}, with the rows' sums of sizes for norms; none is below 1. On each axis a term meets
     * the sum's roundings, and four more cover its weight and the 32 digits of the coordinate. Moving a coordinate by d
     * changes a row of degree n by at most (1 + 2d)^n - 1 of its norm, so all axes together by exp(2 drift) - 1.
     *
     * @param drift the coordinates' error times the sum of the axes' lengths
     */
    private static double error(
            double largest, double inputError, double computedGain, double roundings, double drift) {
        double gain = ErrorBound.inflate(computedGain, roundings);
        double size = largest == 0 ? 0 : ErrorBound.majorant(largest);
        double own = new ErrorBound(Rounding.multiplyUp(size, gain), largest == 0 ? 0 : gain, 0).after(roundings);
        double change = ErrorBound.inflate(Math.expm1(2 * ErrorBound.inflate(drift, 1)), 4);
        double moved = Rounding.multiplyUp(Rounding.addUp(size, inputError), change);
        return Rounding.addUp(own, Rounding.multiplyUp(gain, Rounding.addUp(inputError, moved)));
    }

    /** Sums the rows with the given weights, and returns the sum of the weights' sizes. */
    private static double combineRows(List<Wide> weights, double[] rows, int columns, double[] out, Lanes lanes) {
        Arrays.fill(out, 0, columns, 0);
        double gain = 0;
        for (int k = 0; k < weights.size(); k++) {
            double weight = weights.get(k).toDouble();
            lanes.addScaled(weight, rows, k * columns, out, 0, columns);
            gain += Math.abs(weight);
        }
        return gain;
    }
}
