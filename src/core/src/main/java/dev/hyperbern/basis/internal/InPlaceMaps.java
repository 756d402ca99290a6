package dev.hyperbern.basis.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.internal.FibreMaps;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.InPlace;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rounding;
import java.util.List;
import java.util.function.Consumer;

/** Runs the conversions of {@link InPlace} on every fibre of an array. */
final class InPlaceMaps {
    private static final Basis FIRST_KIND = Basis.chebyshevT();
    private static final Basis SECOND_KIND = Basis.chebyshevU();

    private InPlaceMaps() {}

    static DoubleHypermatrix apply(Hypermatrix array, List<Change> changes, Workers workers) {
        if (!(array instanceof DoubleHypermatrix doubles)) {
            throw new InputException("Malozemov's conversions work only in doubles");
        }
        Magnitudes.largestFinite(doubles);
        double[] data = doubles.data().clone();
        for (int axis = 0; axis < changes.size(); axis++) {
            Change change = changes.get(axis);
            if (!change.isIdentity()) {
                Consumer<double[]> conversion = conversion(change.from(), change.to());
                Limits.requireDegree(change.rows() - 1);
                Workers quiet = workers.share(0).forFlops((double) data.length * change.rows());
                FibreMaps.overwrite(data, Indices.fibres(array.shape(), axis), conversion, quiet);
            }
        }
        return DoubleHypermatrix.wrap(array.shape(), data);
    }

    private static Consumer<double[]> conversion(PlacedBasis from, PlacedBasis to) {
        if (from.equals(FIRST_KIND) && to.equals(PlacedBasis.POWER)) {
            return InPlace::chebyshevTToPower;
        }
        if (from.equals(PlacedBasis.POWER) && to.equals(FIRST_KIND)) {
            return InPlace::powerToChebyshevT;
        }
        if (to.kind() instanceof Families.Power power && (from.equals(PlacedBasis.POWER) || from.equals(SECOND_KIND))) {
            double centre = Rounding.nearest(power.centre());
            return from.equals(SECOND_KIND)
                    ? fibre -> InPlace.chebyshevUToShifted(fibre, centre)
                    : fibre -> InPlace.powerToShifted(fibre, centre);
        }
        if (from.kind() instanceof Families.Power power && (to.equals(PlacedBasis.POWER) || to.equals(SECOND_KIND))) {
            double centre = Rounding.nearest(power.centre());
            return to.equals(SECOND_KIND)
                    ? fibre -> InPlace.shiftedToChebyshevU(fibre, centre)
                    : fibre -> InPlace.shiftedToPower(fibre, centre);
        }
        throw new InputException("there is no in-place conversion from " + from + " to " + to
                + "; they go between power and shifted(c), power and chebyshev-t, and shifted(c) and chebyshev-u");
    }
}
