package dev.hyperbern.proof.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A search finds these counterexamples first, so it would not show that a neighbourhood of the origin is too large. */
class NeighbourhoodTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x^2 + y^2 + z^2 + x*y*z              | -9 | 4 4 -4         | true
        x^2 + y^2 + z^2 - x^2*y*z            | -9 | 2 2 2          | true
        x + y^2 + z^2 - x^2*y                |  0 | 2 2 0          | true
        x + y + z - x^2*y^2                  |  0 | 2 2 0          | true
        x^4 + y^2 + z^2 - x^2*y - x^3*y      | -9 | 2 4 0          | true
        x^2 + y^2 + z^2 - 1e400*x^3          | -9 | 1e-399 0 0     | false
        x^2 + y*z                            | -9 | 0 1e-99 -1e-99 | false
        z^2 + x*y^2                          | -9 | -1e-99 1e-99 0 | false
        x^2 + y^2*z^3                        | -9 | 0 1e-99 -1e-99 | false
        """)
    void aNeighbourhoodLeavesOutEveryCounterexample(String margin, String lower, String point, boolean exists) {
        Terms terms = Fixtures.terms(margin);
        BigFraction[] counterexample =
                Stream.of(point.split(" ")).map(Fixtures::q).toArray(BigFraction[]::new);
        assertThat(terms.evaluate(counterexample).signum()).isNegative();
        Optional<Conclusion> found = new ExactProver(
                        new SignCondition(terms, SignCondition.Sign.NOT_NEGATIVE),
                        List.of(),
                        Collections.nCopies(3, RationalInterval.of(lower, "9")),
                        Budget.unlimited())
                .examine(new double[3], 1e7)
                .filter(finding -> !(finding instanceof Conclusion.Fails));
        assertThat(found.isPresent()).isEqualTo(exists);
        found.ifPresent(finding -> assertThat(((Conclusion.HoldsNearby) finding).limits())
                .anyMatch(limit -> limit.evaluate(counterexample).signum() > 0));
    }
}
