package dev.hyperbern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hyperbern.error.StopReason;
import dev.hyperbern.formula.FormulaRange;
import dev.hyperbern.io.Literals;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Simplex;
import dev.hyperbern.roots.Roots;
import dev.hyperbern.search.Optimum;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of these took from six seconds to many minutes in some step that no limit reached. The time-out is only a guard. */
@Timeout(20)
class OneBudgetTest {
    private static final Hyperbern LIMITED = Hyperbern.create().withTimeLimit(Duration.ZERO);

    private static String joined(int count, String between, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(between));
    }

    private static FormulaProblem on(String lower, String upper, String text) {
        FormulaProblem problem = Fixtures.formulas(text);
        return problem.withBox(Box.of(problem.variables().stream()
                .collect(Collectors.toMap(name -> name, _ -> RationalInterval.of(lower, upper)))));
    }

    private static final String PRODUCT = joined(30, "*", k -> "(1 + x" + k + "/8 - x" + (k + 1) % 30 + "/16)");

    static Stream<Arguments> searches() {
        return Stream.of(
                Arguments.of(on("0", "1", joined(300, "+", k -> "x" + k + "/(1 + x" + (k + 1) + "^2)")), "0"),
                Arguments.of(on("0", "1", "(x + y + 1/3)^150*x - x*y^2 + x"), "0"),
                Arguments.of(on("0", "1", PRODUCT + "*x0"), "0"),
                Arguments.of(
                        on(
                                "-1",
                                "1",
                                joined(300, "+", k -> "x" + k + "^2") + " subject to "
                                        + joined(150, ";", k -> "x" + k + "^2 + x" + (k + 150) + "^2 = 1/3")),
                        "50"));
    }

    @ParameterizedTest
    @MethodSource("searches")
    void theEnginesLimitReachesASearch(FormulaProblem problem, String minimum) {
        Optimum found = LIMITED.search().minimize(problem);

        assertThat(found.bounds().contains(Fixtures.q(minimum)))
                .as("%s", found.bounds())
                .isTrue();
        assertThat(found.bounds().lower()).isGreaterThan(-2);
        assertThat(found.status() == Optimum.Status.OPTIMAL
                        || found.stopReason().equals(Optional.of(StopReason.TIME_LIMIT)))
                .isTrue();
    }

    @Test
    void aFormulaThatCannotBeMultipliedOutInTimeStillHasABound() {
        Hyperbern stopped = Hyperbern.create().withEarlyAnswer(() -> true);
        FormulaProblem problem = on("0", "1", PRODUCT);
        FormulaRange found = stopped.search().enclose(problem);

        assertThat(found.stopReason()).contains(StopReason.INTERRUPTED);
        assertThat(found.range().lower()).isCloseTo(Math.pow(15.0 / 16, 30), within(1e-12));
        assertThat(found.range().upper()).isCloseTo(Math.pow(9.0 / 8, 30), within(1e-12));
    }

    @Test
    void theLimitReachesASimplex() {
        Simplex simplex = Literals.simplex("[[1,2,3],[4,5,7],[1,0,1],[0,0,1]]", "the simplex");
        FormulaRange found = LIMITED.search().enclose(FormulaProblem.of(Formula.parse("x^60*y^60*z^60"), simplex));

        assertThat(found.stopReason()).contains(StopReason.TIME_LIMIT);
        assertThat(found.range().lower()).isZero();
        assertThat(found.range().upper()).isCloseTo(Math.pow(140, 60), withinPercentage(1e-6));
    }

    @Test
    void theLimitReachesTheRootsOfAHighDegree() {
        FormulaConstraint equation = FormulaConstraint.parse(
                joined(1000, "+", k -> (k * k % 97 - 48) + "*(x^" + (k + 1) + " - 1)") + " = 0");
        Roots found = LIMITED.search().solve(FormulaProblem.system(Box.empty().with("x", "-2", "2"), equation));

        assertThat(found.stopReason()).contains(StopReason.TIME_LIMIT);
        assertThat(found.list()).anyMatch(root -> root.box().get("x").contains(BigFraction.ONE));
    }

    @Test
    void thousandsOfConstraintsAndOfUnusedVariablesCostLittle() {
        String text = joined(50_000, ",", k -> "x" + k) + " in [0, 1]; " + joined(2000, "+", k -> "x" + k)
                + " subject to " + joined(1999, ";", k -> "x" + k + "*x" + (k + 1) + " <= 1/2");
        Optimum found = Hyperbern.create().search().minimize(Fixtures.formulas(text));

        assertThat(found.bounds()).isEqualTo(new Interval(0, 0));
        assertThat(found.point().orElseThrow()).hasSize(50_000);
    }

    @Test
    void aSystemWithoutABoxStillHasAnAnswerWhenTimeRunsOutBeforeOneIsFound() {
        Roots found = Hyperbern.create()
                .withEarlyAnswer(() -> true)
                .search()
                .solve(Fixtures.formulas("0 subject to (x+y+z+w+1)^40 = 2; x^2+y^2+z^2+w^2 = 1; x = y; z = w"));
        assertThat(found.stopReason()).contains(StopReason.INTERRUPTED);
        assertThat(found.list()).singleElement().matches(root -> !root.isVerified());
    }

    @Test
    void aNearMissThatThereIsNoTimeForIsNotFound() {
        FormulaProblem problem =
                on("0", "1", "x0 subject to x0^2 + x1^2 >= 5; " + joined(30, "+", k -> "1/(2 + x" + k + ")") + " = 12");
        for (int asked = 1; asked < 2000; asked *= 2) {
            AtomicInteger left = new AtomicInteger(asked);
            assertThat(Hyperbern.create()
                            .withEarlyAnswer(() -> left.decrementAndGet() < 0)
                            .search()
                            .nearMiss(problem))
                    .isEmpty();
        }
    }

    @Test
    void aPointIsNotEvaluatedExactlyToMillionsOfDigits() {
        Optimum found =
                Hyperbern.create().search().minimize(on("0.1", "0.7", "1/(((x/2)^200 + x/3)^200 + 1) + (x^2 - 0.3)^2"));
        assertThat(found.bounds().lower()).isBetween(1 - 1e-6, 1.0);
        assertThat(found.bounds().upper()).isBetween(1.0, 1 + 1e-6);
    }
}
