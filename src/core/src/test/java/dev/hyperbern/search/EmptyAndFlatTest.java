package dev.hyperbern.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.roots.Root;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Feasible sets that are empty by a hair, and optima that a whole surface attains. */
class EmptyAndFlatTest {
    private final Search search =
            Hyperbern.create().search(SearchOptions.defaults().withMaxBoxes(2000));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x + y <= 1; x + y >= 1 + 1e-20                         | true
        x + y <= 1; y + z <= 1; x + 2*y + z >= 2 + 1e-30       | true
        x + y <= 1/3; y + z <= 1/3; x + 2*y + z >= 2/3 - 1e-30 | false
        """)
    void linearConstraintsAreDecidedBelowRounding(String constraints, boolean empty) {
        Optimum found = search.minimize(Fixtures.formulas("x, y, z in [0, 1]; x subject to " + constraints));

        assertThat(found.status()).isEqualTo(empty ? Optimum.Status.INFEASIBLE : Optimum.Status.OPTIMAL);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1e-5*x*(1 - x), 1.0000025"})
    void anInterpolationNeverPassesItsEnds(String bump, String maximum) {
        Optimum found = search.maximize(Fixtures.formulas("a, b, p, q, x in [0, 1]; p + (q - p)*(x - a)/(b - a) + "
                + bump + " subject to a <= x <= b; b - a >= 0.1"));

        assertThat(found.bounds().contains(Fixtures.q(maximum))).isTrue();
        assertThat(found.bounds().width()).isLessThan(bump.equals("0") ? 1e-15 : 0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a + b = 300; 0.333333333333333*a + 0.333333333333333*b = 100 | true
        a^2 + b^2 = 2; a = b; a*b = 1.000000000001                   | true
        a + b = 300; a + b = 300.1                                   | false
        (a - 1)*1e-20 >= 1e-17; b = 1                                | false
        a < 1; a > 1; b = 1                                          | false
        """)
    void aNearMissIsShownOnlyWhereRoundingMayBeTheCause(String constraints, boolean slight) {
        FormulaProblem problem = Fixtures.formulas("a, b in [0, 300]; a subject to " + constraints);
        assertThat(search.minimize(problem).status()).isEqualTo(Optimum.Status.INFEASIBLE);

        Optional<NearMiss> near = search.nearMiss(problem);
        assertThat(near.isPresent()).isEqualTo(slight);
        near.ifPresent(found -> {
            double worst = problem.constraints().stream()
                    .mapToDouble(
                            c -> Math.abs(c.formula().evaluate(found.point()).doubleValue()))
                    .max()
                    .orElseThrow();
            assertThat(found.miss()).isBetween(worst, Math.min(1e-11, 2 * worst));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1/x + x = 2.5                  | 0.5 2
        (x^2 - 1)/(x - 1) = 0          | -1
        x/(1/x - 1/2) = 0              |
        x^2 = 1; 1/(x - 1) <= 0        | -1
        x^2 = 4; 1/x > 0               | 2
        1/(1 + 1/x) = 3/4              | 3
        x^2 = x; 0/x = 0               | 1
        """)
    void aSystemMayHaveQuotientsAndAPoleIsNoRoot(String system, String roots) {
        FormulaConstraint[] constraints =
                Stream.of(system.split(";")).map(FormulaConstraint::parse).toArray(FormulaConstraint[]::new);
        List<Root> found = search.solve(FormulaProblem.system(Box.empty().with("x", "-9", "9"), constraints))
                .list();

        assertThat(found)
                .allMatch(root -> root.isVerified() && root.box().get("x").width() < 1e-14);
        assertThat(found.stream().map(root -> root.box().get("x").lower()))
                .containsExactlyElementsOf(
                        roots == null
                                ? List.of()
                                : Stream.of(roots.split(" "))
                                        .map(Double::valueOf)
                                        .toList());
    }
}
