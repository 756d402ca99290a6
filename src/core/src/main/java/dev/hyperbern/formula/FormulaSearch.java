package dev.hyperbern.formula;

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
     * {@return the same as {@link Search#enclose(FormulaProblem)}}
     *
     * @param problem the problem
     */
    FormulaRange enclose(FormulaProblem problem);

    /**
     * {@return the same as {@link Search#encloseExactly(FormulaProblem)}}
     *
     * @param problem the problem
     */
    FormulaRange encloseExactly(FormulaProblem problem);

    /**
     * {@return the same as {@link Search#minimize(FormulaProblem)}}
     *
     * @param problem the problem
     */
    Optimum minimize(FormulaProblem problem);

    /**
     * {@return the same as {@link Search#maximize(FormulaProblem)}}
     *
     * @param problem the problem
     */
    Optimum maximize(FormulaProblem problem);

    /**
     * {@return the same as {@link Search#range(FormulaProblem)}}
     *
     * @param problem the problem
     */
    TrueRange range(FormulaProblem problem);

    /**
     * {@return the same as {@link Search#minimizers(FormulaProblem)}}
     *
     * @param problem the problem
     */
    Optimizers minimizers(FormulaProblem problem);

    /**
     * {@return the same as {@link Search#maximizers(FormulaProblem)}}
     *
     * @param problem the problem
     */
    Optimizers maximizers(FormulaProblem problem);

    /**
     * {@return the same as {@link Search#prove(FormulaProblem, Constraint.Relation)}}
     *
     * @param problem the problem
     * @param relation the claim
     */
    Proof prove(FormulaProblem problem, Constraint.Relation relation);
}
