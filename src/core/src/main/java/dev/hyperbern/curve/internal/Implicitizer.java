package dev.hyperbern.curve.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.ConversionMethod;
import dev.hyperbern.basis.internal.EngineConversions;
import dev.hyperbern.curve.ImplicitCurve;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.grid.GridMethod;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.grid.internal.EngineTransforms;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Marco and Martinez's route: determinants of the Bernstein-Bezout matrix on a grid, less the extraneous factor, and
 * interpolation. With degree m in x(t) and n in y(t), the resultant has degree n in x and m in y.
 */
public record Implicitizer(RationalCurve curve, Engine engine) {
    private static final List<String> NAMES = List.of("x", "y");
    private static final List<RationalInterval> SQUARE = List.of(RationalInterval.UNIT, RationalInterval.UNIT);

    /** The digits of a coefficient in floating point, unless the curve lies so far out that it needs more. */
    private static final int DIGITS = 16;

    /** Heuristic: no more digits are tried after this many. */
    private static final int MOST_DIGITS = 2000;

    /** Heuristic: rounding the coefficients may move the curve by this share of the arc's narrower side. */
    private static final double NEGLIGIBLE = 1e-14;

    private record FoundEquation(Polynomial equation, Hypermatrix bernstein, int tracingIndex, double residual)
            implements ImplicitCurve {}

    public ImplicitCurve exactly() {
        engine.requireScalar("exact arithmetic");
        Hypermatrix bernstein = resultant(SQUARE, true);
        RationalHypermatrix power = convert(bernstein, List.of(Basis.bernstein()), List.of(Basis.power()));
        for (int r = curve.tracingBound(); r > 1; r--) {
            Optional<RationalHypermatrix> root = PerfectPower.root(power, r);
            if (root.isPresent()) {
                return new FoundEquation(primitive(root.get()), bernstein, r, 0);
            }
        }
        return new FoundEquation(primitive(power), bernstein, 1, 0);
    }

    /** The degrees and the tracing index cannot survive rounding, so they are still found exactly. */
    public ImplicitCurve inDoubles() {
        DoubleHypermatrix bernstein = withProgress(0.5).resultant(SQUARE, false).toDoubles();
        if (!Double.isFinite(Magnitudes.largest(bernstein))) {
            throw new LimitException("the determinants overflow in doubles; compute exactly instead");
        }
        Arc arc = Arc.of(curve);
        List<RationalInterval> window = arc.window();
        ImplicitCurve reduced =
                curve.tracingBound() == 1 ? null : new Implicitizer(curve, engine.automatic(0)).exactly();
        RationalHypermatrix power = reduced == null
                ? withProgress(0.5).around(window)
                : Representation.of(reduced.equation()).sparse().toArray();
        BigFraction largest = largest(power.data());
        if (largest.signum() == 0) {
            throw new LimitException("the determinants underflow in doubles; compute exactly instead");
        }
        // Far from the origin the terms cancel on the curve, so the coefficients need more digits than a double's.
        double side = Math.min(
                Rounding.nearest(window.get(0).width()),
                Rounding.nearest(window.get(1).width()));
        double enough = Math.max(2 * arc.distanceTo(power), Math.max(NEGLIGIBLE * side, 2 * Double.MIN_NORMAL));
        for (int digits = DIGITS; ; digits += digits / 2) {
            RationalHypermatrix rounded = decimals(power, largest, new MathContext(digits));
            double distance = arc.distanceTo(rounded);
            if (distance <= enough || digits > MOST_DIGITS) {
                return new FoundEquation(
                        polynomial(rounded), bernstein, reduced == null ? 1 : reduced.tracingIndex(), distance);
            }
        }
    }

    private Implicitizer withProgress(double share) {
        return new Implicitizer(curve, engine.withWorkers(engine.workers().share(share)));
    }

    /**
     * The resultant's power coefficients, from determinants on a window around the arc. Terms above the total degree are
     * only rounding errors. They are dropped about the window's centre, where they are small.
     */
    private RationalHypermatrix around(List<RationalInterval> window) {
        List<Basis> centred =
                window.stream().map(span -> Basis.shifted(span.midpoint())).toList();
        List<Basis> bernstein = window.stream().map(Basis.bernstein()::on).toList();
        RationalHypermatrix local = convert(resultant(window, false), bernstein, centred);
        for (int k = 0, width = local.shape()[1], total = curve.totalDegree(); k < local.size(); k++) {
            local.data()[k] = k / width + k % width > total ? BigFraction.ZERO : local.data()[k];
        }
        return convert(local, centred, List.of(Basis.power()));
    }

