package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactArray;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** Values at nodes. They multiply one by one, but cannot be divided by a line that vanishes at a node. */
record LagrangeTarget(ExactArray nodes) implements TargetBasis {
    @Override
    public ExactArray one() {
        return ExactArray.of(nodes.shape(), _ -> BigInteger.ONE, BigInteger.ONE);
    }

    @Override
    public ExactArray times(ExactArray polynomial, BigFraction slope, BigFraction offset) {
        return polynomial.timesEach(nodes.times(slope).plus(one().times(offset)));
    }
}
