package dev.hyperbern.search.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.proof.internal.Conclusion;
import dev.hyperbern.search.Proof;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Decides one claim by a search, which pauses now and then for exact algebra if it does not end soon. */
final class Prover {
    /** Two sides that touch along a curve can be neither proved nor refuted, so a proof needs an end by default. */
    static final long PROOF_BOXES = 1_000_000;

    /** Heuristic: the part of that for bounding independent parts separately, which settles all but close claims. */
    private static final long PARTS_BOXES = PROOF_BOXES / 4;

    /** Heuristic: a margin smaller than this is left to the search of the whole. */
    private static final double PARTS_TOLERANCE = 1e-12;

    /** Heuristic: an easy proof ends within this many boxes, and so pays nothing for exact algebra. */
    private static final long FIRST_PAUSE = 256;

    /** Heuristic: after a pause that proved a neighbourhood, the next comes this soon. Else it waits half as long again. */
    private static final long SHORT_RUN = 32;

    private final SearchContext context;
    private final Problem problem;
    private final int defined;
    private final boolean negate;
    private final Goal.Claim goal;
    private final Neighbourhoods neighbourhoods;
    private @Nullable Parts whole;
    private @Nullable Touching touching;
    private Interval margin = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private long boxes;

    Prover(SearchContext context, Constraint claim, Box box, List<Constraint> assumptions, int defined) {
        Constraint.Relation relation = claim.relation();
        EngineSearch.requireInequality(relation);
        this.context = context;
        this.defined = defined;
        negate = relation == Constraint.Relation.AT_MOST || relation == Constraint.Relation.LESS;
        goal = new Goal.Claim(relation == Constraint.Relation.GREATER || relation == Constraint.Relation.LESS);
        problem = new Problem(claim.polynomial(), Problem.Goal.UNSTATED, box, assumptions);
        neighbourhoods = new Neighbourhoods(goal);
    }

    Proof prove() {
        return byParts().orElseGet(this::asWhole);
    }

    private Optional<Verdict> byParts() {
        Parts parts = Parts.of(problem, negate, !context.showsBoxes(), defined);
        if (parts.models().size() < 2 || parts.models().stream().anyMatch(Model::hasEqualities)) {
            return Optional.empty();
        }
        JointSearch apart = JointSearch.forMinimum(
                parts,
                context.with(context.options().withTolerance(PARTS_TOLERANCE).withRelativeTolerance(0)));
        return runApart(apart, FIRST_PAUSE * parts.models().size())
                .or(this::probe)
                .or(() -> runApart(apart, PARTS_BOXES));
    }

    private Optional<Verdict> runApart(JointSearch apart, long limit) {
        apart.run(bounds -> bounds, bounds -> bounds.lower() > 0 || bounds.upper() < 0 || apart.boxes() > limit);
        takeStock(apart);
        if (margin.lower() >= goal.threshold()) {
            return Optional.of(Verdict.proved(margin, boxes));
        }
        return margin.upper() < goal.threshold() ? Optional.of(Verdict.refuted(margin, apart)) : Optional.empty();
    }

    private Verdict asWhole() {
        Tactics tactics = neighbourhoods.before(context.tactics(), model());
        SearchContext helped = new SearchContext(context.engine(), context.options(), tactics, context.budget());
        while (true) {
            int known = neighbourhoods.size();
            JointSearch search = JointSearch.forClaim(whole(), goal, helped, boxes);
            Optional<Verdict> verdict = run(search);
            // A box that was given up before its neighbourhood was proved can only be settled by a fresh start.
            if (verdict.isPresent()
                    || neighbourhoods.size() == known
                    || context.budget().exhausted(boxes).isPresent()
                    || !search.only().isFinished()) {
                return verdict.orElseGet(() ->
                        Verdict.undecided(margin, search, touching().place().map(this::named)));
            }
        }
    }

    private Optional<Verdict> run(JointSearch search) {
        long wait = FIRST_PAUSE;
        while (true) {
            long pause = search.boxes() + wait;
            search.run(bounds -> bounds, bounds -> search.boxes() >= pause);
            takeStock(search);
            if (search.only().incumbent().meetsGoal()) {
                return Optional.of(Verdict.refuted(margin, search));
            }
            if (search.only().boxesLower() >= goal.threshold()) {
                return Optional.of(Verdict.proved(margin, boxes));
            }
            int known = neighbourhoods.size();
            Optional<Verdict> verdict = probe();
            if (verdict.isPresent() || boxes < pause) {
                return verdict;
            }
            wait = neighbourhoods.size() > known ? SHORT_RUN : wait + wait / 2;
        }
    }

    private void takeStock(JointSearch search) {
        boxes = search.boxes();
        // The least positive double only stands for "above zero": under a strict assumption the infimum may be zero.
        double lower = search.bounds().lower() == Double.MIN_VALUE
                ? 0
                : search.bounds().lower();
        narrowMargin(lower, search.bounds().upper());
    }

    private void narrowMargin(double lower, double upper) {
        margin = new Interval(Math.max(margin.lower(), lower), Math.min(margin.upper(), upper));
    }

    private Optional<Verdict> probe() {
        return context.budget().isOutOfTime()
                ? Optional.empty()
                : touching().probe(Math.max(boxes, FIRST_PAUSE)).map(this::verdict);
    }

    private Verdict verdict(Conclusion finding) {
        if (finding instanceof Conclusion.Fails fails) {
            BigFraction[] point = fails.point();
            narrowMargin(
                    Double.NEGATIVE_INFINITY,
                    fails.isRounded() ? 0 : Rounding.up(model().objective().evaluate(point)));
            return Verdict.refuted(margin, named(point), model().isExactlyFeasible(point), fails.isRounded(), boxes);
        }
        narrowMargin(finding instanceof Conclusion.Vacuous ? Double.POSITIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
        return Verdict.proved(margin, boxes);
    }

    private Map<String, BigFraction> named(BigFraction[] point) {
        Map<String, BigFraction> named = new LinkedHashMap<>();
        whole().names().forEach(name -> named.put(name, point[named.size()]));
        return Collections.unmodifiableMap(named);
    }

    private Parts whole() {
        if (whole == null) {
            whole = Parts.of(problem, negate, false, defined);
        }
        return whole;
    }

    private Model model() {
        return whole().models().getFirst();
    }

    private Touching touching() {
        if (touching == null) {
            touching = new Touching(model(), goal, neighbourhoods, context.budget());
        }
        return touching;
    }
}
