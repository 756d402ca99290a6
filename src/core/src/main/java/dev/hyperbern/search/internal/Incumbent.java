package dev.hyperbern.search.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Decimals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The best point so far. Nothing counts until its feasibility and value have been checked in exact arithmetic. */
final class Incumbent {
    private static final MathContext SHORT = new MathContext(7);
    private static final int DOUBLE_DIGITS = 17;

    private final Model model;
    private final double equalityTolerance;
    private final LocalDescent descent;
    private final int[] degrees;

    /** In a proof, the values that refute the claim. */
    private final @Nullable Predicate<BigFraction> violates;

    private BigFraction @Nullable [] point;
    private @Nullable BigFraction value;
    private double lower = Double.POSITIVE_INFINITY;
    private double upper = Double.POSITIVE_INFINITY;
    private double[] multipliers;
    private boolean refutes;
    private boolean verified = true;

    Incumbent(Model model, double equalityTolerance, @Nullable Predicate<BigFraction> violates) {
        this.model = model;
        this.equalityTolerance = equalityTolerance;
        this.violates = violates;
        descent = new LocalDescent(model);
        degrees = model.objective().degrees(model.size());
        multipliers = new double[model.conditions().size()];
    }

    /** The value rounded down; infinite while there is no point. */
    double lower() {
        return lower;
    }

    /** The value rounded up; or that of an exactly feasible point beside it, if one was found and that is higher. */
    double upper() {
        return upper;
    }

    BigFraction @Nullable [] point() {
        return point;
    }

    double[] multipliers() {
        return multipliers;
    }

    boolean refutes() {
        return refutes;
    }

    /** Whether an exactly feasible point is known to have a value of at most {@link #upper}. */
    boolean isVerified() {
        return verified;
    }

    void descendFrom(double[] start) {
        LocalDescent.Minimum minimum = descent.minimise(start);
        if (!(minimum.value() < upper - 1e-13 * Math.abs(minimum.value())) && point != null) {
            // A point from elsewhere may have got there first, but has no multipliers.
            boolean same = Math.abs(minimum.value() - upper) < 1e-7 * (1 + Math.abs(upper));
            multipliers = same ? minimum.multipliers() : multipliers;
            return;
        }
        double before = upper;
        boolean feasible = false;
        for (int attempt = 0; attempt < descent.attempts() && !feasible; attempt++) {
            double[] inside = descent.moveInside(minimum, attempt);
            feasible = Arrays.stream(inside).allMatch(Double::isFinite) && offerRounded(inside);
        }
        if (!feasible
                && Double.isFinite(minimum.value())
                && Arrays.stream(minimum.point()).allMatch(Double::isFinite)) {
            offerOnBoundary(minimum.point());
        }
        multipliers = upper < before ? minimum.multipliers() : multipliers;
    }

    /** Optima often lie at round numbers, so those are tried too. Returns whether the point itself is feasible. */
    private boolean offerRounded(double[] near) {
        BigFraction[] full = new BigFraction[near.length];
        BigFraction[] round = new BigFraction[near.length];
        for (int v = 0; v < near.length; v++) {
            BigDecimal decimal = BigDecimal.valueOf(near[v]);
            full[v] = inside(Rationals.of(decimal), v, DOUBLE_DIGITS);
            round[v] = inside(
                    Math.abs(near[v]) < 1e-9 ? BigFraction.ZERO : Rationals.of(decimal.round(SHORT)), v, DOUBLE_DIGITS);
        }
        boolean roundIsFeasible = offer(round);
        return Arrays.equals(full, round) ? roundIsFeasible : offer(full);
    }

    /** Offers a point of the box: as decimals, which every reader of JSON takes, unless only the fraction will do. */
    void offerExact(BigFraction[] exact) {
        BigFraction[] decimal = new BigFraction[exact.length];
        for (int v = 0; v < exact.length; v++) {
            decimal[v] = inside(exact[v], v, DOUBLE_DIGITS + Rationals.bits(exact[v]) / 3);
        }
        boolean feasible = offer(decimal);
        if ((!feasible || violates != null) && !Arrays.equals(exact, decimal)) {
            offer(exact);
        }
    }

