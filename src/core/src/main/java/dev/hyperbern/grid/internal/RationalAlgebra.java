package dev.hyperbern.grid.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** Arrays of rationals. Their convolutions are direct sums of integers, over common denominators. */
final class RationalAlgebra extends Algebra<BigFraction> {
    RationalAlgebra(Engine engine) {
        super(Fields.RATIONALS, engine);
        engine.requireScalar("exact arithmetic");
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
        ExactArray kernel = ExactArray.vector(taps);
        UnaryOperator<List<BigFraction>> sums = fibre -> {
            ExactArray in = ExactArray.vector(fibre);
            BigInteger denominator = in.denominator().multiply(kernel.denominator());
            return field.vector(length, j -> {
                engine.workers().advance(0);
                BigInteger sum = BigInteger.ZERO;
                for (int s = Math.max(0, j + lead - length + 1); s < Math.min(taps.size(), j + lead + 1); s++) {
                    sum = sum.add(kernel.numerator(s).multiply(in.numerator(j + lead - s)));
                }
                return BigFraction.of(sum, denominator);
            });
        };
        return mapFibres(array, axis, length, sums, engine.workers());
    }

    /** Horner's rule in integers, with one reduction for each value. */
    @Override
    UnaryOperator<List<BigFraction>> evaluation(List<BigFraction> points, int length) {
        BigInteger[] binomials = Rationals.binomials(length - 1);
        return fibre -> {
            ExactArray in = ExactArray.vector(fibre);
            return field.vector(points.size(), i -> {
                engine.workers().advance(0);
                BigInteger t = Rationals.numerator(points.get(i));
                BigInteger scale = Rationals.denominator(points.get(i));
                BigInteger sum = BigInteger.ZERO;
                BigInteger power = BigInteger.ONE;
                for (int k = 0; k < length; k++, power = power.multiply(t)) {
                    sum = sum.multiply(scale.subtract(t)).add(power.multiply(binomials[k].multiply(in.numerator(k))));
                }
                return BigFraction.of(sum, in.denominator().multiply(scale.pow(length - 1)));
            });
        };
    }
}
