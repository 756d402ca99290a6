package dev.hyperbern.optimum.internal;

import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.Parts;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.proof.internal.Conclusion;
import dev.hyperbern.rule.internal.Tactics;
import dev.hyperbern.search.SearchOptions;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Decides one claim by a search, which pauses now and then for exact algebra if it does not end soon. */
final class Prover {
    /** Two sides that touch along a curve can be neither proved nor refuted, so a proof needs an end by default. */
    private static final long PROOF_BOXES = 1_000_000;

    /** Heuristic: so many boxes take about as long, if they are wide or if each reads the whole of a long formula. */
    private static final long WIDE_BOXES = 2000;

    private static final long FORMULA_BOXES = 100_000;

    /** Heuristic: the part of that for bounding independent parts separately, which settles all but close claims. */
    private static final long PARTS_BOXES = PROOF_BOXES / 4;

    /** Heuristic: a margin smaller than this is left to the search of the whole. */
    private static final double PARTS_TOLERANCE = 1e-12;

    /** Heuristic: an easy proof ends within this many boxes, and so pays nothing for exact algebra. */
    private static final long FIRST_PAUSE = 256;

    /** Heuristic: after a pause that proved a neighbourhood, the next comes this soon. Else it waits half as long again. */
    private static final long SHORT_RUN = 32;

    /** Heuristic: without terms to compare it with, a margin below this counts as a touch. */
    private static final double NEARLY_ZERO = 1e-9;

    private final Model model;
    private final Target.Claim claim;
    private final boolean isOpenEnded;
    private final Optimizer optimizer;
    private final Neighbourhoods neighbourhoods = new Neighbourhoods();

    /** Exact algebra needs terms. */
    private final Optional<TangencyProbe> tangency;

    private Budget budget;
    private Interval margin = Intervals.EVERYTHING;

    Prover(Model model, Target.Claim claim, Optimizer given) {
        this.model = model;
        this.claim = claim;
        isOpenEnded = given.budget().isOpenEnded();
        long byDefault = model.hasTerms() ? PROOF_BOXES : FORMULA_BOXES;
        budget = given.budget().withBoxes(isOpenEnded ? byDefault : Long.MAX_VALUE);
        optimizer = given.in(budget);
        tangency = model.hasTerms()
                ? Optional.of(new TangencyProbe(model, claim.strict(), neighbourhoods, budget))
                : Optional.empty();
    }

    FoundProof prove() {
        return byParts().orElseGet(this::asWhole);
    }

    private long boxes() {
        return optimizer.budget().boxes();
    }

    private JointSearch begin(JointSearch search) {
        budget = isOpenEnded && search.isWide() && budget.boxesLeft() > WIDE_BOXES
                ? budget.withBoxes(WIDE_BOXES)
                : budget;
        return search;
    }

    private Optional<FoundProof> byParts() {
        Parts parts = model.hasEqualities() ? Parts.undivided(model) : optimizer.parts(model);
        if (parts.models().size() <= 1) {
            return Optional.empty();
        }
        SearchOptions close = optimizer.options().withTolerance(PARTS_TOLERANCE).withRelativeTolerance(0);
        JointSearch apart = begin(JointSearch.forMinimum(parts, optimizer.in(close)));
        return runApart(apart, FIRST_PAUSE * parts.models().size())
                .or(this::probe)
                .or(() -> runApart(apart, Math.min(PARTS_BOXES, boxes() + budget.boxesLeft() / 2)));
    }

    private Optional<FoundProof> runApart(JointSearch apart, long limit) {
        apart.run(budget, bounds -> bounds.lower() > 0 || bounds.upper() < 0 || boxes() > limit);
        narrowMargin(apart.bounds());
        if (margin.lower() >= claim.threshold()) {
            return Optional.of(FoundProof.proved(margin));
        }
        return margin.upper() < claim.threshold() ? Optional.of(refuted(apart)) : Optional.empty();
    }

    private FoundProof asWhole() {
        Tactics tactics = optimizer.tactics().beforeSplitting(neighbourhoods);
        while (true) {
            int known = neighbourhoods.size();
            JointSearch search = begin(new JointSearch(Parts.undivided(model), claim, optimizer, tactics));
            Optional<FoundProof> verdict = run(search);
            // A box that was given up before its neighbourhood was proved can only be settled by a fresh start.
            if (verdict.isPresent()
                    || neighbourhoods.size() == known
                    || budget.exhausted(2).isPresent()
                    || !search.goal(0).isFinished()) {
                return verdict.orElseGet(() ->
                        FoundProof.undecided(margin, search.stop().orElse(Stop.SIDES_TOUCH), touchingPoint(search)));
            }
        }
    }

    private Optional<FoundProof> run(JointSearch search) {
        long wait = FIRST_PAUSE;
        while (true) {
            long pause = boxes() + wait;
            search.run(budget, _ -> boxes() >= pause);
            narrowMargin(search.bounds());
            if (search.goal(0).incumbent().meetsTarget()) {
                return Optional.of(refuted(search));
            }
            if (search.goal(0).isSettledEverywhere()) {
                return Optional.of(FoundProof.proved(margin));
            }
            int known = neighbourhoods.size();
            Optional<FoundProof> verdict = probe();
            if (verdict.isPresent() || boxes() < pause || search.stop().isPresent()) {
                return verdict;
            }
            wait = neighbourhoods.size() > known ? SHORT_RUN : wait + wait / 2;
        }
    }

    private FoundProof refuted(JointSearch search) {
        return FoundProof.refuted(margin, search.point().orElseThrow(), search.isPointExact(), false);
    }

    private Optional<Map<String, BigFraction>> touchingPoint(JointSearch search) {
        return tangency.isPresent()
                ? tangency.get().place().map(model::named)
                : search.point().filter(_ -> search.bounds().upper() <= NEARLY_ZERO);
    }

    private void narrowMargin(Interval bounds) {
        margin = new Interval(Math.max(margin.lower(), bounds.lower()), Math.min(margin.upper(), bounds.upper()));
    }

    private Optional<FoundProof> probe() {
        return tangency.filter(_ -> !budget.isOutOfTime())
                .flatMap(probe -> probe.probe(Math.max(boxes(), FIRST_PAUSE)))
                .map(this::verdict);
    }

    private FoundProof verdict(Conclusion finding) {
        if (finding instanceof Conclusion.Fails(BigFraction[] point, boolean isRounded)) {
            double there = isRounded ? 0 : Rounding.up(model.objective().terms().evaluate(point));
            narrowMargin(new Interval(Double.NEGATIVE_INFINITY, there));
            return FoundProof.refuted(margin, model.named(point), model.isExactlyFeasible(point), isRounded);
        }
        narrowMargin(
                finding instanceof Conclusion.Vacuous ? Target.NO_POINT : new Interval(0, Double.POSITIVE_INFINITY));
        return FoundProof.proved(margin);
    }
}
