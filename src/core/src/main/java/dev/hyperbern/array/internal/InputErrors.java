package dev.hyperbern.array.internal;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.error.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The error that an array brings with it from an earlier operation. */
public final class InputErrors {
    private InputErrors() {}

    /**
     * Runs an operation whose exact route ignores errors. Where rationals come with one, the bound is that of the
     * route in doubles, which includes all that the inputs' errors can do.
     *
     * @param others the operation's other inputs, whose errors count too
     */
    public static ArrayResult carry(ArrayResult input, UnaryOperator<ArrayResult> operation, ArrayResult... others) {
        List<ArrayResult> all =
                Stream.concat(Stream.of(input), Arrays.stream(others)).toList();
        all.forEach(InputErrors::requireValid);
        ArrayResult result = operation.apply(input);
        if (result.values() instanceof DoubleHypermatrix || all.stream().allMatch(each -> each.error() == 0)) {
            return result;
        }
        if (result.values() instanceof ModularHypermatrix) {
            throw new InputException("an input is known only to within an error, so it has no residues modulo a prime");
        }
        return new ArrayResult(
                result.values(), operation.apply(input.toDoubles()).error());
    }

    /** For an implementation that cannot follow its inputs' errors: if there are any, no digit is vouched for. */
    public static ArrayResult unfollowed(ArrayResult result, ArrayResult... inputs) {
        return Arrays.stream(inputs).allMatch(input -> input.error() == 0)
                ? result
                : new ArrayResult(result.values(), Double.POSITIVE_INFINITY);
    }

    public static void requireValid(ArrayResult input) {
        if (!(input.error() >= 0)) {
            throw new InputException("an array's error must be 0 or more, not " + input.error());
        }
    }
}
