package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.expression.internal.Within;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Ratio;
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
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.Bounder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Encloses one formula on its domain by Bernstein coefficients. From the inside out, each operator is bounded and becomes a new
 * variable, so what is left is always a polynomial.
 */
public final class Encloser {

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
        Optional<Polynomial> polynomial =
                Budget.attempt(() -> formula.toPolynomial(budget)).flatMap(found -> found);
        if (polynomial.isPresent() && problem.simplex().isEmpty()) {
            return found(problem, bound(polynomial.get(), problem.box()), Intervals.EVERYTHING);
        }
        Model given = Model.of(problem.simplex().isPresent() ? problem : problem.with(formula, List.of()), budget)
                .withConditions(List.of());
        given.names().names().forEach(names::number);
        spans.addAll(given.box());
        Optional<RationalInterval> ends = Optional.empty();
        Interval plain = Intervals.EVERYTHING;
        try {
            Model model = Poles.exclude(given, optimizer);
            Interval[] box = model.enclosure();
            plain = model.objective().enclose(v -> box[v]);
            ends = model.objective().hasTerms() ? bound(model, model.objective().terms()) : bound(model);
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
        return new FoundRange(
                best.map(RationalInterval::outward).orElse(plain),
                best,
                coefficients,
                method,
                backend,
                stop,
                Vertices.attaining(problem, ends.filter(_ -> stop.isEmpty()), widening, budget));
    }

    private Optional<RationalInterval> bound(Model model) {
        Terms whole = terms(model.objective()
                .evaluator()
                .graph()
                .<Expression>fold((node, operands) -> node instanceof Expression.Application application
                                && !(application.operator() instanceof Within)
                        ? lift(model, application, operands)
                        : node.on(operands)));
        Terms plain = whole.select(monomial -> isOwn(model, monomial));
        Terms lifted = whole.select(monomial -> !isOwn(model, monomial));
        Optional<RationalInterval> parts = bound(model, plain)
                .flatMap(rest -> linear(model, lifted).map(others -> RationalIntervals.add(rest, others)));
        return plain.isConstant() && lifted.isMultipleOfVariable()
                ? parts
                : RationalIntervals.meet(
                        parts,
                        Ratio.ifSmall(model.objective(), model.enclosure(), budget)
                                .flatMap(ratio -> byRatios(model, ratio)));
    }

    private static boolean isOwn(Model model, Monomial monomial) {
        return monomial.size() == 0 || monomial.variable(monomial.size() - 1) < model.size();
    }

    /** Only wrapped denominators are left in what is multiplied out here, and they are their operands. */
    private Terms terms(Expression polynomial) {
        return new Expander(names, Optional.empty(), budget)
                .terms(
                        Graph.of(polynomial),
                        (node, operands) -> node instanceof Expression.Application
                                ? Optional.of(operands.getFirst())
                                : Optional.empty());
    }

    private Interval enclose(Expression formula) {
        return new Evaluator(Graph.of(formula), names::number)
                .enclose(v -> spans.get(v).outward());
    }

    private Expression lift(Model model, Expression.Application node, List<Expression> operands) {
        Optional<RationalInterval> range = RationalIntervals.meet(
                RationalIntervals.of(enclose(node.on(operands))),
                Fractions.isQuotient(node)
                        ? quotient(model, operands.getFirst(), operands.getLast())
                        : RationalIntervals.of(node.operator()
                                .enclose(operands.stream()
                                        .map(operand -> bound(model, terms(operand))
                                                .map(RationalInterval::outward)
                                                .orElse(Intervals.EVERYTHING))
                                        .toArray(Interval[]::new))));
        String name = "t" + spans.size();
        while (names.contains(name)) {
            name += "'";
        }
        names.number(name);
        spans.add(range.orElseThrow(
                () -> new UnprovedDenominator(StopReason.PRECISION, "a quotient is too large for doubles")));
        return new Expression.Variable(name, 0);
    }

    private Optional<RationalInterval> quotient(Model model, Expression above, Expression below) {
        Terms numerator = terms(above);
        Optional<RationalInterval> divided = bound(model, numerator);
        List<Ratio.Factor> factors = new ArrayList<>();
        for (Fractions.Factor factor : Fractions.factors(below)) {
            Ratio.Factor own = new Ratio.Factor(terms(factor.base()), factor.exponent(), enclose(factor.base()));
            factors.add(own);
            Optional<RationalInterval> divisor = RationalIntervals.meet(
                            bound(model, own.base()), RationalIntervals.of(own.range()))
                    .filter(values -> !values.contains(BigFraction.ZERO));
            divided = divided.flatMap(
                    sofar -> divisor.map(values -> RationalIntervals.divide(sofar, values, own.exponent())));
        }
        return RationalIntervals.meet(divided, byRatios(model, new Ratio(numerator, factors)));
    }

