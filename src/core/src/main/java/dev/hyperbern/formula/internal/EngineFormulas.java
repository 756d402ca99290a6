package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.InputException;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.formula.FormulaSearch;
import dev.hyperbern.formula.Optimizers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.TrueRange;
import dev.hyperbern.search.internal.EngineSearch;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * {@link FormulaSearch} on an engine.
 *
 * @param elevation what the patches add to each degree
 */
public record EngineFormulas(EngineSearch engine, Patches patches, int elevation) implements FormulaSearch {
    /** The engine's bound on a polynomial. */
    public interface Patches {
        RangeReport enclose(Polynomial polynomial, Box box, boolean exact, Optional<Duration> timeLimit);
    }

    private record Found(Optimum optimum, List<Map<String, Interval>> boxes, boolean isRefined) implements Optimizers {}

    private Searches begin(FormulaProblem problem) {
        return new Searches(engine, Domain.of(problem));
    }

    @Override
    public FormulaRange enclose(FormulaProblem problem) {
        return enclose(problem, false);
    }

    @Override
    public FormulaRange encloseExactly(FormulaProblem problem) {
        return enclose(problem, true);
    }

    private FormulaRange enclose(FormulaProblem problem, boolean exact) {
        Searches searches = new Searches(engine.onCpu(), Domain.of(problem));
        return new Encloser(patches, elevation, exact, searches).enclose(problem.objective());
    }

    @Override
    public Optimum minimize(FormulaProblem problem) {
        return problem.toProblem().map(engine::minimize).orElseGet(() -> optimize(problem, false));
    }

    @Override
    public Optimum maximize(FormulaProblem problem) {
        return problem.toProblem().map(engine::maximize).orElseGet(() -> optimize(problem, true));
    }

    /** Runs searches on the problem's polynomial form, or else gives what can be said without one. */
    private static <T> T reduced(
            FormulaProblem problem, Searches searches, Function<Reduction, T> work, Function<Stop, T> otherwise) {
        try {
            Reduction reduction = new Reduction(problem.objective(), problem.constraints(), searches);
            try {
                return work.apply(reduction);
            } catch (InputException e) {
                throw e.variable().filter(Quotients::isNew).isPresent() ? reduction.unboundedQuotient() : e;
            }
        } catch (Obstacle obstacle) {
            return otherwise.apply(obstacle.stop());
        }
    }

    private static Searches.Task lifted(Reduction reduction) {
        return reduction.task(reduction.quotients().lifted(reduction.objective()));
    }

    private Optimum optimize(FormulaProblem problem, boolean maximize) {
        Searches searches = begin(problem);
        return reduced(
                problem,
                searches,
                reduction -> {
                    Optimum found = optimize(problem, reduction, searches, maximize, searches.options());
                    return own(problem, found, searches.boxes(), searches.named(Results.stop(found)));
                },
                stop -> Results.unknownOptimum(stop, searches.boxes()));
    }

    private static Optimum optimize(
            FormulaProblem problem, Reduction reduction, Searches searches, boolean maximize, SearchOptions options) {
        return Direct.of(problem, reduction, searches, false)
                .map(direct -> direct.optimize(maximize, options))
                .orElseGet(() -> searches.optimize(lifted(reduction), maximize, options));
    }

    /** The optimum in the problem's variables. Its bounds hold the value at the point, even if that had to be moved. */
    private static Optimum own(FormulaProblem problem, Optimum found, long boxes, Optional<Stop> stop) {
        Optional<Map<String, BigFraction>> point = found.point().map(Domain.of(problem)::own);
        Interval bounds = found.bounds();
        if (point.isPresent() && problem.simplex().isPresent()) {
            Interval value = Intervals.around(problem.objective().evaluate(point.get()));
            bounds = new Interval(Math.min(bounds.lower(), value.lower()), Math.max(bounds.upper(), value.upper()));
        }
        return Results.restated(found, bounds, point, boxes, stop);
    }

