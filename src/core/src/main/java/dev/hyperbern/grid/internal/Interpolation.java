package dev.hyperbern.grid.internal;

import dev.hyperbern.array.internal.MatrixCache;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The inverse of a collocation matrix in doubles, with a small relative error in every entry. */
final class Interpolation {
    /** Nodes this far apart, and this far from 1, keep over 70 of their 106 bits when they are subtracted. */
    private static final double SEPARATION = 0x1p-26;

    private Interpolation() {}

    /**
     * How many roundings an entry may be off by. It passes fewer than 2m bidiagonal factors and one pivot. Each costs
     * the rounding of a multiplier, a product and a sum without cancellation; a multiplier's own error, from fewer than
     * 8m differences of nodes, is below a tenth of a rounding.
     */
    static double roundings(int length) {
        return 6.5 * length;
    }

    static Matrix matrix(NodeSet nodes, int length, Workers workers) {
        return MatrixCache.get(List.of("interpolation", nodes, length), () -> {
            List<Wide> points = Collocation.nodes(Fields.WIDE, nodes, length);
            if (points.stream()
                    .anyMatch(x -> x.toDouble() != 0 ? Double.isInfinite(x.toDouble()) : !x.equals(Wide.ZERO))) {
                throw new LimitException("the nodes leave the range of doubles; compute exactly instead");
            }
            List<BigFraction> exact = nodes.has(NodeSet.Spacing.CHEBYSHEV)
                    ? points.stream().map(Wide::toFraction).toList()
                    : Collocation.nodes(Fields.RATIONALS, nodes, length);
            boolean inside = exact.stream()
                    .allMatch(x -> x.signum() >= 0 && x.subtract(1).signum() <= 0);
            boolean outside = exact.stream()
                    .allMatch(x -> x.signum() <= 0 || x.subtract(1).signum() >= 0);
            // Unless nodes lie on both sides, nothing cancels, and so they may be rounded to 32 digits.
            if (!(inside || outside) || !areSeparated(exact)) {
                return new LagrangeInverse(workers).inIntegers(exact);
            }
            List<Wide> rounded = exact.stream().map(Wide::of).toList();
            Optional<Matrix> factored = inside
                    ? new BidiagonalFactors<>(Fields.WIDE, rounded, Comparator.comparingDouble(Wide::toDouble), workers)
                            .inverse(Wide.ZERO::equals, Wide::toDouble)
                    : Optional.empty();
            return factored.orElseGet(() -> new LagrangeInverse(workers).inWide(rounded));
        });
    }

    /** Whether the nodes are separated from each other and from 1, relative to their sizes. One may be 1 itself. */
    private static boolean areSeparated(List<BigFraction> nodes) {
        DoubleStream others = nodes.stream().filter(x -> !x.isOne()).mapToDouble(Rounding::nearest);
        double[] sorted =
                DoubleStream.concat(others, DoubleStream.of(1)).sorted().toArray();
        return IntStream.range(1, sorted.length)
                .allMatch(i -> sorted[i] - sorted[i - 1] > SEPARATION * Math.abs(sorted[i]) + Double.MIN_NORMAL);
    }
}
