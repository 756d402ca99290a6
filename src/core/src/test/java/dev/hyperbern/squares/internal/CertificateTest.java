package dev.hyperbern.squares.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.linear.internal.Vectors;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.TermArithmetic;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** The trusted part of the bound, against exact rationals. */
class CertificateTest {
    private static final Budget BUDGET = Budget.unlimited();
    private static final List<Monomial> BASIS = List.of(
            Monomial.of(0, 2), Monomial.of(new int[] {1, 1}), Monomial.of(0, 1), Monomial.of(1, 1), Monomial.ONE);

    private static Terms exact(UnitPolynomial polynomial) {
        Terms.Builder terms = new Terms.Builder();
        for (int k = 0; k < polynomial.size(); k++) {
            terms.add(polynomial.monomials()[k], Rationals.of(polynomial.coefficients()[k]));
        }
        return terms.build();
    }

    private static Terms summand(Block block, double[] factor) {
        TermArithmetic arithmetic = new TermArithmetic(BUDGET);
        Terms.Builder squares = new Terms.Builder();
        for (int k = 0; k < block.order(); k++) {
            Terms row = exact(new UnitPolynomial(
                    block.basis().toArray(Monomial[]::new),
                    Arrays.copyOfRange(factor, k * block.order(), (k + 1) * block.order())));
            squares.add(arithmetic.times(row, row));
        }
        return arithmetic.times(squares.build(), exact(block.multiplier()));
    }

    /** The least value of each term on the cube, added up. */
    private static BigFraction termByTerm(Terms terms) {
        BigFraction sum = BigFraction.ZERO;
        for (int k = 0; k < terms.size(); k++) {
            Monomial monomial = terms.monomials()[k];
            BigFraction coefficient = terms.coefficients()[k];
            boolean isEven = monomial.exponentOf(0) % 2 == 0 && monomial.exponentOf(1) % 2 == 0;
            sum = sum.add(
                    monomial.size() == 0
                            ? coefficient
                            : isEven && coefficient.signum() > 0
                                    ? BigFraction.ZERO
                                    : coefficient.abs().negate());
        }
        return sum;
    }

    /** The objective is the sum of squares but for rounding, or for a disturbance, so that nothing hides a missing allowance. */
    @Property(tries = 300, seed = "61")
    void theBoundIsJustBelowTheExactRemainders(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = List.of(1.0, 1e-160, 1e40).get(random.nextInt(3));
        RowNumbers rows = new RowNumbers();
        List<Block> blocks = List.of(
                Block.of(0, UnitPolynomial.ONE, BASIS, rows, BUDGET),
                Block.of(1, UnitPolynomial.side(0), Bases.forSide(0, BASIS), rows, BUDGET));
        List<double[]> factors = blocks.stream()
                .map(block -> random.doubles((long) block.order() * block.order(), -scale, scale)
                        .toArray())
                .toList();
        Terms sum = new Terms.Builder()
                .add(summand(blocks.getFirst(), factors.getFirst()))
                .add(summand(blocks.getLast(), factors.getLast()))
                .build();
        double noise = random.nextBoolean() ? 0 : scale * scale;
        UnitPolynomial objective = new UnitPolynomial(
                sum.monomials(),
                Arrays.stream(sum.rounded())
                        .map(c -> c + noise * random.nextGaussian())
                        .toArray());

        Certificate certificate = new Certificate(objective, rows);
        for (int b = 0; b < blocks.size(); b++) {
            certificate.subtract(blocks.get(b), factors.get(b), ScalarBackend.INSTANCE, Workers.SERIAL);
        }

        BigFraction expected = termByTerm(
                new Terms.Builder().add(exact(objective)).add(sum.negate()).build());
        assertThat(Rationals.compare(Rationals.of(certificate.lower()), expected))
                .isNotPositive();
        assertThat(certificate.lower()).isCloseTo(Rounding.nearest(expected), offset(1e-12 * scale * scale + 1e-300));
    }

    /** The exact remainder is -63 times 2^-54, and each of those terms is lost when it is added to 1. */
    @Test
    void squaresThatAProductLosesAreAllowedFor() {
        RowNumbers rows = new RowNumbers();
        List<Monomial> basis = IntStream.range(0, 64)
                .mapToObj(v -> v < 63 ? Monomial.of(v, 1) : Monomial.ONE)
                .toList();
        double[] factor = new double[64 * 64];
        for (int k = 0; k < 64; k++) {
            factor[64 * k + 63] = k == 0 ? 1 : 0x1p-27;
        }
        Block block = Block.of(0, UnitPolynomial.ONE, basis, rows, BUDGET);
        Certificate certificate = new Certificate(UnitPolynomial.ONE, rows);
        certificate.subtract(block, factor, ScalarBackend.INSTANCE, Workers.SERIAL);
        assertThat(certificate.lower()).isBetween(-1e-13, -63 * 0x1p-54);
    }

