package dev.hyperbern.squares.internal;

import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.polynomial.internal.Monomial;

/**
 * The check that turns any matrices at all into a true bound. With each Gram matrix given as U'U, the objective is a sum of
 * terms that cannot be negative, and a remainder that is bounded term by term. See docs/proofs/squares.md.
 */
final class Certificate {
    private final RowNumbers rows;
    private final double[] remainder;

    /** At least the sum of the errors in the remainder's coefficients. */
    private double error;

    Certificate(UnitPolynomial objective, RowNumbers rows) {
        this.rows = rows;
        remainder = rows.coefficients(objective);
    }

    /** Takes a summand off the remainder. The factor is any square matrix, by rows. */
    void subtract(Block block, double[] factor, CpuBackend backend, Workers workers) {
        int order = block.order();
        double[] product = new double[factor.length];
        backend.symmetricProduct(order, factor, factor, product, workers);
        double[] gram = new double[block.entries()];
        double size = 0;
        for (int i = 0; i < order; i++) {
            System.arraycopy(product, i * order, gram, Block.at(i, 0), i + 1);
            double row = 0;
            for (int j = 0; j < order; j++) {
                row += Math.abs(factor[i * order + j]);
            }
            size += row * row;
        }
        double norm = block.multiplier().norm();
        double inProducts = Rounding.gamma(order) * size + (double) order * order * order * Double.MIN_NORMAL;
        double inSums = Rounding.UNIT * block.subtract(gram, remainder) + block.rows().length * Double.MIN_NORMAL;
        // The last factor covers the rounding of these sums of sizes themselves.
        double roundings = 4.0 * (block.rows().length + order + 2);
        error = Rounding.addUp(error, (norm * inProducts + inSums) * (1 + Rounding.gamma(roundings)));
    }

    /** About what is left of the objective. The array must not be changed. */
    double[] remainder() {
        return remainder;
    }

    /** At most the objective at every feasible point. */
    double lower() {
        double loss = error;
        for (int row = 1; row < remainder.length; row++) {
            loss += remainder[row] > 0 && isSquare(rows.monomial(row)) ? 0 : Math.abs(remainder[row]);
        }
        loss = Rounding.multiplyUp(loss, 1 + Rounding.gamma(2.0 * remainder.length + 2));
        return Double.isFinite(loss) && Double.isFinite(remainder[0])
                ? Rounding.addDown(remainder[0], -loss)
                : Double.NEGATIVE_INFINITY;
    }

    private static boolean isSquare(Monomial monomial) {
        for (int k = 0; k < monomial.size(); k++) {
            if (monomial.exponent(k) % 2 != 0) {
                return false;
            }
        }
        return true;
    }
}
