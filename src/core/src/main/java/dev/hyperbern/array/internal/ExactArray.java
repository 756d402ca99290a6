package dev.hyperbern.array.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** A hypermatrix of rationals over one positive denominator, so that linear maps need only integer arithmetic. */
public record ExactArray(int[] shape, BigInteger[] numerators, BigInteger denominator) {
    /** A rough size on the heap, for memory estimates. */
    public static final double BYTES_PER_ENTRY = 250;

    private static final int PRODUCTS_PER_UNIT = 1 << 12;

    /** Heuristic: a product of this length takes far longer than asking whether to stop. */
    private static final int LONG_BITS = 1 << 12;

    /** Reducing a fraction of this length takes about half a second, grows with its square, and cannot be stopped. */
    public static final double SLOW_BITS = 2e5;

    /** One product of big integers takes about as long as this many floating-point operations. */
    public static final double FLOPS_PER_PRODUCT = 2000;

    /** Refuses work that would need longer numbers than it can afford. */
    public static void requireShort(String what, double bits, double most, String remedy) {
        if (bits > most) {
            throw new LimitException(
                    what + " would need exact numbers of " + Quantities.count(bits) + " bits; " + remedy);
        }
    }

    public static ExactArray of(int[] shape, IntFunction<BigInteger> numerator, BigInteger denominator) {
        BigInteger[] numerators = new BigInteger[(int) Indices.count(shape)];
        Arrays.setAll(numerators, numerator);
        return new ExactArray(shape, numerators, denominator);
    }

    public static ExactArray of(int[] shape, BigFraction... values) {
        BigInteger common = Rationals.commonDenominator(values);
        return of(shape, i -> Rationals.over(common, values[i]), common);
    }

    public static ExactArray vector(BigFraction... values) {
        return of(new int[] {values.length}, values);
    }

    public static ExactArray vector(List<BigFraction> values) {
        return vector(values.toArray(BigFraction[]::new));
    }

    public static ExactArray of(Hypermatrix array) {
        return of(array.shape(), array.toRationals().data());
    }

    public BigInteger numerator(int flat) {
        return numerators[flat];
    }

    public BigFraction get(int flat) {
        return BigFraction.of(numerators[flat], denominator);
    }

    public RationalHypermatrix toRationals() {
        BigFraction[] values = new BigFraction[numerators.length];
        Arrays.setAll(values, this::get);
        return RationalHypermatrix.wrap(shape, values);
    }

    /** Every entry correctly rounded. */
    public double[] rounded() {
        double[] values = new double[numerators.length];
        Arrays.setAll(values, i -> Rounding.nearest(numerators[i], denominator));
        return values;
    }

    public ExactArray times(BigFraction factor) {
        BigInteger multiple = Rationals.numerator(factor);
        return of(shape, i -> numerators[i].multiply(multiple), denominator.multiply(Rationals.denominator(factor)));
    }

    /** The product entry by entry. */
    public ExactArray timesEach(ExactArray other) {
        return of(shape, i -> numerators[i].multiply(other.numerators[i]), denominator.multiply(other.denominator));
    }

    /** The reciprocal of each entry, all of which must be positive integers over the denominator 1. */
    public ExactArray reciprocals() {
        BigInteger common = Arrays.stream(numerators).reduce(BigInteger.ONE, Rationals::lcm);
        return of(shape, i -> common.divide(numerators[i]), common);
    }

    public ExactArray plus(ExactArray other) {
        BigInteger common = Rationals.lcm(denominator, other.denominator);
        BigInteger own = common.divide(denominator);
        BigInteger others = common.divide(other.denominator);
        return of(shape, i -> numerators[i].multiply(own).add(other.numerators[i].multiply(others)), common);
    }

    /** The same values over the least denominator. */
    public ExactArray reduced() {
        BigInteger content = denominator;
        for (int i = 0; i < numerators.length && !content.equals(BigInteger.ONE); i++) {
            content = content.gcd(numerators[i].mod(content));
        }
        BigInteger divisor = content;
        return of(shape, i -> numerators[i].divide(divisor), denominator.divide(divisor));
    }

    /** Applies one map to each axis. */
    public ExactArray apply(List<ExactMatrix> maps, Workers workers) {
        ExactArray result = this;
        for (int axis = 0; axis < maps.size(); axis++) {
            result = result.apply(axis, maps.get(axis), workers.share(1.0 / maps.size()));
        }
        return result;
    }

    /** Applies a map to every fibre of one axis. */
    public ExactArray apply(int axis, ExactMatrix map, Workers workers) {
        int[] resultShape = Indices.with(shape, axis, map.rows());
        double size = Indices.count(resultShape);
        Resources.requireMemory("the exact result", size, BYTES_PER_ENTRY * size, Remedy.DOUBLES);
        BigInteger common = Arrays.stream(map.denominators()).reduce(BigInteger.ONE, (multiple, next) -> {
            workers.advance(0);
            return Rationals.lcm(multiple, next);
        });
        BigInteger[] scales = new BigInteger[map.columns()];
        for (int j = 0; j < scales.length; j++) {
            workers.advance(0);
            scales[j] = common.divide(map.denominators()[j]);
        }
        int inner = (int) Indices.count(shape, axis + 1, shape.length);
        int fibres = numerators.length / map.columns();
        int step = Math.ceilDiv(PRODUCTS_PER_UNIT, map.numerators().length);
        BigInteger[] result = new BigInteger[(int) size];
        Arrays.fill(result, BigInteger.ZERO);
        workers.forFlops(size * map.columns() * FLOPS_PER_PRODUCT / 10).forEach(Math.ceilDiv(fibres, step), unit -> {
            for (int fibre = (int) unit * step; fibre < Math.min(fibres, (unit + 1) * step); fibre++) {
                int from = fibre / inner * map.columns() * inner + fibre % inner;
                int to = fibre / inner * map.rows() * inner + fibre % inner;
                for (int j = 0; j < map.columns(); j++) {
                    BigInteger entry = numerators[from + j * inner].multiply(scales[j]);
                    for (int i = 0; entry.signum() != 0 && i < map.rows(); i++) {
                        BigInteger product = entry.multiply(map.numerators()[i * map.columns() + j]);
                        result[to + i * inner] = result[to + i * inner].add(product);
                        if (i % 256 == 255 || product.bitLength() > LONG_BITS) {
                            workers.advance(0);
                        }
                    }
                }
            }
        });
        return new ExactArray(resultShape, result, denominator.multiply(common));
    }
}
