package dev.hyperbern.number.internal;

import java.math.BigInteger;
import java.util.Arrays;

/** Homogeneous polynomials in s = 1 - t and t with integer coefficients, by rising power of t. A line has two. */
public final class BinaryForms {
    private BinaryForms() {}

    public static BigInteger[] times(BigInteger[] form, BigInteger[] line) {
        BigInteger[] product = new BigInteger[form.length + 1];
        Arrays.setAll(
                product,
                i -> (i < form.length ? form[i].multiply(line[0]) : BigInteger.ZERO)
                        .add(i > 0 ? form[i - 1].multiply(line[1]) : BigInteger.ZERO));
        return product;
    }

    /** The quotient by a line that divides the form over the integers. */
    public static BigInteger[] over(BigInteger[] form, BigInteger[] line) {
        BigInteger[] quotient = new BigInteger[form.length - 1];
        for (int i = 0; i < quotient.length; i++) {
            quotient[i] = line[0].signum() == 0
                    ? form[i + 1].divide(line[1])
                    : form[i].subtract(i > 0 ? quotient[i - 1].multiply(line[1]) : BigInteger.ZERO)
                            .divide(line[0]);
        }
        return quotient;
    }
}
