package dev.hyperbern.polynomial.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.Magnitudes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/** A polynomial as a full hypermatrix of finite doubles, each standing for its exact value. */
public final class DensePolynomial implements Representation {

    private final DoubleSource coefficients;
    private final List<String> variables;
    private final double largest;

    public DensePolynomial(DoubleSource coefficients) {
        this.coefficients = coefficients;
        variables = Representation.axisNames(coefficients.shape());
        largest = Magnitudes.largestFinite(coefficients);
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
