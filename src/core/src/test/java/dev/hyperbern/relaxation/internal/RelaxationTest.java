package dev.hyperbern.relaxation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.linear.internal.DualSimplex;
import dev.hyperbern.model.internal.Condition;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.model.internal.Variable;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No step may cut off a planted point, at which every constraint and the cut-off hold with nothing to spare. */
class RelaxationTest {
    private static final int VARIABLES = 3;

    private record Planted(Lifting lifting, BigFraction[] point, BigFraction value, Interval[] bounds) {
        static Planted of(SplittableRandom random) {
            BigFraction[] point = Stream.generate(() -> BigFraction.of(random.nextInt(-6, 7), 7))
                    .limit(VARIABLES)
                    .toArray(BigFraction[]::new);
            List<Condition> constraints = Stream.generate(() -> {
                        SparsePolynomial g = polynomial(random);
                        return new Condition(
                                function(g.minus(g.terms().evaluate(point)), VARIABLES),
                                random.nextBoolean() ? Condition.Kind.EQUAL : Condition.Kind.AT_MOST);
                    })
                    .limit(random.nextInt(1, 4))
                    .toList();
            SparsePolynomial objective = polynomial(random);
            Lifting lifting = RelaxationTest.lifting(function(objective, VARIABLES), constraints);
            Interval[] bounds = lifting.unbounded();
            double reach = Math.pow(10, random.nextInt(-9, 3));
            for (int v = 0; v < VARIABLES; v++) {
                Interval at = Intervals.around(point[v]);
                bounds[v] =
                        new Interval(at.lower() - random.nextInt(3) * reach, at.upper() + random.nextInt(3) * reach);
            }
            return new Planted(lifting, point, objective.terms().evaluate(point), bounds);
        }

        double cutoff() {
            return Rounding.up(value);
        }

        void assertKept() {
            assertThat(IntStream.range(0, VARIABLES)).allMatch(v -> bounds[v].contains(point[v]));
        }
    }

    private static SparsePolynomial polynomial(SplittableRandom random) {
        return sparse(Fixtures.randomSum(random, VARIABLES, 3, 3, 0) + " + x1*(x1 - x2/3 + x3^2 + 0.1)^"
                + random.nextInt(1, 5));
    }

    private static SparsePolynomial sparse(String text) {
        return Representation.of(Polynomial.parse(text)).sparse();
    }

    private static RealFunction function(Polynomial p, int variables) {
        Numbering names = Numbering.of(
                IntStream.rangeClosed(1, variables).mapToObj(v -> "x" + v).toList());
        return RealFunction.of(Formula.of(p), names, Budget.unlimited());
    }

    private static Lifting lifting(RealFunction objective, List<Condition> conditions) {
        List<Variable> free = objective.names().names().stream()
                .map(name -> new Variable(name, Optional.empty()))
                .toList();
        return new Lifting(
                new Model(objective.names(), free, Optional.empty(), objective, conditions, conditions),
                Budget.unlimited());
    }

    /** Functions in x1, x2, ...; each constraint is at most zero. */
    static Lifting lifting(int variables, String objective, String... constraints) {
        Function<String, RealFunction> read =
                text -> function(Polynomial.parse(sparse(text).toString()), variables);
        return lifting(
                read.apply(objective),
                Arrays.stream(constraints)
                        .map(read)
                        .map(g -> new Condition(g, Condition.Kind.AT_MOST))
                        .toList());
    }

    static Interval[] cube(Lifting lifting, double lower, double upper) {
        Interval[] bounds = lifting.unbounded();
        Arrays.fill(bounds, 0, lifting.variables(), new Interval(lower, upper));
        return bounds;
    }

    @Property(tries = 300, seed = "92")
    void propagationAndTheLinearProgramKeepThePoint(@ForAll long seed) {
        Planted planted = Planted.of(new SplittableRandom(seed));
        for (int pass = 0; pass < 3; pass++) {
            assertThat(Propagation.narrow(planted.lifting, planted.bounds, planted.cutoff()))
                    .isTrue();
            planted.assertKept();
            LinearProgram program =
                    new LinearProgram(planted.lifting, planted.bounds, planted.cutoff(), Optional.empty());
            assertThat(program.minimise().orElseThrow().lower()).isLessThanOrEqualTo(Rounding.down(planted.value));
            assertThat(program.narrow(Cut.nonlinear(planted.lifting), Budget.unlimited()))
                    .isTrue();
            planted.assertKept();
        }
    }

