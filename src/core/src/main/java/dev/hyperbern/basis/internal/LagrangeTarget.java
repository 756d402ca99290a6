package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Values at nodes. They multiply one by one, but cannot be divided by a line that vanishes at a node. */
final class LagrangeTarget implements TargetBasis {
    private final ExactArray nodes;

    LagrangeTarget(List<BigFraction> nodes) {
        this.nodes = ExactArray.of(new int[] {nodes.size()}, nodes.toArray(BigFraction[]::new));
    }

    @Override
    public ExactArray one() {
        BigInteger[] ones = new BigInteger[nodes.numerators().length];
        Arrays.fill(ones, BigInteger.ONE);
        return new ExactArray(nodes.shape(), ones, BigInteger.ONE);
    }

    @Override
    public ExactArray times(ExactArray polynomial, BigFraction slope, BigFraction offset) {
        ExactArray line = nodes.times(slope).plus(one().times(offset));
        BigInteger[] products = new BigInteger[nodes.numerators().length];
        Arrays.setAll(products, i -> polynomial.numerators()[i].multiply(line.numerators()[i]));
        return new ExactArray(nodes.shape(), products, polynomial.denominator().multiply(line.denominator()));
    }
}
