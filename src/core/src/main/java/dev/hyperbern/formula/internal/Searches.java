package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchObserver;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.internal.Budget;
import dev.hyperbern.search.internal.EngineSearch;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs the polynomial searches of one call on its domain, within the limits that they share. */
final class Searches {
    /** Heuristic: a proof first gets this many boxes in each of the two forms of a simplex. */
    private static final long FIRST_TRY = 2000;

    /**
     * A polynomial problem on the domain.
     *
     * @param problem its objective has the domain's variables in order, then the defined ones
     * @param defined how many of the last constraints define a variable
     */
    record Task(Problem problem, int defined) {}

    private final EngineSearch engine;
    private final Domain domain;
    private final List<Constraint> facets;
    private final long started = System.nanoTime();
    private long boxes;

    Searches(EngineSearch engine, Domain domain) {
        this.engine = engine;
        this.domain = domain;
        facets = domain.facets();
    }

    Domain domain() {
        return domain;
    }

    List<Constraint> facets() {
        return facets;
    }

    long boxes() {
        return boxes;
    }

    /** Notes the boxes of a search that ran elsewhere. */
    void count(long more) {
        boxes += more;
    }

    BooleanSupplier cancellation() {
        return engine.cancellation();
    }

    /** The caller's options with what is left of their limits. The observer sees only the domain's own variables. */
    SearchOptions options() {
        SearchOptions left = engine.less(Duration.ofNanos(System.nanoTime() - started), boxes);
        long before = boxes;
        return left.observer()
                .map(observer -> left.withObserver(new SearchObserver() {
                    @Override
                    public void progress(Interval bounds, long count) {
                        observer.progress(bounds, before + count);
                    }

                    @Override
                    public boolean wantsBoxes() {
                        return observer.wantsBoxes();
                    }

                    @Override
                    public void box(List<Interval> box) {
                        observer.box(box.subList(0, domain.names().size()));
                    }
                }))
                .orElse(left);
    }

    /** Half of what is left. */
    SearchOptions half() {
        SearchOptions left = options();
        SearchOptions timed = left.timeLimit()
                .map(time -> left.withTimeLimit(time.dividedBy(2)))
                .orElse(left);
        return left.maxBoxes().isPresent() ? timed.withMaxBoxes((left.maxBoxes().getAsLong() + 1) / 2) : timed;
    }

    /** A limit on boxes that a search met is named as the caller gave it, and not as what was left of it. */
    Optional<Stop> named(Optional<Stop> stop) {
        OptionalLong given = engine.less(Duration.ZERO, 0).maxBoxes();
        return stop.map(met ->
                met.cause() == StopReason.BOX_LIMIT && given.isPresent() ? Stop.boxLimit(given.getAsLong()) : met);
    }

    /** The caller's limit that has been met, if any. */
    Optional<Stop> spent() {
        return named(budget(options()).exhausted(0));
    }

    Optional<Stop> outOfTime() {
        return budget(options()).outOfTime();
    }

    /** For a search on the side, which nobody follows. It takes at most this many boxes. */
    SearchOptions aside(long most) {
        return atMost(options().withObserver((_, _) -> {}), most);
    }

    private static SearchOptions atMost(SearchOptions options, long most) {
        return options.withMaxBoxes(Math.min(most, options.maxBoxes().orElse(most)));
    }

    Optimum optimize(Task task, boolean maximize, SearchOptions options) {
        Optional<Problem> collapsed = collapsed(task, options);
        Optional<FirstLook> look =
                collapsed.isEmpty() && !showsBoxes(options) ? FirstLook.of(domain, task, maximize) : Optional.empty();
        Search search = engine.with(options, task.defined);
        Problem problem = collapsed.orElseGet(() -> withFacets(task));
        Optimum found = look.flatMap(first -> first.optimum(options))
                .orElseGet(() -> maximize ? search.maximize(problem) : search.minimize(problem));
        boxes += found.boxes();
        return collapsed.isPresent()
                ? Results.at(found, found.point().map(domain::fromCollapsed))
                : look.map(first -> first.sharpen(found)).orElse(found);
    }

    /** A whole face of the collapsed box is one vertex, so this always works in the user's coordinates. */
    EngineSearch.Covered optimizeAll(Task task, boolean maximize) {
        EngineSearch.Covered found = engine.with(options(), task.defined).optimizeAll(withFacets(task), maximize);
        boxes += found.optimum().boxes() + found.cover().work();
        return found;
    }

    /** Collapsed boxes are cheaper, but exact algebra does better in the user's coordinates. Each try asks for its options. */
    Proof prove(Task task, Constraint.Relation relation, Supplier<SearchOptions> options) {
        Optional<Problem> collapsed = collapsed(task, options.get());
        if (collapsed.isEmpty()) {

            Optional<Proof> plain =
                    FirstLook.of(domain, task, isBelow(relation)).flatMap(first -> first.proof(isStrict(relation)));
            boxes += plain.isPresent() ? 1 : 0;
            return plain.orElseGet(() -> prove(withFacets(task), relation, engine.with(options.get(), task.defined)));
        }
        Proof proof = proveCollapsed(collapsed.get(), relation, atMost(options.get(), FIRST_TRY));
        if (proof.status() != Proof.Status.UNDECIDED || isSpent(options.get())) {
            return proof;
        }
        Proof own = prove(withFacets(task), relation, engine.with(atMost(options.get(), FIRST_TRY), 0));
        if (own.status() != Proof.Status.UNDECIDED || isSpent(options.get())) {
            return own;
        }
        return proveCollapsed(collapsed.get(), relation, options.get());
    }

    static boolean isBelow(Constraint.Relation relation) {
        return relation == Constraint.Relation.LESS || relation == Constraint.Relation.AT_MOST;
    }

    static boolean isStrict(Constraint.Relation relation) {
        return relation == Constraint.Relation.LESS || relation == Constraint.Relation.GREATER;
    }

    private boolean isSpent(SearchOptions options) {
        return budget(options).exhausted(0).isPresent();
    }

    private Budget budget(SearchOptions options) {
        return new Budget(options, Long.MAX_VALUE, engine.cancellation());
    }

    private Proof proveCollapsed(Problem collapsed, Constraint.Relation relation, SearchOptions options) {
        Proof proof = prove(collapsed, relation, engine.with(options, 0));
        return Results.restated(proof, proof.margin(), domain::fromCollapsed, proof.boxes(), Results.stop(proof));
    }

    private Proof prove(Problem problem, Constraint.Relation relation, Search search) {
        Proof proof = search.prove(new Constraint(problem.objective(), relation), problem.box(), problem.constraints());
        boxes += proof.boxes();
        return proof;
    }

    /** Collapsing would bend linear constraints, and make equalities singular at a vertex. */
    private Optional<Problem> collapsed(Task task, SearchOptions options) {
        boolean suits = !facets.isEmpty() && task.problem.constraints().isEmpty() && !showsBoxes(options);
        return suits
                ? domain.collapsed(task.problem.objective()).map(objective -> Problem.of(objective, domain.unitBox()))
                : Optional.empty();
    }

    static boolean showsBoxes(SearchOptions options) {
        return options.observer().filter(SearchObserver::wantsBoxes).isPresent();
    }

    private Problem withFacets(Task task) {
        Problem problem = task.problem;
        return new Problem(
                problem.objective(),
                problem.goal(),
                problem.box(),
                Stream.concat(facets.stream(), problem.constraints().stream()).toList());
    }
}