    @Property(tries = 300, seed = "93")
    void envelopesHoldAtExactPoints(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int exponent = random.nextInt(2, 8);
        Lifting lifting = lifting(2, "x1^" + exponent + " + x1*x2");
        Interval[] bounds = lifting.unbounded();
        Arrays.setAll(bounds, j -> {
            double[] ends = random.doubles(2, -2, 2).sorted().toArray();
            return new Interval(ends[0], ends[1]);
        });
        double near = random.nextDouble(bounds[0].lower(), bounds[0].upper());
        for (double x : new double[] {bounds[0].lower(), bounds[0].upper(), near, Intervals.middle(bounds[0])}) {
            BigFraction[] point = {
                Rationals.of(x), Rationals.of(random.nextBoolean() ? bounds[1].lower() : bounds[1].upper()), null, null
            };
            for (int column = 2; column < 4; column++) {
                point[column] = lifting.definition(column) instanceof Definition.Power
                        ? point[0].pow(exponent)
                        : point[0].multiply(point[1]);
                for (Row row : Envelopes.of(lifting, column, bounds, Optional.of(new double[] {near}))) {
                    BigFraction sum = IntStream.range(0, row.columns().length)
                            .mapToObj(
                                    k -> point[row.columns()[k]].multiply(Rationals.of(row.coefficients()[k].lower())))
                            .reduce(BigFraction.ZERO, BigFraction::add);
                    assertThat(row.range().contains(sum)).isTrue();
                }
            }
        }
    }

    @Property(tries = 300, seed = "94")
    void wrongMultipliersCannotMakeABoundFalse(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Planted planted = Planted.of(random);
        Propagation.narrow(planted.lifting, planted.bounds, Double.POSITIVE_INFINITY);
        List<Row> rows = planted.lifting.rows();
        double[] nonsense = {0, 1, -1, 0.37, -1e17, 1e300, Double.NaN, Double.NEGATIVE_INFINITY};
        double[] multipliers = random.ints(rows.size(), 0, nonsense.length)
                .mapToDouble(k -> nonsense[k])
                .toArray();
        SafeBound bound = SafeBound.of(planted.lifting.objective(0), rows, multipliers, planted.bounds.length);
        assertThat(Rounding.addDown(
                        bound.lower(planted.bounds),
                        planted.lifting.objectiveConstant().lower()))
                .isLessThanOrEqualTo(Rounding.down(planted.value));
        assertThat(SafeBound.of(SafeBound.NOTHING, rows, multipliers, planted.bounds.length)
                        .lower(planted.bounds))
                .isNotPositive();
    }

    @Test
    void theProgramSolvesALinearProblemAndProvesAnotherEmpty() {
        Lifting lifting = lifting(2, "1 - x1 - x2", "3*x1 + x2 - 1", "x1 + 2*x2 - 1");
        assertThat(new LinearProgram(lifting, cube(lifting, -5, 5), 9, Optional.empty())
                        .minimise()
                        .orElseThrow()
                        .lower())
                .isBetween(0.4 - 1e-12, Rounding.down(Fixtures.q("0.4")));
        assertThat(new LinearProgram(lifting, cube(lifting, -5, 5), 0.3999, Optional.empty()).minimise())
                .isEmpty();
    }

    @Test
    void powersThatDifferOnlyInTheirCoefficientsKeepTheirOwnValues() {
        SparsePolynomial written = sparse("(x1 + 1)^2 + (2*x1 + 1)^2 + (3*x1)^2");
        Lifting lifting = lifting(function(written, 1), List.of());
        Interval[] bounds = cube(lifting, 1, 1);
        assertThat(Propagation.narrow(lifting, bounds, 22)).isTrue();
        assertThat(Propagation.narrow(lifting, bounds, 21.999)).isFalse();
    }

    @Test
    void theSolversWordAloneProvesNothingEmpty() {
        Lifting lifting = lifting(1, "x1", "x1 - 1");
        LinearProgram program = new LinearProgram(lifting, cube(lifting, 0, 5), 9, Optional.empty());
        assertThat(program.provesEmpty(new DualSimplex.Solution(true, new double[2])))
                .isFalse();
    }

    @Test
    void theProgramNarrowsWhatPropagationCannot() {
        Lifting lifting = lifting(2, "0", "x1 + x2 - 1", "x1 - x2 - 1", "-x1 + x2 - 1", "-x1 - x2 - 1");
        Interval[] bounds = cube(lifting, -9, 9);
        LinearProgram program = new LinearProgram(lifting, bounds, 1, Optional.empty());
        program.minimise();
        program.narrow(new int[] {0, 1}, Budget.unlimited());
        assertThat(bounds).allMatch(column -> column.contains(BigFraction.ONE) && column.width() < 2 + 1e-12);
    }

