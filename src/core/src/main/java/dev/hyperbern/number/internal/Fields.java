package dev.hyperbern.number.internal;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** The fields that need no parameter. */
public final class Fields {
    public static final Field<BigFraction> RATIONALS = new Simple<>(
            value -> value, BigFraction::add, BigFraction::subtract, BigFraction::multiply, BigFraction::divide);

    public static final Field<Double> DOUBLES =
            new Simple<>(Rounding::nearest, Double::sum, (a, b) -> a - b, (a, b) -> a * b, (a, b) -> a / b);

    public static final Field<Wide> WIDE =
            new Simple<>(Wide::of, Wide::add, Wide::subtract, Wide::multiply, Wide::divide);

    private Fields() {}

    /** A field made of its operations. */
    private record Simple<T>(
            Function<BigFraction, T> conversion,
            BinaryOperator<T> sum,
            BinaryOperator<T> difference,
            BinaryOperator<T> product,
            BinaryOperator<T> quotient)
            implements Field<T> {
        @Override
        public T of(BigFraction value) {
            return conversion.apply(value);
        }

        @Override
        public T add(T a, T b) {
            return sum.apply(a, b);
        }

        @Override
        public T subtract(T a, T b) {
            return difference.apply(a, b);
        }

        @Override
        public T multiply(T a, T b) {
            return product.apply(a, b);
        }

        @Override
        public T divide(T a, T b) {
            return quotient.apply(a, b);
        }
    }
}
