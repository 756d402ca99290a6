package dev.hyperbern.search;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Constrained problems with planted answers, and so few boxes that only a good linear relaxation can close the gap. */
class RelaxedProblemsTest {
    private static final int VARIABLES = 6;

    private static Search search(long boxes) {
        return Hyperbern.create().withThreads(1).search(SearchOptions.defaults().withMaxBoxes(boxes));
    }

    private static Problem problem(String objective, String constraints) {
        return new Problem(
                Polynomial.parse(objective),
                Problem.Goal.UNSTATED,
                Box.empty(),
                Stream.of(constraints.split(";")).map(Constraint::parse).toList());
    }

    private static Polynomial linear(SplittableRandom random) {
        return Polynomial.parse(IntStream.range(0, VARIABLES)
                .mapToObj(v -> "(" + random.nextInt(-9, 10) + "/7)*x" + v)
                .collect(Collectors.joining(" + ")));
    }

    /** The objective is 1/3 plus positive multiples of the slacks, which all vanish at one point. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aLinearProgramIsSolvedWithoutBranching(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, BigFraction> vertex = IntStream.range(0, VARIABLES)
                .boxed()
                .collect(Collectors.toMap(v -> "x" + v, _ -> BigFraction.of(random.nextInt(-9, 10), 11)));
        Polynomial objective = Polynomial.constant(q("1/3"));
        List<Constraint> constraints = new ArrayList<>();
        for (int row = 0; row < 2 * VARIABLES; row++) {
            Polynomial form = linear(random);
            Polynomial slack = form.minus(Polynomial.constant(form.evaluate(vertex)));
            boolean binds = row < VARIABLES;
            objective = binds ? objective.plus(slack.times(random.nextInt(1, 9))) : objective;
            constraints.add(new Constraint(
                    binds ? slack : slack.plus(1),
                    row < seed % 3 ? Constraint.Relation.EQUAL : Constraint.Relation.AT_LEAST));
        }
        Problem problem = new Problem(objective, Problem.Goal.UNSTATED, Box.uniform(objective, -5, 5), constraints);
        assertLowerBound(search(3).minimize(problem), "1/3");

        constraints.add(new Constraint(objective.minus(Polynomial.constant(q("0.3333"))), Constraint.Relation.AT_MOST));
        assertThat(search(3)
                        .minimize(new Problem(linear(random), problem.goal(), problem.box(), constraints))
                        .status())
                .isEqualTo(Optimum.Status.INFEASIBLE);
    }

    private static void assertLowerBound(Optimum found, String least) {
        assertThat(found.bounds().contains(q(least))).as("%s", found.bounds()).isTrue();
        assertThat(found.bounds().lower()).isGreaterThan(q(least).doubleValue() - 2e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -x*y - z*w            | x + y <= 2/3; z + w <= 4/3; x + z >= 1/9   | 0    | 1   | -5/9
        x^2 + y^2 + z^2       | x + 2*y + 2*z >= 1                         | -3   | 2   | 1/9
        -x^2 - y^2 - z^4      | x + y + z <= 4/3                           | 0    | 1   | -10/9
        x^3 + y^3 + z^3       | x + y + z >= 1                             | -0.1 | 2   | 1/9
        x^3 + y^3 + z^3       | x + y + z >= -7/3                          | -2   | 0   | -217/27
        -x^5 - y^5 - z^5      | x + y + z <= -1                            | -2   | 0.1 | 1/81
        x + y + z             | (x - y)^2 + (y + z - 1)^2 + (x + 1)^2 <= 0.5 | -9 | 9   | -1
        """)
    void productsAndPowersAreRelaxedTightly(String objective, String given, String lower, String upper, String least) {
        Problem free = problem(objective, given);
        assertLowerBound(search(400).minimize(free.withBox(Box.uniform(free.objective(), lower, upper))), least);
    }

    /** No single row bounds x. The last column is its true range. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x + 99*y + 99*z >= -1; x - 99*y - 99*z >= -1; y - z <= 1; z - y <= 1; x <= 900 | -1 900
        x + 99*y + 99*z <= 1; x - 99*y - 99*z <= 1; y - z <= 1; z - y <= 1; x >= -900  | -900 1
        x + y + z <= 900; x - y - z <= 900; y - z <= 1; z - y <= 1; x >= 2             | 2 900
        x + y <= 3; x - y <= 3; y - x <= 7; -x - y <= 7; x*y <= 100                    | -7 3
        x + y <= 3; x - y <= 3; y - x <= 7; -x - y <= 7; z^2 <= 1 + x^2                | -7 3
        """)
    void anImpliedBoxHoldsEveryFeasiblePoint(String constraints, String truth) {
        RationalInterval range = RationalInterval.of(truth.split(" ")[0], truth.split(" ")[1]);
        RationalInterval side = search(1).impliedBox(problem("x", constraints)).interval("x");
        assertThat(side.contains(range.lower()) && side.contains(range.upper()))
                .as("%s", side)
                .isTrue();
        assertThat(side.width().doubleValue()).isLessThan(5 * range.width().doubleValue());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x + y <= 1; x - y <= 1", "x + y >= 1; x - y >= 1; x >= 0", "x*y >= 1; x - y <= 1"})
    void anUnboundedRegionGetsNoBox(String constraints) {
        assertThatThrownBy(() -> search(1).impliedBox(problem("x", constraints)))
                .isInstanceOf(InputException.class);
    }
}
