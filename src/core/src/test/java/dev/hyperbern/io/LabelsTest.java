package dev.hyperbern.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equation numbers, lists and titles. In the texts, ¶ ends a line. */
class LabelsTest {
    private static byte[] bytes(String text) {
        return text.replace('¶', '\n').getBytes(UTF_8);
    }

    private static void assertRefused(ThrowingCallable reading, String cause) {
        assertThatThrownBy(reading).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s    (2)",
                "%s\t(3.1b)",
                "%s \\qquad(ii)",
                "%s (A1) # why",
                "%s (mass balance)",
                "%s ---- (1)",
                "%s\u00a0(2);",
                "(2) %s",
                "(a) %s",
                "(2) -%s",
                "2. -%s",
                "(12)\n%s"
            })
    void refusesALabelWhereverAFormulaIsRead(String form) {
        String formula = form.formatted("x^2 + x");
        String comparison = form.formatted("x^2 + x <= 1");
        for (ThrowingCallable reading : List.<ThrowingCallable>of(
                () -> Polynomial.parse(formula),
                () -> Formula.parse(formula),
                () -> Constraint.parse(comparison),
                () -> Literals.formulaConstraints(comparison, List.of("x")),
                () -> StatedClaim.open(bytes(comparison), "a.poly"),
                () -> SystemFiles.parse("y = 1; " + comparison),
                () -> ProblemFiles.read(bytes("min x subject to " + comparison), "a.poly"),
                () -> ProblemFiles.read(bytes("1¶" + formula.replace("\\qquad", "") + ";"), "a.phc"))) {
            assertRefused(reading, "number or label");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            1. x^2+y^2=1¶2. y=x^2        ~ line 1, column 1: this may be the formula's number
            1.x^2+y^2=1¶¶2.y=x^2         ~ line 1, column 1: this may be the formula's number
            1 x^2+y^2=1¶2 y=x^2          ~ line 1, column 1: this may be the formula's number
            1) x^2+y^2=1¶2) y=x^2        ~ line 1, column 1: this may be the formula's number
            (1)x^2+y^2=1¶(2)y=x^2        ~ line 1, column 1: this may be the formula's number
            (1) - x + y=1¶(2) - y=x^2    ~ line 1, column 1: this may be the formula's number
            (1) x(1) + x(2) = 1          ~ line 1, column 1: this may be the formula's number
            x=1 (1), y=2 (2)             ~ line 1, column 5: this may be the formula's number
            x=1¶(1)¶y=2                  ~ line 2, column 1: this may be the formula's number
            2¶x+y; (1)¶-x+y; (2)         ~ line 2, column 6: this may be the formula's number
            Eco9¶x^2=1                   ~ line 1, column 1: this may be a title
            eco9 # Morgan's¶-x^2=1       ~ line 1, column 1: this may be a title
            cyclic-5¶x^2=1               ~ line 1, column 1: this may be a title
            cyclic-5¶-x^2=1              ~ line 1, column 1: this may be a title
            x=1¶F4¶y=1                   ~ line 2, column 1: this may be a title
            """)
    void refusesAListOrATitle(String text, String cause) {
        assertRefused(() -> SystemFiles.open(bytes(text), "a.txt"), cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Eco9¶-x^2 + 1", "min x¶subject to¶Budget¶-x <= 1"})
    void refusesATitleThatWouldJoinTheNextLine(String text) {
        assertRefused(() -> ProblemFiles.read(bytes(text), "a.poly"), "may be a title");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            2(x+1)                       ~ [2*x + 2 = 0]                 ~
            (x+1)(2)                     ~ [2*x + 2 = 0]                 ~
            (2)(x+1)                     ~ [2*x + 2 = 0]                 ~
            (x+1) * (2)                  ~ [2*x + 2 = 0]                 ~
            2 (x) + x (0.5) = x (2) x    ~ [-2*x^2 + 5/2*x = 0]          ~
            (2) + x = (3) x              ~ [-2*x + 2 = 0]                ~
            (2) x + (-3) y               ~ [2*x - 3*y = 0]               ~
            a + 2 (a)                    ~ [3*a = 0]                     ~
            1. x + 2. y¶2. x - 1. y      ~ [x + 2*y = 0, 2*x - y = 0]    ~
            1 x + 2 y¶2 x - y            ~ [x + 2*y = 0, 2*x - y = 0]    ~
            1 - x¶2 - y                  ~ [-x + 1 = 0, -y + 2 = 0]      ~
            var1¶var2 - 1                ~ [var1 = 0, var2 - 1 = 0]      ~
            rho-1¶x - rho                ~ [rho - 1 = 0, -rho + x = 0]   ~
            alpha - 1¶x                  ~ [alpha - 1 = 0, x = 0]        ~
            3. x = 1                     ~ [3*x - 1 = 0]                 ~ read as a factor
            - x = 1¶- y = 2              ~ [-x - 1 = 0, -y - 2 = 0]      ~ read as a minus
            """)
    void keepsWhatIsPartOfAFormula(String text, String meaning, String doubt) {
        List<String> doubts = new ArrayList<>();
        Problem system = SystemFiles.open(bytes(text), "a.poly")
                .pose(Question.of(Problem.Goal.UNSTATED, List.of()), found -> doubts.add(found.message()));
        assertThat(system.constraints()).hasToString(meaning);
        assertThat(doubts).hasSize(doubt == null ? 0 : 1).allMatch(message -> message.contains(doubt));
    }
}
