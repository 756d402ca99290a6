package dev.hyperbern.polynomial;

import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.internal.GraphFormula;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The statement that a formula compares with zero in a given way.
 *
 * @param formula the left side less the right side
 * @param relation how it compares with zero
 */
public record FormulaConstraint(Formula formula, Constraint.Relation relation) {
    /**
     * Checks that both are given.
     *
     * @param formula the left side less the right side
     * @param relation how it compares with zero
     */
    public FormulaConstraint {
        Objects.requireNonNull(formula);
        Objects.requireNonNull(relation);
    }

    /**
     * {@return the same statement as a constraint on a polynomial}
     *
     * @param constraint the constraint
     */
    public static FormulaConstraint of(Constraint constraint) {
        return new FormulaConstraint(Formula.of(constraint.polynomial()), constraint.relation());
    }

    /**
     * Reads a comparison such as {@code 1/x + 1/y <= 1}.
     *
     * @param comparison the text
     * @return the constraint
     * @throws InputException if the text is not a comparison of two formulas
     */
    public static FormulaConstraint parse(String comparison) {
        return GraphFormula.parseComparison(comparison, List.of(), /* withQuotients= */ true);
    }

    /** {@return the same statement about a polynomial, unless the formula divides by a variable} */
    public Optional<Constraint> toConstraint() {
        return formula.toPolynomial().map(polynomial -> new Constraint(polynomial, relation));
    }

    @Override
    public String toString() {
        return formula + " " + relation.symbol() + " 0";
    }
}
