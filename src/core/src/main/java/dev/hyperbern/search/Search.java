package dev.hyperbern.search;

import dev.hyperbern.error.InputException;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.formula.Optimizers;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.roots.Roots;
import java.util.List;
import java.util.Optional;

/**
 * Every question about a {@link FormulaProblem}, with shorthands for polynomials; get an instance from {@code Hyperbern.search}. A search that is cancelled, interrupted or meets a limit
 * does not throw: it returns the enclosure that it has reached, which is as true as a finished one. It runs on the CPU
 * only, and the method decides the direction, whatever the problem's goal.
 *
 * <p>Each method but {@link #solve} first proves that no denominator is zero at a feasible point. If one is, it throws
 * {@link InputException} and names the denominator and the point. If that can be neither proved nor refuted within the limits,
 * the result has infinite bounds, and its reason says why. Points lie exactly in the problem's domain.
 */
public interface Search {
    /**
     * Encloses the objective on the whole domain by Bernstein coefficients, without the constraints or the tolerance.
     *
     * @param problem the problem
     * @return the enclosure
     * @throws InputException if a denominator is zero in the domain, or a variable has no interval
     */
    default FormulaRange enclose(FormulaProblem problem) {
        throw unsupported();
    }

    /**
     * As {@link #enclose}, with all coefficients computed in rationals.
     *
     * @param problem the problem
     * @return the enclosure
     * @throws InputException if a denominator is zero in the domain, or a variable has no interval
     */
    default FormulaRange encloseExactly(FormulaProblem problem) {
        throw unsupported();
    }

    /**
     * Finds the least value of the objective over the points of the domain that satisfy the constraints.
     *
     * @param problem the problem
     * @return bounds on that value, and the best point found
     * @throws InputException if a denominator is zero at such a point, or a variable has no interval
     */
    default Optimum minimize(FormulaProblem problem) {
        throw unsupported();
    }

    /**
     * Finds the greatest value, as {@link #minimize(FormulaProblem)} finds the least.
     *
     * @param problem the problem
     * @return bounds on that value, and the best point found
     * @throws InputException if a denominator is zero at a feasible point, or a variable has no interval
     */
    default Optimum maximize(FormulaProblem problem) {
        throw unsupported();
    }

    /**
     * Finds both the least and the greatest value. The two searches share the limits.
     *
     * @param problem the problem
     * @return the two searches
     * @throws InputException if a denominator is zero at a feasible point, or a variable has no interval
     */
    default TrueRange range(FormulaProblem problem) {
        throw unsupported();
    }

    /**
     * Finds the least value, and boxes around all the points that attain it.
     *
     * @param problem the problem
     * @return the minimum and the boxes
     * @throws InputException if a denominator is zero at a feasible point, or a variable has no interval
     */
    default Optimizers minimizers(FormulaProblem problem) {
        throw unsupported();
    }

    /**
     * Finds the greatest value, and boxes around all the points that attain it.
     *
     * @param problem the problem
     * @return the maximum and the boxes
     * @throws InputException if a denominator is zero at a feasible point, or a variable has no interval
     */
    default Optimizers maximizers(FormulaProblem problem) {
        throw unsupported();
    }

    /**
     * Decides whether the objective compares with zero in a given way at every feasible point, as
     * {@link #prove(Constraint, Box, List)} does.
     *
     * @param problem the left side less the right, with the domain and the assumptions
     * @param relation how that difference is claimed to compare with zero
     * @return the verdict
     * @throws InputException if the claim is an equation, a denominator is zero at a feasible point, or a variable has no
     *     interval
     */
    default Proof prove(FormulaProblem problem, Constraint.Relation relation) {
        throw unsupported();
    }

    /**
     * Finds every real root of the problem's equations that satisfies its inequalities. The objective and the tolerances are
     * not used. A point at which a denominator is zero is no root.
     *
     * @param problem the system and its domain
     * @return boxes that hold all the roots
     * @throws InputException if the system has no equation or no variable, or a variable has no interval
     */
    default Roots solve(FormulaProblem problem) {
        throw unsupported();
    }

    /**
     * Looks for a moment for a point that all but satisfies the constraints. Ask after an answer of infeasible, or of no roots:
     * that is exact, but rounded data may be its only cause.
     *
     * @param problem the problem
     * @return such a point; that there is none proves nothing
     */
    default Optional<NearMiss> nearMiss(FormulaProblem problem) {
        return Optional.empty();
    }

    private static UnsupportedOperationException unsupported() {
        return new UnsupportedOperationException("only the engine's own searches take a FormulaProblem");
    }

    /**
     * Finds the least value of the objective over the points of the box that satisfy the constraints.
     *
     * @param problem the problem
     * @return bounds on that value, and the best point found
     * @throws InputException if a variable has no interval
     */
    Optimum minimize(Problem problem);

    /**
     * Finds the greatest value, as {@link #minimize(Problem)} finds the least.
     *
     * @param problem the problem
     * @return bounds on that value, and the best point found
     * @throws InputException if a variable has no interval
     */
    Optimum maximize(Problem problem);

    /**
     * Finds both ends of a polynomial's range, each to the tolerance. The two searches share the limits.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @return the two searches
     */
    default TrueRange range(Polynomial polynomial, Box box) {
        Problem problem = Problem.of(polynomial, box);
        return new TrueRange(minimize(problem), maximize(problem));
    }

    /**
     * Decides whether an inequality holds at every point of the box that satisfies the assumptions. Unless the options
     * set a limit, it stops after a million boxes.
     *
     * @param claim the inequality
     * @param box an interval for each variable
     * @param assumptions what the points must satisfy
     * @return the verdict
     * @throws InputException if the claim is an equation, or a variable has no interval
     */
    Proof prove(Constraint claim, Box box, List<Constraint> assumptions);

    /**
     * Finds the box that the other methods search. A variable needs no interval of its own if the constraints bound it.
     *
     * @param problem the problem
     * @return its box, with an interval added for each variable that lacks one; it holds every feasible point
     * @throws InputException naming a variable for which no bounds could be derived
     */
    default Box impliedBox(Problem problem) {
        problem.variables().forEach(problem.box()::interval);
        return problem.box();
    }
}
