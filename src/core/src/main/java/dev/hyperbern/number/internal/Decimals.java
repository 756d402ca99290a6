package dev.hyperbern.number.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** Numbers as text that stays true when it is read back, as an exact decimal or as a double. */
public final class Decimals {
    private static final BigInteger FIVE = BigInteger.valueOf(5);

    private Decimals() {}

    /** Short text whose value is not above the double. */
    public static String below(double value) {
        return shortest(compareText(value) > 0 ? Math.nextDown(value) : value);
    }

    /** Short text whose value is not below the double. */
    public static String above(double value) {
        return shortest(compareText(value) < 0 ? Math.nextUp(value) : value);
    }

    private static int compareText(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).compareTo(new BigDecimal(value)) : 0;
    }

    /** The shortest text that reads back as this double. */
    public static String shortest(double value) {
        return Double.toString(value + 0.0).replace('E', 'e');
    }

    /** Whether the value has a finite decimal expansion. */
    public static boolean terminates(BigFraction value) {
        BigInteger denominator = Rationals.denominator(value);
        BigInteger odd = denominator.shiftRight(denominator.getLowestSetBit());
        return FIVE.modPow(BigInteger.valueOf(odd.bitLength()), odd).signum() == 0;
    }

    /** The exact value: a decimal if it has one, else a fraction. */
    public static String exact(BigFraction value) {
        if (!terminates(value)) {
            return Rationals.format(value);
        }
        BigDecimal decimal = new BigDecimal(value.getNumerator())
                .divide(new BigDecimal(value.getDenominator()))
                .stripTrailingZeros();
        boolean plain = decimal.scale() <= 0 && decimal.scale() > -21;
        return plain ? decimal.toPlainString() : decimal.toString().replace('E', 'e');
    }
}