    /** Each summand is too small to change the remainder's constant. */
    @Test
    void summandsThatTheRemainderLosesAreAllowedFor() {
        RowNumbers rows = new RowNumbers();
        Block block = Block.of(0, UnitPolynomial.ONE, List.of(Monomial.ONE), rows, BUDGET);
        Certificate certificate = new Certificate(UnitPolynomial.ONE, rows);
        for (int k = 0; k < 1024; k++) {
            certificate.subtract(block, new double[] {0x1p-28}, ScalarBackend.INSTANCE, Workers.SERIAL);
        }
        assertThat(certificate.lower()).isBetween(1 - 1e-12, 1 - 0x1p-46);
    }

    /** The objective is (t0^2 - t1)^2 + t0, which is -1 at (-1, 1). */
    @Property(tries = 300, seed = "62")
    void spoiledMatricesGiveNoFalseBound(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        UnitPolynomial objective = new UnitPolynomial(
                new Monomial[] {Monomial.of(0, 4), Monomial.of(new int[] {2, 1}), Monomial.of(1, 2), Monomial.of(0, 1)},
                new double[] {1, -2, 1, 1});
        RowNumbers rows = new RowNumbers();
        List<Block> blocks = List.of(
                Block.of(0, UnitPolynomial.ONE, BASIS, rows, BUDGET),
                Block.of(1, UnitPolynomial.side(0), List.of(Monomial.ONE), rows, BUDGET));
        List<double[]> grams = List.of(new double[blocks.getFirst().entries()], new double[] {0.5});
        grams.getFirst()[Block.at(2, 2)] = 0.5;
        assertThat(lower(objective, rows, blocks, grams)).isBetween(-4.0, -1.0);

        double[] spoiled = grams.get(random.nextInt(2));
        spoiled[random.nextInt(spoiled.length)] = List.of(
                        Double.NaN,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        1e308,
                        -5.0,
                        random.nextGaussian())
                .get(random.nextInt(6));
        assertThat(lower(objective, rows, blocks, grams)).isNotNaN().isLessThanOrEqualTo(-1);
    }

    private static double lower(UnitPolynomial objective, RowNumbers rows, List<Block> blocks, List<double[]> grams) {
        return new Factoring()
                .lower(new Certificate(objective, rows), blocks, grams, ScalarBackend.INSTANCE, Workers.SERIAL);
    }

    @Property(tries = 200, seed = "63")
    void aPolynomialOnTheCubeIsJustAboveTheGivenOne(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Terms given = Representation.of(Polynomial.parse("(x/3 - y + z/7 + 0.1)^4*y - x"))
                .sparse()
                .terms();
        double reach = Math.pow(10, random.nextInt(-12, 1));
        Interval[] sides = random.doubles(3, -1, 1)
                .mapToObj(x -> new Interval(x, x + reach))
                .toArray(Interval[]::new);
        UnitBox box = new UnitBox(sides, v -> v < 2);
        Terms above = exact(box.above(given, BUDGET));
        BigFraction[] t = {BigFraction.ZERO, BigFraction.ZERO, BigFraction.ZERO};
        BigFraction[] corner = new BigFraction[3];
        for (int v = 0; v < 3; v++) {
            corner[v] = Rationals.of(random.nextBoolean() ? sides[v].lower() : sides[v].upper());
            double middle = Intervals.middle(sides[v]);
            double radius =
                    Math.max(Rounding.addUp(sides[v].upper(), -middle), Rounding.addUp(middle, -sides[v].lower()));
            t[v] = corner[v].subtract(Rationals.of(middle)).divide(Rationals.of(radius));
        }
        BigFraction excess = above.evaluate(t).subtract(given.evaluate(corner));
        assertThat(excess.signum()).isNotNegative();
        assertThat(excess.doubleValue()).isLessThan(1e-12 + 300 * reach);
    }

    @Property(tries = 50, seed = "64")
    void aTriangleCutsOffTheMomentsAndNoCorner(@ForAll long seed) {
        RowNumbers rows = new RowNumbers();
        List<Monomial> basis = IntStream.range(0, 7)
                .mapToObj(v -> v < 6 ? Monomial.of(v, 1) : Monomial.ONE)
                .toList();
        Block main = Block.of(0, UnitPolynomial.ONE, basis, rows, BUDGET);
        double[] moments =
                new SplittableRandom(seed).doubles(rows.size(), -1, 1).toArray();
        moments[0] = 1;
        List<Triangle> cuts = Triangle.violated(main, moments, 100, BUDGET);
        assertThat(cuts).isNotEmpty();
        for (Triangle cut : cuts) {
            assertThat(Vectors.dot(moments, rows.coefficients(cut.polynomial())))
                    .isNegative();
            for (int corner = 0; corner < 64; corner++) {
                int bits = corner;
                BigFraction[] t = IntStream.range(0, 6)
                        .mapToObj(v -> BigFraction.of(2 * (bits >> v & 1) - 1))
                        .toArray(BigFraction[]::new);
                assertThat(exact(cut.polynomial()).evaluate(t).signum()).isNotNegative();
            }
        }
    }
}
