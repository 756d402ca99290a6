package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;

/** A linear map along one axis, in both its exact and its rounded form, each built only if needed. */
interface AxisMap {
    /** Heuristic: from this many rows on, the exact matrix takes a noticeable time. */
    int LONG_AXIS = 100;

    /** For a long axis this takes the quick way to the matrix, whose entries are not quite correctly rounded. */
    static AxisMap of(Change change) {
        boolean nodal = change.from().isNodal() || change.to().isNodal();
        return change.rows() >= LONG_AXIS && !change.isIdentity() && !nodal ? new LongChange(change) : change;
    }

    ExactMatrix exact(Workers workers);

    default Matrix rounded(Workers workers) {
        return exact(workers).rounded();
    }

    default boolean isIdentity() {
        return false;
    }
}
