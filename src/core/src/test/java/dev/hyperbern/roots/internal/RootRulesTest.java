package dev.hyperbern.roots.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.io.SystemFiles;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Boxes;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.TaylorShift;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** Each rule alone, against rationals. */
class RootRulesTest {
    private static Equations equations(String... formulas) {
        List<String> names = Polynomial.parse(String.join(" + 0*", formulas)).variables();
        return new Equations(
                names.size(),
                Arrays.stream(formulas)
                        .map(formula -> Representation.of(
                                        Polynomial.parse(formula).withVariableOrder(names))
                                .sparse()
                                .terms())
                        .toList());
    }

    private static NumberedSystem system(String text) {
        Problem problem = SystemFiles.parse(text);
        return NumberedSystem.of(Model.of(FormulaProblem.of(problem), Budget.unlimited()), Budget.unlimited());
    }

    private static Interval[] box(double... ends) {
        return IntStream.range(0, ends.length / 2)
                .mapToObj(v -> new Interval(ends[2 * v], ends[2 * v + 1]))
                .toArray(Interval[]::new);
    }

    private static Newton newton(Equations equations) {
        return new Newton(equations, Frame.plain(equations), Budget.unlimited());
    }

    /** A row in one variable, lowest power first. */
    private static Combination row(Equations equations, double error, double... coefficients) {
        Combination row = new Combination(equations);
        System.arraycopy(coefficients, 0, row.coefficients(), 0, coefficients.length);
        row.setErrors(error / 2, error / 2, 0);
        return row;
    }