    /** The first search gets half of each limit, and the second all that is left. */
    @Override
    public TrueRange range(FormulaProblem problem) {
        Optional<Problem> plain =
                problem.toProblem().filter(found -> found.constraints().isEmpty());
        if (plain.isPresent()) {
            return engine.range(plain.get().objective(), plain.get().box());
        }
        Searches searches = begin(problem);
        return reduced(
                problem,
                searches,
                reduction -> {
                    Optimum least = optimize(problem, reduction, searches, false, searches.half());
                    long first = searches.boxes();
                    Optimum greatest = optimize(problem, reduction, searches, true, searches.options());
                    return new TrueRange(
                            own(problem, least, first, Results.stop(least)),
                            own(problem, greatest, searches.boxes() - first, Results.stop(greatest)));
                },
                stop -> new TrueRange(Results.unknownOptimum(stop, searches.boxes()), Results.unknownOptimum(stop, 0)));
    }

    @Override
    public Optimizers minimizers(FormulaProblem problem) {
        return optimizers(problem, false);
    }

    @Override
    public Optimizers maximizers(FormulaProblem problem) {
        return optimizers(problem, true);
    }

    private Optimizers optimizers(FormulaProblem problem, boolean maximize) {
        Searches searches = begin(problem);
        return reduced(
                problem,
                searches,
                reduction -> {
                    EngineSearch.Covered found = Direct.of(problem, reduction, searches, true)
                            .map(direct -> direct.optimizeAll(maximize))
                            .orElseGet(() -> searches.optimizeAll(lifted(reduction), maximize));
                    Optional<Stop> stop = Results.stop(found.optimum()).or(found.cover()::stop);
                    return new Found(
                            own(problem, found.optimum(), searches.boxes(), searches.named(stop)),
                            found.cover().boxes(),
                            found.cover().isRefined());
                },
                stop -> new Found(Results.unknownOptimum(stop, searches.boxes()), List.of(whole(problem)), false));
    }

    private static Map<String, Interval> whole(FormulaProblem problem) {
        Map<String, Interval> box = new LinkedHashMap<>();
        for (String name : problem.variables()) {
            RationalInterval side = problem.box().intervals().get(name);
            box.put(name, side == null ? Intervals.EVERYTHING : side.outward());
        }
        return Collections.unmodifiableMap(box);
    }

    @Override
    public Proof prove(FormulaProblem problem, Constraint.Relation relation) {
        EngineSearch.requireInequality(relation);
        Optional<Problem> plain = problem.toProblem();
        if (plain.isPresent()) {
            return engine.prove(
                    new Constraint(plain.get().objective(), relation),
                    problem.box(),
                    plain.get().constraints());
        }
        Searches searches = begin(problem);
        return reduced(
                problem,
                searches,
                reduction -> prove(problem, reduction, relation, searches),
                stop -> Results.undecided(stop, searches.boxes()));
    }

    /** Over one denominator the claim is about a polynomial, so exact algebra can settle sides that touch. */
    private static Proof prove(
            FormulaProblem problem, Reduction reduction, Constraint.Relation relation, Searches searches) {
        Optional<Quotients.Ratio> ratio = reduction.overOneDenominator(reduction.objective(), relation);
        Optional<Direct> direct = Direct.of(problem, reduction, searches, false);
        if (ratio.isEmpty() && direct.isPresent()) {
            return direct.get().prove(relation);
        }
        Searches.Task task =
                ratio.map(cleared -> reduction.task(cleared.numerator())).orElseGet(() -> lifted(reduction));
        Proof proof = searches.prove(task, relation, searches::options);
        Interval margin = proof.margin();
        if (ratio.filter(cleared -> !cleared.powers().isEmpty()).isPresent()
                && margin.lower() < Double.POSITIVE_INFINITY) {
            Interval scale = reduction.reciprocal(ratio.get());
            double least = Math.max(0, Math.max(scale.lower(), -scale.upper()));
            Interval scaled = Intervals.multiply(margin, new Interval(least, Intervals.magnitude(scale)));
            margin = new Interval(margin.lower() >= 0 ? Math.max(0, scaled.lower()) : scaled.lower(), scaled.upper());
            if (proof.point().isPresent() && proof.isPointExact() && !proof.isPointRounded()) {
                BigFraction value = problem.objective().evaluate(proof.point().get());
                double there = Intervals.around(Searches.isBelow(relation) ? value.negate() : value)
                        .upper();
                margin = new Interval(margin.lower(), Math.min(margin.upper(), there));
            }
        }
        return Results.restated(
                proof, margin, searches.domain()::own, searches.boxes(), searches.named(Results.stop(proof)));
    }
}
