package dev.hyperbern.roots.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Intervals;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Monomial;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The equations on one box, as polynomials in t on the cube [-1, 1]^n, with bounds on their rounding errors. It is one
 * thread's work space, and is filled again for each box.
 */
final class TaylorForm {
    /** No size is taken as less than this, so that underflow is one more small relative error. */
    static final double TINY = 0x1p-900;

    /** Keeps the inverse of a Jacobian, and the products of radii, within the range of doubles. */
    private static final double LEAST_RADIUS = 0x1p-200;

    private final Equations equations;
    private final double gamma;
    private final double[] centre;
    private final double[] radius;
    private final double[] scales;
    private final double[] sizes;
    private final double[][] coefficients;
    private final double[] constantErrors;
    private final double[] varyingErrors;
    private final double[] variations;
    private Frame frame;

    TaylorForm(Equations equations, Frame frame) {
        this.equations = equations;
        this.frame = frame;
        // Enough for the expansion, for a combination of the equations, and for a sum over its columns.
        gamma = Rounding.gamma(8.0 * equations.degree() + 2.0 * (equations.count() + equations.columns()) + 32);
        centre = new double[equations.variables()];
        radius = new double[centre.length];
        scales = new double[equations.columns()];
        sizes = new double[scales.length];
        coefficients = new double[equations.count()][];
        Arrays.setAll(coefficients, e -> new double[equations.layout(e).columns().length]);
        constantErrors = new double[coefficients.length];
        varyingErrors = new double[coefficients.length];
        variations = new double[coefficients.length];
    }

    /** Expands on a cube that covers the box, and returns whether all is finite. If not, nothing may be concluded. */
    boolean expand(Frame in, Interval[] box) {
        frame = in;
        for (int v = 0; v < centre.length; v++) {
            Interval side = frame.local(v, box[v]);
            centre[v] = Intervals.middle(side);
            double reach = Math.max(side.upper() - centre[v], centre[v] - side.lower());
            radius[v] = Math.max(LEAST_RADIUS, Math.nextUp(reach));
        }
        scales[0] = 1;
        for (int column = 1; column < scales.length; column++) {
            int parent = equations.parent(column);
            Monomial monomial = equations.monomial(column);
            double scale = parent < 0 ? 1 : scales[parent] * radius[monomial.variable(0)];
            // What follows a product that underflowed is unknown, but no larger than if it had not.
            boolean underflowed = Math.abs(scale) < TINY || (parent >= 0 && scales[parent] < 0);
            scales[column] = underflowed ? -Math.max(TINY, Math.abs(scale)) : scale;
        }
        double total = 0;
        for (int e = 0; e < coefficients.length; e++) {
            expand(e);
            total += constantErrors[e] + varyingErrors[e] + variations[e];
        }
        return Double.isFinite(total);
    }

    /** The same steps on absolute values give each coefficient's size, of which its error is a small share. */
    private void expand(int equation) {
        Equations.Layout layout = equations.layout(equation);
        double[] given = frame.coefficients()[equation];
        double[] values = coefficients[equation];
        for (int slot = 0; slot < values.length; slot++) {
            values[slot] = given[slot];
            sizes[slot] = Math.abs(given[slot]) + TINY;
        }
        int[] steps = layout.steps();
        for (int s = 0; s < steps.length; s += 3) {
            double shift = centre[steps[s + 2]];
            values[steps[s]] += shift * values[steps[s + 1]];
            sizes[steps[s]] += Math.abs(shift) * sizes[steps[s + 1]];
        }
        double lost = 0;
        for (int slot = 1; slot < values.length; slot++) {
            double scale = scales[layout.columns()[slot]];
            values[slot] *= Math.max(0, scale);
            sizes[slot] = sizes[slot] * Math.abs(scale) + TINY;
            lost += scale < 0 ? 2 * sizes[slot] : 0;
        }
        for (int slot : layout.lumps()) {
            spread(layout, slot, values);
        }
        double size = TINY;
        double variation = 0;
        for (int slot = 1; slot < values.length; slot++) {
            size += sizes[slot];
            variation += Math.abs(values[slot]);
        }
        constantErrors[equation] = gamma * sizes[0];
        varyingErrors[equation] = gamma * size + lost;
        variations[equation] = variation;
    }

