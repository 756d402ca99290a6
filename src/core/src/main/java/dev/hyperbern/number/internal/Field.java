package dev.hyperbern.number.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** Arithmetic on some kind of number, so that an algorithm is written once for all of them. */
public interface Field<T> {
    T of(BigFraction value);

    default T of(int value) {
        return of(BigFraction.of(value));
    }

    T add(T a, T b);

    T subtract(T a, T b);

    T multiply(T a, T b);

    T divide(T a, T b);

    /** A mutable vector whose entries are computed in order. */
    default List<T> vector(int length, IntFunction<T> entry) {
        List<T> vector = new ArrayList<>(length);
        for (int k = 0; k < length; k++) {
            vector.add(entry.apply(k));
        }
        return vector;
    }

    /** Entry k is the product of the factors before k, so entry 0 is one. */
    default List<T> products(int length, IntFunction<T> factor) {
        T one = of(1);
        List<T> products = vector(length, k -> one);
        for (int k = 1; k < length; k++) {
            products.set(k, multiply(products.get(k - 1), factor.apply(k - 1)));
        }
        return products;
    }

    default List<T> powers(T base, int length) {
        return products(length, k -> base);
    }

    /** The reciprocals of {@link #products}, with one division. */
    default List<T> reciprocalProducts(int length, IntFunction<T> factor) {
        List<T> reciprocals = products(length, factor);
        reciprocals.set(length - 1, divide(of(1), reciprocals.getLast()));
        for (int k = length - 1; k > 0; k--) {
            reciprocals.set(k - 1, multiply(reciprocals.get(k), factor.apply(k - 1)));
        }
        return reciprocals;
    }

    /** Row n of Pascal's triangle. */
    default List<T> binomials(int n) {
        return products(n + 1, k -> divide(of(n - k), of(k + 1)));
    }
}
