package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.number.Interval;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.pruned.internal.AttainedValues;
import dev.hyperbern.range.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What can be said about a range in a moment, for when there is no time to find the extreme coefficients. */
final class Shortcuts {
    /** Heuristic: an array of at most this many entries is turned into terms in some tens of milliseconds. */
    private static final double FEW_ENTRIES = 1 << 14;

    /** Heuristic: the sweeps of annealing for the attained values, where the search has not found the best index. */
    private static final int SWEEPS = 30;

    /** Heuristic: what that takes for each entry, and again for each time that a change of basis reads it. */
    private static final double SECONDS_PER_READING = 4e-6;

    private Shortcuts() {}

    /** An axis in another basis costs an exact pass over the array. */
    private static boolean hasTerms(Representation polynomial) {
        return conversionWork(polynomial) <= FEW_ENTRIES;
    }

    /** The polynomial as terms. Converting an array cannot be stopped, so it is not begun if it would overrun. */
    static SparsePolynomial termsInTime(Representation polynomial, Budget budget) {
        if (!hasTerms(polynomial) && SECONDS_PER_READING * conversionWork(polynomial) > budget.secondsLeft()) {
            throw new Budget.Spent();
        }
        return polynomial.sparse();
    }

    private static double conversionWork(Representation polynomial) {
        if (!(polynomial instanceof DensePolynomial dense)) {
            return 0;
        }
        int[] shape = dense.coefficients().shape();
        double readings = 1;
        for (int axis = 0; axis < shape.length; axis++) {
            readings += dense.basis(axis).equals(PlacedBasis.POWER) ? 0 : shape[axis];
        }
        return readings * Indices.count(shape);
    }

    /** The pruned route in what time is left, which gives a first bound even if that is none. */
    static Enclosure instead(Representation polynomial, List<Axis> axes, FloatingBound pass) {
        Budget budget = pass.budget();
        Optional<StopReason> stop = budget.outOfTime().map(Stop::cause);
        try {
            if (hasTerms(polynomial)) {
                List<Axis> power = Axis.inPower(axes);
                Budget forMatrices = stop.isPresent() ? Budget.of(ArrayIntervals.GRACE) : budget;
                List<Matrix> maps =
                        Axis.rounded(power, forMatrices.watching(pass.engine().workers()));
                return pass.pruned(Coefficients.Sparse.of(polynomial.sparse().terms()), power, maps);
            }
        } catch (Budget.Spent | LimitException noMatrices) {
            stop = budget.outOfTime().map(Stop::cause);
        }
        // No kernel has given anything, and the interval arithmetic that narrows this is plain code.
        Strategy route = pass.strategy() == Strategy.AUTO ? Strategy.DENSE : pass.strategy();
        Enclosure nothing = Enclosure.unbounded(axes, route, ScalarBackend.INSTANCE.name());
        return nothing.with(nothing.range(), 0, stop.or(() -> Optional.of(StopReason.TIME_LIMIT)));
    }

    /** A bound that was cut short promises only to contain the range, so interval arithmetic may narrow it. */
    static Enclosure narrowedIfCutShort(Enclosure report, Representation polynomial, List<Axis> axes) {
        if (!report.isCutShort()) {
            return report;
        }
        List<Interval> ranges = new ArrayList<>(List.of(report.range()));
        if (hasTerms(polynomial)) {
            SparsePolynomial sparse = polynomial.sparse();
            Interval[] box = axes.stream().map(axis -> axis.span().outward()).toArray(Interval[]::new);
            ranges.add(sparse.terms().enclose(v -> box[v]));
            if (sparse.isFactored()) {
                Numbering numbering = Numbering.of(sparse.variables());
                ranges.add(new Evaluator(Graph.of(sparse.expression()), numbering::number).enclose(v -> box[v]));
            }
        }
        if (polynomial instanceof DensePolynomial dense) {
            ranges.add(new ArrayIntervals(dense, ArrayIntervals.hulls(axes)).range());
        }
        double lower = ranges.stream().mapToDouble(Interval::lower).max().orElseThrow();
        double upper = ranges.stream().mapToDouble(Interval::upper).min().orElseThrow();
        return report.with(new Interval(lower, upper), report.widening(), report.stopReason());
    }

    /** Two numbers between which the polynomial takes every value, found from the report's indices on. */
    static Optional<Interval> attained(Representation polynomial, List<Axis> axes, Enclosure report) {
        if (polynomial instanceof DensePolynomial dense && report.isCutShort() && !hasTerms(dense)) {
            return new ArrayIntervals(dense, ArrayIntervals.hulls(axes)).betweenCorners();
        }
        Coefficients.Sparse sparse = Coefficients.Sparse.of(polynomial.sparse().terms());
        int[] low = Enclosure.unboxed(report.lowerIndex());
        int[] high = Enclosure.unboxed(report.upperIndex());
        return AttainedValues.between(sparse, axes, low, high, report.isCutShort() ? SWEEPS : 0);
    }
}
