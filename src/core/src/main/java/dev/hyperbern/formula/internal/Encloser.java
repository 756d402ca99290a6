package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.expression.internal.Operator;
import dev.hyperbern.expression.internal.Within;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Ratio;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.model.internal.SimplexRewrites;
import dev.hyperbern.model.internal.SimplicialForm;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.optimum.internal.Optimizer;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Expander;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.Corners;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.Bounder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Encloses one formula on its domain by Bernstein coefficients. From the inside out, each operator is bounded and becomes a new
 * variable, so what is left is always a polynomial.
 */
public final class Encloser {
    /** What a {@link FormulaRange} holds. */
    private record Found(
            Interval range,
            Optional<RationalInterval> exact,
            BigInteger coefficients,
            String method,
            String backend,
            String reason,
            Optional<StopReason> stopReason,
            Corners corners)
            implements FormulaRange {}

    /** Heuristic: so few coefficients cost nothing in rationals, and rounding then widens no end. */
    private static final BigInteger TINY = BigInteger.valueOf(128);

    private final Bounder bounder;
    private final boolean exact;
    private final int elevation;
    private final Optimizer optimizer;
    private final Budget budget;

    /** The problem's variables and then the new ones, each with its interval. */
    private final Numbering names = new Numbering();

    private final List<RationalInterval> spans = new ArrayList<>();
    private int dimension;
    private Optional<SimplexRewrites> simplex = Optional.empty();
    private BigInteger coefficients = BigInteger.ZERO;
    private double widening;
    private String method = "intervals";
    private String backend = ScalarBackend.INSTANCE.name();
    private Optional<Stop> stop = Optional.empty();

    public Encloser(Bounder bounder, boolean exact, int elevation, Optimizer optimizer) {
        this.bounder = bounder;
        this.exact = exact;
        this.elevation = elevation;
        this.optimizer = optimizer;
        budget = optimizer.context().setUp();
    }

    public FormulaRange enclose(FormulaProblem problem) {
        GraphFormula formula = GraphFormula.of(problem.objective());
        formula.variables().forEach(problem.box()::interval);
        Optional<Polynomial> polynomial = Budget.seek(() -> formula.toPolynomial(budget));
        if (polynomial.isPresent() && problem.simplex().isEmpty()) {
            return found(problem, bound(polynomial.get(), problem.box()), Intervals.EVERYTHING);
        }
        Model given = Model.of(problem.simplex().isPresent() ? problem : problem.with(formula, List.of()), budget)
                .withConditions(List.of());
        given.names().names().forEach(names::number);
        spans.addAll(given.box());
        dimension = given.size();
        simplex = SimplexRewrites.of(given);
        Optional<RationalInterval> ends = Optional.empty();
        Interval plain = Intervals.EVERYTHING;
        try {
            RealFunction function = Poles.exclude(given, optimizer).objective();
            Interval[] box = given.enclosure();
            plain = function.enclose(v -> box[v]);
            ends = function.hasTerms() ? bound(function.terms()) : bound(function, box);
        } catch (UnprovedDenominator unproved) {
            stop = Optional.of(unproved.stop());
        } catch (Budget.Spent late) {
            stop = budget.outOfTime();
        }
        stop = stop.or(budget::outOfTime);
        method = formula.isPolynomial() ? method : "ratio";
        return found(problem, ends, stop.isPresent() ? plain : Intervals.EVERYTHING);
    }

    /** A bound that was cut short promises only to contain the range, so interval arithmetic may narrow it. */
    private FormulaRange found(FormulaProblem problem, Optional<RationalInterval> ends, Interval plain) {
        Optional<RationalInterval> best = RationalIntervals.meet(ends, RationalIntervals.of(plain));
        return new Found(
                best.map(RationalInterval::outward).orElse(plain),
                best,
                coefficients,
                method,
                backend,
                stop.map(Stop::text).orElse(""),
                stop.map(Stop::cause),
                Vertices.attaining(problem, ends.filter(_ -> stop.isEmpty()), widening, budget));
    }

