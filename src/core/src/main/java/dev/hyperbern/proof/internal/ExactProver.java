package dev.hyperbern.proof.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Tries exact algebra on one claim, with its linear equalities eliminated. A caller may ask again and again with more
 * work to spend: a step that has ended is not repeated, and one that ran out waits until it can get much further.
 */
public final class ExactProver {
    /** Heuristic: a step that ran out of work is tried again when it can have this many times as much. */
    private static final double RETRY_FACTOR = 4;

    /** What can run out of work, apart from the test of a point. */
    private enum Step {
        ELIMINATION,
        SQUARES,
        ONE_VARIABLE,
        SUMS,
        PRODUCTS,
        POWER,
        SIMPLE_GUESSES,
        POLISHED_GUESS
    }

    private record Reduced(Statement statement, LinearSystem equalities) {}

    private final Statement stated;
    private final Budget budget;

    /** For each step or point, the work that makes it worth another try. */
    private final Map<Object, Double> needs = new HashMap<>();

    private Optional<Reduced> reduced = Optional.empty();

    /** The variables are numbered as in the box. */
    public ExactProver(
            SignCondition claim, List<SignCondition> assumptions, List<RationalInterval> box, Budget budget) {
        stated = Statement.of(claim, assumptions, box);
        this.budget = budget;
    }

    /** Decides claims of the kinds that need no search. Each step may take the given operations on short fractions. */
    public Optional<Finding> decide(double work) {
        return decide(Step.SQUARES, work, Decisions::asSumOfSquares)
                .or(() -> decide(Step.ONE_VARIABLE, work, Decisions::inOneVariable))
                .or(() -> decide(Step.SUMS, work, Decisions::asSumOfAssumptions));
    }

    /** Dearer attempts at the whole claim, for when the others have failed. */
    public Optional<Finding> decideByProducts(double work) {
        return decide(Step.PRODUCTS, work, Decisions::asSumOfProducts)
                .or(() -> decide(Step.POWER, work, Decisions::asEvenPower));
    }

    private Optional<Finding> decide(Step step, double work, Function<Decisions, Optional<Finding>> decision) {
        return reduced(work)
                .flatMap(problem -> once(
                                step, work, algebra -> decision.apply(new Decisions(problem.statement(), algebra)))
                        .map(finding -> restored(finding, problem)));
    }

    /** Proves or refutes the claim near a local minimum that was found in floating point. */
    public Optional<Finding> examine(double[] minimum, double work) {
        BigFraction[] near = Arrays.stream(minimum).mapToObj(Rationals::of).toArray(BigFraction[]::new);
        return reduced(work).flatMap(problem -> {
            Statement statement = problem.statement();
            Function<BigFraction[], Optional<Finding>> test =
                    point -> once(List.of(point), work, algebra -> examine(statement, point, algebra));
            return attempt(Step.SIMPLE_GUESSES, work, algebra -> new Guesses(statement, near, algebra).simple())
                    .flatMap(points ->
                            points.stream().map(test).flatMap(Optional::stream).findFirst())
                    .or(() -> attempt(
                                    Step.POLISHED_GUESS,
                                    work,
                                    algebra -> new Guesses(statement, near, algebra).polished())
                            .flatMap(test))
                    .map(finding -> restored(finding, problem));
        });
    }

    private static Optional<Finding> examine(Statement statement, BigFraction[] point, Algebra algebra) {
        if (!statement.borders(point, algebra)) {
            return Optional.empty();
        }
        if (statement.isRefutedBy(point, algebra)) {
            return Optional.of(new Finding.Fails(point, false));
        }
        return new LocalTest(statement, point, algebra).prove().or(new Escape(statement, point, algebra)::find);
    }

    private Optional<Reduced> reduced(double work) {
        reduced = reduced.or(() -> attempt(Step.ELIMINATION, work, this::eliminate));
        return reduced;
    }

    /** One round of elimination can make another equality linear. */
    private Reduced eliminate(Algebra algebra) {
        LinearSystem equalities = new LinearSystem();
        Statement statement = stated;
        for (boolean solved = true; solved; ) {
            solved = false;
            for (SignCondition condition : statement.region()) {
                solved |= condition.isEquality() && condition.isLinear() && equalities.add(condition.terms(), algebra);
            }
            statement = statement.reducedBy(equalities, algebra);
        }
        return new Reduced(statement, equalities);
    }

    /** Gives a counterexample its eliminated variables, and checks it against the claim as it was stated. */
    private Finding restored(Finding finding, Reduced problem) {
        if (!(finding instanceof Finding.Fails fails)) {
            return finding;
        }
        BigFraction[] point = problem.equalities().complete(fails.point());
        Algebra unlimited = new Algebra(Budget.unlimited());
        if (!fails.isRounded() && !stated.isRefutedBy(point, unlimited)) {
            throw new IllegalStateException("a counterexample did not survive the elimination of equalities");
        }
        return new Finding.Fails(point, fails.isRounded());
    }

    private Optional<Finding> once(Object step, double work, Function<Algebra, Optional<Finding>> computation) {
        Optional<Optional<Finding>> ended = attempt(step, work, computation);
        ended.ifPresent(result -> needs.put(step, Double.POSITIVE_INFINITY));
        return ended.flatMap(result -> result);
    }

    private <T> Optional<T> attempt(Object step, double work, Function<Algebra, T> computation) {
        if (work < needs.getOrDefault(step, 0.0)) {
            return Optional.empty();
        }
        try {
            return Optional.of(computation.apply(new Algebra(budget.withWork(work))));
        } catch (Budget.Spent | InputException tooLarge) {
            needs.put(step, RETRY_FACTOR * work);
            return Optional.empty();
        }
    }
}
