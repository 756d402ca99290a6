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
    public Optional<Conclusion> decide(double work) {
        return decide(Step.SQUARES, work, Decisions::asSumOfSquares)
                .or(() -> decide(Step.ONE_VARIABLE, work, Decisions::inOneVariable))
                .or(() -> decide(Step.SUMS, work, Decisions::asSumOfAssumptions));
    }

    /** Dearer attempts at the whole claim, for when the others have failed. */
    public Optional<Conclusion> decideByProducts(double work) {
        return decide(Step.PRODUCTS, work, Decisions::asSumOfProducts)
                .or(() -> decide(Step.POWER, work, Decisions::asEvenPower));
    }

    private Optional<Conclusion> decide(Step step, double work, Function<Decisions, Optional<Conclusion>> decision) {
        return onReduced(
                work, statement -> once(step, work, algebra -> decision.apply(new Decisions(statement, algebra))));
    }

    /** Proves or refutes the claim near a local minimum that was found in floating point. */
    public Optional<Conclusion> examine(double[] minimum, double work) {
        BigFraction[] near = Arrays.stream(minimum).mapToObj(Rationals::of).toArray(BigFraction[]::new);
        return onReduced(work, statement -> {
            Function<MeteredAlgebra, Guesses> guesses = algebra -> new Guesses(statement, near, algebra);
            Function<BigFraction[], Optional<Conclusion>> test =
                    point -> once(List.of(point), work, algebra -> examine(statement, point, algebra));
            return attempt(Step.SIMPLE_GUESSES, work, guesses.andThen(Guesses::simple))
                    .flatMap(points ->
                            points.stream().map(test).flatMap(Optional::stream).findFirst())
                    .or(() -> attempt(Step.POLISHED_GUESS, work, guesses.andThen(Guesses::polished))
                            .flatMap(test));
        });
    }

    private static Optional<Conclusion> examine(Statement statement, BigFraction[] point, MeteredAlgebra algebra) {
        if (!statement.borders(point, algebra)) {
            return Optional.empty();
        }
        if (statement.isRefutedBy(point, algebra)) {
            return Optional.of(new Conclusion.Fails(point, false));
        }
        return new LocalTest(statement, point, algebra).prove().or(new Escape(statement, point, algebra)::find);
    }

    /** Asks about the statement without its linear equalities, and answers in the stated variables. */
    private Optional<Conclusion> onReduced(double work, Function<Statement, Optional<Conclusion>> question) {
        reduced = reduced.or(() -> attempt(Step.ELIMINATION, work, this::eliminate));
        return reduced.flatMap(problem -> question.apply(problem.statement()).map(found -> restored(found, problem)));
    }

    /** One round of elimination can make another equality linear. */
    private Reduced eliminate(MeteredAlgebra algebra) {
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
    private Conclusion restored(Conclusion finding, Reduced problem) {
        if (!(finding instanceof Conclusion.Fails fails)) {
            return finding;
        }
        BigFraction[] point = problem.equalities().complete(fails.point());
        MeteredAlgebra unlimited = new MeteredAlgebra(Budget.unlimited());
        if (!fails.isRounded() && !stated.isRefutedBy(point, unlimited)) {
            throw new IllegalStateException("a counterexample did not survive the elimination of equalities");
        }
        return new Conclusion.Fails(point, fails.isRounded());
    }

    private Optional<Conclusion> once(
            Object step, double work, Function<MeteredAlgebra, Optional<Conclusion>> computation) {
        Optional<Optional<Conclusion>> ended = attempt(step, work, computation);
        ended.ifPresent(result -> needs.put(step, Double.POSITIVE_INFINITY));
        return ended.flatMap(result -> result);
    }

    private <T> Optional<T> attempt(Object step, double work, Function<MeteredAlgebra, T> computation) {
        if (work < needs.getOrDefault(step, 0.0)) {
            return Optional.empty();
        }
        try {
            return Optional.of(computation.apply(new MeteredAlgebra(budget.withWork(work))));
        } catch (Budget.Spent | InputException tooLarge) {
            needs.put(step, RETRY_FACTOR * work);
            return Optional.empty();
        }
    }
}
