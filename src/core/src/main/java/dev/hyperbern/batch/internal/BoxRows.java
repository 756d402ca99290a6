package dev.hyperbern.batch.internal;

import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.piece.internal.PlainMonomials;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.internal.DensePolynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.SparsePolynomial;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.Bounder;
import dev.hyperbern.range.internal.BoxBatch;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are boxes for one polynomial, which is held as exact terms or as an exact array.
 *
 * @param monomials none for an array, whose shape may state higher degrees than its terms have
 */
record BoxRows(
        List<String> variables,
        int[] shape,
        @Nullable PlainMonomials monomials,
        BigFraction[] coefficients,
        int elevation,
        Strategy strategy)
        implements Rows {
    static BoxRows of(Representation polynomial, int elevation, Strategy strategy) {
        SparsePolynomial sparse = polynomial.sparse();
        Terms terms = sparse.terms();
        int[] shape = IntStream.of(sparse.degrees()).map(degree -> degree + 1).toArray();
        PlainMonomials monomials = sparse.isFromArray() ? null : PlainMonomials.of(terms.monomials());
        BigFraction[] coefficients = monomials == null ? sparse.toArray().data() : terms.coefficients();
        return new BoxRows(List.copyOf(sparse.variables()), shape, monomials, coefficients, elevation, strategy);
    }

    private Representation polynomial() {
        return monomials == null
                ? DensePolynomial.inBases(RationalHypermatrix.wrap(shape, coefficients), List.of(Basis.power()))
                        .renamed(variables)
                : new SparsePolynomial(variables, new Terms(monomials.restore(), coefficients));
    }

    @Override
    public RangePlan planOfOne(Engine engine) {
        Representation polynomial = polynomial();
        return new Bounder(strategy, engine)
                .explain(polynomial, Axis.of(polynomial, Box.uniform(polynomial, "1", "2"), elevation));
    }

    @Override
    public Bounding on(Engine engine) {
        Representation polynomial = polynomial();
        return (chunk, first, ends) -> {
            BoxBatch batch = new BoxBatch(polynomial, chunk, first, elevation, new Bounder(strategy, engine), ends);
            String backend = batch.run();
            int overflowing = 0;
            for (int at = 0; at < ends.length; at += 2) {
                overflowing += Double.isFinite(ends[at + 1] - ends[at]) ? 0 : 1;
            }
            return new Counts(batch.alone(), 0, 0, overflowing, backend);
        };
    }
}
