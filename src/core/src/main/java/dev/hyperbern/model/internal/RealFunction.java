package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.TermArithmetic;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A function of a model's variables, seen as a graph or as terms. It has terms if it is a polynomial that could be multiplied
 * out in time. It always has a graph, which is made from the terms on demand if the formula said no more than they do.
 */
public final class RealFunction {
    /** Heuristic: an exact value is dear in a graph of this many nodes, so an enclosure of this relative width will do. */
    private static final int MANY_NODES = 200;

    private static final double SHARP = 1e-12;

    /** Heuristic: so is one of this many bits. Reducing a fraction of the second length takes a good part of a second. */
    private static final double MANY_BITS = 2e4;

    private static final double MOST_BITS = 2e5;

    private final Numbering names;
    private final Optional<Terms> terms;
    private final Optional<Expression> formula;
    private final BitSet variables;
    private volatile @Nullable Evaluator evaluator;

    private RealFunction(Numbering names, Optional<Terms> terms, Optional<Expression> formula) {
        this.names = names;
        this.terms = terms;
        this.formula = formula;
        variables = terms.map(Terms::variables).orElseGet(BitSet::new);
        if (terms.isEmpty()) {
            Arrays.stream(evaluator().variables()).forEach(variables::set);
        }
    }

    public static RealFunction of(Terms terms, Numbering names) {
        return new RealFunction(names, Optional.of(terms), Optional.empty());
    }

    /** The formula must be one for the terms but for a constant, which they lack. */
    static RealFunction withConstantOf(Expression formula, Terms terms, Numbering names) {
        Evaluator evaluator = new Evaluator(Graph.of(formula), names::number);
        BigFraction[] origin = new BigFraction[names.names().size()];
        Arrays.fill(origin, BigFraction.ZERO);
        Terms whole = terms.plus(evaluator.evaluate(origin, Budget.unlimited()).orElseThrow());
        RealFunction function = new RealFunction(names, Optional.of(whole), Optional.of(formula));
        function.evaluator = evaluator;
        return function;
    }

    public static RealFunction of(Expression formula, Numbering names, Budget budget) {
        return of(new GraphFormula(formula, names, Optional.empty()), names, budget);
    }

    public static RealFunction of(Formula given, Numbering names, Budget budget) {
        GraphFormula formula = GraphFormula.of(given);
        return Budget.seek(() -> formula.toPolynomial(budget))
                .map(polynomial -> Representation.of(polynomial).sparse())
                .map(sparse -> new RealFunction(
                        names,
                        Optional.of(names.renumbered(sparse.terms(), sparse.variables())),
                        sparse.isFactored() ? Optional.of(sparse.expression()) : Optional.empty()))
                .orElseGet(() -> new RealFunction(names, Optional.empty(), Optional.of(formula.expression())));
    }

    public Numbering names() {
        return names;
    }

    public boolean hasTerms() {
        return terms.isPresent();
    }

    /** Only if it {@link #hasTerms}. */
    public Terms terms() {
        return terms.orElseThrow();
    }

    /** Whether the graph says more than the terms. */
    public boolean hasFormula() {
        return formula.isPresent();
    }

    public Expression expression() {
        return formula.orElseGet(() -> terms().expression(names.names()));
    }

    public Evaluator evaluator() {
        Evaluator known = evaluator;
        if (known == null) {
            known = new Evaluator(Graph.of(expression()), names::number);
            evaluator = known;
        }
        return known;
    }

    public Graph graph() {
        return evaluator().graph();
    }

    /** The variables on which it may depend. The set must not be changed. */
    public BitSet variables() {
        return variables;
    }

    /** Those, and any that the formula mentions in vain. */
    IntStream mentioned() {
        return hasFormula() ? Arrays.stream(evaluator().variables()) : variables.stream();
    }

    /** Contains every value on a box, by interval arithmetic on both views. */
    public Interval enclose(IntFunction<Interval> box) {
        Interval expanded = terms.map(own -> own.enclose(box)).orElse(Intervals.EVERYTHING);
        return hasFormula()
                ? Intervals.intersect(expanded, evaluator().enclose(box)).orElse(expanded)
                : expanded;
    }

    /** Contains the value at a point; the whole line if there is none. */
    public Interval encloseAt(BigFraction[] point, Budget budget) {
        return value(point, budget).map(RationalInterval::outward).orElse(Intervals.EVERYTHING);
    }

    /**
     * The value at a point, if there is one. It is exact, or else has one sign and is known to many digits.
     *
     * @throws Budget.Spent also if only an exact value would do, and that is too long
     */
    public Optional<RationalInterval> value(BigFraction[] point, Budget budget) {
        if (hasTerms()) {
            return Optional.of(RationalIntervals.point(terms().evaluate(point)));
        }
        IntStream lengths = variables.stream().map(v -> Rationals.bits(point[v]) - 1);
        double bits = graph().degree() * lengths.max().orElse(0);
        if (graph().size() > MANY_NODES || bits > MANY_BITS || budget.isOutOfTime()) {
            Evaluator.Jet rough = evaluator().differentiate(v -> Intervals.around(point[v]));
            // Finite slopes show that every operator has a value there.
            if (Arrays.stream(rough.slopes()).allMatch(Intervals::isFinite)
                    && rough.value().width() < SHARP * Intervals.magnitude(rough.value())) {
                return RationalIntervals.of(rough.value());
            }
        }
        if (bits > MOST_BITS) {
            throw new Budget.Spent();
        }
        return evaluator().evaluate(point, budget).map(RationalIntervals::point);
    }

    public RealFunction negate() {
        return new RealFunction(names, terms.map(Terms::negate), formula.map(Expression::negate));
    }

    public RealFunction minus(BigFraction number) {
        Optional<Terms> shifted = terms.map(own -> own.plus(number.negate()));
        return new RealFunction(names, shifted, formula.map(own -> own.minus(Expression.of(number))));
    }

    /** The same function in another numbering, which has all the variables of its formula. */
    RealFunction in(Numbering other) {
        return new RealFunction(other, terms.map(own -> other.renumbered(own, names.names())), formula);
    }

    /** With each variable replaced, in both views, by a polynomial in other ones. */
    RealFunction substitute(List<Terms> polynomials, Map<String, Expression> formulas, Numbering other, Budget budget) {
        Optional<Terms> replaced = terms.map(own -> new TermArithmetic(budget).substitute(own, polynomials::get));
        return new RealFunction(other, replaced, formula.map(own -> own.substitute(formulas)));
    }

    /** How many operations in it are not polynomials. */
    public long operators() {
        return hasTerms() ? 0 : graph().nodes(Expression.Application.class).count();
    }
}
