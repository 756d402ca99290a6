package dev.hyperbern.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Points that nearly meet an equality must not pass for solutions. */
class EqualitiesTest {
    private final Search search =
            Hyperbern.create().search(SearchOptions.defaults().withMaxBoxes(200_000));

    /** The optimum is given by its sign and its square. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x in [0, 6]; x subject to ((x-1)^2 + 1e-9)*(x-5) = 0                           |  1 | 25
            x in [0, 6]; x subject to ((x-1)^2 + 1e-40)*(x-5) = 0                          |  1 | 25
            x in [0, 6]; y in [0, 1]; x + x*y^2 subject to ((x-1)^2 + 1e-12)*(x-5) = 0     |  1 | 25
            w in [-5, 6]; w subject to (w^2-3)^4 = 0                                       | -1 | 3
            w in [0, 2]; w subject to (w-1)^10 = 0                                         |  1 | 1
            x, y in [-2, 2]; x + y subject to (x^2 + y^2 - 1)^2 = 0                        | -1 | 2
            x, y in [-2, 2]; x + y subject to (x^2 + y^2 - 1)^2 <= 0                       | -1 | 2
            u, v in [0, 3]; u + v subject to u^2 + v^2 = 3; u = v; 2*u = 2*v               |  1 | 6
            u, v in [0, 3]; u + v subject to u^2 + v^2 = 3; u = v; u^2 = v^2               |  1 | 6
            u, v in [-3, 3]; u + v subject to u^2 + v^2 <= 3; u^2 + v^2 >= 3               | -1 | 6
            u, v in [-3, 3]; u + v subject to u^2 + v^2 = 3; u^2 + v^2 <= 3                | -1 | 6
            x, y in [-1, 2]; x + y subject to (3*x - 1)^2 + (3*y - 2)^2 = 0                |  1 | 1
            x, y in [-1, 3]; x + 2*y subject to x^2 + y^2 = 1; (x - 2)^2 + y^2 = 1         |  1 | 1
            x, y, z in [-1, 2]; z subject to x^2 + y^2 = 0; z^2 + x^2 = 2                  |  1 | 2
            x in [0, 2]; x subject to 1e-310*x^2 = 2e-310                                  |  1 | 2
            """)
    void verifiesTheTrueOptimum(String text, int sign, String square) {
        Optimum optimum = search.minimize(Fixtures.problem(text));
        assertThat(optimum.status()).as("%s", optimum).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(optimum.isVerified()).as("%s", optimum).isTrue();
        Interval bounds = optimum.bounds();
        assertThat(Rationals.of(sign > 0 ? bounds.lower() : bounds.upper()).pow(2))
                .isLessThanOrEqualTo(Fixtures.q(square));
        assertThat(Rationals.of(sign > 0 ? bounds.upper() : bounds.lower()).pow(2))
                .isGreaterThanOrEqualTo(Fixtures.q(square));
        assertThat(Math.signum(bounds.lower())).isEqualTo(sign);
        assertThat(bounds.width()).isLessThanOrEqualTo(1e-6);
    }

    @Test
    void aCurveOfSingularSolutionsIsVerifiedAtASimplePoint() {
        Optimum optimum = search.minimize(Fixtures.problem(
                "minimize 1 subject to (x - z)^3 - 10*(x - z)^2 - 10*(y - z^2)^2 = 0; x^2 + y^2 + z^2 <= 5"));

        assertThat(optimum.status()).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(optimum.isVerified() && optimum.isPointExact()).isTrue();
    }

    @Test
    void aCounterexampleIsFoundWellInsideStrictAssumptions() {
        Problem given = Fixtures.problem("m subject to m^2 = x - 1; 1 < x < 5; m > 0");
        Proof proof = search.prove(Constraint.parse("m > 0.2"), given.box(), given.constraints());

        assertThat(proof.status()).isEqualTo(Proof.Status.REFUTED);
        assertThat(proof.point().orElseThrow().get("m").doubleValue()).isStrictlyBetween(0.0, 0.2);
    }

    @Test
    void aCoefficientBeyondDoublesDoesNotUpsetTheLinearProgram() {
        Optimum optimum = search.minimize(
                Fixtures.problem("x in [0, 1e-170]; y in [0, 1]; (1e160*x)^2 + y subject to x + y >= 1/2"));

        assertThat(optimum.bounds().lower()).isBetween(0.499999, Math.nextDown(0.5));
        assertThat(optimum.bounds().upper()).isBetween(0.5, 0.500001);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(x-1)^2 + 1e-9 = 0",
                "x^2 - 2*x + 1 + 1e-30 = 0",
                "1e-310 = 0",
                "1e-400 <= 0",
                "(x^2 + y^2 - 1)^2 + 1e-12 = 0",
                "x + y = 1; x + y = 1 + 1e-12",
                "x*y = 1; x*y < 1",
                "x^2 + y^2 = 1; (x - 2 - 1e-10)^2 + y^2 = 1"
            })
    void excludesPointsThatSolveNothing(String constraints) {
        Optimum optimum = search.minimize(Fixtures.problem("x, y in [0, 2]; x + x*y subject to " + constraints));
        assertThat(optimum.status()).as("%s", optimum).isEqualTo(Optimum.Status.INFEASIBLE);
        assertThat(optimum.point()).isEmpty();
    }

    @Test
    void aSingularIrrationalSolutionIsMarked() {
        Problem problem = Fixtures.problem("x, y in [0, 2]; x + y subject to (x^2 - 2)^2 + (y^2 - 2)^2 = 0");
        Optimum optimum = search.minimize(problem);
        assertThat(optimum.status()).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(optimum.isVerified()).isFalse();
        assertThat(optimum.isPointExact()).isFalse();
        assertThat(optimum.bounds().lower()).isBetween(Math.sqrt(8) - 2e-6, Math.sqrt(8));
    }

    @Test
    void aPointThatTheSearchHadNoTimeToExcludeIsNotOptimal() {
        Problem problem = Fixtures.problem("x in [0, 2]; 0*x subject to x^2 - 2*x + 1 + 1e-30 = 0");
        Optimum optimum = Hyperbern.create()
                .search(SearchOptions.defaults().withMaxBoxes(1))
                .minimize(problem);
        assertThat(optimum.status()).isEqualTo(Optimum.Status.LIMIT);
        assertThat(optimum.stopReason()).contains(StopReason.BOX_LIMIT);
        assertThat(optimum.isVerified()).isFalse();
    }
}
