package dev.hyperbern.grid.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** Arrays of rationals. Their convolutions are direct sums of integers, over common denominators. */
final class RationalAlgebra extends Algebra<BigFraction> {
    private final Workers workers;

    RationalAlgebra(Engine engine) {
        super(Fields.RATIONALS);
        engine.requireScalar("exact arithmetic");
        workers = engine.workers();
    }

    @Override
    List<BigFraction> entries(Hypermatrix array) {
        return Arrays.asList(array.toRationals().data());
    }

    @Override
    Hypermatrix wrap(int[] shape, List<BigFraction> entries) {
        return RationalHypermatrix.wrap(shape, entries.toArray(new BigFraction[0]));
    }

    @Override
    Hypermatrix convolve(Hypermatrix array, int axis, List<BigFraction> taps, int lead) {
        int length = array.shape()[axis];
        ExactArray kernel = ExactArray.of(wrap(new int[] {taps.size()}, taps));
        return mapFibres(
                array,
                axis,
                length,
                fibre -> {
                    ExactArray in = ExactArray.of(wrap(new int[] {length}, fibre));
                    BigInteger denominator = in.denominator().multiply(kernel.denominator());
                    return field.vector(length, j -> {
                        workers.advance(0);
                        BigInteger sum = BigInteger.ZERO;
                        for (int s = Math.max(0, j + lead - length + 1); s < Math.min(taps.size(), j + lead + 1); s++) {
                            sum = sum.add(kernel.numerators()[s].multiply(in.numerators()[j + lead - s]));
                        }
                        return BigFraction.of(sum, denominator);
                    });
                },
                workers);
    }

    /** Horner's rule in integers, with one reduction for each value. */
    @Override
    UnaryOperator<List<BigFraction>> evaluation(List<BigFraction> points, int length) {
        BigInteger[] binomials = Rationals.binomials(length - 1);
        return fibre -> {
            ExactArray in = ExactArray.of(wrap(new int[] {length}, fibre));
            return field.vector(points.size(), i -> {
                workers.advance(0);
                BigInteger t = Rationals.numerator(points.get(i));
                BigInteger scale = Rationals.denominator(points.get(i));
                BigInteger sum = BigInteger.ZERO;
                BigInteger power = BigInteger.ONE;
                for (int k = 0; k < length; k++, power = power.multiply(t)) {
                    sum = sum.multiply(scale.subtract(t))
                            .add(power.multiply(binomials[k].multiply(in.numerators()[k])));
                }
                return BigFraction.of(sum, in.denominator().multiply(scale.pow(length - 1)));
            });
        };
    }
}