    /** A sum of multiples of new variables is added up exactly, whatever the arithmetic of the patches. */
    private Optional<RationalInterval> linear(Model model, Terms sum) {
        return sum.totalDegree() > 1
                ? bound(model, sum)
                : Optional.of(IntStream.range(0, sum.size())
                        .mapToObj(t -> RationalIntervals.divide(
                                spans.get(sum.monomials()[t].variable(0)),
                                RationalIntervals.point(sum.coefficients()[t].reciprocal()),
                                1))
                        .reduce(RationalIntervals.point(BigFraction.ZERO), RationalIntervals::add));
    }

    private Optional<RationalInterval> byRatios(Model model, Ratio ratio) {
        return Ratio.smallProduct(ratio.denominator(), budget).flatMap(below -> {
            Terms above = ratio.numerator();
            Optional<SimplexRewrites> simplex =
                    simplex(model, above).filter(_ -> simplex(model, below).isPresent());
            if (simplex.isEmpty()) {
                return byRatios(polynomial(above), polynomial(below), box());
            }
            return collapsed(model, above)
                    .flatMap(p -> collapsed(model, below).flatMap(q -> byRatios(p, q, Box.uniform(p, 0, 1))))
                    .or(() -> simplex.get()
                            .onUnitSimplex(above, budget)
                            .flatMap(p -> simplex.get()
                                    .onUnitSimplex(below, budget)
                                    .flatMap(q -> form(model, p, q).ratio(p, q))));
        });
    }

    private Optional<RationalInterval> byRatios(Polynomial above, Polynomial below, Box within) {
        RatioBound bound = new RatioBound(above, below, elevation, budget);
        Optional<RationalInterval> range = bound.on(within);
        coefficients = coefficients.add(BigInteger.valueOf(bound.coefficients()));
        return range;
    }

    /** A polynomial that has new variables is bounded on the box around the simplex. */
    private static Optional<SimplexRewrites> simplex(Model model, Terms terms) {
        return SimplexRewrites.of(model.withObjective(model.function(terms)))
                .filter(_ -> terms.variables().length() <= model.size());
    }

    private Optional<Polynomial> collapsed(Model model, Terms terms) {
        return simplex(model, terms)
                .flatMap(simplex -> simplex.collapsed(budget))
                .map(rewrite -> new SparsePolynomial(
                        model.names().names(), rewrite.model().objective().terms()));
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

    private Optional<RationalInterval> bound(Model model, Terms terms) {
        return collapsed(model, terms)
                .flatMap(collapsed -> bound(collapsed, Box.uniform(collapsed, 0, 1)))
                .or(() -> simplex(model, terms)
                        .flatMap(simplex -> simplex.onUnitSimplex(terms, budget))
                        .map(unit -> form(model, unit).range(unit)))
                .or(() -> bound(polynomial(terms), box()));
    }

    private SimplicialForm form(Model model, Terms... polynomials) {
        int degree = Stream.of(polynomials).mapToInt(Terms::totalDegree).max().orElseThrow();
        SimplicialForm form = new SimplicialForm(model.size(), Axis.elevated("the simplex", degree, elevation), budget);
        coefficients = coefficients.add(form.coefficients());
        method = "simplicial";
        return form;
    }

    private Optional<RationalInterval> bound(Polynomial polynomial, Box within) {
        if (Representation.of(polynomial) instanceof SparsePolynomial sparse
                && sparse.terms().isConstant()) {
            method = Strategy.DENSE.toString();
            coefficients = coefficients.max(BigInteger.ONE);
            return Optional.of(RationalIntervals.point(sparse.terms().constant()));
        }

        List<Axis> axes = Axis.of(polynomial, within, elevation);
        RangeReport report = exact
                ? bounder.encloseExactly(Representation.of(polynomial), axes)
                : bounder.bound(Representation.of(polynomial), axes);
        coefficients = coefficients.add(report.coefficients());
        method = report.strategy().toString();
        backend = report.backend();
        widening = Math.max(widening, report.widening());
        stop = stop.or(() -> report.stopReason().map(cause -> new Stop(cause, "the search of a patch was cut short")));
        boolean tiny = !exact && report.coefficients().compareTo(TINY) <= 0;
        return RationalIntervals.meet(
                report.exact().or(() -> RationalIntervals.of(report.range())),
                tiny
                        ? new RatioBound(polynomial, Polynomial.constant(1), elevation, budget).on(within)
                        : Optional.empty());
    }
}
