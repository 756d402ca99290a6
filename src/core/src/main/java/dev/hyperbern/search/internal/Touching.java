package dev.hyperbern.search.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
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

/** Finds where the two sides of a claim touch, and has the claim examined there in exact arithmetic. */
final class Touching {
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
    private final Neighbourhoods neighbourhoods;
    private final LocalDescent descent;
    private final ExactProver exact;
    private Optional<double[]> place = Optional.empty();

    Touching(Model model, Goal.Claim goal, Neighbourhoods neighbourhoods, Budget budget) {
        this.model = model;
        this.neighbourhoods = neighbourhoods;
        descent = new LocalDescent(model);
        exact = new ExactProver(
                new SignCondition(
                        model.objective(),
                        goal.strict() ? SignCondition.Sign.POSITIVE : SignCondition.Sign.NOT_NEGATIVE),
                model.conditions().stream().map(Touching::slack).toList(),
                model.box(),
                dev.hyperbern.budget.internal.Budget.start(Optional.empty(), budget::isOutOfTime));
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
        double[] start = neighbourhoods
                .takeOpenPlace()
                .orElseGet(() -> model.box().stream()
                        .mapToDouble(span -> Segment.of(span).near(OFF_CENTRE))
                        .toArray());
        LocalDescent.Minimum minimum = descent.minimise(start);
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
            neighbourhoods.add(nearby);
            return neighbourhoods.size() > FEW_POINTS ? exact.decideByProducts(work) : Optional.empty();
        }
        return found.or(() -> exact.decideByProducts(work));
    }

    private double size(double[] point) {
        Terms terms = model.objective();
        double[] outer = new double[point.length];
        Arrays.setAll(outer, v -> Math.abs(point[v]) + SURROUNDINGS * width(v));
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

    private double width(int variable) {
        return model.box().get(variable).outward().width();
    }

    /** The last place where the sides seemed to touch, preferring one where nothing is proved. */
    Optional<BigFraction[]> place() {
        return place.map(point -> IntStream.range(0, point.length)
                .mapToObj(v -> rounded(point[v], model.box().get(v)))
                .toArray(BigFraction[]::new));
    }

    private static BigFraction rounded(double coordinate, RationalInterval span) {
        double width = Math.clamp(Rounding.up(span.width()), Double.MIN_NORMAL, Double.MAX_VALUE);
        int decimals = DIGITS - (int) Math.floor(Math.min(0, Math.log10(width)));
        BigFraction value = Rationals.of(BigDecimal.valueOf(coordinate).setScale(decimals, RoundingMode.HALF_EVEN));
        return span.contains(value) ? value : Rationals.compare(value, span.lower()) < 0 ? span.lower() : span.upper();
    }
}
