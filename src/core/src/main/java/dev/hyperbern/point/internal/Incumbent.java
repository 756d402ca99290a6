package dev.hyperbern.point.internal;

import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The best point so far. Nothing counts until its feasibility and value have been checked in exact arithmetic. */
public final class Incumbent {

    /** What an offered point turned out to be. */
    enum Standing {
        INFEASIBLE,
        UNVERIFIED,

        /** It is verified, or else too poor to be worth verifying. */
        FEASIBLE
    }

    private final Target target;
    private final double equalityTolerance;
    private @Nullable Candidate best;
    private boolean meetsTarget;

    /** A better point than the best, but unverified, and so without a say until {@link UnverifiedPointCheck} admits it. */
    private @Nullable Candidate doubtful;

    /** No solution has a value near or below this. */
    private double excluded = Double.NEGATIVE_INFINITY;

    public Incumbent(Target target, double equalityTolerance) {
        this.target = target;
        this.equalityTolerance = equalityTolerance;
    }

    /** The point that sets the cut-off. */
    public Optional<Candidate> best() {
        return Optional.ofNullable(best);
    }

    public Interval bounds() {
        return best == null ? Target.NO_POINT : best.bounds();
    }

    /** At least the best point's value; infinite if there is none. */
    public double upper() {
        return bounds().upper();
    }

    boolean hasDoubtful() {
        return doubtful != null;
    }

    /** The same as {@link #upper}, for the unverified point. */
    double doubtfulUpper() {
        return doubtful == null ? Double.POSITIVE_INFINITY : doubtful.bounds().upper();
    }

    /** The point to show if the search stops now. */
    public Optional<Candidate> reported() {
        return Optional.ofNullable(best == null ? doubtful : best);
    }

    /** Whether the best point ends the search, as a counterexample does. */
    public boolean meetsTarget() {
        return meetsTarget;
    }

    double equalityTolerance() {
        return equalityTolerance;
    }

    void dismissDoubtfulOutside(double least, double greatest) {
        excluded = Math.max(excluded, least);
        if (doubtfulUpper() < excluded || doubtfulUpper() > greatest) {
            doubtful = null;
        }
    }

    void admitDoubtful() {
        best = doubtful;
        doubtful = null;
    }

    /** Moves a point of a model's box onto its equalities, checks it, and keeps it if it is the best yet. */
    Standing offer(Model model, BigFraction[] near, Budget budget) {
        Optional<BigFraction[]> polished = Equalities.polish(model, near, budget);
        BigFraction[] point = polished.orElse(near);
        // The origin meets x*y*z = 1e-9 to the usual tolerance, yet lies nowhere near a solution.
        boolean remote = polished.isEmpty()
                && !model.equalities().stream().allMatch(equality -> equality.cancels(point, equalityTolerance));
        Optional<RationalInterval> found = remote || !model.admits(point, equalityTolerance, budget)
                ? Optional.empty()
                : model.objective().value(point, budget);
        if (found.isEmpty()) {
            return Standing.INFEASIBLE;
        }
        BigFraction value = found.get().upper();
        if (meetsTarget || (best != null && best.isVerified() && best.beats(value) && !target.isMetBy(value))) {
            return Standing.FEASIBLE;
        }
        Interval rounded = found.get().outward();
        if (model.equalities().stream().allMatch(equality -> equality.holds(point, 0, budget))) {
            accept(new Candidate(point, value, rounded, true), target.isMetBy(value));
            return Standing.FEASIBLE;
        }
        // Even so close to the equalities, the point may beat the true optimum, or seem to refute a true claim.
        OptionalDouble beside = Krawczyk.valueBeside(model, point, budget);
        if (beside.isEmpty()) {
            doubt(new Candidate(point, value, rounded, false));
            return Standing.UNVERIFIED;
        }
        double upper = Math.max(rounded.upper(), beside.getAsDouble());
        boolean endsSearch = Double.isFinite(upper) && target.isMetBy(Rationals.of(upper));
        accept(new Candidate(point, value, new Interval(rounded.lower(), upper), true), endsSearch);
        return Standing.FEASIBLE;
    }

    private void accept(Candidate verified, boolean endsSearch) {
        if (endsSearch || best == null || !best.beats(verified.value())) {
            best = verified;
            meetsTarget = endsSearch;
            doubtful = doubtful != null && verified.beats(doubtful.value()) ? null : doubtful;
        }
    }

    /** A proof has no use for an unverified point. */
    private void doubt(Candidate unverified) {
        boolean beaten = (best != null && best.beats(unverified.value()))
                || (doubtful != null && doubtful.beats(unverified.value()));
        if (!beaten && !target.isExact() && unverified.bounds().upper() >= excluded) {
            doubtful = unverified;
        }
    }
}
