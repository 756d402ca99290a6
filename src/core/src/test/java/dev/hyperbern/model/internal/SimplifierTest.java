package dev.hyperbern.model.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.rule.internal.Searches;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimplifierTest {
    private static Model model(String constraints) {
        return Searches.model("x, y, z in [-2, 2]; x + y + z subject to " + constraints);
    }

    private static void assertSamePoints(Model model) {
        for (int flat = 0; flat < 125; flat++) {
            BigFraction[] point = Arrays.stream(Indices.unflatten(new int[] {5, 5, 5}, flat))
                    .mapToObj(i -> BigFraction.of(i - 2))
                    .toArray(BigFraction[]::new);
            boolean simplified = IntStream.range(0, 3)
                            .allMatch(v -> model.box().get(v).contains(point[v]))
                    && model.conditions().stream().allMatch(condition -> condition.holds(point, 0, Budget.unlimited()));
            assertThat(simplified).as("at %s", Arrays.toString(point)).isEqualTo(model.isExactlyFeasible(point));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x^2 - y)^4 = 0                          | 1 | 2
            (x - y)^2 * (x*z - 1)^3 * (y + z) = 0    | 1 | 4
            (x*y - 1)^2 <= 0                         | 1 | 2
            (x*y - 1)^2 >= 0                         | 0 | 4
            (x*y - 1)^2 * (x^2 + 1) <= 0             | 0 | 6
            (x^2 - 3*x*y + y^2)^3 <= 0               | 0 | 6
            x = y; 2*x = 2*y; z*x = z*y              | 1 | 1
            x*y <= 1; 3*x*y >= 3                     | 1 | 2
            x*y <= 1; x*z >= 1; y = z                | 2 | 3
            x*y <= 1; 3*x*y <= 3                     | 0 | 4
            x^2 + y^2 = 2; x^2 + y^2 <= 2            | 1 | 2
            x = 1; x*y^2 = z^2 * (x - 1)             | 0 | 0
            x*y < 1; x*y >= 1                        | 0 | 0
            x + y = 1; x + y = 2                     | 0 | 0
            1e-400*x*y = 1e-400                      | 1 | 2
            """)
    void leavesFewerAndSimplerConditions(String constraints, int equalities, int degrees) {
        Model model = model(constraints);
        assertThat(model.equalities()).hasSize(equalities);
        assertThat(model.conditions().stream()
                        .mapToInt(c -> c.terms().totalDegree())
                        .sum())
                .isEqualTo(degrees);
        assertSamePoints(model);
    }

    @Property(tries = 200, seed = "31")
    void neverChangesWhichPointsAreFeasible(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> factors = List.of("(x - y)", "(y - x)", "(x - 1)", "(1 - x)", "(x*y - z)", "(z + 3)", "z", "(-2)");
        List<String> relations = List.of("=", "<=", ">=", "<=", ">=", "<", ">");
        assertSamePoints(model(Stream.generate(() -> random.ints(random.nextInt(1, 3), 0, factors.size())
                                .mapToObj(k -> factors.get(k) + "^" + (1 + random.nextInt(4) / 3))
                                .collect(Collectors.joining("*"))
                        + relations.get(random.nextInt(relations.size())) + "0")
                .limit(random.nextInt(1, 4))
                .collect(Collectors.joining("; "))));
    }
}
