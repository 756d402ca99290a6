package dev.hyperbern.basis.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.FibreMaps;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.ConversionMethod;
import dev.hyperbern.basis.Conversions;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** {@link Conversions} on an engine that is made afresh for each call, so that each has its own progress. */
public record EngineConversions(Supplier<Engine> engines) implements Conversions {
    private static List<Change> changes(int[] shape, List<Basis> from, List<Basis> to) {
        List<PlacedBasis> sources = PlacedBasis.perAxis(from, shape.length);
        List<PlacedBasis> targets = PlacedBasis.perAxis(to, shape.length);
        return IntStream.range(0, shape.length)
                .mapToObj(axis -> Change.of(sources.get(axis), targets.get(axis), shape[axis]))
                .toList();
    }

    private static ArrayResult apply(Hypermatrix array, List<Change> changes, Engine engine) {
        return new CertifiedMaps(engine)
                .apply(
                        array,
                        changes.stream()
                                .map(change -> AxisMap.of(change, engine.workers()))
                                .toList());
    }

    @Override
    public ArrayResult convert(Hypermatrix coefficients, List<Basis> from, List<Basis> to, ConversionMethod method) {
        Engine engine = engines.get();
        List<Change> changes = changes(coefficients.shape(), from, to);
        if (method == ConversionMethod.MATRIX) {
            return apply(coefficients, changes, engine);
        }
        engine.requireScalar("Barrio and Pena's method");
        if (!(coefficients instanceof DoubleHypermatrix doubles)) {
            new CertifiedMaps(engine).requireRational(coefficients);
            List<BigFraction> result = byDerivatives(
                    Fields.RATIONALS,
                    Fields.RATIONALS,
                    x -> x,
                    Arrays.asList(coefficients.toRationals().data()),
                    changes,
                    engine);
            return new ArrayResult(
                    RationalHypermatrix.wrap(coefficients.shape(), result.toArray(new BigFraction[0])), 0);
        }
        // The recurrences have no useful bound of their own, so their distance from the certified result is added.
        ArrayResult certified = apply(doubles, changes, engine);
        double[] reference = certified.values().toDoubles().data();
        double[] result = byDerivatives(
                        Fields.DOUBLES,
                        Fields.WIDE,
                        Wide::toDouble,
                        Arrays.stream(doubles.data()).boxed().toList(),
                        changes,
                        engine)
                .stream()
                .mapToDouble(x -> x)
                .toArray();
        double distance = Magnitudes.distance(result, reference);
        if (!Double.isFinite(distance)) {
            throw new LimitException("the derivatives overflow in doubles; use the matrix method");
        }
        return new ArrayResult(
                DoubleHypermatrix.wrap(doubles.shape(), result), Rounding.addUp(certified.error(), distance));
    }

    private static <T, F> List<T> byDerivatives(
            Field<T> field,
            Field<F> fine,
            Function<F, T> narrow,
            List<T> entries,
            List<Change> changes,
            Engine engine) {
        int[] shape = changes.stream().mapToInt(Change::columns).toArray();
        List<T> result = entries;
        for (int axis = 0; axis < shape.length; axis++) {
            if (!changes.get(axis).isIdentity()) {
                Limits.requireDegree(shape[axis] - 1);
                result = FibreMaps.apply(
                        field,
                        result,
                        Indices.fibres(shape, axis),
                        shape[axis],
                        new BarrioPena<>(field, fine, narrow, changes.get(axis)),
                        engine.workers().share(1.0 / shape.length));
            }
        }
        return result;
    }

    @Override
    public void convertInto(
            DoubleHypermatrix coefficients, List<Basis> from, List<Basis> to, DoubleHypermatrix result) {
        Engine engine = engines.get();
        LinearMaps.requireTarget(coefficients, result);
        List<Matrix> maps = changes(coefficients.shape(), from, to).stream()
                .map(change -> change.rounded(engine.workers()))
                .toList();
        LinearMaps.apply(coefficients, maps, result.data(), engine);
    }

