package dev.hyperbern.formula;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint.Relation;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.TrueRange;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Denominators that come near zero, or that only the constraints keep from it. All variables run over [-2, 2]. */
class PolesTest {
    private static final SearchOptions OPTIONS = SearchOptions.defaults().withMaxBoxes(1000);
    private static final Hyperbern ENGINE = Hyperbern.create().withThreads(1);
    private static final FormulaSearch SEARCH = ENGINE.formulas(OPTIONS);

    private static FormulaProblem problem(String formula, String given) {
        return Samples.problem(formula, "-2", "2", given == null ? new String[0] : given.split(";"));
    }

    private static void assertFound(Optimum found, String value) {
        assertThat(found.bounds().contains(q(value))).as("%s", found.bounds()).isTrue();
        assertThat(found.status()).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(found.bounds().width()).isLessThanOrEqualTo(OPTIONS.tolerance());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1/(9*x^2 - 6*x + 1.01)     |                            | 100/4901   | 100
        1/(6*x - 9*x^2 - 1.01)     |                            | -100       | -100/4901
        1/(x + 1/2)                | x^2 >= 1                   | -2         | 2/3
        1/x                        | x^2 >= 4                   | -1/2       | 1/2
        x                          | x^2 <= 1/9                 | -1/3       | 1/3
        1/(x - 1/2)                | x^2 >= 1                   | -2/3       | 2
        1/(x + 1/2)^2              | x^2 >= 1                   | 4/25       | 4
        1/(x - y)                  | x - y >= 1/3               | 1/4        | 3
        1/(x - y)^3                | y - x >= 1/2               | -8         | -1/64
        1/(1 + 1/x)                | x >= 1/3                   | 1/4        | 2/3
        # A constraint keeps its sense only if the denominator's sign is allowed for.
        x                          | 1/(x - 3) <= -1/2          | 1          | 2
        x                          | 1/(x - 3)^2 <= 1/4         | -2         | 1
        x                          | 1/(x - 3)^3 >= -1/8        | -2         | 1
        x                          | 1/((x - 3)*(x - 4)) >= 1/6 | 1          | 2
        x                          | x^2 >= 1; 1/x <= -2/3      | -3/2       | -1
        x                          | x^2 >= 1/4; 1/x = -2/3     | -3/2       | -3/2
        x                          | 1/(x - 3)^25 <= -1/2^25    | 1          | 2
        """)
    void bothEndsAreFoundAndDecideClaims(String formula, String given, String least, String greatest) {
        TrueRange range = SEARCH.range(problem(formula, given));
        assertFound(range.minimum(), least);
        assertFound(range.maximum(), greatest);
        for (String margin : List.of("1/100", "-1/100")) {
            assertMargin(problem(formula + " - (" + least + ") + " + margin, given), Relation.GREATER, margin);
            assertMargin(problem(formula + " - (" + greatest + ") - " + margin, given), Relation.AT_MOST, margin);
        }
    }

    private static void assertMargin(FormulaProblem claim, Relation relation, String margin) {
        Proof proof = SEARCH.prove(claim, relation);
        assertThat(proof.margin().contains(q(margin))).as("%s", proof.margin()).isTrue();
        if (q(margin).signum() > 0) {
            assertThat(proof.status()).isEqualTo(Proof.Status.PROVED);
            assertThat(proof.margin().lower()).isNotNegative();
        } else {
            assertThat(proof.status()).isEqualTo(Proof.Status.REFUTED);
            assertThat(proof.margin().upper()).isNotPositive();
            assertThat(proof.point().orElseThrow()).containsOnlyKeys(claim.variables());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1/(9*x^2 - 6*x + 1)         |
        1/(6*x - 9*x^2 - 1)         |
        1/(9*x^2 - 6*x + 1 - 1e-30) |
        1/(x + 2)                   |
        1/(x - 2)                   |
        1/(x - 1)                   | x^2 >= 1
        1/(x^2 + y^2 - 2)           | x = y
        x                           | 1/x >= 1; 1/(x - 3) <= 0
        """)
    void aZeroThatIsBarelyReachedIsAPole(String formula, String given) {
        assertThatThrownBy(() -> SEARCH.minimize(problem(formula, given)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("pole");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-"})
    void aZeroThatIsBarelyMissedIsNone(String sign) {
        Interval range = SEARCH.enclose(problem(sign + "1/(9*x^2 - 6*x + 1 + 1e-30)", null))
                .range();
        assertThat(range.contains(q(sign + "1e30")) && range.contains(q(sign + "1/49")))
                .isTrue();
        assertThat(range.width()).isLessThan(1e31);
    }

    /** The quotient is unbounded on one side, and its other end is attained. */
    @Test
    void aStrictConstraintLeavesAQuotientUnbounded() {
        assertFound(SEARCH.minimize(problem("1/x", "x > 0")), "1/2");
        assertFound(SEARCH.maximize(problem("1/x", "x < 0")), "-1/2");
        assertThat(SEARCH.minimize(problem("1/x", "x < 0")).bounds().lower()).isInfinite();
    }

    @Test
    void nothingIsClaimedWhileAPoleIsInDoubt() {
        FormulaProblem problem = problem("1/((x^2 - 2)^2 + (y^2 - 2)^2)", null);
        FormulaSearch search = ENGINE.formulas(OPTIONS.withMaxBoxes(5));
        Interval everything = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        assertThat(search.range(problem).range()).isEqualTo(everything);
        Proof proof = search.prove(problem, Relation.GREATER);
        assertThat(proof.status()).isEqualTo(Proof.Status.UNDECIDED);
        assertThat(proof.margin()).isEqualTo(everything);
        Optimizers found = search.minimizers(problem);
        assertThat(found.optimum().status()).isEqualTo(Optimum.Status.LIMIT);
        assertThat(found.isRefined()).isFalse();
        assertThat(found.boxes()).containsExactly(Map.of("x", new Interval(-2, 2), "y", new Interval(-2, 2)));
    }

    @Test
    void aVariableThatOnlyTheConstraintsBoundMayBeADenominator() {
        FormulaProblem problem = FormulaProblem.of(Formula.parse("1/x"), Box.empty(), Samples.parse("(x + 2)^2 <= 1"));
        TrueRange range = SEARCH.range(problem);
        assertFound(range.minimum(), "-1");
        assertFound(range.maximum(), "-1/3");
    }

    @Test
    void aPoleIsFoundAtAnEndOfZeroAndWhereOnlyTheConstraintsBoundAVariable() {
        for (FormulaProblem problem : List.of(
                Samples.problem("1/x", "0", "1"),
                Samples.problem("1/x", "-1", "0"),
                FormulaProblem.of(Formula.parse("1/(x - 50)"), Box.empty(), Samples.parse("(x - 50)^2 <= 1")))) {
            assertThatThrownBy(() -> SEARCH.minimize(problem)).hasMessageContaining("pole");
        }
    }

    /** Each denominator changes sign between two parts of the feasible set, and comes within rounding of zero. */
    @ParameterizedTest
    @ValueSource(strings = {"x^2 > (y^2 - 2)^2 + (y*z - 1)^2", "x^2 >= (y^2 - 2)^2 + (y*z - 1)^2 + 1e-60"})
    void aChangeOfSignBetweenTwoPartsIsNoPole(String given) {
        assertThat(ENGINE.formulas(OPTIONS.withMaxBoxes(60))
                        .minimize(problem("1/x", given))
                        .bounds()
                        .lower())
                .isLessThanOrEqualTo(-1e30);
    }

    @Test
    void aPoleOutsideAnEmptyFeasibleSetIsNone() {
        FormulaProblem problem = problem("1/x", "x^2 + y^2 <= 1; x + y >= 3/2");
        assertThat(SEARCH.minimize(problem).status()).isEqualTo(Optimum.Status.INFEASIBLE);
        Proof proof = SEARCH.prove(problem, Relation.LESS);
        assertThat(proof.status()).isEqualTo(Proof.Status.PROVED);
        assertThat(proof.margin().lower()).isEqualTo(Double.POSITIVE_INFINITY);
    }
}
