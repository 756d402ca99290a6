package dev.hyperbern.basis.internal;

import static org.apache.commons.numbers.fraction.BigFraction.ONE;
import static org.apache.commons.numbers.fraction.BigFraction.ZERO;

import dev.hyperbern.error.InputException;
import dev.hyperbern.number.Decimals;
import java.util.Locale;
import org.apache.commons.numbers.fraction.BigFraction;

/** The classical families, in their standard normalisations. */
public final class Families {
    private Families() {}

    /** The powers of x less a centre. */
    public record Power(BigFraction centre) implements Family {
        @Override
        public Step step(int k) {
            return new Step(ONE, centre.negate(), ZERO);
        }

        @Override
        public String toString() {
            return centre.signum() == 0 ? "power" : "shifted(" + Decimals.exact(centre) + ")";
        }
    }

    /** Chebyshev polynomials of the first kind. */
    public record ChebyshevT() implements Family.OnInterval {
        @Override
        public Step step(int k) {
            return new Step(BigFraction.of(k == 0 ? 1 : 2), ZERO, ONE);
        }

        @Override
        public String toString() {
            return "chebyshev-t";
        }
    }

    /** Gegenbauer's polynomials: Legendre's at 1/2, and Chebyshev's of the second kind at 1. */
    public record Gegenbauer(BigFraction lambda) implements Family.OnInterval {
        public Gegenbauer {
            if (lambda.signum() == 0 || lambda.multiply(2).add(1).signum() <= 0) {
                throw new InputException("gegenbauer(" + Decimals.exact(lambda)
                        + ") is no basis: its parameter must be above -1/2 and not 0 (the limit at 0 is chebyshev-t)");
            }
        }

        @Override
        public Step step(int k) {
            BigFraction slope = lambda.add(k).multiply(2).divide(k + 1);
            return new Step(slope, ZERO, lambda.multiply(2).add(k - 1).divide(k + 1));
        }

        @Override
        public String toString() {
            return lambda.isOne()
                    ? "chebyshev-u"
                    : lambda.multiply(2).isOne() ? "legendre" : "gegenbauer(" + Decimals.exact(lambda) + ")";
        }
    }

    /** Jacobi's polynomials. */
    public record Jacobi(BigFraction alpha, BigFraction beta) implements Family.OnInterval {
        public Jacobi {
            if (alpha.add(1).signum() <= 0 || beta.add(1).signum() <= 0) {
                throw new InputException("jacobi(" + Decimals.exact(alpha) + "," + Decimals.exact(beta)
                        + ") is no basis: both parameters must be above -1");
            }
        }

        @Override
        public Step step(int k) {
            BigFraction sum = alpha.add(beta);
            if (k == 0) {
                return new Step(sum.add(2).divide(2), alpha.subtract(beta).divide(2), ZERO);
            }
            BigFraction s = sum.add(2 * k);
            BigFraction divisor = sum.add(k + 1).multiply(s).multiply(2 * k + 2);
            BigFraction slope = s.add(1).multiply(s.add(2)).multiply(s);
            BigFraction offset = s.add(1).multiply(sum).multiply(alpha.subtract(beta));
            BigFraction product = alpha.add(k).multiply(beta.add(k));
            BigFraction previous = product.multiply(s.add(2)).multiply(2);
            return new Step(slope.divide(divisor), offset.divide(divisor), previous.divide(divisor));
        }

        @Override
        public String toString() {
            return "jacobi(" + Decimals.exact(alpha) + "," + Decimals.exact(beta) + ")";
        }
    }

    /** The families on unbounded intervals: Laguerre's polynomials, and the physicists' Hermite polynomials. */
    public enum Unbounded implements Family {
        LAGUERRE,
        HERMITE;

        @Override
        public Step step(int k) {
            return this == LAGUERRE
                    ? new Step(BigFraction.of(-1, k + 1), BigFraction.of(2 * k + 1, k + 1), BigFraction.of(k, k + 1))
                    : new Step(BigFraction.of(2), ZERO, BigFraction.of(2 * k));
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
