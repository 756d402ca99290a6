package dev.hyperbern.patch.internal;

import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.LargestEntry;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** A polynomial's coefficients, correctly rounded to doubles. */
public sealed interface Coefficients {
    static Coefficients of(Representation polynomial) {
        return switch (polynomial) {
            case SparsePolynomial sparse -> Sparse.of(sparse.terms());
            case DensePolynomial dense -> new Dense(dense.coefficients(), dense.largest());
        };
    }

    /** The same, but an array that may have changed is not checked until its largest entry is asked for. */
    static Coefficients unchecked(Representation polynomial) {
        return polynomial instanceof DensePolynomial dense
                ? new Dense(dense.coefficients(), dense.largestEntry())
                : of(polynomial);
    }

    /** All coefficients as a hypermatrix, in an array that must not be changed. */
    double[] toArray(int[] shape);

    ErrorBound errorBound(List<Matrix> maps);

    /** The one entry that a single row for each axis gives. */
    double contract(List<Matrix> rows);

    /** The terms that are not zero. */
    record Sparse(Monomial[] monomials, double[] values) implements Coefficients {
        public static Sparse of(Terms terms) {
            return new Sparse(terms.monomials(), terms.rounded());
        }

        public Sparse negate() {
            return new Sparse(monomials, Arrays.stream(values).map(x -> -x).toArray());
        }

        /** The most variables in any term. */
        public int arity() {
            int most = 0;
            for (Monomial monomial : monomials) {
                most = Math.max(most, monomial.size());
            }
            return most;
        }

        @Override
        public double[] toArray(int[] shape) {
            double[] array = new double[(int) Indices.count(shape)];
            int[] strides = Indices.strides(shape);
            for (int t = 0; t < values.length; t++) {
                array[monomials[t].offset(strides)] = values[t];
            }
            return array;
        }

        @Override
        public double contract(List<Matrix> rows) {
            double sum = 0;
            for (int t = 0; t < values.length; t++) {
                double product = values[t];
                for (int k = 0; k < monomials[t].size(); k++) {
                    product *= rows.get(monomials[t].variable(k)).get(0, monomials[t].exponent(k));
                }
                sum += product;
            }
            return sum;
        }

        /** Column 0 of every matrix is all ones, so only the variables that occur in a term scale it. */
        @Override
        public ErrorBound errorBound(List<Matrix> maps) {
            double[][] bounds = new double[maps.size()][];
            for (int axis = 0; axis < bounds.length; axis++) {
                bounds[axis] = ErrorBound.columnBounds(maps.get(axis));
                for (double bound : bounds[axis]) {
                    if (bound == Double.POSITIVE_INFINITY) {
                        // Even in a column that no term uses, since the passes multiply it by zero.
                        return new ErrorBound(bound, bound, bound);
                    }
                }
            }
            double magnitude = 0;
            double growth = 0;
            double peak = 0;
            for (int t = 0; t < values.length; t++) {
                double size = ErrorBound.majorant(values[t]);
                double gain = 1;
                for (int k = 0; k < monomials[t].size(); k++) {
                    double bound = bounds[monomials[t].variable(k)][monomials[t].exponent(k)];
                    size = Rounding.multiplyUp(size, bound);
                    gain = Rounding.multiplyUp(gain, Math.max(1, bound));
                }
                magnitude = Rounding.addUp(magnitude, size);
                growth = Rounding.addUp(growth, gain);
                peak = Rounding.addUp(peak, Rounding.multiplyUp(gain, ErrorBound.majorant(values[t])));
            }
            return new ErrorBound(magnitude, growth, peak);
        }
    }

    /** A full hypermatrix, with the greatest absolute value in it. */
    record Dense(DoubleSource source, LargestEntry largest) implements Coefficients {
        /** For entries that have not been measured yet. */
        public Dense(DoubleSource source) {
            this(source, new LargestEntry(source, OptionalDouble.empty()));
        }

        public Dense(DoubleSource source, double largest) {
            this(source, new LargestEntry(source, OptionalDouble.of(largest)));
        }

        @Override
        public double[] toArray(int[] shape) {
            return source.toArray();
        }

        @Override
        public ErrorBound errorBound(List<Matrix> maps) {
            return ErrorBound.ofDense(largest.get(), maps);
        }

        @Override
        public double contract(List<Matrix> rows) {
            return ScalarBackend.INSTANCE
                    .plan(rows)
                    .extremes(source.toArray(), Workers.SERIAL)
                    .min();
        }
    }
}
