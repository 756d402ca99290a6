package dev.hyperbern.expression.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.internal.GraphFormula;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/x             | -1/x^2                  | 0*x
            y^3/x^2         | -2*y^3/x^3              | 3*y^2/x^2
            x/(x*y + 1)     | 1/(x*y + 1)^2           | -x^2/(x*y + 1)^2
            1/(y + 1/x) - x | 1/(x*y + 1)^2 - 1       | -x^2/(x*y + 1)^2
            """)
    void enclosesTheDerivatives(String formula, String byX, String byY) {
        Evaluator evaluator = new Evaluator(
                Graph.of(GraphFormula.of(Formula.parse(formula)).expression()), List.of("x", "y")::indexOf);
        Evaluator.Jet jet = evaluator.differentiate(v -> Intervals.point(v == 0 ? 3 : -5));

        assertEncloses(jet.value(), formula);
        for (int k = 0; k < jet.slopes().length; k++) {
            assertEncloses(jet.slopes()[k], evaluator.variables()[k] == 0 ? byX : byY);
        }
    }

    private static void assertEncloses(Interval found, String formula) {
        BigFraction value = Formula.parse(formula).evaluate(Map.of("x", BigFraction.of(3), "y", BigFraction.of(-5)));
        assertThat(found.contains(value)).as(formula).isTrue();
        assertThat(found.width()).isLessThan(1e-12);
    }
}