    private Optional<RationalInterval> bound(RealFunction function, Interval[] box) {
        Terms whole = terms(function.graph().<Expression>fold(this::lift));
        Terms plain = whole.select(this::isOwn);
        Terms lifted = whole.select(monomial -> !isOwn(monomial));
        Optional<RationalInterval> parts =
                bound(plain).flatMap(rest -> linear(lifted).map(others -> RationalIntervals.add(rest, others)));
        if (plain.isConstant() && lifted.isMultipleOfVariable()) {
            return parts;
        }
        return RationalIntervals.meet(
                parts, Ratio.ifSmall(function, box, budget).flatMap(this::byRatios));
    }

    private boolean isOwn(Monomial monomial) {
        return monomial.size() == 0 || monomial.variable(monomial.size() - 1) < dimension;
    }

    /** Only wrapped denominators are left in what is multiplied out here, and they are their operands. */
    private Terms terms(Expression polynomial) {
        Expander.Atoms unwrap = (node, operands) ->
                node instanceof Expression.Application ? Optional.of(operands.getFirst()) : Optional.empty();
        return new Expander(names, Optional.empty(), budget).terms(Graph.of(polynomial), unwrap);
    }

    private Interval enclose(Expression formula) {
        return new Evaluator(Graph.of(formula), names::number)
                .enclose(v -> spans.get(v).outward());
    }

    private Expression lift(Expression node, List<Expression> operands) {
        if (!(node instanceof Expression.Application application) || application.operator() instanceof Within) {
            return node.on(operands);
        }
        Optional<RationalInterval> range = RationalIntervals.meet(
                RationalIntervals.of(enclose(node.on(operands))),
                Fractions.isQuotient(node)
                        ? quotient(operands.getFirst(), operands.getLast())
                        : apply(application.operator(), operands));
        String name = "t" + spans.size();
        while (names.contains(name)) {
            name += "'";
        }
        names.number(name);
        spans.add(range.orElseThrow(
                () -> new UnprovedDenominator(StopReason.PRECISION, "a quotient is too large for doubles")));
        return new Expression.Variable(name, 0);
    }

    private Optional<RationalInterval> apply(Operator operator, List<Expression> operands) {
        return RationalIntervals.of(operator.enclose(operands.stream()
                .map(operand -> bound(terms(operand)))
                .map(ends -> ends.map(RationalInterval::outward).orElse(Intervals.EVERYTHING))
                .toArray(Interval[]::new)));
    }

    private Optional<RationalInterval> quotient(Expression above, Expression below) {
        Terms numerator = terms(above);
        Optional<RationalInterval> divided = bound(numerator);
        List<Ratio.Factor> factors = new ArrayList<>();
        for (Fractions.Factor factor : Fractions.factors(below)) {
            Ratio.Factor own = new Ratio.Factor(terms(factor.base()), factor.exponent(), enclose(factor.base()));
            factors.add(own);
            Optional<RationalInterval> divisor = RationalIntervals.meet(
                            bound(own.base()), RationalIntervals.of(own.range()))
                    .filter(values -> !values.contains(BigFraction.ZERO));
            divided = divided.flatMap(
                    sofar -> divisor.map(values -> RationalIntervals.divide(sofar, values, own.exponent())));
        }
        return RationalIntervals.meet(divided, byRatios(new Ratio(numerator, factors)));
    }

    /** A sum of multiples of new variables is added up exactly, whatever the arithmetic of the patches. */
    private Optional<RationalInterval> linear(Terms sum) {
        if (!sum.isLinear()) {
            return bound(sum);
        }
        RationalInterval total = RationalIntervals.point(BigFraction.ZERO);
        for (int t = 0; t < sum.size(); t++) {
            RationalInterval span = spans.get(sum.monomials()[t].variable(0));
            RationalInterval divisor = RationalIntervals.point(sum.coefficients()[t].reciprocal());
            total = RationalIntervals.add(total, RationalIntervals.divide(span, divisor, 1));
        }
        return Optional.of(total);
    }

