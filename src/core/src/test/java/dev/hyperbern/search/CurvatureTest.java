package dev.hyperbern.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems with planted answers, on which Bernstein bounds alone need millions of boxes. */
class CurvatureTest {
    private static final Search SEARCH =
            Hyperbern.create().search(SearchOptions.defaults().withMaxBoxes(300));

    private static String combination(SplittableRandom random, int count, IntFunction<String> part) {
        return IntStream.range(0, count)
                .mapToObj(k -> "(" + random.nextInt(-3, 4) + ")*" + part.apply(k))
                .collect(Collectors.joining(" + "));
    }

    /** Multiplied out, so that no square shows. It is 7 where each x is its number over 100. */
    private static Polynomial squares(int variables, IntFunction<String> zeroThere) {
        SplittableRandom random = new SplittableRandom(variables);
        String sum = IntStream.range(0, 2 * variables)
                .mapToObj(_ -> "(" + combination(random, variables, zeroThere) + ")^2")
                .collect(Collectors.joining(" + "));
        return Polynomial.parse(Polynomial.parse(sum + " + 7").toString());
    }

    private static Polynomial convex(int variables) {
        return squares(variables, v -> "(x" + v + " - " + v + "/100)");
    }

    private static void assertOptimal(Optimum found, String minimum) {
        assertThat(found.status()).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(found.bounds().contains(Fixtures.q(minimum)))
                .as("%s", found.bounds())
                .isTrue();
    }

    @Test
    void aConvexQuadraticIsExactOnAnyBox() {
        Polynomial loss = convex(30);
        assertOptimal(SEARCH.minimize(Problem.of(loss, Box.uniform(loss, "-0.3", "7/3"))), "7");
    }

    @Test
    void aQuarticLossIsExact() {
        Polynomial loss = squares(9, v -> "(x" + v + " - " + v + "/100)*(2 + x" + (v + 1) % 9 + ")");
        assertOptimal(SEARCH.minimize(Problem.of(loss, Box.uniform(loss, -1, 1))), "7");
    }

    @Test
    void aClaimIsProvedOrRefutedOnEitherSideOfTheMinimum() {
        Polynomial loss = convex(20);
        Box box = Box.uniform(loss, -1, 1);
        for (double bound : new double[] {6.999999, 7.000001}) {
            Proof proof = SEARCH.prove(
                    Constraint.of(loss, Constraint.Relation.AT_LEAST, Polynomial.constant(bound)), box, List.of());
            assertThat(proof.status()).isEqualTo(bound < 7 ? Proof.Status.PROVED : Proof.Status.REFUTED);
        }
    }

    /** Less 400 times the constraint's slack, the objective is the loss; and that is least where the slack is 0. */
    @ParameterizedTest
    @EnumSource(names = {"AT_LEAST", "EQUAL"})
    void constraintsTakePart(Constraint.Relation relation) {
        Polynomial slack = Polynomial.parse(IntStream.range(0, 16)
                .mapToObj(v -> "(" + v + "/100)^2 - x" + v + "^2")
                .collect(Collectors.joining(" + ")));
        Polynomial objective =
                Polynomial.parse(convex(16).plus(slack.times(400)).toString());
        Problem problem = new Problem(
                objective,
                Problem.Goal.MINIMIZE,
                Box.uniform(objective, -1, 1),
                List.of(new Constraint(slack, relation)));
        Optimum found = Hyperbern.create()
                .search(SearchOptions.defaults().withTolerance(0.01).withMaxBoxes(300))
                .minimize(problem);
        assertOptimal(found, "7");
    }

    /** It is concave along each axis, so it is least at a corner, and all are tried. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anIndefiniteQuadraticAgreesWithItsCorners(int seed) {
        int size = 22;
        SplittableRandom random = new SplittableRandom(seed);
        int[][] weights = new int[size][];
        StringJoiner text = new StringJoiner(" + ");
        for (int i = 0; i < size; i++) {
            weights[i] = random.ints(i, -9, 10).toArray();
            text.add("(-1)*x" + i + "^2");
            for (int j = 0; j < i; j++) {
                text.add("(" + weights[i][j] + ")*x" + i + "*x" + j);
            }
        }
        Polynomial polynomial = Polynomial.parse(text.toString());
        assertOptimal(
                SEARCH.minimize(Problem.of(polynomial, Box.uniform(polynomial, -1, 1))),
                Integer.toString(least(weights, new int[size], 0) - size));
    }

    private static int least(int[][] weights, int[] signs, int next) {
        if (next == signs.length) {
            return 0;
        }
        int slope = 0;
        for (int j = 0; j < next; j++) {
            slope += weights[next][j] * signs[j];
        }
        signs[next] = 1;
        int up = slope + least(weights, signs, next + 1);
        signs[next] = -1;
        return Math.min(up, least(weights, signs, next + 1) - slope);
    }
}
