package dev.hyperbern.array;

import dev.hyperbern.array.internal.InputErrors;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.internal.Rounding;
import java.util.stream.IntStream;

/**
 * A computed hypermatrix with how far it can be trusted.
 *
 * @param values the result, of the same kind of number as the input
 * @param error how far any entry may be from the exact one; zero in exact arithmetic on exact inputs.
 *     Pass the whole result to the next operation, and the error is carried through it.
 */
public record ArrayResult(Hypermatrix values, double error) {
    /**
     * An input that has no error of its own.
     *
     * @param values the entries
     * @return the entries with an error of zero
     */
    public static ArrayResult of(Hypermatrix values) {
        return new ArrayResult(values, 0);
    }

    /**
     * The same array as an input in doubles.
     *
     * @return the entries rounded to nearest, with an error that also covers any that rounded to zero
     * @throws InputException if the error is negative or not a number
     */
    public ArrayResult toDoubles() {
        InputErrors.requireValid(this);
        DoubleHypermatrix rounded = values.toDoubles();
        // Every operation allows for half a unit in the last place of each entry, but takes a zero as exact.
        boolean flushed = values instanceof RationalHypermatrix exact
                && IntStream.range(0, exact.size())
                        .anyMatch(i -> rounded.data()[i] == 0 && exact.data()[i].signum() != 0);
        return new ArrayResult(rounded, Rounding.addUp(error, flushed ? Double.MIN_VALUE : 0));
    }

    /** {@return the decimal digits of the largest entry that the error leaves; infinite for an exact result} */
    public double correctDigits() {
        if (error == 0) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(0, Math.log10(Magnitudes.largest(values.toDoubles()) / error));
    }
}
