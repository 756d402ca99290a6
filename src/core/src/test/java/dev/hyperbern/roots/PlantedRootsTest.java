package dev.hyperbern.roots;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.io.SystemFiles;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.SearchOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems whose roots are known exactly: none may be lost, none invented, and none verified that is not simple. */
class PlantedRootsTest {
    private static final Hyperbern ENGINE = Hyperbern.create().withThreads(1);
    private static final long ENOUGH = 2000;

    private static Roots solve(List<Constraint> system, Box box, long boxes) {
        return ENGINE.solve(system, box, SearchOptions.defaults().withMaxBoxes(boxes));
    }

    private static Roots solve(String text) {
        Problem system = SystemFiles.parse(text);
        Roots roots = solve(system.constraints(), system.box(), ENOUGH);
        assertThat(roots.isComplete()).isTrue();
        return roots;
    }

    /** Multiplied out, so that its factors give nothing away. */
    private static Constraint zero(Polynomial polynomial) {
        return Constraint.parse(polynomial + " = 0");
    }

    private static boolean holds(Root root, Map<String, BigFraction> point) {
        return point.keySet().stream().allMatch(name -> root.box().get(name).contains(point.get(name)));
    }

    private static boolean isSharp(Root root) {
        return root.box().values().stream()
                .allMatch(side -> side.width() <= 1e-14 * Math.max(1, Math.abs(side.upper())));
    }

    private static void assertVerified(Roots roots, Map<String, BigFraction> point) {
        assertThat(roots.list())
                .as("%s", point)
                .filteredOn(root -> holds(root, point))
                .singleElement()
                .matches(root -> root.isVerified() && isSharp(root));
    }

    /** Three lines cross three others. The box is the least around the crossings, so some lie on its faces. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void everyCrossingIsCoveredWheneverTheSearchStops(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BigFraction far = BigFraction.of(seed % 2 == 0 ? 1_000_000 : 0);
        List<BigFraction> sums = fractions(random, far);
        List<BigFraction> differences = fractions(random, far);
        List<Map<String, BigFraction>> crossings = sums.stream()
                .flatMap(s -> differences.stream()
                        .map(d -> Map.of(
                                "x", s.add(d).divide(2), "y", s.subtract(d).divide(2))))
                .toList();
        Box box = Box.empty()
                .with("x", crossings.getFirst().get("x"), crossings.getLast().get("x"))
                .with("y", crossings.get(2).get("y"), crossings.get(6).get("y"));
        Polynomial first = vanishing("x + y", sums);
        Polynomial second = vanishing("x - y", differences);
        List<Constraint> system = List.of(zero(first.plus(second.times(3))), zero(first.minus(second)));

        Roots all = solve(system, box, ENOUGH);
        assertThat(all.list()).hasSameSizeAs(crossings);
        crossings.forEach(point -> assertVerified(all, point));
        assertThat(all.boxes()).isGreaterThan(3);
        for (long boxes = 1; boxes < all.boxes(); boxes = 2 * boxes + 1) {
            Roots some = solve(system, box, boxes);
            assertThat(some.isComplete()).isFalse();
            assertThat(some.boxes()).isEqualTo(boxes);
            assertThat(crossings).allMatch(point -> some.list().stream().anyMatch(root -> holds(root, point)));
            assertThat(some.list())
                    .filteredOn(Root::isVerified)
                    .allMatch(root -> crossings.stream().anyMatch(point -> holds(root, point)) && isSharp(root));
        }
    }

    private static List<BigFraction> fractions(SplittableRandom random, BigFraction centre) {
        return random.ints(-20, 21)
                .distinct()
                .limit(3)
                .sorted()
                .mapToObj(k -> centre.add(BigFraction.of(k, 7)))
                .toList();
    }

    private static Polynomial vanishing(String form, List<BigFraction> zeros) {
        return zeros.stream()
                .map(zero -> Polynomial.parse(form).minus(Polynomial.constant(zero)))
                .reduce(Polynomial::times)
                .orElseThrow();
    }

    /** The root is a corner of the box, or inside it. The last terms have too many divisors to be expanded. */
    @ParameterizedTest
    @ValueSource(strings = {"x^3*y/3", "x^2*y^2 - x^4", "x^40*y^30", "-x^33*y^32"})
    void aRootOfARandomSystemIsKept(String term) {
        SplittableRandom random = new SplittableRandom(term.length());
        for (int trial = 0; trial < 8; trial++) {
            Map<String, BigFraction> root = Map.of("x", nearOne(random), "y", nearOne(random));
            List<Constraint> system = Stream.of("%s + %d*x*y - %d*y/7", "%s/9 + %d*x^2 - %d*y^3/11")
                    .map(text -> Polynomial.parse(text.formatted(term, random.nextInt(1, 9), random.nextInt(1, 9))))
                    .map(free -> zero(free.minus(Polynomial.constant(free.evaluate(root)))))
                    .toList();
            Box box = Box.empty();
            for (String name : List.of("x", "y")) {
                BigFraction reach = BigFraction.of(1, 3 << random.nextInt(12));
                int below = random.nextInt(3);
                box = box.with(
                        name,
                        root.get(name).subtract(reach.multiply(below)),
                        root.get(name).add(reach.multiply(2 - below)));
            }
            assertVerified(solve(system, box, ENOUGH), root);
        }
    }

