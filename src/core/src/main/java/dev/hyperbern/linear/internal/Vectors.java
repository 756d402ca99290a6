package dev.hyperbern.linear.internal;

/** Plain floating-point work on whole arrays. */
public final class Vectors {
    private Vectors() {}

    /** Four sums, since one would wait for each addition. */
    public static double dot(double[] a, int aAt, double[] b, int bAt, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int k = 0;
        for (; k < count - 3; k += 4) {
            first += a[aAt + k] * b[bAt + k];
            second += a[aAt + k + 1] * b[bAt + k + 1];
            third += a[aAt + k + 2] * b[bAt + k + 2];
            fourth += a[aAt + k + 3] * b[bAt + k + 3];
        }
        for (; k < count; k++) {
            first += a[aAt + k] * b[bAt + k];
        }
        return first + second + third + fourth;
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    public static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Adds a multiple of one array to another. */
    public static void addScaled(double factor, double[] in, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] += factor * in[k];
        }
    }
}
