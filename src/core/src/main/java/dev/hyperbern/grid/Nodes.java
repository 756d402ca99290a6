package dev.hyperbern.grid;

import dev.hyperbern.grid.internal.NodeSet;
import dev.hyperbern.grid.internal.NodesParser;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The nodes of one axis of a grid, in the Bernstein basis's own variable, whose interval is [0, 1]. Without a count,
 * there are as many as the axis has coefficients. Get them from the static methods; no other kind is accepted.
 */
public interface Nodes {
    /** The nodes lambda * gamma^j. */
    static Nodes geometric(BigFraction lambda, BigFraction gamma) {
        return new NodeSet.Geometric(lambda, gamma, NodeSet.MATCHING);
    }

    /** That many geometric nodes. */
    static Nodes geometric(BigFraction lambda, BigFraction gamma, int count) {
        return new NodeSet.Geometric(lambda, gamma, NodeSet.checked(count));
    }

    /** The nodes (i + 1) / (count + 1). */
    static Nodes uniform() {
        return new NodeSet.Uniform(NodeSet.MATCHING);
    }

    /** That many uniform nodes. */
    static Nodes uniform(int count) {
        return new NodeSet.Uniform(NodeSet.checked(count));
    }

    /** The zeros of a Chebyshev polynomial, in increasing order. They are irrational, so only for doubles. */
    static Nodes chebyshev() {
        return new NodeSet.Chebyshev(NodeSet.MATCHING);
    }

    /** That many Chebyshev nodes. */
    static Nodes chebyshev(int count) {
        return new NodeSet.Chebyshev(NodeSet.checked(count));
    }

    /** The given nodes, of which there must be at least one. */
    static Nodes of(List<BigFraction> values) {
        return new NodeSet.Listed(values);
    }

    /** Leaves an axis alone, as for the coordinates of control points. */
    static Nodes none() {
        return new NodeSet.None();
    }

    /**
     * Reads {@code geometric(lambda,gamma)}, {@code uniform}, {@code chebyshev}, {@code none}, or a list such as
     * {@code [0, 0.5, "2/3"]}. The first three take a count as a last argument: {@code uniform(100)}.
     */
    static Nodes parse(String text) {
        return NodesParser.parse(text);
    }
}
