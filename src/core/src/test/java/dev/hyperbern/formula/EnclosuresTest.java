package dev.hyperbern.formula;

import static dev.hyperbern.Fixtures.q;
import static dev.hyperbern.formula.Samples.SEARCH;
import static dev.hyperbern.formula.Samples.problem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.io.Literals;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Simplex;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Enclosures of quotients, between the exact range and what the ratios of Bernstein coefficients promise. */
class EnclosuresTest {
    private static final Box BOX = Box.empty().with("x", "-1/3", "2/3").with("y", "2", "5");

    /** The Bernstein polynomials on that box, of degree 2 in x and 1 in y. */
    private static final List<String> BASIS = List.of("(2/3 - x)^2", "2*(2/3 - x)*(x + 1/3)", "(x + 1/3)^2").stream()
            .flatMap(inX -> List.of(inX + "*(5 - y)/3", inX + "*(y - 2)/3").stream())
            .toList();

    private static String withCoefficients(int[] coefficients) {
        return IntStream.range(0, BASIS.size())
                .mapToObj(k -> "(" + coefficients[k] + ")*" + BASIS.get(k))
                .collect(Collectors.joining(" + ", "(", ")"));
    }

    private static void assertNested(RationalInterval inner, RationalInterval outer) {
        assertThat(outer.contains(inner.lower()) && outer.contains(inner.upper()))
                .as("%s holds %s", outer, inner)
                .isTrue();
    }

    /** Both kinds of arithmetic hold the true range, and stay within the promise. */
    private static void assertBetween(FormulaProblem problem, RationalInterval truth, RationalInterval promise) {
        RationalInterval exact = SEARCH.encloseExactly(problem).exact().orElseThrow();
        assertNested(truth, exact);
        assertNested(exact, promise);
        FormulaRange rounded = SEARCH.enclose(problem);
        assertThat(rounded.range().contains(truth.lower()) && rounded.range().contains(truth.upper()))
                .isTrue();
        assertThat(rounded.range().width())
                .isLessThanOrEqualTo(promise.outward().width() * (1 + 1e-9));
        assertThat(rounded.stopReason()).isEmpty();
    }

    private static RationalInterval interval(String ends) {
        return RationalInterval.of(ends.split(" ")[0], ends.split(" ")[1]);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aQuotientLiesBetweenTheRatiosOfPlantedCoefficients(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] above = random.ints(6, -9, 10).toArray();
        int[] below = random.ints(6, 1, 10).map(b -> seed % 2 == 0 ? b : -b).toArray();
        Formula formula = Formula.parse(withCoefficients(above) + "/" + withCoefficients(below));
        List<BigFraction> ratios = IntStream.range(0, 6)
                .mapToObj(k -> BigFraction.of(above[k], below[k]))
                .toList();
        List<BigFraction> values = IntStream.range(0, 26)
                .mapToObj(k -> Map.of("x", BigFraction.of(k / 2 - 4, 12), "y", BigFraction.of(2 + 3 * (k % 2))))
                .map(formula::evaluate)
                .toList();
        assertBetween(FormulaProblem.of(formula, BOX), hull(values), hull(ratios));
    }

