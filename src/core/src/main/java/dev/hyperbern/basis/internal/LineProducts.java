package dev.hyperbern.basis.internal;

import static java.util.Collections.nCopies;

import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.internal.NodeSet;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rationals;
import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A basis whose polynomials are products of lines in t, all of one degree, and add up to 1. Polynomial k is its scale,
 * times a line for each root before k, times a line for each root after k.
 */
public sealed interface LineProducts extends BasisKind {
    /**
     * Polynomial k is {@code scales[k]} times the product of {@code t - before[j]} over j below k, and of
     * {@code t - after[j]} over j above k.
     */
    record Factors(List<BigFraction> before, List<BigFraction> after, List<BigFraction> scales) {}

    /** The factors for an axis of this length. */
    Factors factors(int length);

    /** Bernstein's basis. */
    record Bernstein() implements LineProducts {
        @Override
        public Factors factors(int length) {
            BigInteger[] binomials = Rationals.binomials(length - 1);
            List<BigFraction> scales = Fields.RATIONALS.vector(
                    length, k -> BigFraction.of((length - 1 - k) % 2 == 0 ? binomials[k] : binomials[k].negate()));
            return new Factors(nCopies(length, BigFraction.ZERO), nCopies(length, BigFraction.ONE), scales);
        }

        @Override
        public String toString() {
            return "bernstein";
        }
    }

    /** Lagrange's basis, whose coefficients are the values at the nodes. */
    record Lagrange(NodeSet nodes) implements LineProducts {
        /** The matrices are built exactly, which takes seconds at this length. */
        private static final int MOST_NODES = 128;

        public Lagrange {
            if (nodes instanceof NodeSet.None) {
                throw new InputException("Lagrange's basis needs nodes, so it cannot take none");
            }
        }

        /** The nodes for an axis of this length, which they must fit. */
        List<BigFraction> points(int length) {
            if (length > MOST_NODES) {
                throw new InputException("Lagrange's basis takes at most " + MOST_NODES + " nodes, not " + length
                        + "; interpolate to Bernstein's basis first");
            }
            int count = nodes.countOn(length);
            if (count != length) {
                throw new InputException("an axis has " + length + " values, but " + this + " has " + count + " nodes");
            }
            List<BigFraction> points = nodes.rationals(length);
            for (int j = 0; j < length; j++) {
                int first = points.indexOf(points.get(j));
                if (first != j) {
                    throw new InputException(
                            "nodes " + first + " and " + j + " of " + this + " coincide, so it is no basis");
                }
            }
            return points;
        }

        @Override
        public Factors factors(int length) {
            List<BigFraction> points = points(length);
            ExactArray whole = ExactArray.vector(points);
            BigInteger lift = whole.denominator().pow(length - 1);
            return new Factors(points, points, Fields.RATIONALS.vector(length, k -> {
                BigInteger product = BigInteger.ONE;
                for (int j = 0; j < length; j++) {
                    if (j != k) {
                        product = product.multiply(whole.numerator(k).subtract(whole.numerator(j)));
                    }
                }
                return BigFraction.of(lift, product);
            }));
        }

        @Override
        public String toString() {
            return "lagrange(" + nodes + ")";
        }
    }
}
