package dev.hyperbern.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Simplex;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems with a quotient that slopes and linear bounds do not finish, and patches do. */
class ClearedDenominatorsTest {
    private static final Search SEARCH =
            Hyperbern.create().search(SearchOptions.defaults().withMaxBoxes(400));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x, y, z in [-2, 2]; x*y*z/((x*y*z)^2 + 1)    | -1/2
        x in [1, 2]; x/x subject to x >= 4/3         | 1
        x, y in [1, 2]; (x^2 - y^2)/(-x - y)/(y + 1) | -1/2
        """)
    void theMinimumIsFound(String problem, String minimum) {
        Optimum found = SEARCH.minimize(Fixtures.formulas(problem));
        assertThat(found.status()).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(found.bounds().contains(Fixtures.q(minimum))).isTrue();
    }

    /** The denominator is far below 1, so the numerator's gap must grow a thousandfold. */
    @Test
    void aWideBoundIsScaledByTheDenominator() {
        String chain = IntStream.range(0, 20)
                .mapToObj(k -> "(x" + k + "^2 - x" + k + ")*(1 + x" + (k + 1) % 20 + "^2)")
                .collect(Collectors.joining(" + "));
        FormulaProblem stated = Fixtures.formulas("(" + chain + ")/(0.001 + 0.0001*x0)");
        FormulaProblem problem = stated.withBox(Box.of(stated.variables().stream()
                .collect(Collectors.toMap(name -> name, _ -> RationalInterval.of("0", "1")))));
        Map<String, BigFraction> point =
                stated.variables().stream().collect(Collectors.toMap(name -> name, _ -> Fixtures.q("0.6")));
        double value = stated.objective().evaluate(point).doubleValue();
        Optimum found = Hyperbern.create()
                .search(SearchOptions.defaults().withMaxBoxes(1))
                .minimize(problem);
        assertThat(found.bounds().lower()).isBetween(2.5 * value, value);
        assertThat(found.bounds().width()).as("one box does not finish it").isGreaterThan(100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x, y in [1, 2]; x/y subject to x + y < 2", "x in [1, 2]; 1/x subject to x^2 < 2.25; x >= 1.5"})
    void aStrictConstraintThatOnlyTouchesLeavesNoPoint(String problem) {
        assertThat(SEARCH.minimize(Fixtures.formulas(problem)).status()).isEqualTo(Optimum.Status.INFEASIBLE);
    }

    @Test
    void aSimplexOfFiveDimensionsKeepsItsFacets() {
        Optimum found = SEARCH.minimize(FormulaProblem.of(
                Formula.parse("(a*b - c*d + b*e - a*c + d*e - e^2 + a - c)/(1 + a + b)"), Simplex.unit(5)));
        assertThat(found.status()).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(found.bounds().contains(Fixtures.q("-1"))).isTrue();
    }
}
