package dev.hyperbern.grid;

import dev.hyperbern.error.InputException;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The nodes of one axis of a grid, in the Bernstein basis's own variable, whose interval is [0, 1]. */
public sealed interface Nodes {
    /** The count that means as many nodes as the axis has coefficients. */
    int MATCHING = 0;

    /** The nodes lambda * gamma^j. */
    static Nodes geometric(BigFraction lambda, BigFraction gamma) {
        return new Geometric(lambda, gamma, MATCHING);
    }

    /** The nodes (i + 1) / (count + 1). */
    static Nodes uniform() {
        return new Uniform(MATCHING);
    }

    /** The zeros of a Chebyshev polynomial, in increasing order. They are irrational, so only for doubles. */
    static Nodes chebyshev() {
        return new Chebyshev(MATCHING);
    }

    /** The given nodes. */
    static Nodes of(List<BigFraction> values) {
        return new Listed(values);
    }

    /** Leaves an axis alone, as for the coordinates of control points. */
    static Nodes none() {
        return new None();
    }

    /**
     * Reads {@code geometric(lambda,gamma)}, {@code uniform}, {@code chebyshev}, {@code none}, or a list such as
     * {@code [0, 0.5, "2/3"]}. The first three take a count as a last argument: {@code uniform(100)}.
     */
    static Nodes parse(String text) {
        return NodesParser.parse(text);
    }

    /** See {@link Nodes#geometric}. */
    record Geometric(BigFraction lambda, BigFraction gamma, int count) implements Nodes {}

    /** See {@link Nodes#uniform}. */
    record Uniform(int count) implements Nodes {}

    /** See {@link Nodes#chebyshev}. */
    record Chebyshev(int count) implements Nodes {}

    /** See {@link Nodes#of}. */
    record Listed(List<BigFraction> values) implements Nodes {
        /** Copies the values, of which there must be at least one. */
        public Listed {
            values = List.copyOf(values);
            if (values.isEmpty()) {
                throw new InputException("the list of nodes is empty");
            }
        }
    }

    /** See {@link Nodes#none}. */
    record None() implements Nodes {}
}
