package dev.hyperbern.io.internal;

import dev.hyperbern.io.Doubt;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** A variable's bounds in a format that lets either end be infinite, and then it is empty here. */
record StatedBounds(Optional<BigFraction> lower, Optional<BigFraction> upper) {
    static final StatedBounds FREE = new StatedBounds(Optional.empty(), Optional.empty());

    static final StatedBounds NONNEGATIVE = new StatedBounds(Optional.of(BigFraction.ZERO), Optional.empty());

    private static final int NAMES_SHOWN = 5;

    static StatedBounds of(RationalInterval interval) {
        return new StatedBounds(Optional.of(interval.lower()), Optional.of(interval.upper()));
    }

    /** Reads {@code [a, b]}, where each end may be one of these words for infinity, in any case and with its sign. */
    static StatedBounds read(ExpressionParser parser, Set<String> infinities) {
        Lexer lexer = parser.lexer();
        lexer.expect(Kind.OPEN_SQUARE, "an interval such as [0, 1]");
        Optional<BigFraction> lower = end(parser, infinities, true);
        lexer.expect(Kind.COMMA, "',' between the ends of the interval");
        Optional<BigFraction> upper = end(parser, infinities, false);
        if (upper.isPresent() || !lexer.accept(Kind.CLOSE)) {
            lexer.expect(Kind.CLOSE_SQUARE, "']' (the decimal mark is a point)");
        }
        return new StatedBounds(lower, upper);
    }

    private static Optional<BigFraction> end(ExpressionParser parser, Set<String> infinities, boolean lower) {
        Lexer lexer = parser.lexer();
        int mark = lexer.mark();
        boolean negative = lexer.takeSign();
        if (negative == lower && infinities.stream().anyMatch(lexer::accept)) {
            return Optional.empty();
        }
        lexer.rewind(mark);
        return Optional.of(parser.constant("the end of an interval"));
    }

    Optional<RationalInterval> interval() {
        return lower.flatMap(from -> upper.map(to -> new RationalInterval(from, to)));
    }

    boolean contains(BigFraction value) {
        return lower.stream().allMatch(end -> Rationals.compare(end, value) <= 0)
                && upper.stream().allMatch(end -> Rationals.compare(value, end) <= 0);
    }

    /** An interval within half-open bounds only completes them. */
    private boolean isOverriddenBy(RationalInterval other) {
        return interval()
                .map(own -> !own.equals(other))
                .orElseGet(() -> !contains(other.lower()) || !contains(other.upper()));
    }

    /** A box holds only finite intervals, so the bound of a variable that it lacks becomes a constraint. */
    static FormulaProblem withOneSided(Function<String, StatedBounds> stated, FormulaProblem problem) {
        List<FormulaConstraint> constraints = new ArrayList<>(problem.constraints());
        for (String name : problem.variables()) {
            if (!problem.box().intervals().containsKey(name)) {
                StatedBounds bounds = stated.apply(name);
                bounds.lower.ifPresent(end -> constraints.add(comparison(name, Constraint.Relation.AT_LEAST, end)));
                bounds.upper.ifPresent(end -> constraints.add(comparison(name, Constraint.Relation.AT_MOST, end)));
            }
        }
        return problem.with(problem.objective(), constraints);
    }

    private static FormulaConstraint comparison(String name, Constraint.Relation relation, BigFraction end) {
        return FormulaConstraint.of(new Constraint(
                new SparsePolynomial(List.of(name), Terms.variable(0).plus(end.negate())), relation));
    }

    static void reportOverrides(Function<String, StatedBounds> stated, Box box, Consumer<Doubt> doubts) {
        List<String> names = box.intervals().keySet().stream()
                .filter(name -> stated.apply(name).isOverriddenBy(box.interval(name)))
                .toList();
        if (!names.isEmpty()) {
            String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
            String cause = "the box overrides bounds of the file, for " + shown;
            doubts.accept(
                    new Doubt(Doubt.Kind.OVERRIDDEN_BOUNDS, names.size() > NAMES_SHOWN ? cause + ", ..." : cause));
        }
    }
}
