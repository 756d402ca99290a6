package dev.hyperbern.polynomial.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.expression.internal.Evaluator;
import dev.hyperbern.expression.internal.Graph;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Polynomial;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;

class EnclosureTest {
    @Property(tries = 200, seed = "41")
    void aProductOfPowersIsEnclosedTightly(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Terms terms = Fixtures.terms(
                random.nextInt(-9, 10) + ".1/3*x^" + random.nextInt(1, 7) + "*y^" + random.nextInt(1, 4) + " + 1/7");
        Interval[] box = Stream.generate(() -> random.doubles(2, -2, 2).sorted().toArray())
                .map(ends -> new Interval(ends[0], ends[1]))
                .limit(2)
                .toArray(Interval[]::new);
        // Each variable occurs once, so the extremes are at the ends or at zero.
        List<BigFraction> values = critical(box[0])
                .flatMap(x -> critical(box[1]).map(y -> terms.evaluate(new BigFraction[] {x, y})))
                .toList();
        Interval found = terms.enclose(v -> box[v]);
        assertThat(values).allMatch(found::contains);
        assertThat(found.width())
                .isLessThan(Collections.max(values)
                                .subtract(Collections.min(values))
                                .doubleValue()
                        + 1e-10);
    }

    private static Stream<BigFraction> critical(Interval span) {
        return Stream.of(span.lower(), span.upper(), Math.clamp(0.0, span.lower(), span.upper()))
                .map(Rationals::of);
    }

    @Property(tries = 100, seed = "42")
    void aFormulaIsEnclosedAtAPoint(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SparsePolynomial p = Representation.of(
                        Polynomial.parse("(x - 1/3)^" + random.nextInt(6) + " * (0.1 - x^2) - (x + 0.7)^3"))
                .sparse();
        double x = random.nextDouble(-2, 2);
        Interval found = new Evaluator(Graph.of(p.expression()), _ -> 0).enclose(v -> new Interval(x, x));
        assertThat(found.contains(p.evaluate(Map.of("x", Rationals.of(x))))).isTrue();
        assertThat(found.width()).isLessThan(1e-11);
    }
}
