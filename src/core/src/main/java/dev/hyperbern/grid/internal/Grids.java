package dev.hyperbern.grid.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.BoundedMaps;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.grid.GridMethod;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.PrimeField;
import dev.hyperbern.number.internal.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Evaluation and interpolation on grids: checks the request, and picks the algorithm for the kind of number.
 *
 * @param inverse whether to interpolate
 */
record Grids(Engine engine, GridMethod method, boolean inverse) {
    ArrayResult transform(ArrayResult input, List<Nodes> given) {
        Hypermatrix array = input.values();
        int[] shape = array.shape();
        List<Nodes> perAxis = Indices.perAxis(given, shape.length, "sets of nodes");
        Workers share = engine.workers().share(1.0 / shape.length / (inverse ? 3 : 2));
        Algebra<?> algebra = Algebra.of(array, engine.withWorkers(share));
        List<NodeSet> nodes = perAxis.stream().map(NodeSet::of).toList();
        for (int axis = 0; axis < shape.length; axis++) {
            if (!(nodes.get(axis) instanceof NodeSet.None)) {
                check(algebra.field, nodes.get(axis), axis, shape[axis]);
            }
        }
        if (!(array instanceof DoubleHypermatrix doubles)) {
            return new ArrayResult(byAxes(algebra, array, nodes), 0);
        }
        ArrayResult stable = byMatrices(doubles, input.error(), nodes);
        if (method != GridMethod.CONVOLUTION) {
            return stable;
        }
        // The stable route measures how far off the paper's is.
        DoubleHypermatrix result = byAxes(algebra, array, nodes).toDoubles();
        double difference =
                Magnitudes.distance(result.data(), stable.values().toDoubles().data());
        return Convolutions.finite(result, Rounding.addUp(difference, stable.error()), Double.POSITIVE_INFINITY);
    }

    private void check(Field<?> field, NodeSet nodes, int axis, int length) {
        int count = nodes.countOn(length);
        requireCharacteristic(field, length);
        if (inverse && count != length) {
            throw new InputException("axis " + axis + " has " + length + " values, but " + count + " nodes");
        }
        if (method == GridMethod.CONVOLUTION && !suitsConvolution(field, nodes, length)) {
            throw new InputException("the convolution method needs geometric nodes with gamma != 0, as many as axis "
                    + axis + " has entries");
        }
        boolean fast =
                field instanceof PrimeField && method != GridMethod.MATRIX && suitsConvolution(field, nodes, length);
        if (length - 1 > Limits.DEGREE && !fast) {
            throw new InputException("the degree " + (length - 1) + " of axis " + axis + " is above the limit of "
                    + Limits.DEGREE + "; only geometric nodes modulo a prime go further");
        }
        Collocation.requireShort(field, nodes, count, length - 1);
        if (inverse) {
            Collocation.requireDistinct(field, nodes, count, axis);
        }
    }

    static void requireCharacteristic(Field<?> field, int length) {
        if (field instanceof PrimeField prime && prime.prime() < length) {
            throw new InputException("the modulus " + prime.prime() + " is below the size " + length
                    + " of an axis, so the Bernstein polynomials are no basis");
        }
    }

    private static boolean suitsConvolution(Field<?> field, NodeSet nodes, int length) {
        return nodes instanceof NodeSet.Geometric geometric
                && nodes.countOn(length) == length
                && !field.of(geometric.gamma()).equals(field.of(0));
    }

    private <T> Hypermatrix byAxes(Algebra<T> algebra, Hypermatrix array, List<NodeSet> nodes) {
        Field<T> field = algebra.field;
        Workers workers = engine.workers().share(1.0 / nodes.size());
        Hypermatrix result = array;
        for (int axis = 0; axis < nodes.size(); axis++) {
            int length = array.shape()[axis];
            NodeSet own = nodes.get(axis);
            if (own instanceof NodeSet.None) {
                continue;
            }
            // In rationals the paper's scaling vectors are far longer than the values, so plain sums evaluate faster.
            boolean convolves = method == GridMethod.CONVOLUTION
                    || (method == GridMethod.AUTO && (inverse || field instanceof PrimeField));
            if (own instanceof NodeSet.Geometric geometric && convolves && suitsConvolution(field, own, length)) {
                BernsteinLagrange<T> transform = new BernsteinLagrange<>(algebra, axis, length, geometric);
                result = inverse ? transform.interpolate(result) : transform.evaluate(result);
                continue;
            }
            engine.requireScalar("the matrix method in exact arithmetic");
            int count = own.countOn(length);
            Resources.requireMemory(
                    "the collocation matrix", (double) count * length, ExactArray.BYTES_PER_ENTRY * count * length);
            List<T> points = Collocation.nodes(field, own, count);
            UnaryOperator<List<T>> map = inverse
                    ? new BidiagonalFactors<>(field, points, (_, _) -> 0, workers)::solve
                    : algebra.evaluation(points, length);
            result = result instanceof RationalHypermatrix rational && inverse && rational.size() / length >= length
                    ? ExactArray.of(rational)
                            .apply(axis, matrixOf(algebra, map, length, workers.share(0)), workers)
                            .toRationals()
                    : algebra.mapFibres(result, axis, count, map, workers);
        }
        return result;
    }

    /** For many fibres of rationals it is faster to map the identity, whose numbers are short, and then multiply. */
    private static <T> ExactMatrix matrixOf(Algebra<T> algebra, UnaryOperator<List<T>> map, int n, Workers workers) {
        ExactArray[] columns = new ExactArray[n];
        Field<T> field = algebra.field;
        workers.forFlops((double) n * n * n * ExactArray.FLOPS_PER_PRODUCT).forEach(n, j -> {
            List<T> image = map.apply(field.vector(n, k -> field.of(k == j ? 1 : 0)));
            columns[(int) j] = ExactArray.of(algebra.wrap(new int[] {n}, image));
        });
        return ExactMatrix.ofColumns(n, List.of(columns));
    }

    private ArrayResult byMatrices(DoubleHypermatrix array, double inputError, List<NodeSet> nodes) {
        double largest = Magnitudes.largestFinite(array);
        int[] shape = array.shape();
        List<Matrix> matrices = new ArrayList<>();
        double entryRoundings = 0;
        double rowError = 0;
        for (NodeSet own : nodes) {
            int length = shape[matrices.size()];
            if (own instanceof NodeSet.None) {
                matrices.add(Matrix.identity(length));
            } else if (inverse) {
                matrices.add(Interpolation.matrix(own, length, engine.workers()));
                entryRoundings += Interpolation.roundings(length);
            } else {
                matrices.add(Collocation.matrix(own, length, engine.workers()));
                entryRoundings += Collocation.ROUNDINGS;
                rowError += Collocation.rowError(own.countOn(length), length);
            }
        }
        BoundedMaps maps = new BoundedMaps(matrices, entryRoundings, rowError);
        ArrayResult result = maps.widen(maps.apply(array, largest, engine), inputError);
        return Convolutions.finite(
                result.values().toDoubles(), result.error(), maps.staysInRange(largest) ? 0 : Double.POSITIVE_INFINITY);
    }
}
