package dev.hyperbern.formula;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.io.Literals;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint.Relation;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Proof;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.TrueRange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Minus the sum of 1/(k + g) rises with g, so its extremes lie where those of the polynomial g do, and are known exactly.
 * Few such quotients get a variable each, and many go to the mean value form.
 */
class PlantedQuotientsTest {
    private static final int FEW = 2;
    private static final int MANY = 13;
    private static final Hyperbern ENGINE = Hyperbern.create().withThreads(1);
    private static final SearchOptions OPTIONS = SearchOptions.defaults().withMaxBoxes(3000);

    /** The domain is a simplex, or else the ends of x and of y. Points are given as in "1 2; 3 4". */
    record Planted(int count, String inner, String domain, String minimisers, String maximisers) {
        FormulaProblem problem() {
            Formula formula = Formula.parse(IntStream.rangeClosed(1, count)
                    .mapToObj(k -> "-1/(" + k + " + " + inner + ")")
                    .collect(Collectors.joining()));
            if (domain.startsWith("[")) {
                return FormulaProblem.of(formula, Literals.simplex(domain, "the triangle"));
            }
            String[] ends = domain.split(" ");
            return FormulaProblem.of(
                    formula, Box.empty().with("x", ends[0], ends[1]).with("y", ends[2], ends[3]));
        }

        BigFraction at(Map<String, BigFraction> point) {
            BigFraction g = Polynomial.parse(inner).evaluate(point);
            return IntStream.rangeClosed(1, count)
                    .mapToObj(k -> g.add(k).reciprocal())
                    .reduce(BigFraction.ZERO, BigFraction::subtract);
        }

        List<Map<String, BigFraction>> optimisers(boolean greatest) {
            return Stream.of((greatest ? maximisers : minimisers).split("; "))
                    .map(point -> point.split(" "))
                    .map(point -> Map.of("x", q(point[0]), "y", q(point[1])))
                    .toList();
        }

        BigFraction optimum(boolean greatest) {
            return at(optimisers(greatest).getFirst());
        }

        boolean holds(Map<String, BigFraction> point) {
            FormulaProblem problem = problem();
            return problem.simplex()
                    .map(simplex -> simplex.contains(List.of(point.get("x"), point.get("y"))))
                    .orElseGet(() -> Stream.of("x", "y")
                            .allMatch(name -> problem.box().interval(name).contains(point.get(name))));
        }

        /** The formula less a number that lies this far inside its range from one end. */
        FormulaProblem beyond(boolean greatest, String inside) {
            BigFraction level = optimum(greatest).add(q(inside).multiply(greatest ? -1 : 1));
            FormulaProblem problem = problem();
            return problem.with(problem.objective().minus(Formula.of(Polynomial.constant(level))), List.of());
        }
    }

    private static Planted bowl(int count) {
        return new Planted(count, "(x - 1/3)^2 + (y - 2/7)^2", "0 1 -1/3 1/2", "1/3 2/7", "1 -1/3");
    }

    private static Planted triangle(int count) {
        return new Planted(count, "(x - 1)^2 + (y - 1)^2", "[[1,0],[-1/3,1/5],[0,1]]", "1/2 1/2", "-1/3 1/5");
    }

    /** The optimisers lie inside, on an edge, on the first cuts, on a fixed variable, and on a slanting facet. */
    static Stream<Planted> problems() {
        return Stream.of(
                bowl(FEW),
                triangle(FEW),
                bowl(MANY),
                triangle(MANY),
                new Planted(MANY, "(x - 1/3)^2 + y", "-0.1 0.7 1/3 2/3", "1/3 1/3", "-0.1 2/3"),
                new Planted(MANY, "x^2 + y^2", "-1 1 -1/2 1/2", "0 0", "-1 -1/2; -1 1/2; 1 -1/2; 1 1/2"),
                new Planted(MANY, "(x^2 - y^2)^2", "-1 2 1/3 1/3", "-1/3 1/3; 1/3 1/3", "2 1/3"));
    }

    static Stream<Planted> few() {
        return problems().limit(4);
    }

    private static void assertTrue(Planted planted, boolean greatest, Optimum found) {
        assertThat(found.bounds().contains(planted.optimum(greatest)))
                .as("%s", found.bounds())
                .isTrue();
        found.point().ifPresent(point -> {
            assertThat(planted.holds(point)).isTrue();
            assertThat(found.bounds().contains(planted.at(point))).isTrue();
        });
        assertThat(found.status() == Optimum.Status.LIMIT)
                .isEqualTo(found.stopReason().isPresent());
    }

