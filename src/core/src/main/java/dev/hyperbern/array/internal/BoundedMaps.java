package dev.hyperbern.array.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.List;

/**
 * Applies one matrix per axis to doubles, with a guaranteed bound on the error.
 *
 * @param entryRoundings by how many roundings, over all axes, the matrices' entries are worse than correctly rounded
 * @param rowError a further error of the matrices, as a share of the product of their norms
 */
public record BoundedMaps(List<Matrix> maps, double entryRoundings, double rowError) {
    /** If the quick bound is above this share of the result, the sharper one is worth a pass over the input. */
    private static final double ACCURATE = 1e-12;

    private double roundings() {
        return ErrorBound.roundings(maps) + entryRoundings;
    }

    /** Whether no intermediate value can overflow, for entries up to this size. */
    public boolean staysInRange(double largest) {
        return Double.isFinite(ErrorBound.ofDense(largest, maps).after(roundings()));
    }

    /** At least the norm of the exact map: what an error of 1 in every input entry can do to an entry of the result. */
    public double gain() {
        return Rounding.multiplyUp(
                ErrorBound.inflate(ErrorBound.ofDense(1, maps).magnitude(), roundings()), Rounding.addUp(1, rowError));
    }

    /** The result for an exact input whose greatest size is given. Its error is infinite if anything could overflow. */
    public ArrayResult apply(DoubleHypermatrix array, double largest, Engine engine) {
        ErrorBound quick = ErrorBound.ofDense(largest, maps);
        double ofRows = Rounding.multiplyUp(rowError, quick.magnitude());
        double size = Shapes.largestSize(maps);
        Resources.requireMemory("the result", size, 8 * size);
        DoubleHypermatrix values = DoubleHypermatrix.wrap(Indices.rowsOf(maps), new double[Shapes.outputSize(maps)]);
        LinearMaps.apply(array, maps, values.data(), engine);
        ArrayResult result = new ArrayResult(values, Rounding.addUp(quick.after(roundings()), ofRows));
        if (isAccurate(result)) {
            return result;
        }
        ErrorBound weighted =
                ErrorBound.ofEntries(DoubleSource.of(array.shape(), array.data()), largest, maps, engine.workers());
        return new ArrayResult(values, Rounding.addUp(weighted.after(roundings()), ofRows));
    }

    /** Adds what the maps make of an error in the input. */
    public ArrayResult widen(ArrayResult result, double inputError) {
        return new ArrayResult(
                result.values(), Rounding.addUp(result.error(), Rounding.multiplyUp(gain(), inputError)));
    }

    /** One large entry settles it, and usually comes early. */
    public static boolean isAccurate(ArrayResult result) {
        return Arrays.stream(result.values().toDoubles().data())
                .anyMatch(value -> ACCURATE * Math.abs(value) >= result.error());
    }
}
