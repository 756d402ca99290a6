package dev.hyperbern.relaxation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.SearchOptions;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Products that overflow or underflow may weaken a bound, but never make it false or end the search. */
class AwkwardScalesTest {
    private static final int[] EXPONENTS = {0, 0, 0, 9, -9, 17, -17, 45, -45, 99, -99, 160, -160, 300, -320};

    /** Each function is zero at the point, and the constraints say that theirs are at most zero. */
    private record Planted(double[] point, Interval[] box, String objective, List<String> constraints) {
        static Planted of(SplittableRandom random) {
            double[] point = new double[3];
            Interval[] box = new Interval[3];
            for (int v = 0; v < 3; v++) {
                point[v] = random.nextInt(-2, 3) * scale(random, 45);
                double reach = scale(random, 45);
                box[v] = new Interval(point[v] - random.nextInt(3) * reach, point[v] + random.nextInt(1, 3) * reach);
            }
            return new Planted(
                    point,
                    box,
                    function(random, point),
                    Stream.generate(() -> function(random, point)).limit(3).toList());
        }

        private static double scale(SplittableRandom random, int most) {
            return Math.pow(10, Math.min(most, EXPONENTS[random.nextInt(EXPONENTS.length)]));
        }

        private static String function(SplittableRandom random, double[] point) {
            StringJoiner sum = new StringJoiner(" + ");
            for (int v = 0; v < 3; v++) {
                sum.add("(" + (random.nextBoolean() ? 3 : -7) + "e" + EXPONENTS[random.nextInt(EXPONENTS.length)]
                        + ")*(x" + (v + 1) + " - (" + new BigDecimal(point[v]) + "))"
                        + (random.nextBoolean() ? "" : "*x" + random.nextInt(1, 4)));
            }
            return sum.toString();
        }
    }

    @Property(tries = 300, seed = "95")
    void theLinearProgramKeepsThePoint(@ForAll long seed) {
        Planted planted = Planted.of(new SplittableRandom(seed));
        Lifting lifting = RelaxationTest.lifting(3, planted.objective, planted.constraints.toArray(String[]::new));
        Interval[] bounds = lifting.unbounded();
        System.arraycopy(planted.box, 0, bounds, 0, 3);
        assertThat(Propagation.narrow(lifting, bounds, 0)).isTrue();
        if (LinearProgram.suits(bounds)) {
            LinearProgram program = new LinearProgram(lifting, bounds, 0, Optional.empty());
            LinearProgram.Result result = program.minimise().orElseThrow();
            assertThat(result.lower()).isLessThanOrEqualTo(0);
            assertThat(Arrays.stream(result.point())).allMatch(Double::isFinite);
            assertThat(program.narrow(new int[] {0, 1, 2}, Budget.unlimited())).isTrue();
        }
        assertThat(IntStream.range(0, 3)).allMatch(v -> bounds[v].contains(Rationals.of(planted.point[v])));
    }

    @Property(tries = 40, seed = "96")
    void theMinimumIsAtMostThePointsValue(@ForAll long seed) {
        Planted planted = Planted.of(new SplittableRandom(seed));
        Box box = Box.empty();
        for (int v = 0; v < 3; v++) {
            box = box.with("x" + (v + 1), Rationals.of(planted.box[v].lower()), Rationals.of(planted.box[v].upper()));
        }
        Constraint[] constraints = planted.constraints.stream()
                .map(text -> Constraint.parse(text + " <= 0"))
                .toArray(Constraint[]::new);
        Optimum optimum = Hyperbern.create()
                .withThreads(1)
                .search(SearchOptions.defaults().withMaxBoxes(20))
                .minimize(Problem.of(Polynomial.parse(planted.objective), box, constraints));
        assertThat(optimum.status()).isNotEqualTo(Optimum.Status.INFEASIBLE);
        assertThat(optimum.bounds().lower()).isLessThanOrEqualTo(0);
    }
}
