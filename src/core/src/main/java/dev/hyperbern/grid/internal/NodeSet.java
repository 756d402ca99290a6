package dev.hyperbern.grid.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rationals;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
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

    /** The count that was stated, or {@link #MATCHING}. */
    default int count() {
        return MATCHING;
    }

    /** How many nodes there are on an axis with this many coefficients. */
    default int countOn(int length) {
        return count() == MATCHING ? length : count();
    }

    /** The nodes as rationals. Irrational ones are replaced by those of {@link RoundedZeros}. */
    default List<BigFraction> rationals(int count) {
        return has(Spacing.CHEBYSHEV)
                ? RoundedZeros.chebyshev(count)
                : Collocation.nodes(Fields.RATIONALS, this, count);
    }

    default boolean has(Spacing spacing) {
        return this instanceof Spaced spaced && spaced.spacing == spacing;
    }

    /** See {@link Nodes#geometric}. */
    record Geometric(BigFraction lambda, BigFraction gamma, int count) implements NodeSet {
        @Override
        public String toString() {
            return "geometric(" + Rationals.format(lambda) + "," + Rationals.format(gamma)
                    + (count == MATCHING ? "" : "," + count) + ")";
        }
    }

    /** The rules that place any number of nodes, each named as the method of {@link Nodes} that describes it. */
    enum Spacing {
        UNIFORM,
        CHEBYSHEV,
        EQUISPACED,
        LOBATTO
    }

    /** Nodes that follow from their count. */
    record Spaced(Spacing spacing, int count) implements NodeSet {
        public Spaced {
            if (count == 1 && (spacing == Spacing.EQUISPACED || spacing == Spacing.LOBATTO)) {
                throw new InputException("nodes that include both ends need a count of at least 2");
            }
        }

        @Override
        public String toString() {
            return spacing.name().toLowerCase(Locale.ROOT) + (count == MATCHING ? "" : "(" + count + ")");
        }
    }

    /** See {@link Nodes#of}. */
    record Listed(List<BigFraction> values) implements NodeSet {
        public Listed {
            values = List.copyOf(values);
            if (values.isEmpty()) {
                throw new InputException("the list of nodes is empty");
            }
        }

        @Override
        public int count() {
            return values.size();
        }

        @Override
        public String toString() {
            return values.stream().map(Rationals::format).collect(Collectors.joining(",", "[", "]"));
        }
    }

    /** See {@link Nodes#none}. */
    record None() implements NodeSet {}
}
