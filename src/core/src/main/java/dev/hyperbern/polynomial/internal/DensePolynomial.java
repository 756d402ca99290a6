package dev.hyperbern.polynomial.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/** A polynomial as a full hypermatrix of finite doubles, each standing for its exact value. */
public final class DensePolynomial implements Representation {
    private static final int CHUNK = 1 << 12;

    private final DoubleSource coefficients;
    private final List<String> variables;
    private final double largest;

    public DensePolynomial(DoubleSource coefficients) {
        this.coefficients = coefficients;
        variables = Representation.axisNames(coefficients.shape());
        largest = largestSize(coefficients);
    }

    /** The greatest absolute value, found in the pass that checks that all are finite. */
    public static double largestSize(DoubleSource source) {
        long size = (long) Indices.count(source.shape());
        double[] chunk = new double[(int) Math.min(size, CHUNK)];
        double largest = 0;
        for (long from = 0; from < size; from += CHUNK) {
            int count = (int) Math.min(CHUNK, size - from);
            source.read(from, chunk, 0, count);
            largest = largestSize(chunk, count, largest);
            for (int i = 0; !Double.isFinite(largest); i++) {
                if (!Double.isFinite(chunk[i])) {
                    throw new InputException(
                            "the entry at " + Arrays.toString(Indices.unflatten(source.shape(), from + i)) + " is "
                                    + chunk[i] + ", not a finite number");
                }
            }
        }
        return largest;
    }

    private static double largestSize(double[] chunk, int count, double known) {
        double largest = known;
        for (int i = 0; i < count; i++) {
            if (!(Math.abs(chunk[i]) <= largest)) {
                largest = Math.max(largest, Math.abs(chunk[i]));
            }
        }
        return largest;
    }

    public DoubleSource coefficients() {
        return coefficients;
    }

    public double largest() {
        return largest;
    }

    @Override
    public SparsePolynomial sparse() {
        return SparsePolynomial.of(DoubleHypermatrix.wrap(coefficients.shape(), coefficients.toArray())
                .toRationals());
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public int[] degrees() {
        int[] degrees = coefficients.shape();
        for (int axis = 0; axis < degrees.length; axis++) {
            degrees[axis]--;
        }
        return degrees;
    }

    @Override
    public BigFraction evaluate(Map<String, BigFraction> point) {
        return sparse().evaluate(point);
    }

    @Override
    public String toString() {
        return "a dense polynomial of degrees " + Arrays.toString(degrees());
    }
}
