package dev.hyperbern.polynomial;

import static dev.hyperbern.polynomial.Polynomial.constant;
import static dev.hyperbern.polynomial.Polynomial.parse;
import static dev.hyperbern.polynomial.Polynomial.variable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.InputException;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.polynomial.internal.Expander;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.text.internal.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ArithmeticTest {
    private static final List<String> NAMES = List.of("x", "y", "z");
    private static final Polynomial X = variable("x");
    private static final Polynomial Y = variable("y");

    private final SplittableRandom random = new SplittableRandom(15);

    /** A polynomial, with a way to find its values that uses only arithmetic on numbers. */
    private record Sample(Polynomial polynomial, Function<Map<String, BigFraction>, BigFraction> oracle) {
        BigFraction at(Map<String, BigFraction> point) {
            return oracle.apply(point);
        }
    }

    private BigFraction fraction() {
        return BigFraction.of(random.nextInt(-9, 10), random.nextInt(1, 8));
    }

    private Map<String, BigFraction> point() {
        return Map.of("x", fraction(), "y", fraction(), "z", fraction());
    }

    private static Map<String, BigFraction> with(Map<String, BigFraction> point, String name, BigFraction value) {
        Map<String, BigFraction> changed = new HashMap<>(point);
        changed.put(name, value);
        return changed;
    }

    private Sample sample(int depth) {
        String name = NAMES.get(random.nextInt(3));
        BigFraction number = fraction();
        if (depth == 0) {
            return random.nextInt(4) == 0
                    ? new Sample(constant(number), _ -> number)
                    : new Sample(variable(name), at -> at.get(name));
        }
        Sample a = sample(depth - 1);
        Sample b = sample(random.nextInt(depth));
        int exponent = random.nextInt(4);
        return switch (random.nextInt(8)) {
            case 0, 1 ->
                new Sample(a.polynomial.plus(b.polynomial), at -> a.at(at).add(b.at(at)));
            case 2 ->
                new Sample(b.polynomial.minus(a.polynomial), at -> b.at(at).subtract(a.at(at)));
            case 3, 4 ->
                new Sample(a.polynomial.times(b.polynomial), at -> a.at(at).multiply(b.at(at)));
            case 5 -> new Sample(a.polynomial.pow(exponent), at -> a.at(at).pow(exponent));
            case 6 -> new Sample(a.polynomial.substitute(name, number), at -> a.at(with(at, name, number)));
            default -> new Sample(a.polynomial.substitute(name, b.polynomial), at -> a.at(with(at, name, b.at(at))));
        };
    }

    @Test
    void termsAndKeptFormulasHaveTheValuesOfTheArithmetic() {
        int formulas = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Sample sample = sample(4);
            Polynomial p = sample.polynomial;
            Map<String, BigFraction> point = point();
            assertThat(p.evaluate(point)).isEqualTo(sample.at(point));
            assertThat(parse(p.toString())).isEqualTo(p).hasSameHashCodeAs(p);
            PolynomialBuilder rebuilt = Polynomial.builder();
            p.toTerms().forEach(rebuilt::add);
            assertThat(rebuilt.build()).isEqualTo(p);
            Expression written = Representation.of(p).sparse().expression();
            if (Representation.of(p).sparse().isFactored()) {
                formulas++;
                Polynomial expanded = new Expander(new Source("", ""), p.variables()).polynomial(written);
                assertThat(expanded.evaluate(point)).isEqualTo(sample.at(point));
            }
        }
        assertThat(formulas).isGreaterThan(100);
    }

    @Test
    void theDerivativeIsTheLinearTermOfAShift() {
        for (int trial = 0; trial < 200; trial++) {
            Polynomial p = sample(3).polynomial;
            Map<String, BigFraction> point = point();
            Map<String, Polynomial> line = new HashMap<>();
            point.forEach((name, value) ->
                    line.put(name, constant(value).plus(variable("h").times(name.equals("y") ? 1 : 0))));
            BigFraction slope = p.substitute(line).toTerms().stream()
                    .filter(term -> term.powers().equals(Map.of("h", 1)))
                    .map(Term::coefficient)
                    .reduce(BigFraction.ZERO, BigFraction::add);
            assertThat(p.derivative("y").evaluate(point)).isEqualTo(slope);
        }
    }

    @Test
    void variablesKeepTheirOrderAndSurviveCancellation() {
        assertThat(Y.plus(X).minus(Y).variables()).containsExactly("y", "x");
        assertThat(Y.plus(X).withVariableOrder(NAMES).degrees()).containsExactly(1, 1, 0);
        assertThat(parse("x*y*z").substitute("x", parse("z + a")).variables()).containsExactly("y", "z", "a");
        assertThat(parse("x^2 - y").substitute(Map.of("x", Y, "y", X))).isEqualTo(parse("y^2 - x"));
        assertThat(Polynomial.builder("y", "x")
                        .add(3, 2, 0)
                        .add(-1, 0, 1)
                        .build()
                        .toTerms())
                .containsExactly(
                        new Term(BigFraction.of(3), Map.of("y", 2, "x", 0)),
                        new Term(BigFraction.of(-1), Map.of("x", 1)));
    }

    @Test
    void aSearchKnowsThatAPowerIsASquare() {
        Polynomial square =
                X.times(Y).minus(1).pow(2).named(List.of("u", "v")).times(3).plus(2);
        Search search = Hyperbern.create().search(SearchOptions.defaults().withMaxBoxes(1));
        Box box = Box.uniform(square, -3, 3);
        assertThat(search.minimize(Problem.of(square, box)).bounds().lower()).isBetween(1.999, 2.0);
        assertThat(search.minimize(Problem.of(parse(square.toString()), box))
                        .bounds()
                        .lower())
                .isLessThan(0);
    }

    @Test
    @Timeout(60)
    void longChainsNeedNeitherADeepStackNorQuadraticTime() {
        int count = 100_000;
        Polynomial distinct = constant(0);
        Polynomial squares = constant(0);
        Polynomial square = X.minus(1).pow(2);
        for (int k = 0; k < count; k++) {
            distinct = k % 2 == 0
                    ? distinct.plus(variable("x" + k))
                    : variable("x" + k).plus(distinct);
            squares = squares.plus(square);
        }
        assertThat(distinct.toTerms()).hasSize(count);
        assertThat(squares).isEqualTo(square.times(count));
        Polynomial nested = square;
        for (int k = 0; k < 5_000; k++) {
            nested = nested.negate().plus(1);
        }
        Polynomial doubled = square;
        for (int k = 0; k < 100; k++) {
            doubled = doubled.plus(doubled);
        }
        assertThat(doubled).isEqualTo(square.times(constant(0x1p100)));
        Search search = Hyperbern.create().search(SearchOptions.defaults());
        for (Polynomial p : List.of(squares, nested)) {
            assertThat(search.minimize(Problem.of(p, Box.uniform(p, 0, 2)))
                            .bounds()
                            .lower())
                    .isBetween(-1e-6, 0.0);
        }
    }

    private static void refused(String cause, ThrowingCallable call) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void theOperationThatPassesALimitIsRefused() {
        refused("negative", () -> X.pow(-1));
        refused("limit of 2000", () -> X.pow(2).pow(Integer.MAX_VALUE));
        refused("limit of 2000", () -> X.pow(2000).times(X));
        refused("limit of 2000", () -> X.pow(50).substitute("x", Y.pow(50)));
        refused("terms", () -> parse("a+b+c+d+e+f+g+h+j+k").pow(100));
        refused("bits", () -> constant(1e300).pow(2000));
        Polynomial third = constant(BigFraction.of(1, 3).pow(40_000));
        Polynomial fifth = constant(BigFraction.of(1, 5).pow(30_000));
        refused("bits", () -> third.times(fifth));
        refused("bits", () -> parse("x + y").plus(third).plus(fifth));
    }

    @Test
    void badNamesAndNumbersAreRefused() {
        refused("blank", () -> variable(" "));
        refused("twice", () -> Polynomial.builder("x", "x"));
        refused("twice", () -> X.plus(Y).named(List.of("u", "u")));
        refused("2 names", () -> X.named(List.of("u", "v")));
        refused("leaves out the variable x", () -> X.withVariableOrder(List.of("y")));
        refused("2 exponents", () -> Polynomial.builder("x").add(1, 1, 1));
        refused("negative", () -> new Term(BigFraction.ONE, Map.of("x", -1)));
        refused("finite", () -> constant(Double.NaN));
        refused("finite", () -> Box.uniform(X, 0, Double.POSITIVE_INFINITY));
        refused("reversed", () -> Box.empty().with("x", BigFraction.ONE, BigFraction.ZERO));
    }

    @Test
    void boxesAndConstraintsNeedNoText() {
        assertThat(Box.uniform(X, -0.5, 2)).isEqualTo(Box.empty().with("x", BigFraction.of(-1, 2), BigFraction.of(2)));
        assertThat(Box.empty().with("x", 0, 0.1).interval("x").upper())
                .isEqualTo(BigFraction.of(3602879701896397L, 1L << 55));
        assertThat(Constraint.of(X.pow(2), Constraint.Relation.AT_MOST, Y)).isEqualTo(Constraint.parse("x^2 <= y"));
    }

    @Test
    void aForeignImplementationCompilesAndIsRefusedByName() {
        Polynomial foreign = new Polynomial() {
            @Override
            public List<String> variables() {
                return List.of();
            }

            @Override
            public int[] degrees() {
                return new int[0];
            }

            @Override
            public BigFraction evaluate(Map<String, BigFraction> point) {
                return BigFraction.ONE;
            }
        };
        refused(foreign.getClass().getName(), () -> foreign.plus(1));
        refused(foreign.getClass().getName(), () -> X.times(foreign));
        assertThat(constant(1)).isNotEqualTo(foreign);
    }
}
