package dev.hyperbern.point.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.rule.internal.Searches;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KrawczykTest {
    private static final String ROOT_TWO = "1.414213562373095048801688724";

    private static OptionalDouble beside(String problem, String... point) {
        return Krawczyk.valueBeside(Searches.model(problem), Searches.point(point), Budget.unlimited());
    }

    @ParameterizedTest
    @ValueSource(strings = {ROOT_TWO, "1.41421356237309", "1.4142135", "1.4142136"})
    void boundsTheObjectiveAtTheExactRoot(String near) {
        for (int sign : new int[] {1, -1}) {
            // The objective is exactly 5 at the root.
            assertThat(beside(
                                    "x in [0, 2]; y in [1, 1]; " + sign + "*(x^3 - 2*x) + 5*y subject to x^2*y = 2",
                                    near,
                                    "1")
                            .orElseThrow())
                    .isBetween(5.0, 5.000001);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x in [0, 2]; x subject to x^2 = 2                                           | 1.4142
            x in [0, 2]; x subject to (x - 1)^2 + 1e-40 = 0                             | 1.00000000000000000001
            x in [0, 2]; x subject to (x - 1)^2 + 1e-16 = 0                             | 1.00000005
            x in [0, 1.41421356]; x subject to x^2 = 2                                  | 1.41421355
            x in [1.41421357, 2]; x subject to x^2 = 2                                  | 1.41421358
            x in [0, 2]; x subject to x^2 = 2; x^3 <= 1.41421356^3                      | 1.41421355
            x in [0, 2]; x subject to x^2 = 2; x^3 < 1.41421356^3                       | 1.41421355
            x in [0, 2]; x subject to x^2 = 2; x^3 >= 1.41421357^3                      | 1.41421358
            """)
    void provesNothingWhereNoFeasibleRootIsNear(String problem, String near) {
        assertThat(beside(problem, near)).isEmpty();
    }

    @Test
    void acceptsInequalitiesThatHoldAroundTheRoot() {
        assertThat(beside("x in [0, 2]; x subject to x^2 = 2; x^3 <= 2.9; x^3 > 2.8", ROOT_TWO))
                .isPresent();
    }

    @Test
    void needsEveryEquationOfASystem() {
        String system = "x, y in [0, 2]; x subject to x^2 + y^2 = 4; x*y^3 + x = y^4 + y";
        assertThat(beside(system, ROOT_TWO, ROOT_TWO)).isPresent();
        assertThat(beside(system, "1.2", "1.6")).isEmpty();
        assertThat(beside(system, "1.4", "1.4")).isEmpty();
    }

    @Test
    void keepsStillTheVariablesOfASingularEquationThatHoldsExactly() {
        String singular = "x, y, z in [-2, 2]; z subject to x^2 + y^2 = 0; ";
        assertThat(beside(singular + "z^2 + 9*x = 2", "0", "0", ROOT_TWO)).isPresent();
        // Moving x would solve the second equation, and break the first.
        assertThat(beside(singular + "z^2 + x + 1e-30 = 0", "0", "0", "0")).isEmpty();
    }
}
