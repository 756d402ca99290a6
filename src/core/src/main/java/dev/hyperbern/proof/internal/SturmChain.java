package dev.hyperbern.proof.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.internal.Terms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Counts the distinct real roots of a polynomial in one variable. It works in integers, lowest power first. */
final class SturmChain {
    /** Heuristic: the products of machine words that take as long as one operation on short fractions. */
    private static final double WORD_PRODUCTS_PER_UNIT = 200;

    private final List<BigInteger[]> chain = new ArrayList<>();
    private final Budget budget;

    SturmChain(Terms terms, Budget budget) {
        this.budget = budget;
        BigInteger[] first = new BigInteger[terms.totalDegree() + 1];
        Arrays.fill(first, BigInteger.ZERO);
        BigInteger common = Rationals.commonDenominator(terms.coefficients());
        for (int t = 0; t < terms.size(); t++) {
            first[terms.monomials()[t].totalDegree()] = Rationals.over(common, terms.coefficients()[t]);
        }
        chain.add(primitive(first));
        BigInteger[] next = new BigInteger[first.length - 1];
        Arrays.setAll(next, k -> first[k + 1].multiply(BigInteger.valueOf(k + 1L)));
        for (next = primitive(next); next.length > 0; ) {
            BigInteger[] dividend = chain.getLast();
            chain.add(next);
            next = primitive(negatedRemainder(dividend, next));
        }
    }

    /** Without zeros at the top, and without a common positive factor. */
    private BigInteger[] primitive(BigInteger[] values) {
        int length = values.length;
        while (length > 0 && values[length - 1].signum() == 0) {
            length--;
        }
        budget.spend(1, length == 0 ? 0 : values[length - 1].bitLength());
        BigInteger content = Arrays.stream(values).reduce(BigInteger.ZERO, BigInteger::gcd);
        return Arrays.stream(values, 0, length).map(c -> c.divide(content)).toArray(BigInteger[]::new);
    }

    /** A negative multiple of the remainder. */
    private BigInteger[] negatedRemainder(BigInteger[] dividend, BigInteger[] divisor) {
        int top = divisor.length - 1;
        BigInteger scale = divisor[top].abs();
        BigInteger[] rest = Arrays.stream(dividend).map(BigInteger::negate).toArray(BigInteger[]::new);
        for (int k = rest.length - 1; k >= top; k--) {
            BigInteger factor = divisor[top].signum() > 0 ? rest[k] : rest[k].negate();
            pay(2 * k, scale.bitLength(), factor.bitLength());
            for (int j = 0; j < k; j++) {
                rest[j] = rest[j].multiply(scale);
                if (j >= k - top) {
                    rest[j] = rest[j].subtract(factor.multiply(divisor[j - (k - top)]));
                }
            }
        }
        return Arrays.copyOf(rest, top);
    }

    private void pay(int products, double bits, double otherBits) {
        budget.spend(products * (0.25 + bits / Long.SIZE * otherBits / Long.SIZE / WORD_PRODUCTS_PER_UNIT));
    }

    private int sign(BigInteger[] polynomial, BigFraction x) {
        BigInteger numerator = Rationals.numerator(x);
        BigInteger denominator = Rationals.denominator(x);
        BigInteger sum = BigInteger.ZERO;
        BigInteger power = BigInteger.ONE;
        for (int k = polynomial.length - 1; k >= 0; k--) {
            sum = sum.multiply(numerator).add(polynomial[k].multiply(power));
            power = power.multiply(denominator);
        }
        pay(polynomial.length, sum.bitLength(), power.bitLength());
        return sum.signum();
    }

    int signAt(BigFraction x) {
        return sign(chain.getFirst(), x);
    }

    /** Between two points that are not roots, this falls by the number of distinct roots. */
    int signChanges(BigFraction x) {
        int changes = 0;
        int last = 0;
        for (BigInteger[] member : chain) {
            int sign = sign(member, x);
            changes += sign * last < 0 ? 1 : 0;
            last = sign == 0 ? last : sign;
        }
        return changes;
    }

    /** Every rational root is a whole multiple of one over this. */
    BigInteger rootDenominator() {
        BigInteger[] polynomial = chain.getFirst();
        return polynomial[polynomial.length - 1].abs();
    }
}
