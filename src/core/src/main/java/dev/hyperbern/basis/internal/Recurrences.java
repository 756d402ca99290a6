package dev.hyperbern.basis.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.InPlace;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.number.internal.Wide;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** Changes the basis of each axis by running a recurrence on every fibre: {@link BarrioPena} or {@link InPlace}. */
record Recurrences(Engine engine, List<Change> changes) {
    private static final Basis FIRST_KIND = Basis.chebyshevT();
    private static final Basis SECOND_KIND = Basis.chebyshevU();

    ArrayResult byDerivatives(ArrayResult input) {
        engine.requireScalar("Barrio and Pena's method");
        Hypermatrix array = input.values();
        if (!(array instanceof DoubleHypermatrix doubles)) {
            CertifiedMaps.requireNoResidues(array);
            List<BigFraction> entries = Arrays.asList(array.toRationals().data());
            List<BigFraction> exact = byDerivatives(Fields.RATIONALS, Fields.RATIONALS, x -> x, entries);
            return ArrayResult.of(RationalHypermatrix.wrap(array.shape(), exact.toArray(new BigFraction[0])));
        }
        Magnitudes.largestFinite(doubles);
        List<Double> entries = Arrays.stream(doubles.data()).boxed().toList();
        List<Double> result = byDerivatives(Fields.DOUBLES, Fields.WIDE, Wide::toDouble, entries);
        return measured(result.stream().mapToDouble(x -> x).toArray(), input);
    }

    private <T, F> List<T> byDerivatives(Field<T> field, Field<F> fine, Function<F, T> narrow, List<T> entries) {
        int[] shape = changes.stream().mapToInt(Change::columns).toArray();
        double mostBits = field.equals(Fields.RATIONALS) ? ExactArray.SLOW_BITS : LongChange.MOST_EXACT_BITS;
        Workers workers = engine.workers().share(1.0 / shape.length);
        List<T> result = entries;
        for (int axis = 0; axis < shape.length; axis++) {
            Change change = changes.get(axis);
            if (!change.isIdentity()) {
                change.requireAffordable(mostBits);
                BarrioPena<T> map = new BarrioPena<>(field, fine, narrow, change);
                result = LinearMaps.apply(field, result, Indices.fibres(shape, axis), shape[axis], map, workers);
            }
        }
        return result;
    }

    ArrayResult inPlace(ArrayResult input) {
        engine.requireScalar("Malozemov's method");
        if (!(input.values() instanceof DoubleHypermatrix doubles)) {
            throw new InputException("Malozemov's conversions work only in doubles");
        }
        Magnitudes.largestFinite(doubles);
        double[] data = doubles.data().clone();
        for (int axis = 0; axis < changes.size(); axis++) {
            Change change = changes.get(axis);
            if (!change.isIdentity()) {
                Consumer<double[]> conversion = conversion(change.from(), change.to());
                Limits.requireDegree(change.rows() - 1);
                Workers quiet = engine.workers().share(0).forFlops((double) data.length * change.rows());
                LinearMaps.overwrite(data, Indices.fibres(doubles.shape(), axis), conversion, quiet);
            }
        }
        return measured(data, input);
    }

    /** The recurrences have no useful bound of their own, so their distance from the certified result is added. */
    private ArrayResult measured(double[] entries, ArrayResult input) {
        DoubleHypermatrix result = DoubleHypermatrix.wrap(input.values().shape(), entries);
        ArrayResult certified = new CertifiedMaps(engine).convert(input, changes);
        double distance =
                Magnitudes.distance(entries, certified.values().toDoubles().data());
        if (!Double.isFinite(distance)) {
            throw new LimitException("the recurrences overflow in doubles; use the matrix method");
        }
        return new ArrayResult(result, Rounding.addUp(certified.error(), distance));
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
