package dev.hyperbern.formula;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.Literals;
import dev.hyperbern.polynomial.Constraint.Relation;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Simplex;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a simplex of nine dimensions, the vertices and the coefficients may settle a question, but only when they do. */
class SimplexCornersTest {
    private static final int DIMENSION = 9;

    private static FormulaSearch search(long boxes) {
        return Hyperbern.create()
                .withThreads(1)
                .formulas(SearchOptions.defaults().withMaxBoxes(boxes));
    }

    /** S stands for the sum of the coordinates' squares. */
    private static FormulaProblem problem(String formula, String given) {
        String squares = IntStream.rangeClosed(1, DIMENSION)
                .mapToObj(k -> "x" + k + "^2")
                .collect(Collectors.joining(" + ", "(", ")"));
        return FormulaProblem.of(
                Formula.parse(formula.replace("S", squares)),
                Simplex.unit(DIMENSION),
                given == null ? Samples.parse() : Samples.parse(given));
    }

    private static void assertTrue(FormulaProblem problem, Optimum found, BigFraction optimum) {
        assertThat(found.bounds().contains(optimum)).as("%s", found.bounds()).isTrue();
        assertThat(found.status() == Optimum.Status.LIMIT || found.bounds().width() <= 1e-6)
                .isTrue();
        found.point().ifPresent(point -> {
            assertThat(problem.simplex().orElseThrow().contains(List.copyOf(point.values())))
                    .isTrue();
            assertThat(found.bounds().contains(problem.objective().evaluate(point)))
                    .isTrue();
        });
    }

    /** A width of 1e-6 after a single box can come only from a vertex. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1/3 - S - 2*x4 + x1*x2 |           | -8/3  | 1e-6
        1/3 + S                |           | 1/3   | 1e-6
        1/3 + S - x4           |           | 1/12  | 0.6
        1/3 - S - 2*x4         | x4 <= 1/2 | -7/6  | Infinity
        """)
    void aVertexIsTheOptimumOnlyIfItIsBest(String formula, String given, String least, double width) {
        FormulaProblem problem = problem(formula, given);
        Optimum minimum = search(1).minimize(problem);
        assertTrue(problem, minimum, q(least));
        assertThat(minimum.bounds().width()).isLessThanOrEqualTo(width);
        assertThat(minimum.bounds().lower()).isGreaterThan(-2.7);

        FormulaProblem negated = problem("-(" + formula + ")", given);
        Optimum maximum = search(1).maximize(negated);
        assertTrue(negated, maximum, q(least).negate());
        assertThat(maximum.bounds().width()).isLessThanOrEqualTo(width);
    }

    @ParameterizedTest
    @CsvSource({
        "1 - S, >=, true",
        "1 - S, >, false",
        "1 + 1e-30 - S, >, true",
        "1 - 1e-30 - S, >=, false",
        "S - 1, <=, true",
        "S - 1, <, false",
        "S - 1, >=, false"
    })
    void aCoefficientOfZeroProvesOnlyTheWeakClaim(String margin, String relation, boolean holds) {
        Proof proof = search(50).prove(problem(margin, null), Relation.of(relation));
        assertThat(proof.status() == Proof.Status.PROVED).isEqualTo(holds);
    }

    @Test
    void anEquationIsNoClaim() {
        assertThatThrownBy(() -> search(1).prove(problem("1 + S", null), Relation.EQUAL))
                .isInstanceOf(InputException.class);
    }

    /** The curve meets the slanting edge at 3u = 3 - sqrt(6), which is found only to a tolerance. */
    @ParameterizedTest
    @ValueSource(strings = {"3*u + 7*v >= 1", "3*u + 7*v = 1", "3*u + 7*v + u^2*(3*u + 7*v - 1) = 1"})
    void aPointOnAFacetStaysAtTheOptimum(String onEdge) {
        FormulaProblem problem = FormulaProblem.of(
                Formula.parse("1 + 3*u + 14*v"),
                Literals.simplex("[[0,0],[1/3,0],[0,1/7]]", "the triangle"),
                Samples.parse(onEdge, "27*u^2 + 343*v^3 = 1"));
        Optimum found = search(200).minimize(problem);
        assertTrue(problem, found, q("2.44948974278317809819728407470589"));
        assertThat(found.bounds().width()).isLessThan(1e-5);
    }
}
