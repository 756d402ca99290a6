package dev.hyperbern.grid.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.Nodes;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The kinds of {@link Nodes}. */
public sealed interface NodeSet extends Nodes {
    /** The count that means as many nodes as the axis has coefficients. */
    int MATCHING = 0;

    static NodeSet of(Nodes nodes) {
        if (nodes instanceof NodeSet own) {
            return own;
        }
        throw new InputException("nodes must come from the static methods of Nodes");
    }

    static int checked(int count) {
        if (count < 1) {
            throw new InputException("the count of nodes must be at least 1, not " + count);
        }
        return count;
    }

    /** See {@link Nodes#geometric}. */
    record Geometric(BigFraction lambda, BigFraction gamma, int count) implements NodeSet {}

    /** See {@link Nodes#uniform}. */
    record Uniform(int count) implements NodeSet {}

    /** See {@link Nodes#chebyshev}. */
    record Chebyshev(int count) implements NodeSet {}

    /** See {@link Nodes#of}. */
    record Listed(List<BigFraction> values) implements NodeSet {
        public Listed {
            values = List.copyOf(values);
            if (values.isEmpty()) {
                throw new InputException("the list of nodes is empty");
            }
        }
    }

    /** See {@link Nodes#none}. */
    record None() implements NodeSet {}
}
