package dev.hyperbern.proof.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each exact rule alone, against values in rationals. All statements are about x and y in [-1, 1]. */
class ExactRulesTest {
    private static final List<String> NAMES = List.of("x", "y");
    private static final List<RationalInterval> BOX = List.of(RationalInterval.SYMMETRIC, RationalInterval.SYMMETRIC);
    private static final MeteredAlgebra ALGEBRA = new MeteredAlgebra(Budget.unlimited());

    private static SignCondition condition(String text) {
        Constraint parsed = Constraint.parse(text);
        List<String> own = parsed.polynomial().variables();
        Terms terms = Representation.of(parsed.polynomial()).sparse().terms().renumber(v -> NAMES.indexOf(own.get(v)));
        return switch (parsed.relation()) {
            case GREATER -> new SignCondition(terms, SignCondition.Sign.POSITIVE);
            case AT_LEAST -> new SignCondition(terms, SignCondition.Sign.NOT_NEGATIVE);
            case LESS -> new SignCondition(terms.negate(), SignCondition.Sign.POSITIVE);
            case AT_MOST -> new SignCondition(terms.negate(), SignCondition.Sign.NOT_NEGATIVE);
            case EQUAL -> new SignCondition(terms, SignCondition.Sign.ZERO);
        };
    }

    private static List<SignCondition> conditions(String text) {
        return Arrays.stream(text.split(";")).map(ExactRulesTest::condition).toList();
    }

    /** The claim comes first, and then the assumptions. */
    private static Statement statement(String text) {
        List<SignCondition> all = conditions(text);
        return Statement.of(all.getFirst(), all.subList(1, all.size()), BOX);
    }

    private static BigFraction[] point(String x, String y) {
        return new BigFraction[] {Fixtures.q(x), Fixtures.q(y)};
    }

    private static String describe(Optional<Conclusion> finding) {
        return finding.map(found -> found instanceof Conclusion.Fails fails && fails.isRounded()
                        ? "Irrational"
                        : found.getClass().getSimpleName())
                .orElse("nothing");
    }

    /** Checks the claim on grids of several sizes around a point. Returns how many of their points were covered. */
    private static int checkAround(Statement statement, Conclusion finding, BigFraction[] centre) {
        List<Terms> limits = finding instanceof Conclusion.HoldsNearby nearby ? nearby.limits() : List.of();
        int covered = 0;
        for (int steps : new int[] {4, 16, 128}) {
            for (int k = 0; k < 81; k++) {
                BigFraction[] at = {
                    centre[0].add(BigFraction.of(k / 9 - 4, steps)), centre[1].add(BigFraction.of(k % 9 - 4, steps))
                };
                if (limits.stream().allMatch(limit -> limit.evaluate(at).signum() <= 0)) {
                    assertThat(statement.isRefutedBy(at, ALGEBRA))
                            .as(() -> statement.claim().terms().format(NAMES, Rationals::format) + Arrays.toString(at))
                            .isFalse();
                    covered++;
                }
            }
        }
        return covered;
    }

