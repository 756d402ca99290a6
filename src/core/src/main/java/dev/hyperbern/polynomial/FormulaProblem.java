package dev.hyperbern.polynomial;

import dev.hyperbern.error.InputException;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.polynomial.Problem.Goal;
import dev.hyperbern.polynomial.internal.Numbering;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The problem that every search takes: a formula, constraints, and a box or a simplex. Immutable. */
public final class FormulaProblem {
    private final Formula objective;
    private final Goal goal;
    private final Box box;
    private final @Nullable Simplex simplex;
    private final List<FormulaConstraint> constraints;

    private FormulaProblem(
            Formula objective, Goal goal, Box box, @Nullable Simplex simplex, List<FormulaConstraint> constraints) {
        this.objective = Objects.requireNonNull(objective);
        this.goal = Objects.requireNonNull(goal);
        this.box = Objects.requireNonNull(box);
        this.simplex = simplex;
        this.constraints = List.copyOf(constraints);
    }

    /**
     * {@return a problem on a box}
     *
     * @param objective the formula
     * @param box the bounds
     * @param constraints what a point must satisfy besides lying in the box
     */
    public static FormulaProblem of(Formula objective, Box box, FormulaConstraint... constraints) {
        return new FormulaProblem(objective, Goal.UNSTATED, box, null, List.of(constraints));
    }

    /**
     * {@return a problem on a simplex, whose coordinates are the {@link #variables} in order}
     *
     * @param objective the formula
     * @param simplex the domain
     * @param constraints what a point must satisfy besides lying in the simplex
     * @throws InputException if the simplex's dimension is not the number of variables
     */
    public static FormulaProblem of(Formula objective, Simplex simplex, FormulaConstraint... constraints) {
        return of(objective, Box.empty(), constraints).on(simplex);
    }

    /**
     * {@return the same problem as a polynomial one}
     *
     * @param problem the problem
     */
    public static FormulaProblem of(Problem problem) {
        List<FormulaConstraint> constraints =
                problem.constraints().stream().map(FormulaConstraint::of).toList();
        return new FormulaProblem(Formula.of(problem.objective()), problem.goal(), problem.box(), null, constraints);
    }

    /**
     * {@return this problem on a simplex, in place of its domain} The coordinates are the {@link #variables} in order.
     *
     * @param domain the simplex
     * @throws InputException if its dimension is not the number of variables
     */
    public FormulaProblem on(Simplex domain) {
        List<String> names = variables();
        if (names.size() != domain.dimension()) {
            throw new InputException("the simplex has dimension " + domain.dimension() + ", but the problem has "
                    + names.size() + (names.size() == 1 ? " variable" : " variables")
                    + (names.isEmpty() || names.size() > 12 ? "" : " (" + String.join(", ", names) + ")")
                    + (names.size() < domain.dimension() ? "; name an unused variable v by adding 0*v" : ""));
        }
        Map<String, RationalInterval> hull = new LinkedHashMap<>();
        for (String name : names) {
            int axis = hull.size();
            hull.put(name, RationalIntervals.around(domain.vertices().stream().map(vertex -> vertex.get(axis))));
        }
        return new FormulaProblem(objective, goal, Box.of(hull), domain, constraints);
    }

    /**
     * {@return this problem with another objective and other constraints, and the same domain and goal}
     *
     * @param formula the objective
     * @param conditions the constraints
     * @throws InputException if the domain is a simplex, and the variables or their order would change
     */
    public FormulaProblem with(Formula formula, List<FormulaConstraint> conditions) {
        FormulaProblem changed = new FormulaProblem(formula, goal, box, simplex, conditions);
        if (simplex != null && !changed.variables().equals(variables())) {
            throw new InputException("the coordinates of the simplex are " + variables()
                    + ", but the variables would be " + changed.variables());
        }
        return changed;
    }

    /** {@return the formula to bound or optimise} */
    public Formula objective() {
        return objective;
    }

    /** {@return what the problem's file asks for} */
    public Goal goal() {
        return goal;
    }

    /** {@return the bounds, or the least box around the simplex} Variables without bounds are absent. */
    public Box box() {
        return box;
    }

    /** {@return the simplex, if that is the domain} */
    public Optional<Simplex> simplex() {
        return Optional.ofNullable(simplex);
    }

    /** {@return what a point must satisfy besides lying in the domain} */
    public List<FormulaConstraint> constraints() {
        return constraints;
    }

    /** {@return the variables of the objective, then any others that the constraints use} */
    public List<String> variables() {
        return Numbering.union(
                objective.variables(), constraints.stream().map(c -> c.formula().variables()));
    }

    /** {@return whether no formula of the problem divides by a variable} Nothing is multiplied out to tell. */
    public boolean isPolynomial() {
        return objective.isPolynomial()
                && constraints.stream().allMatch(c -> c.formula().isPolynomial());
    }

    /** {@return the same problem as a polynomial one, unless it has a quotient or a simplex} */
    public Optional<Problem> toProblem() {
        List<Constraint> polynomial = constraints.stream()
                .flatMap(constraint -> constraint.toConstraint().stream())
                .toList();
        return objective
                .toPolynomial()
                .filter(_ -> simplex == null && polynomial.size() == constraints.size())
                .map(plain -> new Problem(plain, goal, box, polynomial));
    }

    /**
     * {@return a system of equations and inequalities, whose objective is zero}
     *
     * @param box an interval for each variable that the system itself does not bound
     * @param constraints the system
     */
    public static FormulaProblem system(Box box, FormulaConstraint... constraints) {
        return of(Formula.of(Polynomial.constant(0)), box, constraints);
    }

    /**
     * {@return this problem on a box, in place of its domain}
     *
     * @param other the box
     */
    public FormulaProblem withBox(Box other) {
        return new FormulaProblem(objective, goal, other, null, constraints);
    }
}
