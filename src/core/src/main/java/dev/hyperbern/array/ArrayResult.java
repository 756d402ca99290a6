package dev.hyperbern.array;

import dev.hyperbern.array.internal.Magnitudes;

/**
 * A computed hypermatrix with how far it can be trusted.
 *
 * @param values the result, of the same kind of number as the input
 * @param error how far any entry may be from the exact one; zero in exact arithmetic. Each operation says whether
 *     this is a bound or an estimate.
 */
public record ArrayResult(Hypermatrix values, double error) {
    /** The decimal digits of the largest entry that the error leaves; infinite for an exact result. */
    public double correctDigits() {
        if (error == 0) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(0, Math.log10(Magnitudes.largest(values.toDoubles()) / error));
    }
}
