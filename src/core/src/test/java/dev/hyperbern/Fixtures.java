package dev.hyperbern;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.io.ProblemFiles;
import dev.hyperbern.io.Question;
import dev.hyperbern.io.TableLayout;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.PatchMethod;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.numbers.fraction.BigFraction;

/** Test data, and an oracle that shares no code with the engine. */
public final class Fixtures {
    public static final List<String> CPU = List.of("scalar", "vector");

    private Fixtures() {}

    public static JsonNode expected(String name) {
        try (InputStream in = Fixtures.class.getResourceAsStream("/expected/" + name + ".json")) {
            return new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Problem example(String name) {
        return ProblemFiles.read(Path.of("../../examples/problems", name + ".poly"))
                .getFirst();
    }

    public static Problem problem(String text) {
        return ProblemFiles.read(text.getBytes(StandardCharsets.UTF_8), "test.poly")
                .getFirst();
    }

    /** As {@link #problem}, with any quotients, and nothing multiplied out yet. */
    public static FormulaProblem formulas(String text) {
        return ProblemFiles.open(text.getBytes(StandardCharsets.UTF_8), "test.poly", TableLayout.UNSTATED)
                .getFirst()
                .poseFormulas(Question.of(Problem.Goal.UNSTATED, List.of()), List.of(), _ -> {});
    }

    /** The terms of a formula, with its variables numbered in natural order. */
    public static Terms terms(String formula) {
        return Representation.of(Polynomial.parse(formula)).sparse().terms();
    }

    /** One Bernstein coefficient, as the blossom at i upper ends and n - i lower ends of each axis. */
    public static BigFraction coefficient(Terms terms, List<RationalInterval> box, int[] shape, int[] index) {
        BigFraction sum = BigFraction.ZERO;
        for (int t = 0; t < terms.size(); t++) {
            BigFraction product = terms.coefficients()[t];
            Monomial monomial = terms.monomials()[t];
            for (int k = 0; k < monomial.size(); k++) {
                int v = monomial.variable(k);
                product = product.multiply(blossom(monomial.exponent(k), box.get(v), shape[v] - 1, index[v]));
            }
            sum = sum.add(product);
        }
        return sum;
    }

    private static BigFraction blossom(int exponent, RationalInterval span, int degree, int i) {
        BigFraction sum = BigFraction.ZERO;
        for (int j = Math.max(0, exponent - (degree - i)); j <= Math.min(i, exponent); j++) {
            sum = sum.add(span.upper()
                    .pow(j)
                    .multiply(span.lower().pow(exponent - j))
                    .multiply(Rationals.binomials(i)[j].multiply(Rationals.binomials(degree - i)[exponent - j])));
        }
        return sum.divide(Rationals.binomials(degree)[exponent]);
    }

    public static BigFraction q(String text) {
        return Rationals.parse(text);
    }

    /** A JSON list, or list of lists, of rationals. */
    public static RationalHypermatrix array(JsonNode list) {
        return ArrayFiles.read(list.toString().getBytes(StandardCharsets.UTF_8), "test")
                .toRationals();
    }

    public static RationalHypermatrix randomArray(SplittableRandom random, int... shape) {
        BigFraction[] data = new BigFraction[(int) Indices.count(shape)];
        Arrays.setAll(data, i -> BigFraction.of(random.nextInt(-20, 21), random.nextInt(1, 5)));
        return RationalHypermatrix.wrap(shape, data);
    }

    /** A sum of terms of up to three factors, whose coefficients' exponents lie within the given spread. */
    public static String randomSum(SplittableRandom random, int variables, int degree, int terms, int spread) {
        StringBuilder text = new StringBuilder("0");
        for (int t = 0; t < terms; t++) {
            text.append(" + ")
                    .append(random.nextInt(-99, 100))
                    .append("e")
                    .append(random.nextInt(-spread, spread + 1) - 1);
            random.ints(random.nextInt(4), 1, variables + 1)
                    .distinct()
                    .forEach(v -> text.append("*x").append(v).append('^').append(random.nextInt(1, degree + 1)));
        }
        return text.toString();
    }

    /** Some intervals are points, and some lie far from the origin. */
    public static Box randomBox(SplittableRandom random, Polynomial polynomial, int farthest) {
        Map<String, RationalInterval> intervals = new HashMap<>();
        for (String variable : polynomial.variables()) {
            BigFraction lower = BigFraction.of(random.nextInt(-20, 20), 10).add(random.nextInt(4) == 0 ? farthest : 0);
            intervals.put(variable, new RationalInterval(lower, lower.add(BigFraction.of(random.nextInt(6), 3))));
        }
        return Box.of(intervals);
    }

    /** The exact extreme coefficients by Garloff's method. */
    public static RationalInterval exactExtremes(Polynomial polynomial, Box box) {
        List<BigFraction> patch = Arrays.asList(Hyperbern.create()
                .coefficientsExactly(polynomial, box, PatchMethod.GARLOFF)
                .data());
        return new RationalInterval(Collections.min(patch), Collections.max(patch));
    }

    /** The range contains the exact one, and exceeds it by at most 1e-9 of its width or the spacing of doubles. */
    public static void assertTight(Interval range, RationalInterval exact) {
        assertThat(range.contains(exact.lower()) && range.contains(exact.upper()))
                .as("%s contains %s", range, exact)
                .isTrue();
        Interval best = exact.outward();
        if (Double.isFinite(best.width())) {
            double slack = 1e-9 * best.width() + 2 * Math.ulp(Math.max(-best.lower(), best.upper()));
            assertThat(range.lower()).isGreaterThanOrEqualTo(best.lower() - slack);
            assertThat(range.upper()).isLessThanOrEqualTo(best.upper() + slack);
        }
    }
}
