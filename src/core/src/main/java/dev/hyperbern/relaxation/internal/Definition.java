package dev.hyperbern.relaxation.internal;

import dev.hyperbern.expression.internal.Operator;
import dev.hyperbern.number.Interval;
import java.util.Arrays;

/** What a column beyond the variables stands for, in terms of earlier columns. */
sealed interface Definition {
    /** The product of two different columns. */
    record Product(int left, int right) implements Definition {}

    /** A column to a power of two or more. */
    record Power(int base, int exponent) implements Definition {}

    /** A weighted sum, which a row ties to this column. The row has it last. */
    record Sum(Row row) implements Definition {}

    /** An operator on earlier columns. */
    record Applied(Operator operator, int[] operands) implements Definition {
        Interval[] select(Interval[] bounds) {
            return Arrays.stream(operands).mapToObj(column -> bounds[column]).toArray(Interval[]::new);
        }
    }
}