    private static RationalInterval hull(List<BigFraction> values) {
        List<BigFraction> sorted =
                values.stream().sorted((a, b) -> a.subtract(b).signum()).toList();
        return new RationalInterval(sorted.getFirst(), sorted.getLast());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        # The denominator's coefficients change sign or vanish, so the box is halved, and each half has one extreme.
        x/(x^2 + 1/4)                     | -1 1   | -1 1          | -2 2
        -x/(-x^2 - 1)                     | -1 1   | -1/2 1/2      | -1/2 1/2
        (x + y)/(x^2 + y^2 + 1/2)         | -1 1   | -1 1          | -2 2
        x/(y^2 + 1/4)                     | -1 1   | -4 4          | -4 4
        1/(x^2 - 2*x/3 + 1/9 + 1/100)     | 0 1    | 900/409 100   | 900/409 200
        # Powers, products and sums of denominators, of either sign.
        1/(x - 3)^2                       | 0 1    | 1/9 1/4       | 1/9 1/4
        1/(x - 3)^3                       | 0 1    | -1/8 -1/27    | -1/8 -1/27
        (y - 1/3)/(x - 3)^31              | 2 2    | -5/3 -5/3     | -5/3 -5/3
        (y - 1/3)/(x - 2)^31              | 0 1    | -2/3 1/3      | -2/3 1/3
        (y - 1/3)/(x - 2)^30              | 0 1    | -1/3 2/3      | -1/3 2/3
        1/((x + 1)*(y - 2))               | 0 1    | -1 -1/4       | -1 -1/4
        x/(x + 1) + 1/(x + 1)             | 0 1    | 1 1           | 1 1
        1/(x + 1) - 1/(x + 1)^2           | 0 1    | 0 1/4         | 0 1/4
        x + 1/(x + 1)                     | 0 1    | 1 3/2         | 1 3/2
        3 - 2/(x + 1) + 5/(y + 1)         | 0 1    | 7/2 7         | 7/2 7
        # Quotients inside others.
        1/(1 + 1/(x + 1))                 | 0 1    | 1/2 2/3       | 1/2 2/3
        (1 + 1/(x + 1))^2                 | 0 1    | 9/4 4         | 9/4 4
        (1 - 3/(x + 1))*(y + 1/(y + 1))   | 0 1    | -3 -1/2       | -4 -1/4
        (2/(x + 1))^-2                    | 0 1    | 1/4 1         | 1/4 1
        """)
    void holdsTheRangeAndKeepsThePromise(String formula, String side, String truth, String promise) {
        assertBetween(problem(formula, side.split(" ")[0], side.split(" ")[1]), interval(truth), interval(promise));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (x + 2*y)/(3 + x - y)     | [[1,0],[-1/3,1/5],[0,1]] | 1/37 1
        (x + 2*y)/(y - x - 3)     | [[0,1],[1,0],[-1/3,1/5]] | -1 -1/37
        x - 3*y                   | [[2,1],[-1,1/7],[0,-1]]  | -10/7 3
        1/(1 + 1/(3 + x + y))     | [[0,0],[1,0],[0,1]]      | 3/4 4/5
        """)
    void aRatioOfLinearFunctionsIsExactOnATriangle(String formula, String vertices, String truth) {
        FormulaProblem problem = FormulaProblem.of(Formula.parse(formula), Literals.simplex(vertices, "the triangle"));
        assertBetween(problem, interval(truth), interval(truth));
    }

    /** With s the sum of the coordinates, which runs over [0, 1]. A collapsed patch would be too large. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (1 + x1)/(2 - s + 4*x1)    | 2/5 1     | 2/5 1
        (1 + x1)/(s - 2 - 4*x1)    | -1 -2/5   | -1 -2/5
        2 + s*(1 - s)              | 2 9/4     | 2 5/2
        1/(1/4 + (2*s - 1)^2)      | 4/5 4     | 4/5 6
        """)
    void holdsTheRangeOnASimplexOfManyDimensions(String formula, String truth, String promise) {
        String sum = IntStream.rangeClosed(1, 15).mapToObj(k -> "x" + k).collect(Collectors.joining("+", "(", ")"));
        FormulaProblem problem = FormulaProblem.of(Formula.parse(formula.replace("s", sum)), Simplex.unit(15));
        RationalInterval found = SEARCH.encloseExactly(problem).exact().orElseThrow();
        assertNested(interval(truth), found);
        assertNested(found, interval(promise));
    }

    /** The coefficients of degree 3 are 0, 1, 2, 3 above and 1, 1, 4, 10 below. */
    @Test
    void elevationNarrowsTheRatios() {
        FormulaRange range = Hyperbern.create()
                .withElevation(1)
                .formulas(Samples.OPTIONS)
                .encloseExactly(problem("w/(1 + w^2)", "0", "3"));
        assertThat(range.exact()).contains(RationalInterval.UNIT);
    }

    @Test
    void anEnclosureThatIsOutOfTimeIsTrueAndSaysSo() {
        FormulaRange range = Hyperbern.create()
                .formulas(Samples.OPTIONS.withTimeLimit(Duration.ZERO))
                .enclose(problem("(x + 1)/(x + 2)", "0", "1"));
        assertThat(range.range().contains(q("1/2")) && range.range().contains(q("2/3")))
                .isTrue();
        assertThat(range.range().width()).isLessThan(0.7);
        FormulaRange dear = Hyperbern.create()
                .withTimeLimit(Duration.ZERO)
                .search()
                .enclose(problem("1/(x^2 + y^2 + 1e-300)^4", "-1", "2"));
        assertThat(dear.range().lower()).isBetween(1.0 / 4097, 1.0 / 4096);
        assertThat(dear.stopReason()).contains(StopReason.TIME_LIMIT);
    }
}
