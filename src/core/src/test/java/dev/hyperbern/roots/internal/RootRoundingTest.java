package dev.hyperbern.roots.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hyperbern.Fixtures;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real errors are far below the proven ones, so each allowance is compared with the quantity that its proof needs. */
class RootRoundingTest {
    private static final double U = 0x1p-53;

    private static Equations equation(String formula) {
        Terms terms = Fixtures.terms(formula);
        return new Equations(terms.variables().length(), List.of(terms));
    }

    /** The largest coefficient must be 1, so that the frame scales nothing. */
    private static TaylorForm form(Equations equations, Interval... box) {
        Frame frame = Frame.plain(equations);
        TaylorForm form = new TaylorForm(equations, frame);
        assertThat(frame.scales()).containsOnly(0);
        assertThat(form.expand(frame, box)).isTrue();
        return form;
    }

    /** Whatever the signs, the sizes of a monomial's coefficients add up to (|centre| + radius) to its degree. */
    @ParameterizedTest
    @CsvSource({
        "x, -3, 0.5", "x^40, -1.5, 0.25", "w^3*x^3*y^3*z^3, 0.5, 2",
        "x^40*y^30, -1.5, 1e-9", "x^40*y^30, 0.75, 0.125", "x^40*y^30, -0.5, 3"
    })
    void theErrorIsAShareOfTheSizes(String monomial, double centre, double radius) {
        Equations equations = equation(monomial);
        Interval[] box = new Interval[equations.variables()];
        Arrays.fill(box, new Interval(centre - radius, centre + radius));
        TaylorForm form = form(equations, box);
        int degree = equations.degree();
        double size = Math.pow(Math.abs(centre) + radius, degree);
        double constant = Math.pow(Math.abs(centre), degree);
        assertThat(form.variation(0)).isCloseTo(size - constant, withinPercentage(1e-3));

        // Each factor of a lump adds a rounding for every variable.
        double rest = size - constant * (1 + degree * radius / Math.abs(centre));
        double counted = size + (equations.hasLumps() ? box.length * rest : 0);
        assertThat(form.error(0) / (U * counted * (4 * degree + 3 + equations.columns())))
                .isBetween(1.0, 6.0);
    }

    @Test
    void anExactValueAtTheCentreIsStillRounded() {
        TaylorForm form = form(equation("x - 1000001/3000000"), new Interval(1 / 3.0, 1 / 3.0));
        form.sharpen();
        assertThat(form.error(0) / (U * Math.abs(form.coefficients(0)[0]))).isBetween(1.0, 100.0);
    }

    /** The power of y's radius is 2^-950, and that of x's brings the product back to 2^-750. */
    @Test
    void whatFollowsAnUnderflowIsInTheError() {
        TaylorForm form = form(equation("x^2*y^5"), new Interval(-0x1p100, 0x1p100), new Interval(-0x1p-190, 0x1p-190));
        assertThat(form.error(0)).isBetween(Math.abs(form.variation(0) - 0x1p-750), 0x1p-690);
    }

    /** A coefficient, or a lump's first power, is below all doubles, and the rest of the term makes up for it. */
    @ParameterizedTest
    @CsvSource({
        "1e-330*x^2 + y, -1e150, 1e150, 0, 1e-30",
        "x^40*y^30, 1e-10, 1e-10, 1e10, 1e-100",
        "x^40*y^30, -1e-10, 1e-10, 1e10, 1e-100"
    })
    void aTermThatUnderflowsIsInTheError(String formula, double lower, double upper, double y, double term) {
        TaylorForm form = form(equation(formula), new Interval(lower, upper), new Interval(y, y));
        assertThat(form.error(0)).isBetween(term, 1e20);
    }

    @Test
    void nothingIsConcludedAfterAnOverflow() {
        Equations equations = equation("x^2 - 1/3");
        Frame frame = Frame.plain(equations);
        assertThat(new TaylorForm(equations, frame).expand(frame, new Interval[] {new Interval(-1e200, 1e200)}))
                .isFalse();
        assertThat(isKeptByTheHull(0, 1.5e308, 1e308)).isTrue();
        assertThat(row(0, 1.5e308, 1e308).narrow(new double[] {-1}, new double[] {1}))
                .isTrue();
    }

    /** The least control point of c + t is c - 1, and three products of size 2 in all may be off by 6u. */
    @Test
    void theHullAllowsForTheRoundingOfItsControlPoints() {
        assertThat(isKeptByTheHull(1 + 6 * U, 1, 0)).isTrue();
        assertThat(isKeptByTheHull(1 + 60 * U, 1, 0)).isFalse();
        assertThat(isKeptByTheHull(1024 * (1 + 6 * U), 1024, 0)).isTrue();
    }

    @Test
    void aRowThatOnlyTouchesZeroKeepsItsPoint() {
        for (int sign : new int[] {1, -1}) {
            assertThat(row(sign, 1, 0).narrow(new double[] {-1}, new double[] {1}))
                    .isTrue();
        }
    }

    /** The exact stretch is 1 + u, which a plain sum would round to 1. */
    @Test
    void theStretchCoversItsOwnSum() {
        assertThat(row(0, 2, U / 2).stretch(0)).isBetween(1 + 4 * U, 1 + 20 * U);
    }

    private static Combination row(double... coefficients) {
        Combination row = new Combination(equation("x^2"));
        System.arraycopy(coefficients, 0, row.coefficients(), 0, coefficients.length);
        return row;
    }

    private static boolean isKeptByTheHull(double... coefficients) {
        return HullClipping.of(equation("x^2"), Budget.unlimited())
                .orElseThrow()
                .narrow(row(coefficients), new double[] {-1}, new double[] {1});
    }
}
