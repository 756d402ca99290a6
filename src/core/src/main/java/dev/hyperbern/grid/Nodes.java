package dev.hyperbern.grid;

import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.internal.NodeSet;
import dev.hyperbern.grid.internal.NodesParser;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The nodes of one axis of a grid, in the Bernstein basis's own variable, whose interval is [0, 1]. Without a count,
 * there are as many as the axis has coefficients. Get them from the static methods; no other kind is accepted.
 */
public interface Nodes {
    /**
     * {@return the nodes lambda * gamma^j}
     *
     * @param lambda the first node
     * @param gamma the ratio of each to the one before
     */
    static Nodes geometric(BigFraction lambda, BigFraction gamma) {
        return new NodeSet.Geometric(lambda, gamma, NodeSet.MATCHING);
    }

    /**
     * {@return so many nodes lambda * gamma^j}
     *
     * @param lambda the first node
     * @param gamma the ratio of each to the one before
     * @param count how many
     * @throws InputException if the count is below 1
     */
    static Nodes geometric(BigFraction lambda, BigFraction gamma, int count) {
        return new NodeSet.Geometric(lambda, gamma, NodeSet.checked(count));
    }

    /** {@return the nodes (i + 1) / (count + 1)} */
    static Nodes uniform() {
        return new NodeSet.Spaced(NodeSet.Spacing.UNIFORM, NodeSet.MATCHING);
    }

    /**
     * {@return so many nodes (i + 1) / (count + 1)}
     *
     * @param count how many
     * @throws InputException if the count is below 1
     */
    static Nodes uniform(int count) {
        return new NodeSet.Spaced(NodeSet.Spacing.UNIFORM, NodeSet.checked(count));
    }

    /** {@return the zeros of a Chebyshev polynomial, in increasing order} They are irrational, so only for doubles. */
    static Nodes chebyshev() {
        return new NodeSet.Spaced(NodeSet.Spacing.CHEBYSHEV, NodeSet.MATCHING);
    }

    /**
     * {@return so many Chebyshev nodes}
     *
     * @param count how many
     * @throws InputException if the count is below 1
     */
    static Nodes chebyshev(int count) {
        return new NodeSet.Spaced(NodeSet.Spacing.CHEBYSHEV, NodeSet.checked(count));
    }

    /** {@return the nodes i / (count - 1), which include both ends} An axis of one entry has the node 1/2. */
    static Nodes equispaced() {
        return new NodeSet.Spaced(NodeSet.Spacing.EQUISPACED, NodeSet.MATCHING);
    }

    /**
     * {@return so many nodes i / (count - 1)}
     *
     * @param count how many
     * @throws InputException if the count is below 2
     */
    static Nodes equispaced(int count) {
        return new NodeSet.Spaced(NodeSet.Spacing.EQUISPACED, NodeSet.checked(count));
    }

    /**
     * {@return the Gauss-Lobatto-Legendre nodes, in increasing order} They are both ends, and the zeros of the derivative
     * of the Legendre polynomial of degree count - 1. Each is rounded to the nearest multiple of 2^-100, and all results,
     * exact ones too, are for those rationals. An axis of one entry has the node 1/2.
     */
    static Nodes lobatto() {
        return new NodeSet.Spaced(NodeSet.Spacing.LOBATTO, NodeSet.MATCHING);
    }

    /**
     * {@return so many Lobatto nodes} At most 2,001 can be used.
     *
     * @param count how many
     * @throws InputException if the count is below 2
     */
    static Nodes lobatto(int count) {
        return new NodeSet.Spaced(NodeSet.Spacing.LOBATTO, NodeSet.checked(count));
    }

    /**
     * {@return the given nodes}
     *
     * @param values the nodes
     * @throws InputException if there are none
     */
    static Nodes of(List<BigFraction> values) {
        return new NodeSet.Listed(values);
    }

    /** {@return the mark of an axis that is left alone, as for the coordinates of control points} */
    static Nodes none() {
        return new NodeSet.None();
    }

    /**
     * Reads {@code geometric(lambda,gamma)}, {@code uniform}, {@code equispaced}, {@code chebyshev}, {@code lobatto},
     * {@code none}, or a list such as {@code [0, 0.5, "2/3"]}. The first five take a count as a last argument: {@code
     * uniform(100)}.
     *
     * @param text the description
     * @return the nodes
     * @throws InputException if the text is none of these
     */
    static Nodes parse(String text) {
        return NodesParser.parse(text);
    }
}
