package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** A family's basis, in which multiplying by x is a tridiagonal matrix. */
final class RecurrenceTarget implements TargetBasis.Dividing {
    private final int length;

    /** x P_k = (up[k] P_(k+1) + level[k] P_k + down[k] P_(k-1)) / scale. */
    private final BigInteger[] up;

    private final BigInteger[] level;
    private final BigInteger[] down;
    private final BigInteger scale;

    RecurrenceTarget(PlacedBasis basis, int length) {
        this.length = length;
        BigFraction[] entries = new BigFraction[3 * length];
        for (int k = 0; k < length; k++) {
            Family.Step step = basis.step(k);
            entries[k] = step.slope().reciprocal();
            entries[length + k] = step.offset().negate().divide(step.slope());
            entries[2 * length + k] = step.previous().divide(step.slope());
        }
        ExactArray common = ExactArray.of(new int[] {3, length}, entries);
        up = Arrays.copyOfRange(common.numerators(), 0, length);
        level = Arrays.copyOfRange(common.numerators(), length, 2 * length);
        down = Arrays.copyOfRange(common.numerators(), 2 * length, 3 * length);
        scale = common.denominator();
    }

    @Override
    public ExactArray one() {
        return ExactArray.of(new int[] {length}, k -> k == 0 ? BigInteger.ONE : BigInteger.ZERO, BigInteger.ONE);
    }

    @Override
    public ExactArray times(ExactArray polynomial, BigFraction slope, BigFraction offset) {
        ExactArray line = ExactArray.vector(slope, offset);
        BigInteger[] c = polynomial.numerators();
        IntFunction<BigInteger> lowerPart =
                k -> k == 0 ? BigInteger.ZERO : c[k - 1].multiply(up[k - 1]).multiply(line.numerator(0));
        BigInteger denominator =
                polynomial.denominator().multiply(line.denominator()).multiply(scale);
        return ExactArray.of(polynomial.shape(), k -> upperPart(c, k, line).add(lowerPart.apply(k)), denominator);
    }

    /** What entries k and k + 1 give to entry k of the product. */
    private BigInteger upperPart(BigInteger[] c, int k, ExactArray line) {
        BigInteger slope = line.numerator(0);
        BigInteger own = c[k].signum() == 0
                ? c[k]
                : c[k].multiply(level[k].multiply(slope).add(scale.multiply(line.numerator(1))));
        return k + 1 == length ? own : own.add(c[k + 1].multiply(down[k + 1]).multiply(slope));
    }

    /** Back substitution from the top. The denominator grows only by the factors that a division turns out to need. */
    @Override
    public ExactArray over(ExactArray polynomial, BigFraction slope, BigFraction offset) {
        ExactArray line = ExactArray.vector(slope, offset);
        BigInteger[] quotient = new BigInteger[length];
        Arrays.fill(quotient, BigInteger.ZERO);
        BigInteger lift = line.denominator().multiply(scale);
        BigInteger grown = BigInteger.ONE;
        for (int k = length - 1; k > 0; k--) {
            BigInteger rest =
                    polynomial.numerator(k).multiply(lift).multiply(grown).subtract(upperPart(quotient, k, line));
            BigInteger divisor = up[k - 1].multiply(line.numerator(0));
            BigInteger[] division = rest.divideAndRemainder(divisor);
            if (division[1].signum() != 0) {
                BigInteger missing = divisor.abs().divide(divisor.gcd(division[1]));
                Arrays.setAll(quotient, j -> quotient[j].multiply(missing));
                grown = grown.multiply(missing);
                division[0] = rest.multiply(missing).divide(divisor);
            }
            quotient[k - 1] = division[0];
        }
        return new ExactArray(
                polynomial.shape(), quotient, polynomial.denominator().multiply(grown));
    }
}
