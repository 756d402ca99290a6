package dev.hyperbern.squares.internal;

import dev.hyperbern.polynomial.internal.Monomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the monomials whose coefficients must match. The constant is number 0. */
final class RowNumbers {
    private final Map<Monomial, Integer> numbers = new HashMap<>();
    private final List<Monomial> monomials = new ArrayList<>();

    RowNumbers() {
        number(Monomial.ONE);
    }

    int number(Monomial monomial) {
        Integer known = numbers.putIfAbsent(monomial, size());
        if (known != null) {
            return known;
        }
        monomials.add(monomial);
        return size() - 1;
    }

    Monomial monomial(int number) {
        return monomials.get(number);
    }

    int size() {
        return monomials.size();
    }

    double[] coefficients(UnitPolynomial polynomial) {
        int[] places =
                Arrays.stream(polynomial.monomials()).mapToInt(this::number).toArray();
        double[] coefficients = new double[size()];
        for (int k = 0; k < places.length; k++) {
            coefficients[places[k]] = polynomial.coefficients()[k];
        }
        return coefficients;
    }
}
