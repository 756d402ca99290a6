package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.RationalIntervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.point.internal.LocalDescent;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.proof.internal.Conclusion;
import dev.hyperbern.proof.internal.ExactProver;
import dev.hyperbern.proof.internal.SignCondition;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Finds where the two sides of a claim touch, and has the claim examined there in exact arithmetic. */
final class TangencyProbe {
    /** Heuristic: sides seem to touch if they differ by this share of the size of their terms. */
    private static final double CLOSE = 1e-6;

    /** Heuristic: the terms are sized this share of the box further out, since they may all vanish at the point. */
    private static final double SURROUNDINGS = 0.1;

    /** Heuristic: the exact operations allowed for each box so far, if the search may well finish by itself. */
    private static final double FRUGAL_WORK = 4;

    /** Heuristic: the same where the sides seem to touch, and the most that is ever allowed. */
    private static final double AMPLE_WORK = 2000;

    private static final double MOST_WORK = 5e6;

    /** Heuristic: more touching points than the first suggest a curve, and more than the second cannot cover it. */
    private static final int FEW_POINTS = 4;

    private static final int MOST_POINTS = 200;

    /** Heuristic: the decimals that a descent gets right, in a box of width 1 or more. */
    private static final int DIGITS = 6;

    /** Heuristic: where to look if the search shows no place. The centre is often a saddle. */
    private static final double OFF_CENTRE = 0.57;

    private final Model model;
    private final boolean strict;
    private final Neighbourhoods neighbourhoods;
    private final Budget budget;
    private @Nullable ExactProver exact;
    private Optional<double[]> place = Optional.empty();

    TangencyProbe(Model model, boolean strict, Neighbourhoods neighbourhoods, Budget budget) {
        this.model = model;
        this.strict = strict;
        this.neighbourhoods = neighbourhoods;
        this.budget = budget;
    }

    /** For the claim that a polynomial is positive, or not negative, at the model's feasible points. */
    static ExactProver prover(Model model, Terms claim, boolean strict, Budget budget) {
        return new ExactProver(
                new SignCondition(claim, strict ? SignCondition.Sign.POSITIVE : SignCondition.Sign.NOT_NEGATIVE),
                model.conditions().stream().map(TangencyProbe::slack).toList(),
                model.box(),
                budget);
    }

    private static SignCondition slack(Condition condition) {
        return new SignCondition(
                condition.terms().negate(),
                switch (condition.kind()) {
                    case AT_MOST -> SignCondition.Sign.NOT_NEGATIVE;
                    case LESS -> SignCondition.Sign.POSITIVE;
                    case EQUAL -> SignCondition.Sign.ZERO;
                });
    }

    /** Looks where the search is busy. Returns what settles the whole claim, and hands a neighbourhood to the rule. */
    Optional<Conclusion> probe(long boxes) {
        ExactProver exact = this.exact == null ? prover(model, model.objective().terms(), strict, budget) : this.exact;
        this.exact = exact;
        double[] start = neighbourhoods.takeOpenPlace().orElseGet(() -> new Cell(model).near(OFF_CENTRE));
        LocalDescent.Minimum minimum = new LocalDescent(model, budget).minimise(start);
        double[] point = Arrays.stream(minimum.point()).allMatch(Double::isFinite) ? minimum.point() : start;
        double close = CLOSE * size(point);
        if (Double.isFinite(minimum.value()) && minimum.value() > close) {
            return exact.decide(Math.min(MOST_WORK, FRUGAL_WORK * boxes));
        }
        if (Math.abs(minimum.value()) <= close
                && (!neighbourhoods.contain(point)
                        || place.map(neighbourhoods::contain).orElse(true))) {
            place = Optional.of(point);
        }
        double work = Math.min(MOST_WORK, AMPLE_WORK * boxes);
        Optional<Conclusion> found = exact.decide(work)
                .or(() -> neighbourhoods.size() < MOST_POINTS ? exact.examine(point, work) : Optional.empty());
        if (found.isPresent() && found.get() instanceof Conclusion.HoldsNearby nearby) {
            neighbourhoods.add(nearby, model);
            return neighbourhoods.size() > FEW_POINTS ? exact.decideByProducts(work) : Optional.empty();
        }
        return found.or(() -> exact.decideByProducts(work));
    }

    private double size(double[] point) {
        Terms terms = model.objective().terms();
        double[] outer = new double[point.length];
        Interval[] box = model.enclosure();
        Arrays.setAll(outer, v -> Math.abs(point[v]) + SURROUNDINGS * box[v].width());
        double[] coefficients = terms.rounded();
        double sum = 0;
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.monomials()[t];
            double product = Math.abs(coefficients[t]);
            for (int k = 0; k < monomial.size(); k++) {
                product *= Math.pow(outer[monomial.variable(k)], monomial.exponent(k));
            }
            sum += product;
        }
        return sum;
    }

    /** The last place where the sides seemed to touch, preferring one where nothing is proved. */
    Optional<BigFraction[]> place() {
        return place.map(point -> IntStream.range(0, point.length)
                .mapToObj(v -> rounded(point[v], model.span(v)))
                .toArray(BigFraction[]::new));
    }

    private static BigFraction rounded(double coordinate, RationalInterval span) {
        double width = Math.clamp(Rounding.up(span.width()), Double.MIN_NORMAL, Double.MAX_VALUE);
        int decimals = DIGITS - (int) Math.floor(Math.min(0, Math.log10(width)));
        BigFraction value = Rationals.of(BigDecimal.valueOf(coordinate).setScale(decimals, RoundingMode.HALF_EVEN));
        return RationalIntervals.clamp(value, span);
    }
}
