package dev.hyperbern.batch;

import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.search.SearchOptions;
import java.nio.file.Path;

/**
 * Many bounds, from a .npy file to another file, in pieces; get it from {@code Hyperbern.files}. The pieces run on the
 * engine's cluster, or else on this machine. No machine holds either file in memory, and all must see both at the same
 * paths. The bounds are those of {@code Hyperbern.boundOnBoxes} and {@code Hyperbern.each}.
 */
public interface FileBounds {
    /** One such job. It is immutable. */
    interface Task {
        /** {@return the pieces and the estimated time} It leaves out subdivision, whose cost cannot be foreseen. */
        RangePlan explain();

        /**
         * Writes the bounds with shape [n, 2]. The file appears whole or not at all, and decimals are rounded outwards.
         *
         * @param file a .npy, .json or .csv file
         * @return how the bounds were found
         * @throws InputException if it cannot be written, an entry is not finite, or a box is reversed
         * @throws BackendException if the cluster fails
         */
        BatchReport write(Path file);
    }

    /**
     * {@return the job of bounding one polynomial on many boxes}
     *
     * @param polynomial the polynomial
     * @param boxes a .npy file of shape [n, variables, 2] or [n, 2 * variables]
     * @throws InputException if it is not such a file
     */
    Task onBoxes(Polynomial polynomial, Path boxes);

    /**
     * {@return the job of bounding many polynomials on one box}
     *
     * @param batch what {@link PolynomialBatch#open} gives for a .npy file
     * @param box an interval for each of their variables
     * @throws InputException if the batch is another kind, or a variable has no interval
     */
    Task each(PolynomialBatch batch, Box box);

    /**
     * {@return the same job, with each end within a tolerance of the true one}
     *
     * @param batch what {@link PolynomialBatch#open} gives for a .npy file
     * @param box an interval for each of their variables
     * @param options as for {@link BatchBounds#subdivided}
     * @throws InputException if the batch is another kind, or a variable has no interval
     */
    Task each(PolynomialBatch batch, Box box, SearchOptions options);
}