    /**
     * Hands a lump's constant and linear terms to their slots, and leaves in its own the sum of the sizes of its other
     * terms. Each is built up a factor at a time, with a size beside it that never falls below {@link #TINY}.
     */
    private void spread(Equations.Layout layout, int slot, double[] values) {
        Monomial monomial = equations.monomial(layout.columns()[slot]);
        // The constant term, then the linear term in each of the monomial's variables.
        double[] terms = new double[monomial.size() + 1];
        double[] termSizes = new double[terms.length];
        terms[0] = values[slot];
        termSizes[0] = sizes[slot];
        double rest = 0;
        double restSize = 0;
        for (int k = 0; k < monomial.size(); k++) {
            double c = centre[monomial.variable(k)];
            double r = radius[monomial.variable(k)];
            for (int factor = 0; factor < monomial.exponent(k); factor++) {
                rest *= Math.abs(c) + r;
                restSize = restSize * (Math.abs(c) + r) + TINY;
                for (int j = 1; j <= k + 1; j++) {
                    rest += Math.abs(terms[j]) * r;
                    restSize += termSizes[j] * r;
                    terms[j] *= c;
                    termSizes[j] = termSizes[j] * Math.abs(c) + TINY;
                }
                terms[k + 1] += terms[0] * r;
                termSizes[k + 1] += termSizes[0] * r;
                terms[0] *= c;
                termSizes[0] = termSizes[0] * Math.abs(c) + TINY;
            }
        }
        values[slot] = Math.copySign(rest, values[slot]);
        // Each factor adds a rounding for every variable so far.
        sizes[slot] = restSize * terms.length;
        for (int j = 0; j < terms.length; j++) {
            int to = j == 0 ? 0 : Objects.requireNonNull(layout.slots().get(Monomial.of(monomial.variable(j - 1), 1)));
            values[to] += terms[j];
            sizes[to] += termSizes[j];
        }
    }

    /** Works out the values at the centre exactly, which leaves almost no error on a tiny box. */
    void sharpen() {
        BigFraction[] point = new BigFraction[centre.length];
        Arrays.setAll(point, v -> exactly(v, 0));
        for (int e = 0; e < coefficients.length; e++) {
            coefficients[e][0] = frame.rounded(e, equations.terms().get(e).evaluate(point));
            constantErrors[e] = gamma * (Math.abs(coefficients[e][0]) + TINY);
        }
    }

    /** Whether a side that excludes zero is so near it that no cube in this frame can be as fine as its doubles. */
    boolean isTooCoarseFor(int variable, Interval side) {
        return !Intervals.holdsZero(side)
                && Math.scalb(LEAST_RADIUS, frame.units()[variable]) > Math.ulp(Intervals.magnitude(side));
    }

    /** The value of a variable at this t. */
    BigFraction exactly(int variable, double t) {
        BigFraction offset = Rationals.of(radius[variable]).multiply(Rationals.of(t));
        return frame.global(variable, offset.add(Rationals.of(centre[variable])));
    }

    /** Sets a row to the sum of the equations times these weights. */
    void combine(double[] weights, Combination row) {
        double[] sum = row.coefficients();
        Arrays.fill(sum, 0);
        double constantError = TINY;
        double varyingError = TINY;
        double leastError = 0;
        for (int e = 0; e < coefficients.length; e++) {
            double weight = weights[e];
            if (weight != 0) {
                int[] columns = equations.layout(e).columns();
                double[] values = coefficients[e];
                for (int slot = 0; slot < values.length; slot++) {
                    sum[columns[slot]] += weight * values[slot];
                }
                constantError += Math.abs(weight) * constantErrors[e];
                varyingError += Math.abs(weight) * varyingErrors[e];
                leastError += Math.abs(weight) * gamma * (Math.abs(values[0]) + variations[e]);
            }
        }
        row.setErrors(constantError, varyingError, leastError);
    }

    /** Encloses the values of a variable at which t lies in the given range. */
    Interval side(int variable, double lower, double upper) {
        Interval local = new Interval(
                Rounding.addDown(centre[variable], Rounding.multiplyDown(radius[variable], lower)),
                Rounding.addUp(centre[variable], Rounding.multiplyUp(radius[variable], upper)));
        return frame.global(variable, local);
    }

    /** By slot. */
    double[] coefficients(int equation) {
        return coefficients[equation];
    }

    /** Copies out the coefficient of each variable. */
    void linearPart(int equation, double[] out) {
        Arrays.fill(out, 0, centre.length, 0);
        int[] columns = equations.layout(equation).columns();
        for (int slot = 1; slot < columns.length && columns[slot] <= centre.length; slot++) {
            out[columns[slot] - 1] = coefficients[equation][slot];
        }
    }

    /** The sum of the sizes of the coefficients, but for the constant. */
    double variation(int equation) {
        return variations[equation];
    }

    double error(int equation) {
        return constantErrors[equation] + varyingErrors[equation];
    }
}