    @ParameterizedTest
    @CsvSource({
        "X^2 + Y^2 + X*Y, X^2 >= -1",
        "X^4 + Y^2, X^2 >= -1",
        "X + 2*Y + Y^2, X + 2*Y >= 0",
        "X + 3*Y^2, X + Y^2 - 6*X^2 >= 0",
        "X^2 - Y^2, X >= 2*Y; X >= -2*Y",
        "X*Y + Y^2, X >= 0; Y >= 0"
    })
    void noNeighbourhoodHoldsACounterexample(String lowest, String assumptions) {
        SplittableRandom random = new SplittableRandom(19);
        BigFraction[] centre = point("1/3", "2/7");
        int proved = 0;
        int covered = 0;
        for (int trial = 0; trial < 25; trial++) {
            StringBuilder claim = new StringBuilder(lowest);
            for (int term = 0; term < 3; term++) {
                int degree = random.nextInt(2, 6);
                int inX = random.nextInt(degree + 1);
                int size = degree == 2 ? 2 : 30;
                claim.append(" + (" + random.nextInt(-size, size + 1) + ")*X^" + inX + "*Y^" + (degree - inX));
            }
            Statement statement = statement(
                    (claim + " >= 0;" + assumptions).replace("X", "(x - 1/3)").replace("Y", "(y - 2/7)"));
            Optional<Conclusion> found = new LocalTest(statement, centre, ALGEBRA).prove();
            if (found.isPresent()) {
                proved++;
                covered += checkAround(statement, found.get(), centre);
            }
        }
        assertThat(proved).isGreaterThan(5);
        assertThat(covered).isGreaterThan(10 * proved);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x^2 + y^2 - 3*x^3 >= 0                    | HoldsNearby
            x^2 + y^2 + 3*x^3 >= 0                    | HoldsNearby
            x^2 + y^2 - 3*x^3 > 0                     | nothing
            x^2 + y^2 - 3*x^3 > 0; x^2 + y^2 > 0      | HoldsNearby
            x^2 - x^2*y > 0; x > 0                    | HoldsNearby
            x^2 - x^2*y > 0; y > 0                    | nothing
            x^2 - x^2*y > 0; x^2 + y^2 > 0            | nothing
            x^2 + y^2 - 3*x^3 > 0; x >= 0             | nothing
            x^2 + y^2 >= 1e-12; x > 0                 | nothing
            x^2 + y^2 > 0                             | nothing
            x^2 + y^2 - 2.000000000001*x*y + x^4 >= 0 | nothing
            x^2 + y^2 + 1e-12*x >= 0                  | nothing
            x^2 + y^3 >= 0                            | nothing
            x^2 + y^3 >= 0; y >= 0                    | HoldsNearby
            x^2 + y^6 + 1e-20*x*y^2 >= 0              | nothing
            x^2 + y^2 >= 1e-12                        | nothing
            x + y^2 >= 0; x <= 0                      | nothing
            x + y^2 >= 0; x + y^2/2 >= 0              | Holds
            x + y^2 >= 0; x + 2*y^2 >= 0              | nothing
            x/100 - x^2 + y^2 >= 0; x + y^2 >= 0      | HoldsNearby
            """)
    void theLocalTestAtTheOrigin(String text, String expected) {
        Optional<Conclusion> found = new LocalTest(statement(text), point("0", "0"), ALGEBRA).prove();
        assertThat(describe(found)).isEqualTo(expected);
        found.ifPresent(finding -> assertThat(checkAround(statement(text), finding, point("0", "0")))
                .isGreaterThan(8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x - y)^2 >= 0                        | Holds
            (x - y)^2 > 0                         | Fails
            (x - y)^2 > 0; x > y                  | Holds
            (x - y)^2 > 0; x^2 > y^2              | nothing
            (x - y)^2 >= 1e-12; x > y             | nothing
            (x - 3*y - 1/7)^2 >= 1e-12            | Fails
            x^2 + y^2 >= 2.000000000001*x*y       | nothing
            (x - y)^2 + 1e-12*x >= 0              | nothing
            """)
    void completingSquares(String text, String expected) {
        assertThat(describe(new Decisions(statement(text), ALGEBRA).asSumOfSquares()))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"x^2 - y^2/100 + y^4 >= 0, Fails", "x^2 - y^2 >= 0; y^4 <= x^4, nothing"})
    void anEscapeFromTheOriginIsATrueCounterexample(String text, String expected) {
        Optional<Conclusion> found = new Escape(statement(text), point("0", "0"), ALGEBRA).find();
        assertThat(describe(found)).isEqualTo(expected);
        if (found.orElse(null) instanceof Conclusion.Fails fails) {
            assertThat(statement(text).isRefutedBy(fails.point(), ALGEBRA)).isTrue();
        }
    }

    @Test
    void signTablesAgreeWithPlantedRoots() {
        SplittableRandom random = new SplittableRandom(7);
        List<String> relations = List.of(" >= 0", " > 0", " <= 0", " = 0");
        List<String> seen = new ArrayList<>();
        for (int trial = 0; trial < 150; trial++) {
            List<String> parts = new ArrayList<>();
            for (int c = 0; c < 3; c++) {
                String first = "(x - (" + random.nextInt(-4, 5) + ")/3)^" + random.nextInt(1, 4);
                String second = "(x - (" + random.nextInt(-4, 5) + ")/3)^" + random.nextInt(1, 3);
                parts.add(first + "*" + second + "*(x^2 + 1)" + relations.get(random.nextInt(c == 0 ? 3 : 4)));
            }
            Statement statement = statement(String.join(";", parts));
            // The roots are thirds, so the sixths show every combination of signs.
            boolean fails = false;
            boolean inhabited = false;
            for (int sixths = -6; sixths <= 6; sixths++) {
                BigFraction[] at = point(sixths + "/6", "0");
                fails |= statement.isRefutedBy(at, ALGEBRA);
                inhabited |= statement.region().stream().allMatch(given -> given.holdsAt(at, ALGEBRA));
            }
            Optional<Conclusion> found = new Decisions(statement, ALGEBRA).inOneVariable();
            seen.add(describe(found));
            assertThat(seen.getLast()).as("%s", parts).isEqualTo(fails ? "Fails" : inhabited ? "Holds" : "Vacuous");
            if (found.orElseThrow() instanceof Conclusion.Fails refuted) {
                assertThat(statement.isRefutedBy(refuted.point(), ALGEBRA)).isTrue();
            }
        }
        assertThat(seen).contains("Fails", "Holds", "Vacuous");
    }

    @Test
    void linearConditionsHaveASolutionOrAContradictionButNeverBoth() {
        SplittableRandom random = new SplittableRandom(3);
        List<String> relations = List.of(" >= ", " > ", " <= ", " < ", " = ");
        Farkas farkas = new Farkas(ALGEBRA);
        int solvable = 0;
        for (int trial = 0; trial < 300; trial++) {
            List<SignCondition> system = new ArrayList<>();
            for (int c = 0; c < 4; c++) {
                system.add(condition(random.nextInt(-1, 3) + "*x + (" + random.nextInt(-1, 2) + ")*y"
                        + relations.get(random.nextInt(5)) + random.nextInt(-1, 2)));
            }
            Optional<BigFraction[]> solution = farkas.solution(system, point("0", "0"));
            assertThat(farkas.contradiction(system).isPresent()).isEqualTo(solution.isEmpty());
            solution.ifPresent(at -> assertThat(system).allMatch(given -> given.holdsAt(at, ALGEBRA)));
            solvable += solution.isPresent() ? 1 : 0;
        }
        assertThat(solvable).isBetween(30, 270);
    }

    @ParameterizedTest
    @CsvSource({
        "x > 0; x <= 0, 1, 1, true",
        "x >= 0; x <= 0, 1, 1, false",
        "x > 0; x <= 0, 0, 0, false",
        "x > 0; x <= 0, 2, 1, false",
        "x > 0; x >= 0, 1, -1, false",
        "x > 0; x = 0, 1, -1, true"
    })
    void aWrongCertificateIsRejected(String system, String first, String second, boolean valid) {
        assertThat(new Farkas(ALGEBRA).isContradiction(conditions(system), point(first, second)))
                .isEqualTo(valid);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x*y >= 0; x >= 0; y >= 0              | Holds
            x*y > 0; x > 0; y > 0                 | Holds
            x*y > 0; x > 0; y >= 0                | nothing
            x*y > 0; x >= 0; y > 0                | nothing
            x*y^3 >= 0; x >= 0                    | nothing
            x + y^2 >= 0; x >= 0                  | Holds
            x + y^3 >= 0; x >= 0                  | nothing
            x^4 >= y^4; x^2 + y^2 = 0.5; x^2 >= y^2 | Holds
            x^2 + y^2 <= 0.5; x^2 + y^2 = 0.6     | nothing
            (x^2 - y)^2 >= 0                      | Holds
            (x^2 - y)^2 > 0                       | nothing
            (x^2 - y)^2*(x^2 + y) >= 0            | nothing
            (x^2 + 3*x*y + y^2)^3 >= 0            | nothing
            """)
    void productsAndPowers(String text, String expected) {
        Decisions decisions = new Decisions(statement(text), ALGEBRA);
        assertThat(describe(decisions.asSumOfProducts().or(decisions::asEvenPower)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y >= 1/2; x + 2*y = 2                 | Holds
            y > 1/2; x + 2*y = 2                  | Fails
            x > 3/4; x + y = 1; x - y = 1/2       | Fails
            x > 5; x + y = 1; x + y = 1.000000001 | Vacuous
            x > 5; x + y = 1; x + y > 1           | Vacuous
            (2*x^2 - 1)^2 > 0; x = y              | Irrational
            (2*x^2 - 1)^2*(7*y - 6)^2 > 0; x = y  | Fails
            """)
    void eliminationKeepsTheFacesAndTheOtherAssumptions(String text, String expected) {
        Statement statement = statement(text);
        ExactProver prover = new ExactProver(statement.claim(), statement.assumptions(), BOX, Budget.unlimited());
        assertThat(describe(prover.decide(3))).isEqualTo("nothing");
        assertThat(describe(prover.decide(1e6))).isEqualTo(expected);
    }
}
