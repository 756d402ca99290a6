package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.Corners;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Encloses one formula on its domain by Bernstein coefficients: each quotient from the inside out, and then their sum. */
final class Encloser {
    private record Found(
            Interval range,
            Optional<RationalInterval> exact,
            BigInteger coefficients,
            String method,
            String backend,
            Optional<Stop> stop,
            Corners corners)
            implements FormulaRange {
        @Override
        public String reason() {
            return stop.map(Stop::text).orElse("");
        }

        @Override
        public Optional<StopReason> stopReason() {
            return stop.map(Stop::cause);
        }
    }

    /** Heuristic: so few coefficients cost nothing in rationals, and rounding then widens no end. */
    private static final BigInteger TINY = BigInteger.valueOf(128);

    private final EngineFormulas.Patches patches;
    private final int elevation;
    private final boolean exact;
    private final Searches searches;
    private final Domain domain;

    /** The domain's box, and an interval for each new variable so far. */
    private final Map<String, RationalInterval> box;

    private BigInteger coefficients = BigInteger.ZERO;
    private double widening;
    private String method = "ratio";
    private String backend = "scalar";
    private Optional<Stop> stop = Optional.empty();

    Encloser(EngineFormulas.Patches patches, int elevation, boolean exact, Searches searches) {
        this.patches = patches;
        this.elevation = elevation;
        this.exact = exact;
        this.searches = searches;
        domain = searches.domain();
        box = new HashMap<>(domain.box().intervals());
    }

    FormulaRange enclose(Formula formula) {
        formula.variables().forEach(domain.box()::interval);
        Optional<Polynomial> polynomial = formula.toPolynomial();
        Optional<RationalInterval> ends = Optional.empty();
        try {
            ends = polynomial.isPresent()
                    ? bound(polynomial.get())
                    : bound(new Reduction(formula, List.of(), searches));
        } catch (Obstacle obstacle) {
            stop = Optional.of(obstacle.stop());
        }
        return new Found(
                ends.map(RationalInterval::outward).orElse(Intervals.EVERYTHING),
                ends,
                coefficients,
                polynomial.isPresent() ? method : "ratio",
                backend,
                stop,
                Vertices.attaining(formula, ends.filter(_ -> stop.isEmpty()), widening, searches));
    }

    private Optional<RationalInterval> bound(Reduction reduction) {
        Quotients.Sum sum = reduction.objective();
        Polynomial lifted = reduction.quotients().lifted(new Quotients.Sum(Polynomial.constant(0), sum.ratios()));
        for (Quotients.Definition definition : reduction.quotients().neededBy(List.of(lifted))) {
            Optional<RationalInterval> own = switch (definition) {
                case Quotients.Denominator denominator -> bound(denominator.polynomial());
                case Quotients.Quotient quotient -> Ends.meet(byRatios(quotient.ratio()), byDivision(quotient.ratio()));
            };
            box.put(
                    definition.name(),
                    Ends.meet(own, Ends.of(reduction.range(definition.name())))
                            .orElseThrow(reduction::unboundedQuotient));
        }
        Optional<RationalInterval> parts =
                bound(sum.polynomial()).flatMap(rest -> linear(lifted).map(quotients -> Ends.add(rest, quotients)));
        boolean single = sum.ratios().size() == 1
                && Representation.of(sum.polynomial()).sparse().terms().isConstant();
        return single ? parts : Ends.meet(parts, CommonDenominator.of(sum).flatMap(this::byRatios));
    }

    /** A sum of multiples of quotients is added up exactly, whatever the arithmetic of the patches. */
    private Optional<RationalInterval> linear(Polynomial sum) {
        if (Representation.of(sum).sparse().terms().totalDegree() > 1) {
            return bound(sum);
        }
        Box known = Box.of(box);
        return Optional.of(sum.toTerms().stream()
                .map(term -> term.powers().keySet().stream()
                        .findFirst()
                        .map(name -> Ends.divide(
                                known.interval(name), point(term.coefficient().reciprocal()), 1))
                        .orElse(point(term.coefficient())))
                .reduce(point(BigFraction.ZERO), Ends::add));
    }

    private static RationalInterval point(BigFraction value) {
        return new RationalInterval(value, value);
    }

