package dev.hyperbern.grid.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Nodes that are zeros of orthogonal polynomials, moved to [0, 1] and rounded to the nearest multiple of 2^-100. They
 * are found on [-1, 1] by Newton's method, in fixed point.
 */
final class RoundedZeros {
    private static final int BITS = 100;

    /** The bits after the point while working. The recurrences lose fewer than 40 at the highest degree. */
    private static final int WORKING_BITS = 192;

    private static final BigInteger ONE = BigInteger.ONE.shiftLeft(WORKING_BITS);

    /** After a step with no more bits than this, quadratic convergence leaves an error below 2^-150. */
    private static final int LAST_STEP_BITS = WORKING_BITS - 90;

    /** The bits of a first guess. */
    private static final int GUESS_BITS = 52;

    private RoundedZeros() {}

    /** The ends, and between them the zeros of the derivative of the Legendre polynomial of degree count - 1. */
    static List<BigFraction> lobatto(int count) {
        int n = count - 1;
        if (n > Limits.DEGREE) {
            throw new InputException("there may be at most " + (Limits.DEGREE + 1) + " Lobatto nodes, not " + count);
        }
        // These are the zeros of x P(n) - P(n - 1), whose derivative is (n + 1) P(n).
        return symmetric(count, i -> Math.PI * i / n, x -> {
            BigInteger before = ONE;
            BigInteger current = x;
            for (int k = 1; k < n; k++) {
                BigInteger next = times(x, current)
                        .multiply(BigInteger.valueOf(2L * k + 1))
                        .subtract(before.multiply(BigInteger.valueOf(k)))
                        .divide(BigInteger.valueOf(k + 1L));
                before = current;
                current = next;
            }
            return over(times(x, current).subtract(before), current.multiply(BigInteger.valueOf(count)));
        });
    }

    /** The zeros of the Chebyshev polynomial T(n), whose derivative is n (T(n - 1) - x T(n)) / (1 - x^2). */
    static List<BigFraction> chebyshev(int n) {
        return symmetric(n, i -> Math.PI * (i + 0.5) / n, x -> {
            BigInteger before = ONE;
            BigInteger current = x;
            for (int k = 1; k < n; k++) {
                BigInteger next = times(x, current).shiftLeft(1).subtract(before);
                before = current;
                current = next;
            }
            BigInteger slope = before.subtract(times(x, current)).multiply(BigInteger.valueOf(n));
            return over(times(current, ONE.subtract(times(x, x))), slope);
        });
    }

    /** Finds the lower half, starting from minus the cosine of an angle, and mirrors it. */
    private static List<BigFraction> symmetric(
            int count, IntToDoubleFunction angle, UnaryOperator<BigInteger> newtonStep) {
        BigFraction[] nodes = new BigFraction[count];
        nodes[count / 2] = BigFraction.of(1, 2);
        for (int i = 0; i < count / 2; i++) {
            long guess = (long) Math.scalb(-Math.cos(angle.applyAsDouble(i)), GUESS_BITS);
            BigInteger x = BigInteger.valueOf(guess).shiftLeft(WORKING_BITS - GUESS_BITS);
            BigInteger step;
            do {
                step = newtonStep.apply(x);
                x = x.subtract(step);
            } while (step.bitLength() > LAST_STEP_BITS);
            BigInteger halves = x.add(ONE).shiftRight(WORKING_BITS - BITS);
            nodes[i] = BigFraction.of(halves.add(BigInteger.ONE).shiftRight(1), BigInteger.ONE.shiftLeft(BITS));
            nodes[count - 1 - i] = BigFraction.ONE.subtract(nodes[i]);
        }
        return List.of(nodes);
    }

    private static BigInteger times(BigInteger a, BigInteger b) {
        return a.multiply(b).shiftRight(WORKING_BITS);
    }

    private static BigInteger over(BigInteger a, BigInteger b) {
        return a.shiftLeft(WORKING_BITS).divide(b);
    }
}