    private static BigFraction nearOne(SplittableRandom random) {
        return BigFraction.of(random.nextInt(11, 15) * (random.nextBoolean() ? 1 : -1), 13);
    }

    /** The doubles around each root are checked in rationals, since no guess of a fraction can place them. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "1e-30", "1e40", "7/3"})
    void anIrrationalRootLiesBetweenItsEnds(String scale) {
        List<Root> roots = solve("x, y in [-1e30,1e30]; x^2 + y^2 = 5*(%s); x^2 - y^2 = -(%<s)".formatted(scale))
                .list();
        assertThat(roots).hasSize(4).allMatch(Root::isVerified);
        for (Root root : roots) {
            assertAroundRoot(root.box().get("x"), q(scale).multiply(2));
            assertAroundRoot(root.box().get("y"), q(scale).multiply(3));
        }
        assertThat(roots)
                .map(root -> List.of(
                        root.box().get("x").lower() > 0, root.box().get("y").lower() > 0))
                .containsExactly(
                        List.of(false, false), List.of(false, true), List.of(true, false), List.of(true, true));
    }

    private static void assertAroundRoot(Interval side, BigFraction square) {
        assertThat(Stream.of(side.lower(), side.upper())
                        .map(end ->
                                BigFraction.from(end).pow(2).subtract(square).signum()))
                .containsExactlyInAnyOrder(-1, 1);
        assertThat(side.width()).isLessThanOrEqualTo(8 * Math.ulp(side.upper()));
    }

    /** The square root of 2 is 1.41421356237309504880168872420969..., and no double parts these faces from it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x in [0, 1.41421356237309504880168872]; x^2 = 2",
                "x in [1.41421356237309504880168873, 2]; x^2 = 2",
                "x in [-1.41421356237309504880168872, 0]; x^2 = 2",
                "x in [0,2]; x^2 = 2; x >= 1.41421356237309504880168873",
                "x in [0,2]; 3*x = 1; 3*x < 1",
                "x in [0,2]; 3*x = 1; 3*x >= 1 + 1e-30",
                "x in [0,2]; x^2 = 2; x^2 < 2",
                "x in [0,2]; y in [-1,1]; x^2 + y = 2; x^2 - y = 2; y^2 > 0",
                "x in [0,2]; (x^2 - 2)*(x - 5); (x - 1.41421356237309504880168872)*(x - 5) >= 0",
                "x, y in [0,2]; x^2 = 2; y^2 = 2; x < y",
                "x, y in [0,2]; x^2 = 2; y^2 = 2; x = y + 1e-30",
                "x, y in [0,2]; x^2 = 2; y^2 = 3; x^2*y^2 > 6",
                "x, y in [0,2]; 3*x = 1; y^2 = 3; 3*x*y = y + 1e-30"
            })
    void aPointThatJustMissesIsNeverVerified(String system) {
        assertThat(solve(system).list()).hasSizeLessThan(2).allMatch(root -> !root.isVerified() && isSharp(root));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x in [0, 1.41421356237309504880168873]; x^2 = 2            | 2
        x in [1.41421356237309504880168872, 2]; x^2 = 2            | 2
        x in [0,2]; x^2 = 2; x > 1.41421356237309504880168872      | 2
        x, y in [0,2]; x^2 = 2; y^2 = 2; x^40*y^30 = 2^35         | 2
        x in [0,2]; x^2 = 2; x^2 < 2 + 1e-30                       | 2
        x, y in [0,2]; x^2 = 2; y^2 = 2; x <= y                    | 2
        x, y in [0,2]; x^2 = 2; y^2 = 2; x*y = 2                   | 2
        x, y in [0,2]; x^2 = 3; 3*y = 1; 3*x*y >= x                | 3
        x, y in [0,2]; x^2 = 3; y^2 = 2; x > y; x*y < 5            | 3
        """)
    void aRootThatJustQualifiesIsNeverLost(String system, int square) {
        assertThat(solve(system).list())
                .singleElement()
                .satisfies(root -> assertAroundRoot(root.box().get("x"), BigFraction.of(square)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(3*x - 1)^2 = 0; 7*y = 2",
                "(3*x - 1)^2 = (7*y - 2)^2; (3*x - 1)*(7*y - 2) = 0",
                "(3*x - 1)^2 + (7*y - 2)^2 = 0",
                "(3*x - 1)^2 = 7*y - 2; 7*y = 2; 3*x <= 1"
            })
    void aMultipleRootIsCoveredButNotVerified(String system) {
        assertThat(solve("x, y in [-1,1]; " + system).list()).singleElement().satisfies(root -> {
            assertThat(root.isVerified()).isFalse();
            assertThat(holds(root, Map.of("x", q("1/3"), "y", q("2/7")))).isTrue();
            assertThat(root.box().values()).allMatch(side -> side.width() < 1e-4);
        });
    }

    /** Cells on a triple root or a curve are set aside for later, and the search may be stopped before then. */
    @Test
    void aStoppedSearchStillCoversWhatItSetAside() {
        Problem system = SystemFiles.parse("x, y in [-1,1]; (3*x - 1)^3 = 7*y - 2; 7*y = 2");
        Problem curve = SystemFiles.parse("x, y in [-1,1]; x*y*(3*x - 1) = 7*y - 2");
        for (long boxes = 1; boxes < 100; boxes += 1 + boxes / 2) {
            for (Problem problem : List.of(system, curve)) {
                assertThat(solve(problem.constraints(), problem.box(), boxes).list())
                        .anyMatch(root -> holds(root, Map.of("x", q("1/3"), "y", q("2/7"))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-5", "1e-12", "1e-17", "1e-30"})
    void twoRootsAreNeverVerifiedAsOne(String gap) {
        List<BigFraction> pair = List.of(q("1/3"), q("1/3").add(q(gap)));
        List<Root> roots = solve(
                        List.of(zero(vanishing("x", pair))), Box.empty().with("x", "-1", "1"), ENOUGH)
                .list();
        assertThat(pair).allMatch(x -> roots.stream().anyMatch(root -> holds(root, Map.of("x", x))));
        assertThat(roots).allMatch(PlantedRootsTest::isSharp);
        assertThat(roots)
                .filteredOn(Root::isVerified)
                .allMatch(root ->
                        pair.stream().filter(root.box().get("x")::contains).count() == 1);
    }

    /** Cancellation calls for a change of origin, which a term that is not expanded cannot follow. */
    @Test
    void closeRootsAreKeptBesideATermOfHighDegree() {
        List<BigFraction> close = List.of(q("1"), q("1.0001"), q("1.0002"));
        List<Constraint> system = List.of(zero(vanishing("x", close)), Constraint.parse("x^40*y^30 = x^70"));
        Roots roots = solve(system, Box.empty().with("x", "0.9", "1.2").with("y", "0.9", "1.2"), 300);
        assertThat(close).allMatch(x -> roots.list().stream().anyMatch(root -> holds(root, Map.of("x", x, "y", x))));
        assertThat(roots.list()).allMatch(root -> root.box().get("y").width() < 1e-3);
    }

    /** So many variables bring in the linear program. Each is 1/3 or -2/7, and two must be the latter. */
    @Test
    void aSystemInManyVariablesKeepsAllItsRoots() {
        List<String> names = IntStream.range(0, 7).mapToObj(k -> "x" + k).toList();
        List<Constraint> system = new ArrayList<>();
        names.forEach(name -> system.add(zero(vanishing(name, List.of(q("1/3"), q("-2/7"))))));
        system.add(Constraint.parse(String.join(" + ", names) + " = 5/3 - 4/7"));
        Roots roots = solve(system, Box.uniform(system.getLast().polynomial(), "-2/7", "1"), ENOUGH);
        assertThat(roots.list()).hasSize(21);
        for (int second = 1; second < 7; second++) {
            for (int first = 0; first < second; first++) {
                List<String> low = List.of(names.get(first), names.get(second));
                assertVerified(
                        roots,
                        names.stream()
                                .collect(Collectors.toMap(
                                        name -> name, name -> q(low.contains(name) ? "-2/7" : "1/3"))));
            }
        }
    }
}
