package dev.hyperbern.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hyperbern.cli.internal.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An end is called attained only if it is the true extreme, which each row knows from calculus. */
class AttainedEndsTest {
    private static JsonNode bound(String line) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Main.run(
                new Terminal(InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), false),
                ("bound " + line + " --json").split(" "));
        return new ObjectMapper().readTree(out.toString(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x^2 --box [-1,1]                                  | false | true
            -x^2 --box [-1,1] --exact                         | true  | false
            (1-x)^2 --box [0,1]                               | true  | true
            [1,-2,1] --box [0,1]                              | true  | true
            x^2-1e-30*x --box [0,1] --exact                   | false | true
            x^2-1e-9*x --box [0,1]                            | false | true
            x^2+y^2 --box [-1,1] --strategy pruned            | false | true
            1e400*x --box [-1,1]                              | false | false
            x^2 --box [-1,1] --tol 1e-9                       | true  | true
            x^4-x^2+x/7 --box [-1,1] --tol 1e-9 --max-boxes 2 | false | false
            (x-1000)^10*(y-1000)^2 --box [1000,1001] --time-limit 0 | false | false
            1e400*x/(1+x) --box [0,1]                         | false | false
            x/(1+x) --box [0,1] --exact                       | true  | true
            x^2/(2+x) --box [-1,1]                            | false | true
            (x^2-1e-30*x)/(1+x) --box [0,1] --exact           | false | true
            (x^2-1e-9*x)/(1+x) --box [0,1]                    | false | true
            x/(1+x^2) --box [-2,2] --tol 1e-6                 | true  | true
            x*y --simplex unit                                | true  | false
            x+y --simplex unit --exact                        | true  | true
            0.1*x^7+y^7+z^7 --simplex unit                    | true  | true
            [[0,0,1]] --each --box [-1,1] --tol 1e-6          | true  | true
            """)
    void saysWhichEndsAreTheTrueExtremes(String line, String lower, String upper) throws IOException {
        JsonNode result = bound(line);
        assertThat(result.get("lowerAttained")).as("%s", result).hasToString(lower);
        assertThat(result.get("upperAttained")).as("%s", result).hasToString(upper);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x^4-x^2 --box [-1,1]   | -0.25 | 0
            x/(1+x^2) --box [-2,3] | -0.5  | 0.5
            x*y --simplex unit     | 0     | 0.25
            """)
    void innerValuesLieInTheRangeAndWithinTheTolerance(String line, double least, double greatest) throws IOException {
        JsonNode result = bound(line + " --tol 1e-6");
        assertThat(result.get("innerLower").isNumber()).as("%s", result).isTrue();
        assertThat(result.get("innerLower").doubleValue()).isBetween(least, least + 1e-6);
        assertThat(result.get("innerUpper").doubleValue()).isBetween(greatest - 1e-6, greatest);
    }

    @ParameterizedTest
    @CsvSource({"0.1", "x/1e400+1/3"})
    void noDoubleIsCalledAValueOfARangeThatHoldsNone(String formula) throws IOException {
        JsonNode result = bound(formula + " --box [0,1] --tol 1e-6");
        assertThat(result.get("innerLower").isNull() && result.get("innerUpper").isNull())
                .as("%s", result)
                .isTrue();
    }
}
