package dev.hyperbern.rule.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** Searches whose patches are held as terms. */
class WideSearchTest {
    private static final SearchOptions OPTIONS = SearchOptions.defaults().withMaxBoxes(20_000);

    private static Search asTerms(boolean descends) {
        return Searches.search(Searches.tactics(descends, Searches::asTerms), OPTIONS);
    }

    /** Every third variable is convex, so that some optima lie inside their intervals. */
    private static Problem quadratic(long seed, int variables, Constraint... constraints) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder("0");
        for (int v = 1; v <= variables; v++) {
            text.append(" + " + random.nextInt(-50, 0) + "*x" + v + " + " + (v % 3 == 0 ? 61 : -3) + "*x" + v + "^2");
            for (int w = 1; w < v; w++) {
                text.append(random.nextInt(3) == 0 ? " + " + random.nextInt(-40, 51) + "*x" + v + "*x" + w : "");
            }
        }
        Polynomial p = Polynomial.parse(text.toString());
        return Problem.of(p, Box.uniform(p, "0", "1"), constraints);
    }

    private static void assertSame(Optimum found, Optimum expected) {
        assertThat(found.status()).as("%s", found).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(found.bounds().lower()).isLessThanOrEqualTo(expected.bounds().upper());
        assertThat(found.bounds().upper())
                .isGreaterThanOrEqualTo(expected.bounds().lower());
    }

    @Property(tries = 4, seed = "81")
    void agreesWithTables(@ForAll long seed) {
        Problem problem = quadratic(seed, 12);
        Optimum expected = Searches.search(Tactics.ALL, OPTIONS).minimize(problem);
        assertSame(asTerms(true).minimize(problem), expected);
        assertSame(asTerms(false).minimize(problem), expected);
    }

    @Property(tries = 2, seed = "82")
    void agreesWithTablesUnderAConstraint(@ForAll long seed) {
        Problem problem = quadratic(seed, 4, Constraint.parse("x1*x2 + x3 + x4^2 <= 0.7"));
        assertSame(
                asTerms(true).minimize(problem),
                Searches.search(Tactics.ALL, OPTIONS).minimize(problem));
    }

    @Property(tries = 6, seed = "83")
    void probingKeepsEveryMinimiserBelowTheCutoffAndSpeaksForTheRest(@ForAll long seed) {
        Problem problem = quadratic(seed, 12);
        Optimum optimum =
                Searches.search(Tactics.ALL, OPTIONS.withTolerance(1e-9)).minimize(problem);
        Model model = Searches.model(FormulaProblem.of(problem));
        Engine engine = new Engine("scalar", null, Workers.SERIAL);
        long fixed = 0;
        for (double offset : new double[] {8, 0.01, -30}) {
            Cell cell = Searches.root(model, Searches.asTerms(model, engine, Budget.unlimited()));
            double cutoff = optimum.bounds().upper() + offset;
            Round round = new Round(
                    new Target.Minimum(0), new Interval(cutoff, cutoff), new double[0], false, Budget.unlimited());
            CellPatches.of(cell).least(cell, round);
            new FaceProbing().apply(cell, round);
            long points =
                    IntStream.range(0, 12).filter(v -> cell.side(v).isPoint()).count();
            fixed += points;
            if (offset > 0) {
                List<BigFraction> minimiser =
                        List.copyOf(optimum.point().orElseThrow().values());
                assertThat(IntStream.range(0, 12))
                        .allMatch(v -> cell.box().get(v).contains(minimiser.get(v)));
            }
            cell.drop();
            assertThat(cell.lower()).isEqualTo(points > 0 ? round.cutoff() : Double.POSITIVE_INFINITY);
        }
        assertThat(fixed).isPositive();
    }

    @Test
    void provesAndRefutesInManyVariables() {
        Problem problem = quadratic(1, 45);
        Search search = Hyperbern.create().search(OPTIONS);
        Optimum optimum = search.minimize(problem);
        assertThat(optimum.status()).isEqualTo(Optimum.Status.OPTIMAL);
        for (double offset : new double[] {-1e-3, 1e-3}) {
            Constraint claim = Constraint.parse(
                    problem.objective() + " >= " + (optimum.bounds().upper() + offset));
            assertThat(search.prove(claim, problem.box(), List.of()).status())
                    .isEqualTo(offset < 0 ? Proof.Status.PROVED : Proof.Status.REFUTED);
        }
    }
}