    @Test
    void theFormsErrorsCoverItsExactCoefficients() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            double place = random.nextDouble(-30, 30);
            double radius = Math.scalb(1.0, -random.nextInt(40));
            Equations equations = equations("(x - y/3 - 20/7)^5 + x*y/11", "(x*y - 1/3)^2");
            Interval[] box = box(place, place + radius, 0.3, 0.3 + radius);
            Frame frame = trial % 2 == 0 ? Frame.plain(equations) : Frame.around(equations, box, Budget.unlimited());
            TaylorForm form = new TaylorForm(equations, frame);
            assertThat(form.expand(frame, box)).isTrue();
            List<RationalInterval> cube = IntStream.range(0, 2)
                    .mapToObj(v -> new RationalInterval(form.exactly(v, -1), form.exactly(v, 1)))
                    .toList();
            for (int v = 0; v < 2; v++) {
                assertThat(cube.get(v).contains(BigFraction.from(box[v].lower()))
                                && cube.get(v).contains(BigFraction.from(box[v].upper())))
                        .isTrue();
                assertThat(form.side(v, -0.3, 0.7).contains(form.exactly(v, -0.3))
                                && form.side(v, -0.3, 0.7).contains(form.exactly(v, 0.7)))
                        .isTrue();
            }
            for (int e = 0; e < 2; e++) {
                Terms exact = TaylorShift.apply(equations.terms().get(e), cube, Workers.SERIAL)
                        .times(Monomial.ONE, BigFraction.of(2).pow(frame.scales()[e]));
                double[] errors = new double[2];
                for (int t = 0; t < exact.size(); t++) {
                    int slot = equations.layout(e).slots().get(exact.monomials()[t]);
                    errors[Math.min(1, slot)] += exact.coefficients()[t]
                            .subtract(BigFraction.from(form.coefficients(e)[slot]))
                            .abs()
                            .doubleValue();
                }
                Combination row = new Combination(equations);
                form.combine(new double[] {1 - e, e}, row);
                assertThat(errors[0]).isLessThanOrEqualTo(row.reach(0) - row.stretch(0) + Math.ulp(row.reach(0)));
                assertThat(errors[0] + errors[1]).isLessThanOrEqualTo(row.error());
                assertThat(row.error())
                        .isLessThan(
                                trial % 2 == 0 ? 1e-6 : 1e-12 * (form.variation(e) + Math.abs(row.coefficients()[0])));
            }
        }
    }

    @Test
    void anErrorInTheSlopeCountsWhereTheConstantHasNone() {
        Equations equations = equations("x/3 + x^2/7");
        Frame frame = Frame.plain(equations);
        TaylorForm form = new TaylorForm(equations, frame);
        form.expand(frame, box(-1, 1));
        BigFraction exact = equations
                .terms()
                .getFirst()
                .evaluate(new BigFraction[] {form.exactly(0, 1)})
                .multiply(BigFraction.of(2).pow(frame.scales()[0]));
        BigFraction computed = Arrays.stream(form.coefficients(0))
                .mapToObj(BigFraction::from)
                .reduce(BigFraction.ZERO, BigFraction::add);
        assertThat(form.error(0)).isBetween(exact.subtract(computed).abs().doubleValue(), 1e-13);
    }

    @Test
    void aTermTooSmallToExpandGoesWholeIntoTheError() {
        Equations equations = equations("x^5");
        Frame frame = Frame.plain(equations);
        TaylorForm form = new TaylorForm(equations, frame);
        assertThat(form.expand(frame, box(-0x1p-182, 0x1p-182))).isTrue();
        assertThat(form.variation(0) + form.error(0)).isBetween(0x1p-910, 0x1p-890);
    }

    /** Along x + y = 2 the product lies below its tangent plane, although it is a square. */
    @Test
    void theLumpOfASquareMayBeNegative() {
        Interval[] box = box(1 - 0x1p-12, 1 + 0x1p-12, 1 - 0x1p-12, 1 + 0x1p-12);
        assertThat(newton(equations("x^40*y^40 - (1 - 1/2^24)^40")).narrow(box)).isTrue();
        assertThat(Boxes.contains(box, box(1 + 0x1p-12, 1 + 0x1p-12, 1 - 0x1p-12, 1 - 0x1p-12)))
                .isTrue();
    }

    @Test
    void aLinearTermMustCancelTheRest() {
        Equations equations = equations("x^3");
        double[] lower = {-1};
        double[] upper = {1};
        // -2t = 0.2 + [0, 0.4] + [-0.1, 0.1] + [-0.1, 0.1].
        assertThat(row(equations, 0.1, 0.2, 2, 0.4, -0.1).narrow(lower, upper)).isTrue();
        assertThat(lower[0]).isCloseTo(-0.4, within(1e-12));
        assertThat(upper[0]).isCloseTo(0, within(1e-12));
        assertThat(row(equations, 0, 0.2, 0, 5).narrow(lower, upper)).isFalse();
        assertThat(row(equations, 0, 0.2, 0, 0, 5).narrow(lower, upper)).isTrue();
    }

    @Test
    void theHullOfTheControlPointsMustMeetZero() {
        Equations equations = equations("x^2");
        HullClipping clipping = HullClipping.of(equations, Budget.unlimited()).orElseThrow();
        double[] lower = {-1};
        double[] upper = {1};
        // The control points are -1, -1 and 3, each give or take 0.5.
        assertThat(clipping.narrow(row(equations, 0.5, 0, 2, 1), lower, upper)).isTrue();
        assertThat(lower[0]).isBetween(-0.75 - 1e-12, -0.75);
        assertThat(upper[0]).isBetween(0.375, 0.375 + 1e-12);
        // They are 0.1, 0.1 and 4.1, although the terms could add up to -0.9.
        assertThat(clipping.narrow(row(equations, 0.05, 1.1, 2, 1), lower, upper))
                .isFalse();
    }

    @Test
    void theStretchBoundsTheDerivative() {
        Combination row = row(equations("x^3"), 0.02, 5, 1.1, -0.1, 0.05);
        assertThat(row.stretch(0)).isCloseTo(0.1 + 2 * 0.1 + 3 * 0.05 + 3 * 0.01, within(1e-12));
        assertThat(row.reach(0)).isCloseTo(row.stretch(0) + 0.01, within(1e-12));
    }

    /** The last trials have lumps, with either sign. Some roots lie in a corner. */
    @Test
    void narrowingKeepsAPlantedRoot() {
        SplittableRandom random = new SplittableRandom(2);
        double kept = 0;
        for (int trial = 0; trial < 300; trial++) {
            String lump = trial < 200 ? "0" : "x^12*y^11*z^10";
            Equations free = equations(
                    lump + " + x^2*y/3 - z + " + random.nextInt(9) + "*x*y*z",
                    "y^3 - x/7 + " + random.nextInt(9) + "*z^2 - " + lump,
                    "x + y - z^3*x/11");
            BigFraction[] root = random.doubles(3, -1.2, 1.2)
                    .mapToObj(x -> BigFraction.from((float) x))
                    .toArray(BigFraction[]::new);
            Equations planted = new Equations(
                    3,
                    free.terms().stream()
                            .map(terms -> terms.plus(terms.evaluate(root).negate()))
                            .toList());
            double width = Math.scalb(1.0, -random.nextInt(trial % 2 == 0 ? 8 : 50));
            Interval[] box = Arrays.stream(root)
                    .map(x -> new Interval(
                            x.doubleValue() - width * random.nextInt(2), x.doubleValue() + width * random.nextDouble()))
                    .toArray(Interval[]::new);
            Interval[] before = box.clone();
            assertThat(newton(planted).narrow(box)).isTrue();
            assertThat(IntStream.range(0, 3)).allMatch(v -> box[v].contains(root[v]));
            kept += Boxes.kept(before, box) / 300;
        }
        assertThat(kept).isLessThan(0.5);
    }

    /** Which work space gets a cell depends on the threads, so the answer would too. */
    @Test
    void narrowingDoesNotDependOnEarlierBoxes() {
        Equations equations = equations("a + 2b + 2c - 1", "a^2 + 2b^2 + 2c^2 - a", "2a*b + 2b*c - b");
        Newton used = newton(equations);
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 3000; trial++) {
            Interval[] first = random.doubles(3, -1, 0.5)
                    .mapToObj(x -> new Interval(x, x + random.nextDouble(2)))
                    .toArray(Interval[]::new);
            Interval[] second = first.clone();
            used.use(Frame.plain(equations));
            assertThat(used.narrow(first)).isEqualTo(newton(equations).narrow(second));
            assertThat(first).isEqualTo(second);
        }
    }

    @Test
    void krawczyksTestPassesOnlyAroundOneSimpleRoot() {
        Equations circle = equations("x^2 + y^2 - 25", "x*y - 12");
        Newton.Isolation found =
                newton(circle).isolate(box(3.95, 4.02, 2.97, 3.04), 1).orElseThrow();
        assertThat(Boxes.contains(found.enclosure(), box(4, 4, 3, 3))).isTrue();
        assertThat(found.enclosure()[0].width()).isLessThan(0.05);
        assertThat(newton(circle).isolate(box(2.9, 4.2, 2.8, 4.1), 4)).isEmpty();
        assertThat(newton(equations("x^2 - 2x + 1")).isolate(box(0.999, 1.002), 4))
                .isEmpty();
        assertThat(newton(equations("x^2 - 2x + 1 + 1e-30")).isolate(box(1, 1 + 1e-15), 8))
                .isEmpty();
        assertThat(newton(equations("x + y", "2x + 2y")).isolate(box(-1, 1, -1, 1), 4))
                .isEmpty();
        // Newton's map takes this box into itself, but the box has three roots.
        assertThat(newton(equations("x - 0.9x^9")).isolate(box(-0.78, 0.78), 1)).isEmpty();
    }

    @Test
    void onlyAContinuumIsTakenForOne() {
        for (Map.Entry<Equations, Boolean> known : Map.of(
                        equations("(x^2 + y^2 - 1)*(x - 3)", "(x^2 + y^2 - 1)*(y - 3)"), true,
                        equations("x^2 + y^2 - 1", "4x - 3y"), false,
                        equations("x^2 + y^2 - 1", "3x + 4y - 5"), false)
                .entrySet()) {
            Frame frame = Frame.plain(known.getKey());
            assertThat(new Continuum(known.getKey(), frame, Budget.unlimited())
                            .seemsToCross(box(0.5, 0.75, 0.7, 1), frame))
                    .isEqualTo(known.getValue());
        }
    }

    @Test
    void aRootThatIsFoundTwiceIsListedOnceAndNeighboursAreNotMistakenForOne() {
        NumberedSystem system = system("x in [0,9]; x = 1");
        List<Newton.Isolation> roots = new ArrayList<>();
        roots.add(new Newton.Isolation(box(0, 2), box(1, 1.1)));
        roots.add(new Newton.Isolation(box(0.8, 1.05), box(0.9, 1)));
        roots.add(new Newton.Isolation(box(4, 5.2), box(4.5, 5.1)));
        roots.add(new Newton.Isolation(box(4.8, 6), box(4.9, 5.5)));
        assertThat(FoundRoots.of(system, roots, new ArrayList<>(), Optional.empty(), Budget.unlimited())
                        .list())
                .map(root -> root.box() + " " + root.isVerified())
                .containsExactly("{x=[1.0, " + Decimals.above(1.1) + "]} true", "{x=[4.5, 5.5]} false");
    }

    @Test
    void theUnverifiedBoxesAreFewAndLoseNothing() {
        List<Interval[]> unverified = new ArrayList<>();
        IntStream.range(0, 2500).forEach(k -> unverified.add(box(k, k + 0.125)));
        List<Interval> sides = FoundRoots.of(
                        system("x in [0,3000]; x = 1"),
                        new ArrayList<>(),
                        unverified,
                        Optional.of(Stop.TIME_LIMIT),
                        Budget.unlimited())
                .list()
                .stream()
                .map(root -> root.box().get("x"))
                .toList();
        assertThat(sides).hasSizeBetween(500, FoundRoots.MOST_UNVERIFIED);
        assertThat(IntStream.range(0, 2500))
                .allMatch(k -> sides.get(k / 3).lower() <= k && sides.get(k / 3).upper() > k);
    }
}
