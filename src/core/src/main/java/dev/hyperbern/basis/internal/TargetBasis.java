package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactArray;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** Exact coefficient vectors in the basis that a conversion leads to, with the O(n) operations that build columns. */
interface TargetBasis {
    static TargetBasis of(PlacedBasis basis, int length) {
        return switch (basis.kind()) {
            case Family _ -> new RecurrenceTarget(basis, length);
            case LineProducts.Bernstein _ -> new BernsteinTarget(basis.span(), length);
            case LineProducts.Lagrange lagrange ->
                new Values(ExactArray.vector(
                        lagrange.points(length).stream().map(basis::at).toList()));
        };
    }

    /** The constant 1. */
    ExactArray one();

    /** The product with slope x + offset, which must still fit the length. */
    ExactArray times(ExactArray polynomial, BigFraction slope, BigFraction offset);

    /** From the form that is worked on to the basis's own coefficients. */
    default ExactArray finish(ExactArray polynomial) {
        return polynomial;
    }

    /** A target that can take a line out of a product again. */
    interface Dividing extends TargetBasis {
        /** The quotient by slope x + offset, which must divide the polynomial. */
        ExactArray over(ExactArray polynomial, BigFraction slope, BigFraction offset);
    }

    /** Values at nodes. They multiply one by one, but cannot be divided by a line that vanishes at a node. */
    record Values(ExactArray nodes) implements TargetBasis {
        @Override
        public ExactArray one() {
            return ExactArray.of(nodes.shape(), _ -> BigInteger.ONE, BigInteger.ONE);
        }

        @Override
        public ExactArray times(ExactArray polynomial, BigFraction slope, BigFraction offset) {
            return polynomial.timesEach(nodes.times(slope).plus(one().times(offset)));
        }
    }
}
