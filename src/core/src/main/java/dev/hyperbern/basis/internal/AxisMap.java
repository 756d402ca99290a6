package dev.hyperbern.basis.internal;

import dev.hyperbern.array.internal.ExactMatrix;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import java.util.function.Supplier;

/** A linear map along one axis, in both its exact and its correctly rounded form, each built only if needed. */
record AxisMap(Supplier<Matrix> rounded, Supplier<ExactMatrix> exact, boolean isIdentity) {
    static AxisMap of(Change change, Workers workers) {
        return new AxisMap(() -> change.rounded(workers), () -> change.exact(workers), change.isIdentity());
    }

    static AxisMap of(ExactMatrix matrix) {
        return new AxisMap(matrix::rounded, () -> matrix, false);
    }
}
