package dev.hyperbern.batch.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.util.List;

/** Where the polynomials of a batch are bounded, and how each one's entries become a Bernstein patch there. */
public sealed interface PatchDomain permits BoxDomain, SimplexDomain {
    /** The correctly rounded matrices that turn one polynomial's entries into its patch. */
    List<Matrix> maps(Workers workers);

    /** Only those of their rows that give the patch's corners, which are values of the polynomial. */
    List<Matrix> cornerMaps(List<Matrix> maps);

    /** What interval arithmetic takes instead of the maps; none if it has no part here. */
    default List<Matrix> hulls() {
        return List.of();
    }

    int[] patchShape();

    /** A polynomial whose range on {@link #box} is that of the batch's own on this domain. */
    Polynomial polynomial(StoredBatch batch, int index);

    Box box();
}
