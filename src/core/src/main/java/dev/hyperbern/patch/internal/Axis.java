package dev.hyperbern.patch.internal;

import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.MatrixCache;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.internal.BernsteinMatrices;
import dev.hyperbern.basis.internal.Change;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Representation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One variable's map from its coefficients to Bernstein coefficients on an interval.
 *
 * @param columns the number of input coefficients
 * @param degree the Bernstein degree, which is higher than {@code columns - 1} after elevation
 * @param endsOnly whether to keep just the first and last coefficient, which are the values at the ends
 */
public record Axis(int columns, int degree, RationalInterval span, boolean endsOnly, PlacedBasis basis) {
    public static Axis of(int degree, RationalInterval span) {
        return new Axis(degree + 1, degree, span, false, PlacedBasis.POWER);
    }

    public static List<Axis> of(Polynomial polynomial, Box box, int elevation) {
        int[] degrees = polynomial.degrees();
        List<Axis> axes = new ArrayList<>(degrees.length);
        for (String variable : polynomial.variables()) {
            int degree = degrees[axes.size()];
            int raised = elevated(variable, degree, elevation);
            PlacedBasis basis = Representation.of(polynomial).basis(axes.size());
            axes.add(new Axis(degree + 1, raised, box.interval(variable), false, basis));
        }
        return axes;
    }

    /** The axes of an array, with one basis for all or one for each. */
    public static List<Axis> of(int[] shape, List<Basis> bases, IntFunction<RationalInterval> box, int elevation) {
        List<String> names = Indices.axisNames(shape);
        List<PlacedBasis> placed = PlacedBasis.perAxis(bases, shape.length);
        return IntStream.range(0, shape.length)
                .mapToObj(v -> new Axis(
                        shape[v], elevated(names.get(v), shape[v] - 1, elevation), box.apply(v), false, placed.get(v)))
                .toList();
    }

    public static int elevated(String variable, int degree, int elevation) {
        if (elevation > Limits.DEGREE - degree) {
            throw new InputException(
                    "the elevation must keep the degree in " + variable + " within the limit of " + Limits.DEGREE);
        }
        return degree + elevation;
    }

    public int rows() {
        return endsOnly ? Math.min(2, degree + 1) : degree + 1;
    }

    public Axis ends() {
        return new Axis(columns, degree, span, degree > 1, basis);
    }

    /** The axis for power coefficients on another interval. */
    public Axis on(RationalInterval other) {
        return new Axis(columns, degree, other, endsOnly, PlacedBasis.POWER);
    }

    /** The axes for a polynomial's exact terms, which are always in the power basis. */
    public static List<Axis> inPower(List<Axis> axes) {
        return axes.stream().map(axis -> axis.on(axis.span)).toList();
    }

    /** The axes for a polynomial that has been shifted, so that its box is centred on the origin. */
    public static List<Axis> centred(List<Axis> axes) {
        return axes.stream().map(axis -> axis.on(RationalInterval.SYMMETRIC)).toList();
    }

    /** Equal axes share a matrix. */
    public static List<ExactMatrix> exact(List<Axis> axes, Workers workers) {
        Map<Axis, ExactMatrix> built = new HashMap<>();
        return axes.stream()
                .map(axis -> built.computeIfAbsent(axis, a -> a.exact(workers)))
                .toList();
    }

    /** The exact matrix for power coefficients. */
    public ExactMatrix exact(Workers workers) {
        if (!endsOnly) {
            return BernsteinMatrices.fromPower(columns, degree, span, workers);
        }
        BigInteger scale = Rationals.commonDenominator(span.lower(), span.upper());
        BigInteger lo = Rationals.over(scale, span.lower());
        BigInteger hi = Rationals.over(scale, span.upper());
        BigInteger[] numerators = new BigInteger[2 * columns];
        BigInteger[] denominators = new BigInteger[columns];
        for (int j = 0; j < columns; j++) {
            workers.advance(0);
            numerators[j] = j == 0 ? BigInteger.ONE : numerators[j - 1].multiply(lo);
            numerators[columns + j] = j == 0 ? BigInteger.ONE : numerators[columns + j - 1].multiply(hi);
            denominators[j] = j == 0 ? BigInteger.ONE : denominators[j - 1].multiply(scale);
        }
        return new ExactMatrix(2, columns, numerators, denominators);
    }

    /** The rounded powers of evenly spaced points. */
    public Matrix powersOnGrid(int steps) {
        BigInteger scale = Rationals.commonDenominator(span.lower(), span.upper());
        BigInteger lo = Rationals.over(scale, span.lower());
        BigInteger width = Rationals.over(scale, span.upper()).subtract(lo);
        BigInteger count = BigInteger.valueOf(steps);
        Stream<BigInteger> numerators =
                Stream.iterate(lo.multiply(count), width::add).limit(steps + 1L);
        return powersAt(numerators.map(numerator -> Rounding.powers(numerator, scale.multiply(count), columns)));
    }

    private Matrix powersAt(Stream<double[]> rows) {
        double[] entries = rows.flatMapToDouble(Arrays::stream).toArray();
        return Matrix.of(entries.length / columns, columns, entries);
    }

    /** Rows whose columns span the values of each basis polynomial, with those at the ends first and last. */
    public Matrix hull(Workers workers) {
        BigFraction turning = span.contains(BigFraction.ZERO) ? BigFraction.ZERO : span.lower();
        return basis.equals(PlacedBasis.POWER)
                ? powersAt(Stream.of(span.lower(), turning, span.upper())
                        .map(x -> Rounding.powers(Rationals.numerator(x), Rationals.denominator(x), columns)))
                : rounded(workers);
    }

    public Matrix rounded(Workers workers) {
        if (endsOnly) {
            Axis whole = new Axis(columns, degree, span, false, basis);
            return whole.rounded(workers).selectRows(new int[] {0, degree});
        }
        if (!basis.equals(PlacedBasis.POWER)) {
            return new Change(basis, columns, PlacedBasis.bernstein(span), degree + 1).rounded(workers);
        }
        return MatrixCache.get(this, () -> BernsteinMatrices.roundedFromPower(columns, degree, span, workers));
    }

    public static List<Matrix> rounded(List<Axis> axes, Workers workers) {
        List<Matrix> maps = new ArrayList<>(axes.size());
        for (Axis axis : axes) {
            maps.add(axis.rounded(workers));
        }
        return maps;
    }

    /** The number of coefficients in the patch. Halving keeps thousands of axes from taking quadratic time. */
    public static BigInteger count(List<Axis> axes) {
        if (axes.size() <= 1) {
            return BigInteger.valueOf(axes.isEmpty() ? 1 : axes.getFirst().rows());
        }
        int half = axes.size() / 2;
        return count(axes.subList(0, half)).multiply(count(axes.subList(half, axes.size())));
    }
}
