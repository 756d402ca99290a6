package dev.hyperbern.range;

import static dev.hyperbern.Fixtures.assertTight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's problems, which the tests of the devices use too. */
public class RayNatarajTest {
    public static Stream<Arguments> problems() {
        List<Arguments> cases = new ArrayList<>();
        for (JsonNode problem : Fixtures.expected("ray-nataraj").get("problems")) {
            Polynomial p = Polynomial.parse(problem.get("polynomial").asText());
            Box box = Box.empty();
            for (int v = 0; v < p.variables().size(); v++) {
                JsonNode ends = problem.get("box").get(v);
                box = box.with("x" + (v + 1), ends.get(0).asText(), ends.get(1).asText());
            }
            for (String kind : List.of("unitBox", "generalBox")) {
                RationalInterval exact = RationalInterval.of(
                        problem.get(kind).get("min").asText(),
                        problem.get(kind).get("max").asText());
                cases.add(Arguments.argumentSet(
                        problem.get("name") + " " + kind,
                        p,
                        kind.equals("unitBox") ? Box.uniform(p, "0", "1") : box,
                        exact,
                        problem.get("coefficientCount").asInt()));
            }
        }
        assertThat(cases).hasSize(22);
        return cases.stream();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void everyRouteAndBackEndEnclosesTheExactExtremes(Polynomial p, Box box, RationalInterval exact, int count) {
        for (String backend : Fixtures.CPU) {
            for (Strategy strategy : List.of(Strategy.DENSE, Strategy.STREAMED, Strategy.ELIMINATED)) {
                RangeReport report = Hyperbern.create()
                        .withBackend(backend)
                        .withStrategy(strategy)
                        .enclose(p, box);
                assertTight(report.range(), exact);
                assertThat(report.exact()).as("floating point sufficed").isEmpty();
                assertThat(report.backend()).isEqualTo(backend);
                assertThat(report.strategy()).isEqualTo(strategy);
                assertThat(report.coefficients()).isEqualTo(count);
            }
        }
        assertThat(Hyperbern.create().encloseExactly(p, box).exact()).contains(exact);
    }

    @Property(tries = 40, seed = "4")
    void theThreeMethodsAgreeAndTheInverseUndoesThem(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RationalHypermatrix power =
                Fixtures.randomArray(random, random.ints(3, 1, 5).toArray());
        Polynomial p = Polynomial.of(power);
        Box box = Box.uniform(p, "-1.5", "0").with("x2", "1/3", "2").with("x3", "0", "1");
        Hyperbern engine = Hyperbern.create();
        RationalHypermatrix patch = engine.coefficientsExactly(p, box, PatchMethod.MATRIX);
        for (PatchMethod method : PatchMethod.values()) {
            assertThat(engine.coefficientsExactly(p, box, method)).isEqualTo(patch);
            assertThat(engine.coefficients(p, box, method).data())
                    .containsExactly(patch.toDoubles().data(), within(1e-9));
        }
        List<RationalInterval> spans = p.variables().stream().map(box::interval).toList();
        assertThat(engine.powerCoefficients(patch, spans)).isEqualTo(power);
        assertThat(engine.powerCoefficients(patch.toDoubles(), spans)
                        .toDoubles()
                        .data())
                .containsExactly(power.toDoubles().data(), within(1e-8));
    }
}
