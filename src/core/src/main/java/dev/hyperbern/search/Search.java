package dev.hyperbern.search;

import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Problem;
import java.util.List;

/**
 * Branch and bound; get an instance from {@code Hyperbern.search}. A search that is cancelled or meets a limit
 * does not throw: it returns the enclosure that it has reached, which is as true as a finished one. It runs on the CPU
 * only, and the method decides the direction, whatever the problem's goal.
 */
public interface Search {
    /** The least value of the objective over the points of the box that satisfy the constraints. */
    Optimum minimize(Problem problem);

    /** The greatest such value. */
    Optimum maximize(Problem problem);

    /**
     * Decides whether an inequality holds at every point of the box that satisfies the assumptions. Unless the options
     * set a limit, it stops after a million boxes. The claim cannot be an equation.
     */
    Proof prove(Constraint claim, Box box, List<Constraint> assumptions);
}
