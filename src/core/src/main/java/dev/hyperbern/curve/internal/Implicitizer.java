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
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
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
    private static final int SAMPLES = 64;

    public ImplicitCurve exactly() {
        engine.requireScalar("exact arithmetic");
        Hypermatrix bernstein = resultant(true);
        RationalHypermatrix power = toPower(bernstein).toRationals();
        for (int r = curve.tracingBound(); r > 1; r--) {
            Optional<RationalHypermatrix> root = PerfectPower.root(power, r);
            if (root.isPresent()) {
                return new ImplicitCurve(primitive(root.get()), bernstein, r, 0);
            }
        }
        return new ImplicitCurve(primitive(power), bernstein, 1, 0);
    }

    /** The degrees and the tracing index cannot survive rounding, so they are still found exactly. */
    public ImplicitCurve inDoubles() {
        Hypermatrix bernstein = resultant(false);
        ImplicitCurve reduced = curve.tracingBound() == 1
                ? null
                : new Implicitizer(
                                curve,
                                new Engine(Engine.AUTO, null, engine.workers().share(0)))
                        .exactly();
        RationalHypermatrix power = reduced == null
                ? toPower(bernstein).toRationals()
                : Representation.of(reduced.equation()).sparse().toArray();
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
        return new ImplicitCurve(
                equation, bernstein, reduced == null ? 1 : reduced.tracingIndex(), residual(equation.terms()));
    }

    private Hypermatrix resultant(boolean exact) {
        int m = curve.x().degree();
        int n = curve.y().degree();
        // The coordinate of higher degree brings a power of its leading coefficient into the determinant.
        RationalFunction higher = m > n ? curve.x() : curve.y();
        UnaryOperator<BigFraction> extraneous = value -> higher.numerator()
                .get(higher.degree())
                .subtract(value.multiply(higher.denominator().get(higher.degree())))
                .pow(Math.abs(m - n));
        List<BigFraction> xs =
                nodes(n, value -> m > n && extraneous.apply(value).signum() == 0);
        List<BigFraction> ys =
                nodes(m, value -> n > m && extraneous.apply(value).signum() == 0);
        BezoutPencil pencil = new BezoutPencil(curve);
        BigFraction[] values = new BigFraction[xs.size() * ys.size()];
        double flops = values.length * Math.pow(higher.degree(), 3) * ExactArray.FLOPS_PER_PRODUCT;
        engine.workers().share(0.8).forFlops(flops).forEach(values.length, k -> {
            BigFraction x = xs.get((int) k / ys.size());
            BigFraction y = ys.get((int) k % ys.size());
            values[(int) k] = pencil.determinant(x, y, exact).divide(extraneous.apply(m > n ? x : y));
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

    private Hypermatrix toPower(Hypermatrix bernstein) {
        return new EngineConversions(() -> engine.withWorkers(engine.workers().share(0.1)))
                .convert(bernstein, List.of(Basis.bernstein()), List.of(Basis.power()), ConversionMethod.MATRIX)
                .values();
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
        Terms sizes = new Terms(
                equation.monomials(),
                Arrays.stream(equation.coefficients()).map(BigFraction::abs).toArray(BigFraction[]::new));
        double residual = 0;
        for (int k = 0; k < SAMPLES; k++) {
            BigFraction[] point = curve.at(BigFraction.of(2 * k + 1, 2 * SAMPLES)).stream()
                    .flatMap(at -> NAMES.stream().map(at::get))
                    .toArray(BigFraction[]::new);
            BigFraction size = point.length == 0
                    ? BigFraction.ZERO
                    : sizes.evaluate(Arrays.stream(point).map(BigFraction::abs).toArray(BigFraction[]::new));
            residual = size.signum() == 0
                    ? residual
                    : Math.max(
                            residual, Rounding.up(equation.evaluate(point).abs().divide(size)));
        }
        return residual;
    }
}
