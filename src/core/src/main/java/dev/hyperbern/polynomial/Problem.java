package dev.hyperbern.polynomial;

import dev.hyperbern.polynomial.internal.Numbering;
import java.util.List;

/**
 * A polynomial with its box and constraints, as a file states them.
 *
 * @param objective the polynomial
 * @param goal what the file asks for
 * @param box the bounds; variables that the file leaves unbounded are absent
 * @param constraints what a point must satisfy besides lying in the box
 */
public record Problem(Polynomial objective, Goal goal, Box box, List<Constraint> constraints) {
    /** What a file asks to be done with its objective. */
    public enum Goal {
        /** The file does not say. */
        UNSTATED,
        /** Find the least value. */
        MINIMIZE,
        /** Find the greatest value. */
        MAXIMIZE
    }

    /**
     * Copies the constraints.
     *
     * @param objective the polynomial
     * @param goal what is asked for
     * @param box the bounds
     * @param constraints what a point must satisfy
     */
    public Problem {
        constraints = List.copyOf(constraints);
    }

    /**
     * {@return a problem with no stated goal}
     *
     * @param objective the polynomial
     * @param box the bounds
     * @param constraints what a point must satisfy besides lying in the box
     */
    public static Problem of(Polynomial objective, Box box, Constraint... constraints) {
        return new Problem(objective, Goal.UNSTATED, box, List.of(constraints));
    }

    /**
     * {@return this problem on another box}
     *
     * @param other the box
     */
    public Problem withBox(Box other) {
        return new Problem(objective, goal, other, constraints);
    }

    /** {@return the variables of the objective, then any others that the constraints use} */
    public List<String> variables() {
        return Numbering.union(
                objective.variables(),
                constraints.stream().map(c -> c.polynomial().variables()));
    }
}
