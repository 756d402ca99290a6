package dev.hyperbern.point.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.linear.internal.Elimination;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The equalities near a point that nearly satisfies them, as a square system: each equation has one variable to move.
 *
 * @param pivots for each equation, the variable that is moved to satisfy it
 * @param inverse an approximate inverse of the Jacobian in those variables
 */
record Equalities(
        Model model,
        BigFraction[] centre,
        List<RealFunction> equations,
        int[] pivots,
        double[][] inverse,
        Budget budget) {
    /** Heuristic: each step gains about as many digits as a double has, if it converges at all. */
    private static final int MOST_STEPS = 6;

    private static final MathContext POLISHED = new MathContext(28);

    /** A step below this share of a variable's size changes only the last of the polished digits. */
    private static final double CONVERGED = 1e-24;

    /** Heuristic: a variable nearer than this share of its size to an edge cannot move both ways. */
    private static final double ROOM = 1e-9;

    /** Heuristic: the share of its interval that gives a variable at zero a size. */
    private static final double LEAST_SIZE = 1e-6;

    /** Heuristic: a wider interval than this only says that the variable is free, and nothing of its size. */
    private static final double WIDEST = 1e3;

    /**
     * The ways to see the equalities here. The first has them all. The second leaves out those that hold exactly and
     * keeps their variables still, which works even if they are singular.
     */
    static Stream<Equalities> at(Model model, BigFraction[] centre, Budget budget) {
        List<RealFunction> all =
                model.equalities().stream().map(Condition::function).toList();
        List<RealFunction> inexact = new ArrayList<>();
        BitSet still = new BitSet();
        for (Condition equality : model.equalities()) {
            if (equality.holds(centre, 0, budget)) {
                still.or(equality.function().variables());
            } else {
                inexact.add(equality.function());
            }
        }
        return Stream.of(false, true)
                .limit(inexact.size() == all.size() ? 1 : 2)
                .flatMap(partial ->
                        of(model, centre, partial ? inexact : all, partial ? still : new BitSet(), budget).stream());
    }

    /** The pivots fall among the variables that can move both ways. */
    private static Optional<Equalities> of(
            Model model, BigFraction[] centre, List<RealFunction> equations, BitSet still, Budget budget) {
        int count = equations.size();
        Equalities system = new Equalities(model, centre, equations, new int[count], new double[count][], budget);
        Elimination elimination = new Elimination(count, centre.length, budget);
        for (int e = 0; e < count; e++) {
            budget.check();
            RealFunction equation = equations.get(e);
            for (int v : equation.variables().stream().toArray()) {
                if (!still.get(v) && system.hasRoom(v)) {
                    elimination.row(e)[v] = slope(equation, v, centre);
                }
            }
        }
        int rank = elimination.run(
                e -> Arrays.stream(elimination.row(e)).map(Math::abs).max().orElse(0));
        if (rank < count) {
            return Optional.empty();
        }
        Arrays.setAll(system.pivots, elimination::pivot);
        Arrays.setAll(system.inverse, elimination::weights);
        boolean finite =
                Arrays.stream(system.inverse).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
        return finite ? Optional.of(system) : Optional.empty();
    }

    /** Exact terms do not cancel. */
    private static double slope(RealFunction equation, int variable, BigFraction[] point) {
        if (equation.hasTerms()) {
            return Rounding.nearest(equation.terms().derivative(variable).evaluate(point));
        }
        Evaluator evaluator = equation.evaluator();
        int place = Arrays.stream(evaluator.variables()).boxed().toList().indexOf(variable);
        return Intervals.middle(
                evaluator.differentiate(v -> Intervals.around(point[v])).slopes()[place]);
    }

    /** The equations' values at a point; the whole line where one has none. */
    Interval[] residuals(BigFraction[] point) {
        budget.check();
        return equations.stream()
                .map(equation -> equation.encloseAt(point, budget))
                .toArray(Interval[]::new);
    }

    private boolean hasRoom(int variable) {
        RationalInterval span = model.span(variable);
        double room = Math.min(
                Rounding.nearest(centre[variable].subtract(span.lower())),
                Rounding.nearest(span.upper().subtract(centre[variable])));
        return room > ROOM * size(variable);
    }

    /** The scale on which a variable is close or far. */
    double size(int variable) {
        double width = Rounding.nearest(model.span(variable).width());
        return Math.abs(Rounding.nearest(centre[variable])) + LEAST_SIZE * Math.min(WIDEST, width);
    }

    /**
     * Newton steps with exact residuals, which go far beyond the digits of a double. Otherwise a point could spend the
     * equalities' tolerance on beating the true optimum. Empty if they do not converge inside the box.
     */
    static Optional<BigFraction[]> polish(Model model, BigFraction[] point, Budget budget) {
        return model.equalities().stream().allMatch(equality -> equality.holds(point, 0, budget))
                ? Optional.of(point)
                : at(model, point, budget)
                        .flatMap(system -> system.newton().stream())
                        .findFirst();
    }

    private Optional<BigFraction[]> newton() {
        BigFraction[] moved = centre.clone();
        for (int step = 0; step < MOST_STEPS; step++) {
            Interval[] residuals = residuals(moved);
            boolean settled = true;
            for (int e = 0; e < residuals.length; e++) {
                int v = pivots[e];
                double[] row = inverse[e];
                double change = IntStream.range(0, row.length)
                        .mapToDouble(k -> row[k] * Intervals.middle(residuals[k]))
                        .sum();
                if (!Double.isFinite(change)) {
                    return Optional.empty();
                }
                BigFraction exact = moved[v].subtract(Rationals.of(BigDecimal.valueOf(change)));
                moved[v] = Rationals.round(exact, POLISHED);
                settled &= Math.abs(change) <= CONVERGED * size(v);
                if (!model.span(v).contains(moved[v])) {
                    return Optional.empty();
                }
            }
            if (settled) {
                return Optional.of(moved);
            }
        }
        return Optional.empty();
    }
}