    @Override
    public ArrayResult elevate(Hypermatrix bernstein, int... degrees) {
        int[] shape = bernstein.shape();
        if (degrees.length != shape.length || Arrays.stream(degrees).anyMatch(by -> by < 0 || by > Limits.DEGREE)) {
            throw new InputException("elevation needs an amount from 0 to " + Limits.DEGREE + " for each of the "
                    + shape.length + " axes");
        }
        return apply(
                bernstein,
                IntStream.range(0, shape.length)
                        .mapToObj(axis -> new Change(
                                PlacedBasis.BERNSTEIN, shape[axis], PlacedBasis.BERNSTEIN, shape[axis] + degrees[axis]))
                        .toList(),
                engines.get());
    }

    @Override
    public ArrayResult derivative(Hypermatrix bernstein, int axis, RationalInterval span) {
        int[] shape = bernstein.shape();
        Indices.requireAxis(shape, axis);
        int length = shape[axis];
        Limits.requireDegree(length - 1);
        BigFraction rate = PlacedBasis.of(Basis.bernstein().on(span))
                .span()
                .width()
                .reciprocal()
                .multiply(length - 1);
        int rows = Math.max(1, length - 1);
        BigInteger[] entries = new BigInteger[rows * length];
        Arrays.setAll(
                entries,
                k -> Rationals.numerator(rate)
                        .multiply(BigInteger.valueOf(
                                k % length == k / length + 1 ? 1 : k % length == k / length ? -1 : 0)));
        ExactMatrix differences = new ExactMatrix(
                rows,
                length,
                entries,
                Collections.nCopies(length, Rationals.denominator(rate)).toArray(new BigInteger[0]));
        Engine engine = engines.get();
        return new CertifiedMaps(engine)
                .apply(
                        bernstein,
                        IntStream.range(0, shape.length)
                                .mapToObj(k -> k == axis
                                        ? AxisMap.of(differences)
                                        : AxisMap.of(
                                                Change.of(PlacedBasis.BERNSTEIN, PlacedBasis.BERNSTEIN, shape[k]),
                                                engine.workers()))
                                .toList());
    }

    @Override
    public ArrayResult sum(Hypermatrix first, Hypermatrix second) {
        requireSameAxes(first, second);
        boolean exact = !(first instanceof DoubleHypermatrix) && !(second instanceof DoubleHypermatrix);
        ArrayResult a = elevate(exact ? first : first.toDoubles(), shortfall(first, second));
        ArrayResult b = elevate(exact ? second : second.toDoubles(), shortfall(second, first));
        if (exact) {
            return new ArrayResult(
                    ExactArray.of(a.values()).plus(ExactArray.of(b.values())).toRationals(), 0);
        }
        DoubleHypermatrix sum = a.values().toDoubles();
        ScalarLanes.INSTANCE.addScaled(1, b.values().toDoubles().data(), 0, sum.data(), 0, sum.size());
        double largest = Magnitudes.largest(sum);
        if (!Double.isFinite(largest)) {
            throw new LimitException("the sum does not fit in doubles; use --exact");
        }
        return new ArrayResult(
                sum, Rounding.addUp(Rounding.addUp(a.error(), b.error()), largest == 0 ? 0 : Math.ulp(largest)));
    }

    private static int[] shortfall(Hypermatrix own, Hypermatrix other) {
        return IntStream.range(0, own.shape().length)
                .map(axis -> Math.max(0, other.shape()[axis] - own.shape()[axis]))
                .toArray();
    }

    @Override
    public ArrayResult product(Hypermatrix first, Hypermatrix second) {
        requireSameAxes(first, second);
        return new BernsteinProduct(engines.get()).of(first, second);
    }

    private static void requireSameAxes(Hypermatrix first, Hypermatrix second) {
        if (first.shape().length != second.shape().length) {
            throw new InputException("the arrays have " + first.shape().length + " and " + second.shape().length
                    + " axes, and need the same number");
        }
        if (first instanceof ModularHypermatrix || second instanceof ModularHypermatrix) {
            throw new InputException("this works on doubles and on rationals, not modulo a prime");
        }
        IntStream.concat(Arrays.stream(first.shape()), Arrays.stream(second.shape()))
                .forEach(length -> Limits.requireDegree(length - 1));
    }
}
