package dev.hyperbern.search.internal;

import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The equalities near a point that nearly satisfies them: moves it closer, and proves that a solution is beside it. */
final class Equalities {
    private static final int MOST_STEPS = 6;
    private static final MathContext POLISHED = new MathContext(28);

    private final Model model;
    private final BigFraction[] centre;
    private final List<Terms> equations;

    /** For each equation, the variable that is moved to satisfy it. */
    private final int[] pivots;

    /** An approximate inverse of the Jacobian in the pivot variables. */
    private final double[][] inverse;

    private Equalities(Model model, BigFraction[] centre) {
        this.model = model;
        this.centre = centre;
        equations = model.conditions().stream()
                .filter(Condition::isEquality)
                .map(Condition::terms)
                .toList();
        pivots = new int[equations.size()];
        inverse = new double[pivots.length][pivots.length];
    }

    /**
     * Newton steps with exact residuals, which go far beyond the digits of a double. Otherwise a point could spend the
     * equalities' tolerance on beating the true optimum. Empty if they do not converge inside the box.
     */
    static Optional<BigFraction[]> polish(Model model, BigFraction[] point) {
        Equalities local = new Equalities(model, point);
        if (local.equations.stream()
                .allMatch(equation -> equation.evaluate(point).signum() == 0)) {
            return Optional.of(point);
        }
        BigFraction[] moved = point.clone();
        for (int step = 0; step < MOST_STEPS && (step > 0 || local.invertJacobian()); step++) {
            double[] residuals = local.equations.stream()
                    .mapToDouble(equation -> Rounding.nearest(equation.evaluate(moved)))
                    .toArray();
            boolean settled = true;
            for (int e = 0; e < residuals.length; e++) {
                int v = local.pivots[e];
                double[] row = local.inverse[e];
                double change = IntStream.range(0, row.length)
                        .mapToDouble(k -> row[k] * residuals[k])
                        .sum();
                if (!Double.isFinite(change)) {
                    return Optional.empty();
                }
                BigFraction exact = moved[v].subtract(Rationals.of(BigDecimal.valueOf(change)));
                moved[v] = Rationals.of(
                        new BigDecimal(exact.getNumerator()).divide(new BigDecimal(exact.getDenominator()), POLISHED));
                settled &= Math.abs(change) <= 1e-24 * local.size(v);
                if (!model.box().get(v).contains(moved[v])) {
                    return Optional.empty();
                }
            }
            if (settled) {
                return Optional.of(moved);
            }
        }
        return Optional.empty();
    }

    /** The scale on which a variable is close or far. */
    private double size(int variable) {
        return Math.abs(Rounding.nearest(centre[variable]))
                + 1e-6 * Rounding.nearest(model.box().get(variable).width());
    }

    /** By Krawczyk's test, encloses the objective's value at an exactly feasible point near this one, if one can be proved to exist. */
    static Optional<Interval> valueBeside(Model model, BigFraction[] point) {
        Equalities test = new Equalities(model, point);
        if (!test.invertJacobian()) {
            return Optional.empty();
        }
        return DoubleStream.of(1e-22, 1e-17, 1e-13, 1e-10, 1e-7)
                .mapToObj(test::within)
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Gauss-Jordan elimination, choosing in each row the largest entry among the variables that can move both ways. */
    private boolean invertJacobian() {
        double[][] rows = new double[pivots.length][centre.length];
        for (int e = 0; e < pivots.length; e++) {
            for (int v = 0; v < centre.length; v++) {
                RationalInterval span = model.box().get(v);
                double room = Math.min(
                        Rounding.nearest(centre[v].subtract(span.lower())),
                        Rounding.nearest(span.upper().subtract(centre[v])));
                rows[e][v] = room > 1e-9 * size(v)
                        ? Rounding.nearest(equations.get(e).derivative(v).evaluate(centre))
                        : 0;
            }
            inverse[e][e] = 1;
        }
        for (int e = 0; e < pivots.length; e++) {
            double[] row = rows[e];
            pivots[e] = IntStream.range(0, row.length)
                    .boxed()
                    .max(Comparator.comparingDouble(v -> Math.abs(row[v])))
                    .orElseThrow();
            double pivot = row[pivots[e]];
            for (int other = 0; other < pivots.length; other++) {
                double factor = other == e ? 0 : -rows[other][pivots[e]] / pivot;
                ScalarLanes.INSTANCE.addScaled(factor, row, 0, rows[other], 0, row.length);
                ScalarLanes.INSTANCE.addScaled(factor, inverse[e], 0, inverse[other], 0, pivots.length);
                rows[other][pivots[e]] = other == e ? pivot : 0;
            }
        }
        for (int e = 0; e < pivots.length; e++) {
            for (int k = 0; k < pivots.length; k++) {
                inverse[e][k] /= rows[e][pivots[e]];
            }
        }
        return Arrays.stream(inverse).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    private Optional<Interval> within(double share) {
        double radius =
                share * Arrays.stream(pivots).mapToDouble(this::size).max().orElseThrow();
        Interval[] box = Arrays.stream(centre)
                .map(x -> new RationalInterval(x, x).outward())
                .toArray(Interval[]::new);
        for (int v : pivots) {
            RationalInterval near =
                    new RationalInterval(centre[v].subtract(Rationals.of(radius)), centre[v].add(Rationals.of(radius)));
            if (!model.box().get(v).contains(near.lower())
                    || !model.box().get(v).contains(near.upper())) {
                return Optional.empty();
            }
            box[v] = near.outward();
        }
        boolean feasible = model.conditions().stream()
                .allMatch(condition -> condition.isEquality() || staysTrue(condition, box, radius));
        if (!feasible || !contracts(box, radius)) {
            return Optional.empty();
        }
        BigFraction value = model.objective().evaluate(centre);
        double drift = drift(model.objective(), box, radius);
        return Optional.of(new Interval(
                Rounding.addDown(Rounding.down(value), -drift), Rounding.addUp(Rounding.up(value), drift)));
    }

    private boolean staysTrue(Condition inequality, Interval[] box, double radius) {
        double highest = Rounding.addUp(
                Rounding.up(inequality.terms().evaluate(centre)), drift(inequality.terms(), box, radius));
        return inequality.kind() == Condition.Kind.LESS ? highest < 0 : highest <= 0;
    }

    /** By the mean value theorem, how far a function can stray from its value at the centre as the pivots move. */
    private double drift(Terms function, Interval[] box, double radius) {
        double drift = 0;
        for (int pivot : pivots) {
            Terms derivative = function.derivative(pivot);
            if (derivative.size() > 0) {
                Interval slope = IntervalForm.of(derivative).on(v -> box[v]);
                drift = Rounding.addUp(drift, Rounding.multiplyUp(radius, Math.max(-slope.lower(), slope.upper())));
            }
        }
        return drift;
    }

    /** Whether x - C h(x) maps the box into its interior; by Brouwer's theorem h then has a zero in it. */
    private boolean contracts(Interval[] box, double radius) {
        for (int i = 0; i < pivots.length; i++) {
            Terms.Builder step = new Terms.Builder();
            for (int e = 0; e < pivots.length; e++) {
                step.add(equations.get(e).times(Monomial.ONE, Rationals.of(inverse[i][e])));
            }
            Terms preconditioned = step.build();
            Terms lessPivot = step.add(Monomial.ONE.with(pivots[i], 1), BigFraction.of(-1))
                    .build();
            double reach =
                    Rounding.addUp(Rounding.up(preconditioned.evaluate(centre).abs()), drift(lessPivot, box, radius));
            if (!(reach < radius)) {
                return false;
            }
        }
        return true;
    }
}
