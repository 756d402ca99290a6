package dev.hyperbern.basis.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.FibreMaps;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.InputErrors;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.ConversionMethod;
import dev.hyperbern.basis.Conversions;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

    @Override
    public ArrayResult convert(Hypermatrix coefficients, List<Basis> from, List<Basis> to, ConversionMethod method) {
        return convert(ArrayResult.of(coefficients), from, to, method);
    }

    @Override
    public ArrayResult convert(ArrayResult coefficients, List<Basis> from, List<Basis> to, ConversionMethod method) {
        return InputErrors.carry(coefficients, input -> changeBasis(input, from, to, method));
    }

    private ArrayResult changeBasis(ArrayResult input, List<Basis> from, List<Basis> to, ConversionMethod method) {
        Engine engine = engines.get();
        Hypermatrix coefficients = input.values();
        List<Change> changes = changes(coefficients.shape(), from, to);
        if (Objects.requireNonNull(method) == ConversionMethod.MATRIX) {
            return new CertifiedMaps(engine).convert(input, changes);
        }
        engine.requireScalar(method == ConversionMethod.IN_PLACE ? "Malozemov's method" : "Barrio and Pena's method");
        if (method == ConversionMethod.IN_PLACE) {
            return measured(InPlaceMaps.apply(coefficients, changes, engine.workers()), input, changes, engine);
        }
        if (!(coefficients instanceof DoubleHypermatrix doubles)) {
            CertifiedMaps.requireNoResidues(coefficients);
            List<BigFraction> entries = Arrays.asList(coefficients.toRationals().data());
            List<BigFraction> exact =
                    byDerivatives(Fields.RATIONALS, Fields.RATIONALS, x -> x, entries, changes, engine);
            return ArrayResult.of(RationalHypermatrix.wrap(coefficients.shape(), exact.toArray(new BigFraction[0])));
        }
        Magnitudes.largestFinite(doubles);
        List<Double> entries = Arrays.stream(doubles.data()).boxed().toList();
        double[] result = byDerivatives(Fields.DOUBLES, Fields.WIDE, Wide::toDouble, entries, changes, engine).stream()
                .mapToDouble(x -> x)
                .toArray();
        return measured(DoubleHypermatrix.wrap(doubles.shape(), result), input, changes, engine);
    }

    /** The recurrences have no useful bound of their own, so their distance from the certified result is added. */
    private static ArrayResult measured(
            DoubleHypermatrix result, ArrayResult input, List<Change> changes, Engine engine) {
        ArrayResult certified = new CertifiedMaps(engine).convert(input, changes);
        double distance = Magnitudes.distance(
                result.data(), certified.values().toDoubles().data());
        if (!Double.isFinite(distance)) {
            throw new LimitException("the recurrences overflow in doubles; use the matrix method");
        }
        return new ArrayResult(result, Rounding.addUp(certified.error(), distance));
    }

    private static <T, F> List<T> byDerivatives(
            Field<T> field,
            Field<F> fine,
            Function<F, T> narrow,
            List<T> entries,
            List<Change> changes,
            Engine engine) {
        int[] shape = changes.stream().mapToInt(Change::columns).toArray();
        double mostBits = field.equals(Fields.RATIONALS) ? ExactArray.SLOW_BITS : LongChange.MOST_EXACT_BITS;
        Workers workers = engine.workers().share(1.0 / shape.length);
        List<T> result = entries;
        for (int axis = 0; axis < shape.length; axis++) {
            Change change = changes.get(axis);
            if (!change.isIdentity()) {
                change.requireAffordable(mostBits);
                BarrioPena<T> map = new BarrioPena<>(field, fine, narrow, change);
                result = FibreMaps.apply(field, result, Indices.fibres(shape, axis), shape[axis], map, workers);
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
                .map(change -> AxisMap.of(change).rounded(engine.workers()))
                .toList();
        LinearMaps.apply(coefficients, maps, result.data(), engine);
    }

    @Override
    public ArrayResult elevate(Hypermatrix bernstein, int... amounts) {
        return elevate(ArrayResult.of(bernstein), amounts);
    }

    @Override
    public ArrayResult elevate(ArrayResult bernstein, int... amounts) {
        return InputErrors.carry(bernstein, input -> new BernsteinArithmetic(engines).elevate(input, amounts));
    }

    @Override
    public ArrayResult derivative(Hypermatrix bernstein, int axis, RationalInterval span) {
        return derivative(ArrayResult.of(bernstein), axis, span);
    }

    @Override
    public ArrayResult derivative(ArrayResult bernstein, int axis, RationalInterval span) {
        return InputErrors.carry(bernstein, input -> new BernsteinArithmetic(engines).derivative(input, axis, span));
    }

    @Override
    public ArrayResult sum(Hypermatrix first, Hypermatrix second) {
        return sum(ArrayResult.of(first), ArrayResult.of(second));
    }

    @Override
    public ArrayResult sum(ArrayResult first, ArrayResult second) {
        return InputErrors.carry(first, input -> new BernsteinArithmetic(engines).sum(input, second), second);
    }

    @Override
    public ArrayResult product(Hypermatrix first, Hypermatrix second) {
        return product(ArrayResult.of(first), ArrayResult.of(second));
    }

    @Override
    public ArrayResult product(ArrayResult first, ArrayResult second) {
        return InputErrors.carry(first, input -> new BernsteinArithmetic(engines).product(input, second), second);
    }
}