    @Test
    void propagationWorksBackThroughProductsAndPowers() {
        Lifting lifting = lifting(3, "x3", "x1^2 - 4", "6 - x1*x2", "x2 - x3");
        Interval[] bounds = cube(lifting, 0, 1e8);
        assertThat(Propagation.narrow(lifting, bounds, 4)).isTrue();
        assertThat(bounds[0].lower()).isBetween(1.5 - 1e-9, 1.5);
        assertThat(bounds[2].lower()).isBetween(3 - 1e-9, 3.0);
        assertThat(Propagation.narrow(lifting, bounds, 2.99)).isFalse();
    }

    @Test
    void freeVariablesAreBoundedOnlyIfThePolyhedronIs() {
        Lifting diamond = lifting(2, "0", "x1 + x2 - 1e9", "x1 - x2 - 1e9", "-x1 + x2 - 1e9", "-x1 - x2 - 1e9");
        Interval[] bounds = diamond.unbounded();
        assertThat(ImpliedBounds.narrow(diamond, bounds)).isTrue();
        assertThat(bounds).allMatch(column -> column.lower() <= -1e9 && column.upper() >= 1e9 && column.width() < 5e9);

        Lifting sliver = lifting(2, "0", "x1 - x2 - 1", "x2 - 1.000000000001*x1 - 1", "-x1 - x2");
        bounds = sliver.unbounded();
        ImpliedBounds.narrow(sliver, bounds);
        assertThat(bounds).allMatch(column -> column.upper() == Double.POSITIVE_INFINITY);
    }

    /** The size comes from a bounded variable, from an end that was given, and from only one of the free variables. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x1 + x2 - x3; x1 - x2 - x3; x2 - x1 - x3; -x1 - x2 - x3 | -Infinity | 1000
            x1 + x2 - 1; x1 - x2 - 1                                | -1000     | 1001
            x1/1000 + x2 - 1; x1/1000 - x2 - 1; x2 - x1/1000 - 1; -x1/1000 - x2 - 1 | -Infinity | 1
            """)
    void impliedBoundsReachTheFarthestVertex(String constraints, double leastFirst, double farthest) {
        Lifting lifting = lifting(3, "0", constraints.split(";"));
        Interval[] bounds = {
            new Interval(leastFirst, Double.POSITIVE_INFINITY), Intervals.EVERYTHING, new Interval(0, 1000)
        };
        assertThat(ImpliedBounds.narrow(lifting, bounds)).isTrue();
        assertThat(bounds[1].upper()).isBetween(farthest, 3000.0);
        assertThat(bounds[0].lower()).isBetween(-3000.0, -1000.0);
    }

    @Test
    void aRowThatHoldsOnlyAtACornerLeavesThatCorner() {
        Lifting lifting = lifting(2, "-x1 - x2", "2 - x1 - x2");
        for (double cutoff : new double[] {-2, 0}) {
            Interval[] bounds = cube(lifting, 0, 1);
            assertThat(Propagation.narrow(lifting, bounds, cutoff)).isTrue();
            assertThat(bounds).allMatch(column -> column.contains(BigFraction.ONE) && column.width() < 1e-14);
        }
        // Only zero is never widened, so only there do a sum and a range touch exactly.
        for (double side : new double[] {1, -1}) {
            Row touching = Row.of(new int[] {0, 1}, new double[] {side, side}, Math.min(0, -side), Math.max(0, -side));
            assertThat(Propagation.narrow(touching, lifting, cube(lifting, 0, 1)))
                    .isTrue();
        }
    }

    @Test
    void aCutFallsInsideAVariableOfTheProductThatIsWrong() {
        Lifting lifting = lifting(4, "x1*x2 + x3*x4");
        Interval[] bounds = cube(lifting, 0, 1);
        Propagation.narrow(lifting, bounds, 9);
        double[] point = {0, 0, 0.99, 0.99, 0.98, 0.98};
        point[lifting.definition(4).equals(new Definition.Product(0, 1)) ? 4 : 5] = 0;
        Cut cut = Cut.choose(lifting, bounds, bounds, new LinearProgram.Result(0, point, new double[6]))
                .orElseThrow();
        assertThat(cut.column()).isIn(2, 3);
        assertThat(cut.at()).isBetween(0.5, 0.9);
    }
}