    private static void assertCovered(Planted planted, boolean greatest, Optimizers found) {
        assertTrue(planted, greatest, found.optimum());
        assertThat(planted.optimisers(greatest))
                .allMatch(point -> found.boxes().stream()
                        .anyMatch(box -> box.get("x").contains(point.get("x"))
                                && box.get("y").contains(point.get("y"))));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void bothEndsAreFoundToTheTolerance(Planted planted) {
        TrueRange range = ENGINE.formulas(OPTIONS).range(planted.problem());
        for (boolean greatest : List.of(false, true)) {
            Optimum end = greatest ? range.maximum() : range.minimum();
            assertTrue(planted, greatest, end);
            assertThat(end.status()).isEqualTo(Optimum.Status.OPTIMAL);
            assertThat(end.bounds().width()).isLessThanOrEqualTo(OPTIONS.tolerance());
            assertThat(end.point()).isPresent();
            assertThat(end.isVerified() && end.isPointExact()).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void everyOptimiserGetsANarrowBox(Planted planted) {
        FormulaSearch search = ENGINE.formulas(OPTIONS.withTolerance(1e-4));
        for (boolean greatest : List.of(false, true)) {
            Optimizers found = greatest ? search.maximizers(planted.problem()) : search.minimizers(planted.problem());
            assertCovered(planted, greatest, found);
            assertThat(found.isRefined()).isTrue();
            assertThat(found.boxes())
                    .hasSameSizeAs(planted.optimisers(greatest))
                    .allMatch(box -> box.values().stream().allMatch(side -> side.width() < 0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("few")
    void aClaimIsDecidedOnEitherSideOfTheOptimum(Planted planted) {
        for (Relation relation : List.of(Relation.AT_LEAST, Relation.LESS)) {
            boolean greatest = relation == Relation.LESS;
            for (String inside : List.of("-1e-4", "1e-4")) {
                FormulaProblem claim = planted.beyond(greatest, inside);
                Proof proof = ENGINE.formulas(OPTIONS).prove(claim, relation);
                assertThat(proof.margin().contains(q(inside).negate())).isTrue();
                if (inside.startsWith("-")) {
                    assertThat(proof.status()).isEqualTo(Proof.Status.PROVED);
                    assertThat(proof.margin().lower()).isNotNegative();
                } else {
                    assertThat(proof.status()).isEqualTo(Proof.Status.REFUTED);
                    Map<String, BigFraction> point = proof.point().orElseThrow();
                    assertThat(planted.holds(point) && proof.isPointExact()).isTrue();
                    assertThat(claim.objective().evaluate(point).signum()).isEqualTo(greatest ? 1 : -1);
                }
            }
        }
    }

    /** No double lies between these levels and the least value, so the claim may stay open. */
    @Test
    void aClaimWithinRoundingIsNeverDecidedWrongly() {
        Planted planted = new Planted(MANY, "(x - 1/3)^2 + y", "0 1 0 0", "1/3 0", "1 0");
        FormulaSearch search = ENGINE.formulas(OPTIONS.withMaxBoxes(150));
        assertThat(search.prove(planted.beyond(false, "1e-25"), Relation.AT_LEAST)
                        .status())
                .isNotEqualTo(Proof.Status.PROVED);
        assertThat(search.prove(planted.beyond(false, "0"), Relation.GREATER).status())
                .isNotEqualTo(Proof.Status.PROVED);
        assertThat(search.prove(planted.beyond(false, "0"), Relation.AT_LEAST).status())
                .isNotEqualTo(Proof.Status.REFUTED);
    }

    /** Here the least value is exactly zero, in doubles too. */
    @Test
    void aMarginOfZeroSatisfiesOnlyTheWeakClaim() {
        FormulaProblem problem = Samples.problem(
                IntStream.rangeClosed(1, MANY)
                        .mapToObj(k -> "x/(" + 10 * k + " + x^2)")
                        .collect(Collectors.joining(" + ")),
                "0",
                "1");
        FormulaSearch search = ENGINE.formulas(OPTIONS);
        assertThat(search.prove(problem, Relation.AT_LEAST).status()).isEqualTo(Proof.Status.PROVED);
        assertThat(search.prove(problem, Relation.GREATER).point()).contains(Map.of("x", BigFraction.ZERO));
        assertThat(search.minimizers(problem).boxes())
                .singleElement()
                .matches(box ->
                        box.get("x").contains(BigFraction.ZERO) && box.get("x").width() < 1e-5);
    }

    @Test
    void aVariableThatDoesNotMatterKeepsItsWholeInterval() {
        Planted planted = new Planted(MANY, "x + 0*y", "0 1 -1 2", "0 -1; 0 1/3; 0 2", "1 -1");
        Optimizers found = ENGINE.formulas(OPTIONS.withMaxBoxes(40)).minimizers(planted.problem());
        assertCovered(planted, false, found);
        assertThat(found.boxes()).allMatch(box -> box.get("x").width() < 1e-5);
    }

    @ParameterizedTest
    @MethodSource("few")
    void aStoppedSearchStillTellsTheTruth(Planted planted) {
        for (long boxes : new long[] {1, 4, 9}) {
            FormulaSearch search = ENGINE.formulas(OPTIONS.withTolerance(1e-9).withMaxBoxes(boxes));
            Optimum least = search.minimize(planted.problem());
            assertTrue(planted, false, least);
            assertThat(least.status() == Optimum.Status.OPTIMAL)
                    .isEqualTo(least.bounds().width() <= 1e-9);
            assertThat(least.boxes()).isBetween(1L, boxes + 2);
            assertThat(least.bounds().width()).isLessThan(4);
            assertTrue(planted, true, search.maximize(planted.problem()));
            assertCovered(planted, false, search.minimizers(planted.problem()));
        }
    }

    @Test
    void eachLimitIsHeededAndNamed() {
        Planted planted = bowl(MANY);
        Map.of(
                        StopReason.BOX_LIMIT, ENGINE.formulas(OPTIONS.withMaxBoxes(5)),
                        StopReason.TIME_LIMIT, ENGINE.formulas(OPTIONS.withTimeLimit(Duration.ZERO)),
                        StopReason.INTERRUPTED,
                                ENGINE.withCancellation(() -> true).formulas(OPTIONS))
                .forEach((reason, search) -> {
                    Optimizers found = search.minimizers(planted.problem());
                    assertCovered(planted, false, found);
                    assertThat(found.isRefined()).isFalse();
                    assertThat(found.optimum().stopReason()).contains(reason);
                    Proof proof = search.prove(triangle(MANY).beyond(false, "-1e-9"), Relation.AT_LEAST);
                    assertThat(proof.status()).isEqualTo(Proof.Status.UNDECIDED);
                    assertThat(proof.stopReason()).contains(reason);
                    assertThat(proof.margin().contains(q("1e-9"))).isTrue();
                });
    }

    @Test
    void aToleranceOfZeroEndsAtThePrecisionOfDoubles() {
        Planted planted = new Planted(MANY, "(x - 1/3)^2 + y", "0 1 0 0", "1/3 0", "1 0");
        Optimum found = ENGINE.formulas(OPTIONS.withTolerance(0)).minimize(planted.problem());
        assertTrue(planted, false, found);
        assertThat(found.stopReason()).contains(StopReason.PRECISION);
        assertThat(found.bounds().width()).isLessThan(1e-13);
    }

    @Test
    void aRelativeToleranceIsAShareOfTheOptimum() {
        Planted planted = triangle(MANY);
        Optimum found = ENGINE.formulas(OPTIONS.withTolerance(0).withRelativeTolerance(1e-3))
                .minimize(planted.problem());
        assertTrue(planted, false, found);
        assertThat(found.status()).isEqualTo(Optimum.Status.OPTIMAL);
        assertThat(found.bounds().width() / -found.bounds().upper()).isBetween(1e-6, 1e-3);
    }

    @Test
    void everyReportOfProgressHoldsTheOptimum() {
        Planted planted = new Planted(MANY, "1 - (x - 1/3)^2 + y", "0 1 0 0", "1 0", "1/3 0");
        List<Interval> reports = new ArrayList<>();
        ENGINE.formulas(OPTIONS.withObserver((bounds, _) -> reports.add(bounds)))
                .maximize(planted.problem());
        assertThat(reports).isNotEmpty().allMatch(bounds -> bounds.contains(planted.optimum(true)));
    }
}
