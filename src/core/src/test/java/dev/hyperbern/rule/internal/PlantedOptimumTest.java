package dev.hyperbern.rule.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;

/** Whole searches on problems with several valleys. Descent would find the right one despite a wrong rule. */
class PlantedOptimumTest {
    private static final SearchOptions OPTIONS =
            SearchOptions.defaults().withTolerance(1e-5).withMaxBoxes(200_000);
    private static final Tactics WITHOUT_DESCENT = Searches.tactics(false, PatchFormChoice::choose);
    private static final Tactics AS_TERMS = Searches.tactics(false, Searches::asTerms);

    /** The least value is exactly 1/3, at x = a / 7 and y = b / 9; two other valleys are a little higher. */
    private record Planted(String objective, int a, int b) {
        static Planted of(SplittableRandom random) {
            int a = random.nextInt(-7, 8);
            int b = random.nextInt(-9, 10);
            String product = bowl(a, b) + "*(" + bowl(random.nextInt(-7, 8), random.nextInt(-9, 10)) + " + 0.002)*("
                    + bowl(random.nextInt(-7, 8), random.nextInt(-9, 10)) + " + 0.01) + 1/3";
            // Multiplied out, or interval arithmetic on the squares would give the answer away.
            return new Planted(Polynomial.parse(product).toString(), a, b);
        }

        private static String bowl(int a, int b) {
            return "((x - (" + a + ")/7)^2 + (y - (" + b + ")/9)^2)";
        }
    }

    private static void assertFinds(Tactics tactics, String problem, BigFraction minimum) {
        Optimum optimum = Searches.search(tactics, OPTIONS).minimize(Fixtures.problem(problem));
        assertThat(optimum.bounds().contains(minimum))
                .as("%s for %s", optimum, problem)
                .isTrue();
        assertThat(optimum.status()).as("%s for %s", optimum, problem).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(optimum.bounds().width()).isLessThanOrEqualTo(1e-5);
    }

    @Property(tries = 15, seed = "21")
    void findsTheDeepestValley(@ForAll long seed) {
        String problem = "x, y in [-1, 1]; " + Planted.of(new SplittableRandom(seed)).objective;
        assertFinds(WITHOUT_DESCENT, problem, Fixtures.q("1/3"));
        assertFinds(AS_TERMS, problem, Fixtures.q("1/3"));
        assertFinds(Tactics.ALL, problem, Fixtures.q("1/3"));
    }

    @Property(tries = 12, seed = "22")
    void findsAnOptimumAtACornerThatTheObjectiveFallsTowards(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String x = random.nextBoolean() ? "(1 - x)" : "(1 + x)";
        String y = random.nextBoolean() ? "(1 - y)" : "(1 + y)";
        String objective = Polynomial.parse("(" + x + " + " + y + ")*(" + Planted.of(random).objective + " - 0.333)")
                .toString();
        assertFinds(WITHOUT_DESCENT, "x, y in [-1, 1]; " + objective, BigFraction.ZERO);
    }

    @Property(tries = 8, seed = "23")
    void findsAnOptimumOnAConstraint(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Planted planted = Planted.of(random);
        // The added multiple of the slack is zero at the planted point, and not negative wherever it is feasible.
        String slack =
                "(x^2/3 + x + y/2 - ((" + planted.a + "/7)^2/3 + (" + planted.a + ")/7 + (" + planted.b + ")/18))";
        String problem = "x, y in [-1.1, 1.1]; " + planted.objective + " + " + slack + "/50 subject to " + slack
                + (random.nextBoolean() ? " >= 0" : " = 0");
        assertFinds(Tactics.ALL, problem, Fixtures.q("1/3"));
        Optimum blind =
                Searches.search(WITHOUT_DESCENT, OPTIONS.withMaxBoxes(1500)).minimize(Fixtures.problem(problem));
        assertThat(blind.bounds().contains(Fixtures.q("1/3")))
                .as("%s for %s", blind, problem)
                .isTrue();
        assertThat(blind.bounds().lower()).isGreaterThan(0.33);
    }

    @Property(tries = 8, seed = "24")
    void provesAClaimJustBelowTheOptimumAndRefutesOneJustAbove(@ForAll long seed) {
        String objective = Planted.of(new SplittableRandom(seed)).objective;
        Box box = Box.empty().with("x", "-1", "1").with("y", "-1", "1");
        Search search = Searches.search(WITHOUT_DESCENT, OPTIONS);
        assertThat(search.prove(Constraint.parse(objective + " > 1/3 - 1e-9"), box, List.of())
                        .status())
                .isEqualTo(Proof.Status.PROVED);
        assertThat(search.prove(Constraint.parse(objective + " >= 1/3 + 1e-9"), box, List.of())
                        .status())
                .isEqualTo(Proof.Status.REFUTED);
    }
}
