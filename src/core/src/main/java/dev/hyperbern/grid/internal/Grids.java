package dev.hyperbern.grid.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.array.internal.MatrixCache;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.grid.GridMethod;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.PrimeField;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** Evaluation and interpolation on grids: checks the request, and picks the algorithm for the kind of number. */
public record Grids(Engine engine) {
    public ArrayResult evaluate(Hypermatrix coefficients, List<Nodes> nodes, GridMethod method) {
        return transform(coefficients, nodes, method, false);
    }

    public ArrayResult interpolate(Hypermatrix values, List<Nodes> nodes, GridMethod method) {
        return transform(values, nodes, method, true);
    }

    private ArrayResult transform(Hypermatrix array, List<Nodes> given, GridMethod method, boolean inverse) {
        int[] shape = array.shape();
        if (given.size() != 1 && given.size() != shape.length) {
            throw new InputException(
                    "the array has " + shape.length + " axes, but there are " + given.size() + " sets of nodes");
        }
        List<Nodes> nodes = given.size() == 1 ? Collections.nCopies(shape.length, given.getFirst()) : given;
        Algebra<?> algebra =
                Algebra.of(array, engine.withWorkers(engine.workers().share(1.0 / shape.length / (inverse ? 3 : 2))));
        for (int axis = 0; axis < shape.length; axis++) {
            if (!(nodes.get(axis) instanceof NodeSet.None)) {
                check(algebra.field, nodes.get(axis), axis, shape[axis], method, inverse);
            }
        }
        if (!(array instanceof DoubleHypermatrix doubles)) {
            return new ArrayResult(byAxes(algebra, array, nodes, method, inverse), 0);
        }
        if (method != GridMethod.CONVOLUTION) {
            return byMatrices(doubles, nodes, inverse);
        }
        // The stable route measures how far off the paper's is.
        ArrayResult stable = byMatrices(doubles, nodes, inverse);
        DoubleHypermatrix result =
                byAxes(algebra, array, nodes, method, inverse).toDoubles();
        double difference =
                Magnitudes.distance(result.data(), stable.values().toDoubles().data());
        return Convolutions.finite(
                result, difference + stable.error(), Double.NaN, "use --method matrix, --exact or --mod");
    }

    private static void check(Field<?> field, Nodes nodes, int axis, int length, GridMethod method, boolean inverse) {
        int count = Collocation.count(nodes, length);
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

    private static boolean suitsConvolution(Field<?> field, Nodes nodes, int length) {
        return nodes instanceof NodeSet.Geometric geometric
                && Collocation.count(nodes, length) == length
                && !field.of(geometric.gamma()).equals(field.of(0));
    }

    private <T> Hypermatrix byAxes(
            Algebra<T> algebra, Hypermatrix array, List<Nodes> nodes, GridMethod method, boolean inverse) {
        Field<T> field = algebra.field;
        Workers workers = engine.workers().share(1.0 / nodes.size());
        Hypermatrix result = array;
        for (int axis = 0; axis < nodes.size(); axis++) {
            int length = array.shape()[axis];
            Nodes own = nodes.get(axis);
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
            int count = Collocation.count(own, length);
            Resources.requireMemory(
                    "the collocation matrix", (double) count * length, ExactArray.BYTES_PER_ENTRY * count * length, "");
            List<T> points = Collocation.nodes(field, own, count);
            UnaryOperator<List<T>> map = inverse
                    ? new BidiagonalFactors<>(field, points, (_, _) -> 0, workers)::solve
                    : algebra.evaluation(points, length);
            result = result instanceof RationalHypermatrix rational && inverse && rational.size() / length >= length
                    ? ExactArray.of(rational)
                            .apply(axis, matrixOf(algebra, map, length, count, workers.share(0)), workers)
                            .toRationals()
                    : algebra.mapFibres(result, axis, count, map, workers);
        }
        return result;
    }

    /** For many fibres of rationals it is faster to map the identity, whose numbers are short, and then multiply. */
    private static <T> ExactMatrix matrixOf(
            Algebra<T> algebra, UnaryOperator<List<T>> map, int length, int count, Workers workers) {
        ExactArray[] columns = new ExactArray[length];
        workers.forFlops((double) length * length * count * ExactArray.FLOPS_PER_PRODUCT)
                .forEach(
                        length,
                        j -> columns[(int) j] = ExactArray.of(algebra.wrap(
                                new int[] {count},
                                map.apply(algebra.field.vector(length, k -> algebra.field.of(k == j ? 1 : 0))))));
        return ExactMatrix.ofColumns(count, List.of(columns));
    }

    private ArrayResult byMatrices(DoubleHypermatrix array, List<Nodes> nodes, boolean inverse) {
        double largest = Magnitudes.largestFinite(array);
        int[] shape = array.shape();
        List<Matrix> maps = new ArrayList<>();
        for (Nodes own : nodes) {
            int length = shape[maps.size()];
            maps.add(
                    own instanceof NodeSet.None
                            ? Matrix.identity(length)
                            : inverse ? inverse(own, length) : Collocation.matrix(own, length, engine.workers()));
        }
        // The matrices' norms are the conditioning: they also magnify the rounding that the input has had.
        ErrorBound bound = ErrorBound.ofDense(largest, maps);
        double roundoff = 2 * Rounding.UNIT * Math.sqrt(ErrorBound.roundings(maps));
        ArrayResult result = Convolutions.finite(
                LinearMaps.apply(array, maps, engine),
                roundoff * bound.magnitude(),
                bound.peak(),
                "use --exact, or better nodes");
        if (bound.magnitude() > 1000 * largest && result.correctDigits() < 12) {
            bound = ErrorBound.ofEntries(DoubleSource.of(shape, array.data()), largest, maps, engine.workers());
        }
        return new ArrayResult(result.values(), Math.min(result.error(), roundoff * bound.magnitude()));
    }

    private Matrix inverse(Nodes nodes, int length) {
        return MatrixCache.get(List.of("interpolation", nodes, length), () -> {
            List<Wide> points = Collocation.nodes(Fields.WIDE, nodes, length);
            Wide one = Wide.of(1.0);
            if (points.stream()
                    .anyMatch(x -> x.toDouble() < 0 || one.subtract(x).toDouble() < 0)) {
                if (points.stream()
                        .anyMatch(x -> x.toDouble() != 0 ? Double.isInfinite(x.toDouble()) : !x.equals(Wide.of(0.0)))) {
                    throw new LimitException("the nodes leave the range of doubles; use --exact");
                }
                return LagrangeInverse.of(points.stream().map(Wide::toFraction).toList(), engine.workers());
            }
            return new BidiagonalFactors<>(
                            Fields.WIDE, points, Comparator.comparingDouble(Wide::toDouble), engine.workers())
                    .inverse(Wide::toDouble, ScalarLanes.INSTANCE);
        });
    }
}
