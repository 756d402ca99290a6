package dev.hyperbern.basis.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.InputErrors;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.ConversionMethod;
import dev.hyperbern.basis.Conversions;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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
        return InputErrors.carry(coefficients, input -> {
            Engine engine = engines.get();
            List<Change> changes = changes(input.values().shape(), from, to);
            return switch (method) {
                case MATRIX -> new CertifiedMaps(engine).convert(input, changes);
                case DERIVATIVES -> new Recurrences(engine, changes).byDerivatives(input);
                case IN_PLACE -> new Recurrences(engine, changes).inPlace(input);
            };
        });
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
        return InputErrors.carry(bernstein, input -> raise(input, amounts));
    }

    private ArrayResult raise(ArrayResult bernstein, int... amounts) {
        int[] shape = bernstein.values().shape();
        if (amounts.length != shape.length || Arrays.stream(amounts).anyMatch(by -> by < 0 || by > Limits.DEGREE)) {
            throw new InputException("elevation needs an amount from 0 to " + Limits.DEGREE + " for each of the "
                    + shape.length + " axes");
        }
        List<Change> changes = IntStream.range(0, shape.length)
                .mapToObj(axis -> elevation(shape[axis], amounts[axis]))
                .toList();
        return new CertifiedMaps(engines.get()).convert(bernstein, changes);
    }

    private static Change elevation(int length, int amount) {
        return new Change(PlacedBasis.BERNSTEIN, length, PlacedBasis.BERNSTEIN, length + amount);
    }

    @Override
    public ArrayResult derivative(Hypermatrix bernstein, int axis, RationalInterval span) {
        return derivative(ArrayResult.of(bernstein), axis, span);
    }

    @Override
    public ArrayResult derivative(ArrayResult bernstein, int axis, RationalInterval span) {
        return InputErrors.carry(bernstein, input -> {
            int[] shape = input.values().shape();
            Indices.requireAxis(shape, axis);
            Limits.requireDegree(shape[axis] - 1);
            BigFraction width =
                    PlacedBasis.of(Basis.bernstein().on(span)).span().width();
            List<AxisMap> maps = IntStream.range(0, shape.length)
                    .<AxisMap>mapToObj(k -> k == axis ? _ -> differences(shape[k], width) : elevation(shape[k], 0))
                    .toList();
            return new CertifiedMaps(engines.get()).apply(input, maps);
        });
    }

    /** Row i is entry i + 1 less entry i, times the degree over the interval's width. */
    private static ExactMatrix differences(int length, BigFraction width) {
        BigFraction rate = width.reciprocal().multiply(length - 1);
        BigInteger step = Rationals.numerator(rate);
        int rows = Math.max(1, length - 1);
        ExactArray[] columns = new ExactArray[length];
        Arrays.setAll(columns, j -> {
            IntFunction<BigInteger> entry = i -> i == j ? step.negate() : i + 1 == j ? step : BigInteger.ZERO;
            return ExactArray.of(new int[] {rows}, entry, Rationals.denominator(rate));
        });
        return ExactMatrix.ofColumns(rows, List.of(columns));
    }

    @Override
    public ArrayResult sum(Hypermatrix first, Hypermatrix second) {
        return sum(ArrayResult.of(first), ArrayResult.of(second));
    }

    @Override
    public ArrayResult sum(ArrayResult first, ArrayResult second) {
        return InputErrors.carry(first, input -> add(input, second), second);
    }

    private ArrayResult add(ArrayResult first, ArrayResult second) {
        requireSameAxes(first.values(), second.values());
        if (first.values() instanceof RationalHypermatrix && second.values() instanceof RationalHypermatrix) {
            ExactArray a = ExactArray.of(raiseToMatch(first, second).values());
            ExactArray b = ExactArray.of(raiseToMatch(second, first).values());
            return ArrayResult.of(a.plus(b).toRationals());
        }
        ArrayResult a = raiseToMatch(first.toDoubles(), second);
        ArrayResult b = raiseToMatch(second.toDoubles(), first);
        DoubleHypermatrix sum = a.values().toDoubles();
        ScalarLanes.INSTANCE.addScaled(1, b.values().toDoubles().data(), 0, sum.data(), 0, sum.size());
        double largest = CertifiedMaps.largestFitting("the sum", sum);
        double rounding = largest == 0 ? 0 : Math.ulp(largest);
        return new ArrayResult(sum, Rounding.addUp(Rounding.addUp(a.error(), b.error()), rounding));
    }

    private ArrayResult raiseToMatch(ArrayResult own, ArrayResult other) {
        int[] shape = own.values().shape();
        int[] amounts = new int[shape.length];
        Arrays.setAll(amounts, axis -> Math.max(0, other.values().shape()[axis] - shape[axis]));
        return raise(own, amounts);
    }

    @Override
    public ArrayResult product(Hypermatrix first, Hypermatrix second) {
        return product(ArrayResult.of(first), ArrayResult.of(second));
    }

    @Override
    public ArrayResult product(ArrayResult first, ArrayResult second) {
        return InputErrors.carry(first, input -> multiply(input, second), second);
    }

    private ArrayResult multiply(ArrayResult first, ArrayResult second) {
        requireSameAxes(first.values(), second.values());
        return new BernsteinProduct(engines.get()).of(first, second);
    }

    private static void requireSameAxes(Hypermatrix first, Hypermatrix second) {
        if (first.shape().length != second.shape().length) {
            throw new InputException("the arrays have " + first.shape().length + " and " + second.shape().length
                    + " axes, and need the same number");
        }
        CertifiedMaps.requireNoResidues(first);
        CertifiedMaps.requireNoResidues(second);
        IntStream.concat(Arrays.stream(first.shape()), Arrays.stream(second.shape()))
                .forEach(length -> Limits.requireDegree(length - 1));
    }
}