    private Optional<RationalInterval> byRatios(Ratio ratio) {
        return Ratio.smallProduct(ratio.denominator(), budget).flatMap(below -> {
            Terms above = ratio.numerator();
            if (simplexOf(above).isEmpty() || simplexOf(below).isEmpty()) {
                return byRatios(polynomial(above), polynomial(below), box());
            }
            return collapsed(above)
                    .flatMap(p -> collapsed(below).flatMap(q -> byRatios(p, q, Box.uniform(p, 0, 1))))
                    .or(() -> onUnitSimplex(above)
                            .flatMap(p ->
                                    onUnitSimplex(below).flatMap(q -> form(p, q).ratio(p, q))));
        });
    }

    private Optional<RationalInterval> byRatios(Polynomial above, Polynomial below, Box within) {
        RatioBound bound = new RatioBound(above, below, elevation, budget);
        Optional<RationalInterval> range = bound.on(within);
        coefficients = coefficients.add(BigInteger.valueOf(bound.coefficients()));
        return range;
    }

    /** A polynomial that has new variables is bounded on the box around the simplex. */
    private Optional<SimplexRewrites> simplexOf(Terms terms) {
        return simplex.filter(_ -> terms.variables().length() <= dimension);
    }

    private Optional<Terms> onUnitSimplex(Terms terms) {
        return simplexOf(terms).flatMap(domain -> domain.onUnitSimplex(terms, budget));
    }

    private Optional<Polynomial> collapsed(Terms terms) {
        return simplexOf(terms)
                .map(SimplexRewrites::model)
                .flatMap(model -> SimplexRewrites.of(model.withObjective(model.function(terms))))
                .flatMap(domain -> domain.collapsed(budget))
                .map(rewrite -> rewrite.model().objective())
                .map(function -> new SparsePolynomial(function.names().names(), function.terms()));
    }

    /** In just the variables that occur. */
    private Polynomial polynomial(Terms terms) {
        Numbering own = Numbering.of(
                terms.variables().stream().mapToObj(names.names()::get).toList());
        return new SparsePolynomial(own.names(), own.renumbered(terms, names.names()));
    }

    private Box box() {
        return Box.of(names.named(spans));
    }

    private Optional<RationalInterval> bound(Terms terms) {
        return collapsed(terms)
                .flatMap(collapsed -> bound(collapsed, Box.uniform(collapsed, 0, 1)))
                .or(() -> onUnitSimplex(terms).map(unit -> form(unit).range(unit)))
                .or(() -> bound(polynomial(terms), box()));
    }

    private SimplicialForm form(Terms... polynomials) {
        int degree = Stream.of(polynomials).mapToInt(Terms::totalDegree).max().orElseThrow();
        SimplicialForm form = new SimplicialForm(dimension, Axis.elevated("the simplex", degree, elevation), budget);
        coefficients = coefficients.add(form.coefficients());
        method = "simplicial";
        return form;
    }

    private Optional<RationalInterval> bound(Polynomial polynomial, Box within) {
        Representation given = Representation.of(polynomial);
        if (given instanceof SparsePolynomial sparse && sparse.terms().isConstant()) {
            method = Strategy.DENSE.toString();
            coefficients = coefficients.max(BigInteger.ONE);
            return Optional.of(RationalIntervals.point(sparse.terms().constant()));
        }

        List<Axis> axes = Axis.of(polynomial, within, elevation);
        RangeReport report = exact ? bounder.encloseExactly(given, axes) : bounder.bound(given, axes);
        coefficients = coefficients.add(report.coefficients());
        method = report.strategy().toString();
        backend = report.backend();
        widening = Math.max(widening, report.widening());
        stop = stop.or(() -> report.stopReason().map(cause -> new Stop(cause, "the search of a patch was cut short")));
        Optional<RationalInterval> ends = report.exact().or(() -> RationalIntervals.of(report.range()));
        if (exact || report.coefficients().compareTo(TINY) > 0) {
            return ends;
        }
        RatioBound rational = new RatioBound(polynomial, Polynomial.constant(1), elevation, budget);
        return RationalIntervals.meet(ends, rational.on(within));
    }
}
