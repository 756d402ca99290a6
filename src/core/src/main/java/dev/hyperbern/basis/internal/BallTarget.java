package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Wide;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The operations of a {@link TargetBasis} on balls. Lines are integers: {@code slope x + offset}, with no denominator. */
interface BallTarget {
    static BallTarget of(PlacedBasis basis, int length) {
        return basis.kind() instanceof Family ? new Recurrence(basis, length) : new Bernstein(basis.span(), length);
    }

    /** The constant 1, to the given number of bits. */
    Ball[] one(int precision);

    /** The line times one polynomial, which must still fit the length, plus a multiple of another. */
    Ball[] step(BigInteger slope, BigInteger offset, Ball[] current, BigInteger weight, Ball[] before);

    /** The polynomial times one line and over another, which must divide it and have the opposite slope. */
    Ball[] trade(Ball[] polynomial, BigInteger slope, BigInteger offset, BigInteger divisorOffset);

    /** What entry i must be multiplied by to give the basis's own coefficient. */
    Wide scale(int i);

    private static Ball[] vector(int length, IntFunction<Ball> entry) {
        return IntStream.range(0, length).mapToObj(entry).toArray(Ball[]::new);
    }

    private static Ball at(Ball[] balls, int i) {
        return i >= 0 && i < balls.length ? balls[i] : Ball.ZERO;
    }

    /** A family's basis, in which multiplying by x is a tridiagonal matrix. */
    final class Recurrence implements BallTarget {
        /** Entry i of x times c is (below c[i-1] + level c[i] + above c[i+1]) / divisor. */
        private record Row(BigInteger below, BigInteger level, BigInteger above, BigInteger divisor) {
            /** The same for a line times c. */
            Row times(BigInteger slope, BigInteger offset) {
                BigInteger own = level.multiply(slope).add(divisor.multiply(offset));
                return new Row(below.multiply(slope), own, above.multiply(slope), divisor);
            }
        }

        private final Row[] rows;

        Recurrence(PlacedBasis basis, int length) {
            List<Family.Step> steps =
                    IntStream.rangeClosed(0, length).mapToObj(basis::step).toList();
            rows = new Row[length];
            Arrays.setAll(rows, i -> {
                ExactArray row = ExactArray.vector(
                        i == 0 ? BigFraction.ZERO : steps.get(i - 1).slope().reciprocal(),
                        steps.get(i).offset().negate().divide(steps.get(i).slope()),
                        steps.get(i + 1).previous().divide(steps.get(i + 1).slope()));
                return new Row(row.numerator(0), row.numerator(1), row.numerator(2), row.denominator());
            });
        }

        @Override
        public Ball[] one(int precision) {
            return new Ball[] {Ball.of(BigInteger.ONE, precision)};
        }

        @Override
        public Ball[] step(BigInteger slope, BigInteger offset, Ball[] current, BigInteger weight, Ball[] before) {
            return vector(current.length + 1, i -> {
                Row row = rows[i].times(slope, offset);
                Ball[] terms = {at(current, i - 1), at(current, i), at(current, i + 1), at(before, i)};
                BigInteger[] weights = {row.below, row.level, row.above, row.divisor.multiply(weight)};
                return Ball.combine(weights, row.divisor, terms);
            });
        }

        /** The factor is a constant less the divisor, so the result is that constant times the quotient, less p. */
        @Override
        public Ball[] trade(Ball[] p, BigInteger slope, BigInteger offset, BigInteger divisorOffset) {
            Ball[] quotient = new Ball[p.length - 1];
            for (int i = quotient.length; i > 0; i--) {
                Row row = rows[i].times(slope.negate(), divisorOffset);
                BigInteger pivot = row.below.negate();
                BigInteger[] weights = {row.divisor.negate(), row.level, row.above};
                Arrays.setAll(weights, k -> pivot.signum() < 0 ? weights[k].negate() : weights[k]);
                quotient[i - 1] = Ball.combine(weights, pivot.abs(), p[i], at(quotient, i), at(quotient, i + 1));
            }
            BigInteger[] weights = {offset.add(divisorOffset), BigInteger.ONE.negate()};
            return vector(p.length, i -> Ball.combine(weights, BigInteger.ONE, at(quotient, i), p[i]));
        }

        @Override
        public Wide scale(int i) {
            return Wide.ONE;
        }
    }

    /** Bernstein's basis with the binomials multiplied in, as in {@link BernsteinTarget}. */
    final class Bernstein implements BallTarget {
        private final ExactArray ends;
        private final BigInteger[] binomials;
        private final List<Wide> reciprocals;

        Bernstein(RationalInterval span, int length) {
            ends = ExactArray.vector(span.lower(), span.upper());
            binomials = Rationals.binomials(length - 1);
            reciprocals = Fields.WIDE.vector(length, i -> Wide.ONE.divide(Wide.of(binomials[i])));
        }

        @Override
        public Ball[] one(int precision) {
            return vector(binomials.length, i -> Ball.of(binomials[i], precision));
        }

        /** The line's value at an end, times the ends' denominator. */
        private BigInteger value(BigInteger slope, BigInteger offset, int end) {
            return slope.multiply(ends.numerator(end)).add(offset.multiply(ends.denominator()));
        }

        @Override
        public Ball[] step(BigInteger slope, BigInteger offset, Ball[] current, BigInteger weight, Ball[] before) {
            Ball[] lowered = over(current, BigInteger.ONE, BigInteger.ONE);
            BigInteger divisor = ends.denominator();
            BigInteger[] weights = {value(slope, offset, 0), value(slope, offset, 1), weight.multiply(divisor)};
            return vector(
                    current.length,
                    i -> Ball.combine(weights, divisor, at(lowered, i), at(lowered, i - 1), at(before, i)));
        }

        @Override
        public Ball[] trade(Ball[] p, BigInteger slope, BigInteger offset, BigInteger divisorOffset) {
            Ball[] quotient = over(p, value(slope.negate(), divisorOffset, 0), value(slope.negate(), divisorOffset, 1));
            BigInteger[] weights = {value(slope, offset, 0), value(slope, offset, 1)};
            return vector(p.length, i -> Ball.combine(weights, BigInteger.ONE, at(quotient, i), at(quotient, i - 1)));
        }

        /** The quotient by the line with these values at the ends, from the end where errors do not grow. */
        private static Ball[] over(Ball[] form, BigInteger first, BigInteger last) {
            boolean rising = first.abs().compareTo(last.abs()) >= 0;
            BigInteger pivot = rising ? first : last;
            BigInteger sign = BigInteger.valueOf(pivot.signum());
            BigInteger[] weights = {sign, (rising ? last : first).multiply(sign).negate()};
            Ball[] quotient = new Ball[form.length - 1];
            Ball carried = Ball.ZERO;
            for (int k = 0; k < quotient.length; k++) {
                int i = rising ? k : quotient.length - 1 - k;
                carried = Ball.combine(weights, pivot.abs(), form[rising ? i : i + 1], carried);
                quotient[i] = carried;
            }
            return quotient;
        }

        @Override
        public Wide scale(int i) {
            return reciprocals.get(i);
        }
    }
}