    private Optional<RationalInterval> byDivision(Quotients.Ratio ratio) {
        Optional<RationalInterval> range = bound(ratio.numerator());
        for (Map.Entry<Quotients.Denominator, Integer> power : ratio.powers().entrySet()) {
            RationalInterval below =
                    Objects.requireNonNull(box.get(power.getKey().name()));
            range = range.filter(_ -> !below.contains(BigFraction.ZERO))
                    .map(above -> Ends.divide(above, below, power.getValue()));
        }
        return range;
    }

    private Optional<RationalInterval> byRatios(Quotients.Ratio ratio) {
        Optional<Polynomial> expanded = CommonDenominator.below(ratio);
        if (expanded.isEmpty() || isOutOfTime()) {
            return Optional.empty();
        }
        Polynomial above = ratio.numerator();
        Polynomial below = expanded.get();
        if (!isOnSimplex(above) || !isOnSimplex(below)) {
            boolean bounded =
                    box.keySet().containsAll(above.variables()) && box.keySet().containsAll(below.variables());
            return bounded ? byRatios(above, below, Box.of(box)) : Optional.empty();
        }
        return domain.collapsed(above)
                .flatMap(p -> domain.collapsed(below).flatMap(q -> byRatios(p, q, domain.unitBox())))
                .or(() -> onUnitSimplex(above)
                        .flatMap(p ->
                                onUnitSimplex(below).flatMap(q -> form(p, q).ratio(p, q))));
    }

    private Optional<RationalInterval> byRatios(Polynomial above, Polynomial below, Box within) {
        RatioBound bound = new RatioBound(above, below, elevation);
        Optional<RationalInterval> range = bound.on(within);
        coefficients = coefficients.add(BigInteger.valueOf(bound.coefficients()));
        return range;
    }

    private boolean isOutOfTime() {
        Optional<Stop> late = searches.outOfTime();
        stop = stop.or(() -> late);
        return late.isPresent();
    }

    /** A polynomial that has new variables is bounded on the box around the simplex. */
    private boolean isOnSimplex(Polynomial polynomial) {
        return !searches.facets().isEmpty() && polynomial.variables().stream().noneMatch(Quotients::isNew);
    }

    private Optional<RationalInterval> bound(Polynomial polynomial) {
        if (!isOnSimplex(polynomial)) {
            return bound(polynomial, Box.of(box));
        }
        return domain.collapsed(polynomial)
                .flatMap(collapsed -> bound(collapsed, domain.unitBox()))
                .or(() -> onUnitSimplex(polynomial).map(terms -> form(terms).range(terms)))
                .or(() -> bound(polynomial, Box.of(box)));
    }

    private Optional<Terms> onUnitSimplex(Polynomial polynomial) {
        return domain.onUnitSimplex(polynomial)
                .map(unit -> Representation.of(unit).sparse().terms());
    }

    private SimplicialForm form(Terms... polynomials) {
        int degree = Stream.of(polynomials).mapToInt(Terms::totalDegree).max().orElseThrow();
        SimplicialForm form =
                new SimplicialForm(domain.names().size(), Axis.elevated("the simplex", degree, elevation));
        coefficients = coefficients.add(form.coefficients());
        method = "simplicial";
        return form;
    }

    private Optional<RationalInterval> bound(Polynomial polynomial, Box within) {
        if (Representation.of(polynomial) instanceof SparsePolynomial sparse
                && sparse.terms().isConstant()) {
            method = Strategy.DENSE.toString();
            coefficients = coefficients.max(BigInteger.ONE);
            return Optional.of(point(sparse.terms().constant()));
        }
        RangeReport report =
                patches.enclose(polynomial, within, exact, searches.options().timeLimit());
        coefficients = coefficients.add(report.coefficients());
        method = report.strategy().toString();
        backend = report.backend();
        widening = Math.max(widening, report.widening());
        stop = stop.or(() -> report.stopReason().map(cause -> new Stop(cause, "the search of a patch was cut short")));
        boolean tiny = !exact && report.coefficients().compareTo(TINY) <= 0;
        return Ends.meet(
                report.exact().or(() -> Ends.of(report.range())),
                tiny ? new RatioBound(polynomial, Polynomial.constant(1), elevation).on(within) : Optional.empty());
    }
}
