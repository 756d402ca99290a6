package dev.hyperbern.polynomial;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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
        UNSTATED,
        MINIMIZE,
        MAXIMIZE
    }

    /** Copies the constraints. */
    public Problem {
        constraints = List.copyOf(constraints);
    }

    /** A problem with no stated goal. */
    public static Problem of(Polynomial objective, Box box, Constraint... constraints) {
        return new Problem(objective, Goal.UNSTATED, box, List.of(constraints));
    }

    /** This problem on another box. */
    public Problem withBox(Box other) {
        return new Problem(objective, goal, other, constraints);
    }

    /** The variables of the objective, then any others that the constraints use. */
    public List<String> variables() {
        Set<String> all = new LinkedHashSet<>(objective.variables());
        for (Constraint constraint : constraints) {
            all.addAll(constraint.polynomial().variables());
        }
        return List.copyOf(all);
    }
}
