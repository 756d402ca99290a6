package dev.hyperbern.formula;

import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.TrueRange;

/**
 * The part of {@link Search} that takes a {@link FormulaProblem}, and is documented there.
 *
 * @deprecated use {@link Search}, which has all these methods
 */
@Deprecated(since = "0.3.0")
public interface FormulaSearch {
    /**
     * Encloses the objective on the whole domain by Bernstein coefficients, without the constraints or the tolerance.
     *
     * @param problem the problem
     * @return the enclosure
     * @throws InputException if a denominator is zero in the domain, or a variable has no interval
     */
    FormulaRange enclose(FormulaProblem problem);

    /**
     * As {@link #enclose}, with all coefficients computed in rationals.
     *
     * @param problem the problem
     * @return the enclosure
     * @throws InputException if a denominator is zero in the domain, or a variable has no interval
     */
    FormulaRange encloseExactly(FormulaProblem problem);

    /**
     * Finds the least value of the objective over the points of the domain that satisfy the constraints.
     *
     * @param problem the problem
     * @return bounds on that value, and the best point found
     * @throws InputException if a denominator is zero at such a point, or a variable has no interval
     */
    Optimum minimize(FormulaProblem problem);

    /**
     * Finds the greatest value, as {@link #minimize} finds the least.
     *
     * @param problem the problem
     * @return bounds on that value, and the best point found
     * @throws InputException if a denominator is zero at a feasible point, or a variable has no interval
     */
    Optimum maximize(FormulaProblem problem);

    /**
     * Finds both the least and the greatest value. The two searches share the limits.
     *
     * @param problem the problem
     * @return the two searches
     * @throws InputException if a denominator is zero at a feasible point, or a variable has no interval
     */
    TrueRange range(FormulaProblem problem);

    /**
     * Finds the least value, and boxes around all the points that attain it.
     *
     * @param problem the problem
     * @return the minimum and the boxes
     * @throws InputException if a denominator is zero at a feasible point, or a variable has no interval
     */
    Optimizers minimizers(FormulaProblem problem);

    /**
     * Finds the greatest value, and boxes around all the points that attain it.
     *
     * @param problem the problem
     * @return the maximum and the boxes
     * @throws InputException if a denominator is zero at a feasible point, or a variable has no interval
     */
    Optimizers maximizers(FormulaProblem problem);

    /**
     * Decides whether the objective compares with zero in a given way at every feasible point, as a {@link Search} does.
     *
     * @param problem the left side less the right, with the domain and the assumptions
     * @param relation how that difference is claimed to compare with zero
     * @return the verdict
     * @throws InputException if the claim is an equation, a denominator is zero at a feasible point, or a variable has no
     *     interval
     */
    Proof prove(FormulaProblem problem, Constraint.Relation relation);
}