    private static BigFraction largest(BigFraction[] values) {
        return Collections.max(Arrays.stream(values).map(BigFraction::abs).toList(), Rationals::compare);
    }

    private static RationalHypermatrix decimals(RationalHypermatrix power, BigFraction divisor, MathContext digits) {
        return map(times(power, divisor.reciprocal()), c -> Rationals.round(c, digits));
    }

    /** The resultant's Bernstein coefficients on a window. */
    private Hypermatrix resultant(List<RationalInterval> window, boolean exact) {
        UnaryOperator<BigFraction> toX = onto(window.get(0));
        UnaryOperator<BigFraction> toY = onto(window.get(1));
        int m = curve.x().degree();
        int n = curve.y().degree();
        // The coordinate of higher degree brings a power of its leading coefficient into the determinant.
        RationalFunction higher = m > n ? curve.x() : curve.y();
        UnaryOperator<BigFraction> extraneous = value -> higher.numerator()
                .get(higher.degree())
                .subtract(value.multiply(higher.denominator().get(higher.degree())))
                .pow(Math.abs(m - n));
        List<BigFraction> xs =
                nodes(n, value -> m > n && extraneous.apply(toX.apply(value)).signum() == 0);
        List<BigFraction> ys =
                nodes(m, value -> n > m && extraneous.apply(toY.apply(value)).signum() == 0);
        BezoutPencil pencil = new BezoutPencil(curve);
        BigFraction[] values = new BigFraction[xs.size() * ys.size()];
        double flops = values.length * Math.pow(higher.degree(), 3) * ExactArray.FLOPS_PER_PRODUCT;
        engine.workers().share(0.8).forFlops(flops).forEach(values.length, k -> {
            BigFraction x = toX.apply(xs.get((int) k / ys.size()));
            BigFraction y = toY.apply(ys.get((int) k % ys.size()));
            BigFraction determinant = pencil.determinant(x, y, exact);
            values[(int) k] = m == n ? determinant : determinant.divide(extraneous.apply(m > n ? x : y));
        });
        // Dividing by a power of two keeps the values of a tiny or a huge curve within the range of doubles.
        BigFraction scale = exact ? BigFraction.ONE : Arc.powerOfTwoNear(largest(values));
        Hypermatrix grid =
                times(RationalHypermatrix.wrap(new int[] {xs.size(), ys.size()}, values), scale.reciprocal());
        Hypermatrix bernstein = new EngineTransforms(() -> withProgress(0.1).engine)
                .interpolate(exact ? grid : grid.toDoubles(), List.of(Nodes.of(xs), Nodes.of(ys)), GridMethod.MATRIX)
                .values();
        return times(bernstein.toRationals(), scale);
    }

    /** The map from [0, 1] to an interval. */
    private static UnaryOperator<BigFraction> onto(RationalInterval span) {
        return node -> span.lower().add(span.width().multiply(node));
    }

    private static RationalHypermatrix times(RationalHypermatrix array, BigFraction factor) {
        return factor.isOne() ? array : map(array, factor::multiply);
    }

    private static RationalHypermatrix map(RationalHypermatrix array, UnaryOperator<BigFraction> change) {
        return RationalHypermatrix.wrap(
                array.shape(), Arrays.stream(array.data()).map(change).toArray(BigFraction[]::new));
    }

    /** The nodes (i + 1) / (degree + 2), with any that must be avoided moved on by half a step. */
    private static List<BigFraction> nodes(int degree, Predicate<BigFraction> avoided) {
        return IntStream.rangeClosed(0, degree)
                .mapToObj(i -> BigFraction.of(i + 1, degree + 2))
                .map(node -> avoided.test(node) ? node.add(BigFraction.of(1, 2 * degree + 4)) : node)
                .toList();
    }

    private RationalHypermatrix convert(Hypermatrix coefficients, List<Basis> from, List<Basis> to) {
        return new EngineConversions(() -> engine.automatic(0.05))
                .convert(coefficients.toRationals(), from, to, ConversionMethod.MATRIX)
                .values()
                .toRationals();
    }

    private static SparsePolynomial polynomial(RationalHypermatrix power) {
        return new SparsePolynomial(NAMES, SparsePolynomial.of(power).terms());
    }

    /** Scaled to coprime integers, the last of them positive. */
    private static SparsePolynomial primitive(RationalHypermatrix power) {
        Univariate flat = new Univariate(List.of(power.data()));
        ExactArray integers = ExactArray.of(power);
        BigInteger content = Arrays.stream(integers.numerators()).reduce(BigInteger.ZERO, BigInteger::gcd);
        BigFraction factor = BigFraction.of(integers.denominator(), content);
        return polynomial(times(power, factor.multiply(flat.get(flat.degree()).signum())));
    }
}
