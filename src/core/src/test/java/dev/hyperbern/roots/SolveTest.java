package dev.hyperbern.roots;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hyperbern.Fixtures;
import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.io.SystemFiles;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.SearchOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
    private static final String KATSURA = "a, b, c, d, e in [-1,1]; a + 2b + 2c + 2d + 2e = 1;"
            + " a^2 + 2b^2 + 2c^2 + 2d^2 + 2e^2 = a; 2a*b + 2b*c + 2c*d + 2d*e = b;"
            + " b^2 + 2a*c + 2b*d + 2c*e = c; 2b*c + 2a*d + 2b*e = d";

    private static Roots solve(String text) {
        return solve(SystemFiles.parse(text), Hyperbern.create(), SearchOptions.defaults());
    }

    private static Roots solve(Problem system, Hyperbern engine, SearchOptions options) {
        return engine.solve(system.constraints(), system.box(), options);
    }

    /** Without its factors, which would make it easy. */
    private static String expanded(String formula) {
        return Polynomial.parse(formula).toString();
    }

    private static boolean holds(Root root, List<BigFraction> point) {
        List<Interval> sides = List.copyOf(root.box().values());
        return IntStream.range(0, sides.size()).allMatch(v -> sides.get(v).contains(point.get(v)));
    }

    private static void assertExactly(Roots roots, List<List<BigFraction>> planted) {
        assertThat(roots.isComplete()).isTrue();
        assertThat(roots.list()).hasSameSizeAs(planted).allMatch(Root::isVerified);
        for (List<BigFraction> point : planted) {
            assertThat(roots.list())
                    .as("%s", point)
                    .filteredOn(root -> holds(root, point))
                    .hasSize(1);
        }
        assertThat(roots.list().stream().flatMap(root -> root.box().values().stream()))
                .allMatch(side -> side.width() <= 1e-14 * Math.max(1, Math.abs(side.upper())));
    }

    private static List<List<BigFraction>> points(String text) {
        return Arrays.stream(text.split(";"))
                .filter(point -> !point.equals("none"))
                .map(point ->
                        Arrays.stream(point.strip().split(" ")).map(Fixtures::q).toList())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                // On the first cuts, on the boundary, and a hair to either side of it.
                "x in [-4,4]; x^5 - 5x^3 + 4x | -2; -1; 0; 1; 2",
                "x, y in [-2,2]; x^3 = x; (y - x)*(y - 2) | -1 -1; -1 2; 0 0; 0 2; 1 1; 1 2",
                "x, y in [0,1]; x^2 = x; y^2 = y | 0 0; 0 1; 1 0; 1 1",
                "x in [0.1,0.3]; x^2 - 0.4x + 0.03 | 0.1; 0.3",
                "x in [0,1]; x = 1 + 1e-30 | none",
                "x in [0,1]; x = 1 - 1e-30 | 0.999999999999999999999999999999",
                "x in [1/3,1]; x = 1/3 - 1e-30 | none",
                "x in [1/3 + 1e-30,1]; 3x = 1 | none",
                // Close together, and nearly there.
                "x in [-1e8,1e8]; x^2 - 2.000000001x + 1.000000001 | 1; 1.000000001",
                "x, y in [-3,3]; x^2 + y^2 = 2 + 2e-18; x + y = 2 | 0.999999999 1.000000001; 1.000000001 0.999999999",
                "x, y in [-3,3]; x^2 + y^2 = 2 - 2e-18; x + y = 2 | none",
                "x in [-1,1]; x^2 + 1e-20 = 0 | none",
                "x in [-1,1]; x^2 = 1e-80 | -1e-40; 1e-40",
                "x in [-1e308,1e308]; x^2 = 1e600 | -1e300; 1e300",
                // Inequalities, more equations than variables, and variables that are fixed or have no interval.
                "x in [-2,2]; x^3 = x; x > 0 | 1",
                "x in [-2,2]; x^3 = x; x >= 0 | 0; 1",
                "x in [-2,2]; 9x^2 = 1; 3x < 1 | -1/3",
                "x, y in [-9,9]; x^2 + y^2 = 25; x*y = 12; x - y = 1 | -3 -4; 4 3",
                "x, y in [-9,9]; x + y = 2; x - y = 0; x + 2y = 3 + 1e-25 | none",
                "x in [3,3]; y in [-9,9]; x^2 + y^2 = 25 | 3 -4; 3 4",
                "x^2 + y^2 = 25; 3x = 4y | -4 -3; 4 3",
                "x in [-1,1]; x - x = 1 | none",
                "x, y in [-1,1]; x^2 = 0; y = 1; x > 0 | none",
                "a, x in [-5,5]; a*(x - 1) = 0; a*(a - 2) = 0; a > 0 | 2 1",
                "a, x in [-5,5]; (a - x)^2*(x - 1) = 0; (a - x)*(a - 2) = 0; (a - x)^2 > 0 | 2 1",
                // The rules leave sides of vastly different widths.
                "x, y, z in [-2,2]; 3x*z + y*z = 0; 3x + 3z - 2x*y - 2y*z = 3; 3z - x - y - x*y = 3 | 0 0 1",
                "x, y, z in [0,2]; 3x*z + y*z = 0; 3x + 3z - 2x*y - 2y*z = 3; 3z - x - y - x*y = 3 | 0 0 1",
                "x in [-1,1]; x*(x - 1e-70) = 0 | 0; 1e-70",
            })
    void plantedRootsAreEachFoundOnce(String system, String roots) {
        assertExactly(solve(system), points(roots));
    }

    @Test
    void anUnverifiedBoxNamesItsExactRoot() {
        assertThat(solve("y in [-9,9]; (y - 1)*(2y - 5)^2").list())
                .extracting(Root::exactRoot)
                .containsExactly(Optional.empty(), Optional.of(Map.of("y", Fixtures.q("2.5"))));
        assertThat(solve("y in [0,9]; (y^2 - 2)^2").list())
                .singleElement()
                .matches(root -> root.exactRoot().isEmpty());
        assertThat(solve("x, y in [-1,1]; x^2 + y^2 = 0; x + y >= 1e-400").list())
                .allMatch(root -> root.exactRoot().isEmpty());
    }

    @Test
    void findsAllOfWilkinsonsRoots() {
        String product =
                IntStream.rangeClosed(1, 20).mapToObj(k -> "(x - " + k + ")").collect(Collectors.joining("*"));
        List<List<BigFraction>> planted = IntStream.rangeClosed(1, 20)
                .mapToObj(k -> List.of(BigFraction.of(k)))
                .toList();
        assertExactly(solve("x in [1,20]; " + expanded(product)), planted);
        assertExactly(solve("x in [-1e8,1e8]; " + expanded(product)), planted);
    }

    /** In u = x + a y and v = y the roots form a grid, and mixing the equations hides that. */
    @Test
    void findsRandomGridsOfRoots() {
        SplittableRandom random = new SplittableRandom(20);
        for (int trial = 0; trial < 12; trial++) {
            int shear = random.nextInt(1, 4);
            List<BigFraction> us = fractions(random);
            List<BigFraction> vs = fractions(random);
            Polynomial first = product("x + " + shear + "y", us);
            Polynomial second = product("y", vs);
            RationalInterval side =
                    trial % 2 == 0 ? RationalInterval.of("-2", "3") : RationalInterval.of("-1e8", "1e8");
            List<List<BigFraction>> planted = us.stream()
                    .flatMap(u -> vs.stream().map(v -> List.of(u.subtract(v.multiply(shear)), v)))
                    .filter(point -> point.stream().allMatch(side::contains))
                    .toList();
            assertExactly(solve("x, y in " + side + "; " + first.plus(second) + "; " + first.minus(second)), planted);
        }
    }

    private static List<BigFraction> fractions(SplittableRandom random) {
        int denominator = List.of(2, 7, 1_000_003).get(random.nextInt(3));
        return random.ints(-3 * denominator, 3 * denominator)
                .distinct()
                .limit(3)
                .mapToObj(k -> BigFraction.of(k, denominator))
                .toList();
    }

    private static Polynomial product(String form, List<BigFraction> zeros) {
        return Polynomial.parse(zeros.stream()
                .map(zero -> "(" + form + " - (" + Decimals.fraction(zero) + "))")
                .collect(Collectors.joining("*")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x in [-2,2]; x^2 = 2; x^2 <= 2 | 2 | 0",
                "x in [-2,2]; x^2 = 2; x^2 < 2 | 0 | 0",
                "x in [-2,2]; x^2 = 2; x^2 <= 2 - 1e-30 | 0 | 0",
                "x in [-2,2]; x^2 = 2; x^4 = 4 | 2 | 0",
                "x in [-2,2]; x^2 = 2; x^4 = 4 + 1e-30 | 0 | 0",
                "x, y in [0,2]; x + y^2 = 2; x - y^2 = -2 | 1 | 0",
                "x, y in [-1,2]; x + y^2 = 2; x - y^2 = -2; x > 0 | 0 | 0",
                "x, y in [-1,2]; x + y^2 = 2; x - y^2 = -2; x >= 0 | 1 | 0",
                "x in [-1e8,1e8]; x^2000 = 2 | 2 | 0",
                // These miss a root by less than doubles can tell, so nothing may be claimed.
                "x in [0,2]; x^2 = 2; x <= 1.41421356237309504880168872 | 0 | 1",
                // The inequality is exactly zero at another root, which says nothing about this one.
                "x in [0,2]; (x^2 - 2)*(x - 5); (x - 1.41421356237309504880168872)*(x - 5) >= 0 | 0 | 1",
                "x, y in [0,2]; x^2 = 2; y^2 = 2; x*y = 2 + 1e-30 | 0 | 1",
            })
    void irrationalRootsAreJudgedExactly(String system, int verified, int unverified) {
        List<Root> roots = solve(system).list();
        assertThat(roots)
                .hasSize(verified + unverified)
                .filteredOn(Root::isVerified)
                .hasSize(verified);
    }

    @Test
    void aRepeatedFactorGivesTightUnverifiedBoxes() {
        for (String formula : List.of("(w^2-3)^4", expanded("(w^2-3)^4"))) {
            assertThat(solve("w in [-3,3]; " + formula + " = 0").list())
                    .noneMatch(Root::isVerified)
                    .map(root -> root.box().values().iterator().next())
                    .allMatch(w -> w.width() < 1e-14)
                    .map(w -> Polynomial.parse("w^2 - 3")
                                    .evaluate(Map.of("w", BigFraction.from(w.lower())))
                                    .signum()
                            - Polynomial.parse("w^2 - 3")
                                    .evaluate(Map.of("w", BigFraction.from(w.upper())))
                                    .signum())
                    .containsExactly(2, -2);
        }
        assertThat(solve("x in [-3,3]; (x - 1)^2 * (x - 2)").list())
                .map(Root::isVerified)
                .containsExactly(true, false);
    }

    /** The bounds that these imply are single points, which must not count as further equations. */
    @ParameterizedTest
    @ValueSource(strings = {"x^2 = 0", "x^2 + y^2 = 0; x = y", "x^2 + y^2 = 0"})
    void aMultipleRootWithNoBoxIsUnverified(String system) {
        assertThat(solve(system).list())
                .singleElement()
                .matches(root -> !root.isVerified() && holds(root, List.of(q("0"), q("0"))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x in [-1,1]; x^2 = 4e-200 | -2e-100; 2e-100",
                "x in [0,1e-250]; 3x = 3e-251 | 1e-251",
                "x, y in [-1e300,1e300]; x*y = 1; x = 1e200*y | -1e100 -1e-100; 1e100 1e-100",
                "x, y in [-1,1]; x^2 + y^2 = 25e-300; x*y = 12e-300; x > y | -3e-150 -4e-150; 4e-150 3e-150",
            })
    void tinyRootsAreVerifiedToFullPrecision(String system, String planted) {
        List<Root> roots = solve(system).list();
        List<List<BigFraction>> points = points(planted);
        assertThat(roots).hasSameSizeAs(points).allMatch(Root::isVerified);
        assertThat(points).allMatch(point -> roots.stream().anyMatch(root -> holds(root, point)));
        assertThat(roots.stream().flatMap(root -> root.box().values().stream()))
                .allMatch(side -> side.width() <= 1e-14 * Math.abs(side.upper()));
    }

    @Test
    void aTangencyGivesOneSmallBox() {
        Roots roots = solve("x, y in [-2,2]; x^2 + y^2 = 2; x + y = 2");
        assertThat(roots.list())
                .singleElement()
                .matches(root -> !root.isVerified() && holds(root, List.of(q("1"), q("1"))));
        assertThat(roots.list().getFirst().box().values()).allMatch(side -> side.width() < 1e-10);
    }

    @Test
    void aCurveGivesOneBoxAndSparesTheRootsBesideIt() {
        Roots roots = solve("x, y in [-1e8,1e8]; (x^2 + y^2 - 1)*(x - 1.5); (x^2 + y^2 - 1)*(y - 0.25)");
        assertThat(roots.isComplete()).isTrue();
        assertThat(roots.list()).map(Root::isVerified).containsExactly(true, false);
        assertThat(holds(roots.list().getFirst(), List.of(q("1.5"), q("0.25")))).isTrue();
        assertThat(roots.list().getLast().box().values())
                .allMatch(side -> side.lower() <= -1 && side.upper() >= 1 && side.width() < 2.01);
    }

    @Test
    void tooFewEquationsGiveABoxForEachPiece() {
        Roots roots = solve("x, y in [-4,4]; x*y = 1");
        assertThat(roots.list()).hasSize(2).noneMatch(Root::isVerified);
        assertThat(roots.list().getLast().box().values())
                .allMatch(side -> side.lower() <= 0.25 && side.lower() > 0.24 && side.upper() == 4);
        assertThat(solve("x, y, z in [-4,4]; x^2 + y^2 + z^2 + x*y + 1").list()).isEmpty();
    }

    /** Its product of twelve variables is a lump, and it is large enough for the linear program. */
    @Test
    void solvesBrownsAlmostLinearSystem() {
        List<String> names = IntStream.rangeClosed(1, 12).mapToObj(k -> "x" + k).toList();
        String linear = names.stream()
                .limit(11)
                .map(x -> x + " + " + String.join(" + ", names) + " = 13; ")
                .collect(Collectors.joining());
        Roots roots = solve(String.join(", ", names) + " in [-1e8,1e8]; " + linear + String.join("*", names) + " = 1");
        assertThat(roots.list())
                .hasSize(2)
                .allMatch(Root::isVerified)
                .anyMatch(root -> holds(root, Collections.nCopies(12, q("1"))));
    }

    @Test
    void theAnswerDoesNotDependOnTheThreads() {
        Problem system = SystemFiles.parse(KATSURA);
        for (SearchOptions options :
                List.of(SearchOptions.defaults(), SearchOptions.defaults().withMaxBoxes(700))) {
            assertThat(solve(system, Hyperbern.create().withThreads(5), options))
                    .isEqualTo(solve(system, Hyperbern.create().withThreads(1), options));
        }
    }

    @Test
    void aStoppedSearchStillCoversEveryRoot() {
        Problem system = SystemFiles.parse(KATSURA);
        List<Double> counts = new ArrayList<>();
        SearchOptions plain = SearchOptions.defaults();
        Roots all = solve(system, Hyperbern.create(), plain.withObserver((count, boxes) -> counts.add(count.lower())));
        assertThat(all.list()).hasSize(12).allMatch(Root::isVerified);
        assertThat(counts).isSorted();
        assertThat(counts.getLast()).isBetween(1.0, 12.0);
        Map<StopReason, Roots> stopped = Map.of(
                StopReason.BOX_LIMIT, solve(system, Hyperbern.create(), plain.withMaxBoxes(all.boxes() - 20)),
                StopReason.TIME_LIMIT, solve(system, Hyperbern.create(), plain.withTimeLimit(Duration.ZERO)),
                StopReason.INTERRUPTED, solve(system, Hyperbern.create().withCancellation(() -> true), plain));
        stopped.forEach((reason, roots) -> {
            assertThat(roots.stopReason()).contains(reason);
            assertThat(roots.boxes()).isEqualTo(reason == StopReason.BOX_LIMIT ? all.boxes() - 20 : 1);
            for (Root root : all.list()) {
                assertThat(roots.list())
                        .anyMatch(other -> root.box().keySet().stream()
                                .allMatch(name -> Intervals.intersect(
                                                root.box().get(name),
                                                other.box().get(name))
                                        .isPresent()));
            }
        });
    }

    @Test
    void aStoppedSearchStillCoversACurve() {
        Problem system = SystemFiles.parse("x, y in [-4,4]; x*y = 1");
        for (int boxes = 1; boxes < 40; boxes++) {
            List<Root> roots = solve(
                            system, Hyperbern.create(), SearchOptions.defaults().withMaxBoxes(boxes))
                    .list();
            assertThat(points("-4 -1/4; -1 -1; -1/3 -3; 1/4 4; 2/3 3/2; 3 1/3"))
                    .allMatch(point -> roots.stream().anyMatch(root -> holds(root, point)));
        }
    }

    @Test
    void findsThePublishedNumbersOfRoots() throws IOException {
        Path folder = Path.of(System.getProperty("hyperbern.problems", ""), "systems");
        assumeTrue(Files.exists(folder.resolve("answers.tsv")), "no folder of other projects' problems");
        // Eco9 takes seconds, so the benchmark checks it.
        List<String[]> rows = Files.readAllLines(folder.resolve("answers.tsv")).stream()
                .skip(1)
                .filter(line -> !line.startsWith("Eco9"))
                .map(line -> line.split("\t", -1))
                .toList();
        assertThat(rows).hasSizeGreaterThan(5);
        for (String[] row : rows) {
            Roots roots = solve(SystemFiles.read(folder.resolve(row[0])), Hyperbern.create(), SearchOptions.defaults());
            assertThat(roots.list()).as(row[0]).filteredOn(Root::isVerified).hasSize(Integer.parseInt(row[2]));
            assertThat(roots.list()).as(row[0]).hasSize(Integer.parseInt(row[2]) + (row[0].startsWith("Rose") ? 2 : 0));
        }
    }
}
