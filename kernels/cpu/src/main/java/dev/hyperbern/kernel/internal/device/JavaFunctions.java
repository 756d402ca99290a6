package dev.hyperbern.kernel.internal.device;

/**
 * The functions that a {@link Kernel} calls, for a module that completes it to Java. They are here so that every build
 * tests them.
 *
 * <p>TornadoVM has only one right shift for Java's two: it is unsigned in PTX, and signed in OpenCL C. So no negative
 * number is shifted. Nor does a sign choose between two values, which its compiler would turn into a signed shift.
 */
public final class JavaFunctions {
    /**
     * Nothing overflows, which is undefined in the C that this may become. A residue is below 2³¹ and Shoup's quotient
     * below 2³², so their product is a long that is not negative. His remainder then lies in [0, 2 prime).
     */
    public static final String SOURCE = """
            static int shift(int value, int bits) {
                return value >>> bits;
            }

            static int plus(int a, int b, int prime) {
                int gap = prime - b;
                return a - gap + (prime & (a < gap ? -1 : 0));
            }

            static int times(int value, int factor, int quotient, int prime) {
                long estimate = (value * (quotient & 0xFFFFFFFFL)) >>> 32;
                long product = (long) value * factor - estimate * prime;
                return (int) (product - (prime & (product < prime ? 0 : -1)));
            }
            """;

    private JavaFunctions() {}
}
