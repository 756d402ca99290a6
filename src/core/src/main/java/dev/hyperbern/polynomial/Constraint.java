package dev.hyperbern.polynomial;

import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.internal.GraphFormula;
import java.util.List;
import java.util.Objects;

/**
 * The statement that a polynomial compares with zero in a given way.
 *
 * @param polynomial the left side less the right side
 * @param relation how it compares with zero
 */
public record Constraint(Polynomial polynomial, Relation relation) {
    /** The five comparisons. */
    public enum Relation {
        /** Strictly less. */
        LESS("<"),
        /** Less or equal. */
        AT_MOST("<="),
        /** Equal. */
        EQUAL("="),
        /** Greater or equal. */
        AT_LEAST(">="),
        /** Strictly greater. */
        GREATER(">");

        private final String symbol;

        Relation(String symbol) {
            this.symbol = symbol;
        }

        /**
         * {@return the relation that is written with a symbol}
         *
         * @param symbol such as {@code <=}
         * @throws InputException if it is none of the five
         */
        public static Relation of(String symbol) {
            for (Relation relation : values()) {
                if (relation.symbol.equals(symbol)) {
                    return relation;
                }
            }
            throw new InputException("'" + symbol + "' is not one of <, <=, =, >= and >");
        }

        /** {@return the symbol, such as {@code <=}} */
        public String symbol() {
            return symbol;
        }
    }

    /**
     * Checks that both are given.
     *
     * @param polynomial the left side less the right side
     * @param relation how it compares with zero
     */
    public Constraint {
        Objects.requireNonNull(polynomial);
        Objects.requireNonNull(relation);
    }

    /**
     * {@return the comparison of two polynomials}
     *
     * @param left the left side
     * @param relation how it compares with the right
     * @param right the right side
     * @throws InputException if their difference passes an input limit
     */
    public static Constraint of(Polynomial left, Relation relation, Polynomial right) {
        return new Constraint(left.minus(right), relation);
    }

    /**
     * Reads a comparison such as {@code x^2 + y^2 <= 1}.
     *
     * @param comparison the text
     * @return the constraint
     * @throws InputException if the text is not a comparison of two polynomials
     */
    public static Constraint parse(String comparison) {
        return parse(comparison, List.of());
    }

    /**
     * Reads a comparison about a problem whose variables may have names that a formula otherwise cannot hold.
     *
     * @param comparison the text
     * @param variables names that stand for variables wherever they occur, such as {@code x#1} from a PIP file
     * @return the constraint, in just the variables that the text uses
     * @throws InputException if the text is not a comparison of two polynomials
     */
    public static Constraint parse(String comparison, List<String> variables) {
        FormulaConstraint read = GraphFormula.parseComparison(comparison, variables, /* withQuotients= */ false);
        return read.toConstraint().orElseThrow();
    }

    @Override
    public String toString() {
        return polynomial + " " + relation.symbol() + " 0";
    }
}