    /** The nearest point of the variable's interval, as a decimal if one with this many digits lies inside. */
    private BigFraction inside(BigFraction coordinate, int variable, int digits) {
        RationalInterval span = model.box().get(variable);
        BigFraction clamped = Rationals.compare(coordinate, span.lower()) < 0
                ? span.lower()
                : Rationals.compare(coordinate, span.upper()) > 0 ? span.upper() : coordinate;
        for (RoundingMode mode : Decimals.terminates(clamped)
                ? List.<RoundingMode>of()
                : List.of(RoundingMode.FLOOR, RoundingMode.CEILING)) {
            BigFraction decimal = Rationals.of(new BigDecimal(clamped.getNumerator())
                    .divide(new BigDecimal(clamped.getDenominator()), new MathContext(digits, mode)));
            if (span.contains(decimal)) {
                return decimal;
            }
        }
        return clamped;
    }

    /**
     * A free variable in which the objective is linear loses nothing at the better end of its interval. That keeps
     * relaxed binary variables binary.
     */
    private void moveToEnds(BigFraction[] candidate) {
        for (int v = 0; v < candidate.length && model.conditions().isEmpty(); v++) {
            RationalInterval span = model.box().get(v);
            if (degrees[v] <= 1 && !candidate[v].equals(span.lower()) && !candidate[v].equals(span.upper())) {
                boolean falls =
                        model.objective().derivative(v).evaluate(candidate).signum() < 0;
                BigFraction end = falls ? span.upper() : span.lower();
                candidate[v] = Decimals.terminates(end) ? end : candidate[v];
            }
        }
    }

    /** Where constraints leave no interior, a point must satisfy one exactly; a variable that it is linear in can. */
    private void offerOnBoundary(double[] near) {
        BigFraction[] candidate = new BigFraction[near.length];
        Arrays.setAll(
                candidate,
                v -> inside(Rationals.of(BigDecimal.valueOf(near[v]).round(new MathContext(12))), v, DOUBLE_DIGITS));
        for (Condition condition : model.conditions()) {
            int[] own = condition.terms().degrees(near.length);
            for (int v = 0; v < own.length && !condition.holds(candidate, equalityTolerance); v++) {
                BigFraction slope =
                        own[v] == 1 ? condition.terms().derivative(v).evaluate(candidate) : BigFraction.ZERO;
                BigFraction solved = slope.signum() == 0
                        ? candidate[v]
                        : candidate[v].subtract(
                                condition.terms().evaluate(candidate).divide(slope));
                candidate[v] = model.box().get(v).contains(solved) ? solved : candidate[v];
            }
        }
        offer(candidate);
    }

    private boolean offer(BigFraction[] near) {
        moveToEnds(near);
        Optional<BigFraction[]> polished = Equalities.polish(model, near);
        BigFraction[] candidate = polished.orElse(near);
        for (Condition condition : model.conditions()) {
            // The origin meets x*y*z = 1e-9 to the usual tolerance, yet lies nowhere near a solution.
            boolean remote =
                    polished.isEmpty() && condition.isEquality() && !condition.cancels(candidate, equalityTolerance);
            if (remote || !condition.holds(candidate, equalityTolerance)) {
                return false;
            }
        }
        BigFraction found = model.objective().evaluate(candidate);
        if (refutes) {
            return true;
        }
        boolean counterexample = violates != null && violates.test(found);
        boolean inexact = !model.conditions().stream()
                .allMatch(condition -> !condition.isEquality() || condition.holds(candidate, 0));
        if (violates != null && inexact) {
            // A point that only nearly meets an equality could seem to refute a true claim.
            Optional<Interval> beside = counterexample ? Equalities.valueBeside(model, candidate) : Optional.empty();
            if (beside.isEmpty()
                    || !(beside.get().upper() < 0 || (beside.get().upper() == 0 && violates.test(BigFraction.ZERO)))) {
                return true;
            }
            record(candidate, found, true);
            upper = Math.max(upper, beside.get().upper());
        } else if (value == null || Rationals.compare(found, value) < 0) {
            record(candidate, found, counterexample);
            // Even so close to the equalities, the point may beat the true optimum.
            Optional<Interval> beside = inexact ? Equalities.valueBeside(model, candidate) : Optional.empty();
            upper = Math.max(upper, beside.map(Interval::upper).orElse(upper));
            verified = !inexact || beside.isPresent();
        }
        return true;
    }

    private void record(BigFraction[] candidate, BigFraction found, boolean counterexample) {
        point = candidate;
        value = found;
        lower = Rounding.down(found);
        upper = Rounding.up(found);
        refutes = counterexample;
    }
}
