package dev.hyperbern.kernel.internal.convolution;

/** Arithmetic modulo a number below 2^31. */
public final class Residues {
    private Residues() {}

    /** A constant factor w for Shoup's multiplication: floor(w 2^32 / p) in the high half, and w in the low. */
    public static long prepare(int factor, int modulus) {
        return ((((long) factor << 32) / modulus) << 32) | factor;
    }

    /** The product with a prepared factor, without a division. */
    public static int times(int value, long factor, int modulus) {
        int quotient = (int) ((value * (factor >>> 32)) >>> 32);
        return lift(value * (int) factor - quotient * modulus - modulus, modulus);
    }

    /** From [-p, p) to [0, p). */
    public static int lift(int value, int modulus) {
        return value + (value >> 31 & modulus);
    }

    public static int multiply(int a, int b, int modulus) {
        return (int) ((long) a * b % modulus);
    }

    public static int power(int base, long exponent, int modulus) {
        int result = 1;
        int square = base;
        for (long rest = exponent; rest > 0; rest >>= 1, square = multiply(square, square, modulus)) {
            result = rest % 2 == 1 ? multiply(result, square, modulus) : result;
        }
        return result;
    }

    public static int inverse(int value, int prime) {
        return power(value, prime - 2, prime);
    }
}
