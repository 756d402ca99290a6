package dev.hyperbern.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims that doubles cannot decide, so that the verdict comes from counting roots or from other exact algebra. */
class ExactClaimsTest {
    private static final Search SEARCH =
            Hyperbern.create().withThreads(1).search(SearchOptions.defaults().withMaxBoxes(200));

    /** The polynomial is multiplied out, so that its formula gives nothing away. */
    private static Constraint expanded(String text) {
        Constraint written = Constraint.parse(text);
        return new Constraint(Polynomial.parse(written.polynomial().toString()), written.relation());
    }

    private static boolean holds(Constraint constraint, Map<String, BigFraction> point) {
        int sign = constraint.polynomial().evaluate(point).signum();
        return constraint.relation().symbol().contains(sign == 0 ? "=" : sign > 0 ? ">" : "<");
    }

    /** The claim comes first, then the assumptions. Any exact counterexample is checked. */
    private static Proof prove(String statement, String lower, String upper) {
        List<Constraint> all =
                Stream.of(statement.split(";")).map(ExactClaimsTest::expanded).toList();
        List<Constraint> assumptions = all.subList(1, all.size());
        Box box = Box.uniform(all.getFirst().polynomial(), lower, upper);
        Proof proof = SEARCH.prove(all.getFirst(), box, assumptions);
        proof.point()
                .filter(_ -> proof.isPointExact() && !proof.isPointRounded())
                .ifPresent(point -> {
                    assertThat(holds(all.getFirst(), point)).isFalse();
                    assertThat(assumptions).allMatch(given -> holds(given, point));
                    assertThat(point.keySet())
                            .allMatch(name -> box.interval(name).contains(point.get(name)));
                });
        return proof;
    }

    /** The square root of 2 is 1.41421356237309504880168872420969... */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        # A double root just inside or outside the interval.
        (x^2 - 2)^2 > 0                          | 0  | 1.41421356237309504880168872 | PROVED
        (x^2 - 2)^2 > 0                          | 0  | 1.41421356237309504880168873 | REFUTED
        (x^2 - 2)^2 > 0                          | -1.41421356237309504880168872 | 1 | PROVED
        (x^2 - 2)^2 > 0                          | -1.41421356237309504880168873 | 1 | REFUTED
        # Two real roots that all but meet, and two complex ones.
        (x^2 - 2)*(x^2 - 2 - 1e-40) >= 0         | 0  | 2 | REFUTED
        (x^2 - 2)^2 + 1e-80 > 0                  | 0  | 2 | PROVED
        (3*x - 1)*(3*x - 1 - 1e-40) >= 0         | -1 | 1 | REFUTED
        # Gaps in the degrees, negative leading coefficients, and roots of high order.
        x^9 - 9*x + 8 >= 0                       | 0  | 3 | PROVED
        x^9 - 9*x + 8 >= 1e-40                   | 0  | 3 | REFUTED
        (x^5 - 3)^2*(7 - x^3) >= 0               | -2 | 1.5 | PROVED
        (x^5 - 3)^2*(x^3 - 7) < 0                | -2 | 1.5 | REFUTED
        (x^2 - 2)^4*(x^2 - 3)^2*(2 - x) >= 0     | -2 | 2 | PROVED
        # Assumptions that share a root with the claim, or all but do.
        x^4 >= 4; x^2 >= 2                       | -2 | 2 | PROVED
        x^4 > 4; x^2 >= 2                        | -2 | 2 | REFUTED
        x^4 > 4; x^2 > 2                         | -2 | 2 | PROVED
        x^4 > 4; x^2 > 2 - 1e-40                 | -2 | 2 | REFUTED
        x^3 >= 2*x; x^2 = 2                      | -2 | 2 | PROVED
        x^3 > 2*x; x^2 = 2                       | -2 | 2 | REFUTED
        x > 5; x^2 >= 2; x^4 < 4                 | -2 | 2 | PROVED
        """)
    void aClaimInOneVariableIsAlwaysDecided(String statement, String lower, String upper, Proof.Status status) {
        assertThat(prove(statement, lower, upper).status()).isEqualTo(status);
    }

    /** Chebyshev's polynomial of degree n touches 1 or -1 at n - 1 inner points, most of them irrational. */
    @ParameterizedTest
    @ValueSource(ints = {4, 5, 8, 11})
    void everyRippleOfAChebyshevPolynomialIsSeen(int degree) {
        Polynomial before = Polynomial.constant(1);
        Polynomial last = Polynomial.variable("x");
        for (int n = 1; n < degree; n++) {
            Polynomial next = last.times(Polynomial.parse("2*x")).minus(before);
            before = last;
            last = next;
        }
        assertThat(prove(last + " <= 1", "-1", "1").status()).isEqualTo(Proof.Status.PROVED);
        assertThat(prove(last + " >= -1 + 1e-40", "-0.99", "0.99").status()).isEqualTo(Proof.Status.REFUTED);
        Proof strict = prove(last + " > -1", "0.1", "0.99");
        assertThat(strict.status()).isEqualTo(Proof.Status.REFUTED);
        assertThat(strict.isPointRounded()).isTrue();
        assertThat(last.evaluate(strict.point().orElseThrow()).add(1).doubleValue())
                .isBetween(0.0, 1e-50);
    }

    /** Each is false at the given point, by far less than rounding. X, Y and Z are measured from (1/3, 2/7, 1/5). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        X^2 + Y^4 + 1e-150*X*Y                      | -1e-400 1e-200 0
        X^2 + Y^6 + 1e-150*X*Y^2                    | -1e-600 1e-200 0
        X^2 + Y^2 + Z^6 - 1e-150*X*Z^2              | 1e-600 0 1e-200
        X^2 + Y^4 + 1e-150*Y^3                      | 0 -1e-200 0
        X^2 + Y^2 - 1e400*X^3*Y^2                   | 1e-100 1e-100 0
        (X^2 + Y^2)*((X - 1/2)^2 + (Y + 1/9)^2 - 1e-60) | 1/2 -1/9 0
        """)
    void aHiddenCounterexampleIsNeverProvedAway(String margin, String offsets) {
        String text = margin.replace("X", "(x - 1/3)").replace("Y", "(y - 2/7)").replace("Z", "(z - 1/5)");
        String[] at = offsets.split(" ");
        assertThat(Polynomial.parse(margin.replace("X", "(" + at[0] + ")")
                                .replace("Y", "(" + at[1] + ")")
                                .replace("Z", "(" + at[2] + ")"))
                        .evaluate(Map.of())
                        .signum())
                .isNegative();
        assertThat(prove(text + " >= 0", "-1", "1").status()).isNotEqualTo(Proof.Status.PROVED);
    }
}
