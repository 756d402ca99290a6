package dev.hyperbern.curve.internal;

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
import dev.hyperbern.grid.internal.Grids;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Marco and Martinez's route: determinants of the Bernstein-Bezout matrix on a grid, less the extraneous factor, and
 * interpolation. With degree m in x(t) and n in y(t), the resultant has degree n in x and m in y.
 */
public record Implicitizer(RationalCurve curve, Engine engine) {
    private static final List<String> NAMES = List.of("x", "y");
    private static final int SAMPLES = 64;

    public ImplicitCurve exactly() {
        engine.requireScalar("exact arithmetic");
        List<RationalInterval> square = List.of(RationalInterval.UNIT, RationalInterval.UNIT);
        Hypermatrix bernstein = resultant(square, true);
        RationalHypermatrix power = convert(bernstein, square, Basis.power());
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
        List<RationalInterval> window = NAMES.stream().map(this::extent).toList();
        Hypermatrix onWindow = resultant(window, false);
        Hypermatrix bernstein = convert(onWindow, window, Basis.bernstein()).toDoubles();
        ImplicitCurve reduced =
                curve.tracingBound() == 1 ? null : new Implicitizer(curve, engine.automatic(0)).exactly();
        RationalHypermatrix power = reduced == null
                ? convert(onWindow, window, Basis.power())
                : Representation.of(reduced.equation()).sparse().toArray();
        for (int k = 0, width = power.shape()[1], total = curve.totalDegree(); k < power.size(); k++) {
            power.data()[k] = k / width + k % width > total ? BigFraction.ZERO : power.data()[k];
        }
        BigFraction largest = Arrays.stream(power.data())
                .map(BigFraction::abs)
                .max(Rationals::compare)
                .orElseThrow();
        if (largest.signum() == 0) {
            throw new LimitException("the determinants underflow in doubles; compute exactly instead");
        }
        BigFraction[] decimals = Arrays.stream(power.data())
                .map(c -> Rationals.of(BigDecimal.valueOf(Rounding.nearest(c.divide(largest)))))
                .toArray(BigFraction[]::new);
        SparsePolynomial equation = polynomial(RationalHypermatrix.wrap(power.shape(), decimals));
        return new FoundEquation(
                equation, bernstein, reduced == null ? 1 : reduced.tracingIndex(), residual(equation.terms()));
    }

    private Stream<Map<String, BigFraction>> arc() {
        return IntStream.range(0, SAMPLES)
                .mapToObj(k -> curve.at(BigFraction.of(2 * k + 1, 2 * SAMPLES)))
                .flatMap(Optional::stream);
    }

    /** Most of the arc's extent, with [0, 1]. A grid on the unit square alone would have to extrapolate to the curve. */
    private RationalInterval extent(String coordinate) {
        double[] sorted = arc().map(point -> point.get(coordinate))
                .mapToDouble(Rounding::nearest)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int trim = sorted.length / 8;
        return sorted.length == 0
                ? RationalInterval.UNIT
                : new RationalInterval(
                        Rationals.of(Math.min(0, Math.floor(sorted[trim]))),
                        Rationals.of(Math.max(1, Math.ceil(sorted[sorted.length - 1 - trim]))));
    }

    /** The resultant's Bernstein coefficients on a window. */
    private Hypermatrix resultant(List<RationalInterval> window, boolean exact) {
        UnaryOperator<BigFraction> toX =
                node -> window.get(0).lower().add(window.get(0).width().multiply(node));
        UnaryOperator<BigFraction> toY =
                node -> window.get(1).lower().add(window.get(1).width().multiply(node));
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
        Hypermatrix grid = RationalHypermatrix.wrap(new int[] {xs.size(), ys.size()}, values);
        if (!exact && !Double.isFinite(Magnitudes.largest(grid.toDoubles()))) {
            throw new LimitException("the determinants overflow in doubles; compute exactly instead");
        }
        return new Grids(engine.withWorkers(engine.workers().share(0.1)))
                .interpolate(exact ? grid : grid.toDoubles(), List.of(Nodes.of(xs), Nodes.of(ys)), GridMethod.MATRIX)
                .values();
    }

    /** The nodes (i + 1) / (degree + 2), with any that must be avoided moved on by half a step. */
    private static List<BigFraction> nodes(int degree, Predicate<BigFraction> avoided) {
        return IntStream.rangeClosed(0, degree)
                .mapToObj(i -> BigFraction.of(i + 1, degree + 2))
                .map(node -> avoided.test(node) ? node.add(BigFraction.of(1, 2 * degree + 4)) : node)
                .toList();
    }

    private RationalHypermatrix convert(Hypermatrix bernstein, List<RationalInterval> window, Basis to) {
        return new EngineConversions(() -> engine.automatic(0.05))
                .convert(
                        bernstein.toRationals(),
                        window.stream().map(Basis.bernstein()::on).toList(),
                        List.of(to),
                        ConversionMethod.MATRIX)
                .values()
                .toRationals();
    }

    private static SparsePolynomial polynomial(RationalHypermatrix power) {
        return new SparsePolynomial(NAMES, SparsePolynomial.of(power).terms(), null);
    }

    /** Scaled to coprime integers, the last of them positive. */
    private static SparsePolynomial primitive(RationalHypermatrix power) {
        Univariate flat = new Univariate(List.of(power.data()));
        BigInteger[] integers = ExactArray.of(power).numerators();
        BigInteger content = Arrays.stream(integers)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .multiply(BigInteger.valueOf(flat.get(flat.degree()).signum()));
        return polynomial(RationalHypermatrix.wrap(
                power.shape(),
                Arrays.stream(integers)
                        .map(c -> BigFraction.of(c.divide(content)))
                        .toArray(BigFraction[]::new)));
    }

    /** Evaluated exactly, so that it measures the equation and not the evaluation. */
    private double residual(Terms equation) {
        Terms sizes = equation.abs();
        List<BigFraction[]> points = arc().map(
                        point -> NAMES.stream().map(point::get).toArray(BigFraction[]::new))
                .toList();
        // Terms vanish together at the origin, so sizes are taken at no less than the arc's median.
        List<BigFraction> scales = points.stream()
                .map(point -> sizes.evaluate(
                        Arrays.stream(point).map(BigFraction::abs).toArray(BigFraction[]::new)))
                .toList();
        double residual = 0;
        for (int k = 0; k < points.size(); k++) {
            BigFraction scale = scales.get(k)
                    .add(scales.stream()
                            .sorted(Rationals::compare)
                            .skip(scales.size() / 2)
                            .findFirst()
                            .orElseThrow());
            residual = scale.signum() == 0
                    ? residual
                    : Math.max(
                            residual,
                            Rounding.up(equation.evaluate(points.get(k)).abs().divide(scale)));
        }
        return residual;
    }
}
