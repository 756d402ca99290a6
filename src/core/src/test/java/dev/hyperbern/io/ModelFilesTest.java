package dev.hyperbern.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.error.InputException;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.Expander;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.text.internal.Source;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PIP and GAMS files mean what they mean to their own tools. In the texts, ¶ ends a line. */
class ModelFilesTest {
    private static final String GAMS =
            "Variables x, z; Equation e; e.. z =E= x; Model m /all/; Solve m using LP min z;¶";

    private static StatedProblem open(String name, String text) {
        return ProblemFiles.open(text.replace('¶', '\n').getBytes(UTF_8), name, TableLayout.UNSTATED)
                .getFirst();
    }

    private static StatedProblem bounded(String bounds) {
        return open("a.pip", "Minimize¶x¶Bounds¶" + bounds + "¶End");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1 <= x¶0 <= x <= 2", "x free¶x >= 0", "x >= 1¶x = 0", "x <= 5¶x free", "x = 5¶x <= 1e30"})
    void refusesABoundThatScipIgnores(String bounds) {
        assertThatThrownBy(() -> bounded(bounds))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 5", "SCIP keeps the earlier one");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            x <= 5¶x >= 0         ~ x in [0, 5]
            x <= 5¶x <= 7¶x >= -1 ~ x in [-1, 7]
            x free¶-1 <= x <= 0   ~ x in [-1, 0]
            0 <= x <= inf¶x = 0   ~ x in [0, 0]
            """)
    void letsAnyOtherBoundReplaceAnEarlierOne(String bounds, String box) {
        assertThat(bounded(bounds).problem().box()).hasToString(box);
    }

    @ParameterizedTest
    @CsvSource({"3. x, 3*x, 1", "x^2., x^2, 1", "3.e1 x, 30*x, 1", "3.0 x1. \\ 3., 3*x1., 0"})
    void warnsOfAPointThatScipTakesForAVariable(String objective, String meaning, int warnings) {
        List<Doubt> doubts = new ArrayList<>();
        Problem posed = open("a.pip", "Problem 1.¶Minimize¶" + objective + "¶End")
                .pose(Question.of(Problem.Goal.MINIMIZE, List.of()), doubts::add);
        assertThat(posed.objective()).hasToString(meaning);
        assertThat(doubts).hasSize(warnings).allMatch(doubt -> doubt.message().startsWith("a.pip, line 3"));
    }

    @Test
    void refusesAVariableThatScipTakesForANumber() {
        assertThatThrownBy(() -> open("a.pip", "Minimize¶x + inf¶End")).hasMessageContaining("for a number");
    }

    @Test
    void skipsTheReportAfterASolve() {
        String report = "Scalar N 'number of variables';¶N = m.numvar¶Scalar T \"to solve\";¶x.up = 1;¶"
                + "file results /'results.dat'/; put results; put x.l:20:10 /;";
        assertThat(open("a.gms", GAMS + report).problem())
                .isEqualTo(open("a.gms", GAMS).problem());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Positive Variable x;", "Display x.l¶e.. z =E= 2;", "if(1, Solve m using LP max z);"})
    void refusesModellingAfterASolve(String statement) {
        assertThatThrownBy(() -> open("a.gms", GAMS + statement)).hasMessageContaining("after the Solve");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            z =E= power(x - y, 4)                      ~ (x - y)^4
            3 - 2*z + power(x - y, 4) =L= 0            ~ ((x - y)^4 + 3)/2
            (z + x)*(y + 1) - z*y =G= sqr(x - y)       ~ (x - y)^2 - x*(y + 1)
            """)
    void keepsTheFormulasWhenItSubstitutesTheObjective(String equation, String objective) {
        Problem problem = open(
                        "a.gms",
                        "Variables z, x, y; Equations e, f; e.. " + equation
                                + "; f.. sqr(x + y) + z =L= z + 1; Model m /all/; Solve m using NLP min z;")
                .problem();
        assertThat(formulaMultipliedOut(problem.objective())).isEqualTo(Polynomial.parse(objective));
        assertThat(formulaMultipliedOut(problem.constraints().getFirst().polynomial()))
                .isEqualTo(Polynomial.parse("(x + y)^2 - 1"));
    }

    private static Polynomial formulaMultipliedOut(Polynomial polynomial) {
        Expression written = Representation.of(polynomial).sparse().expression();
        assertThat(Representation.of(polynomial).sparse().isFactored()).isTrue();
        return new Expander(new Source("", ""), polynomial.variables()).polynomial(written);
    }
}
