package dev.hyperbern.kernel.internal.vector;

/**
 * Multiplies a few rows of a matrix by panels, each of {@link #WIDTH} fibres side by side with one in each lane. The
 * implementations are generated at build time.
 *
 * <p>The index arithmetic and bounds checks of variable strides take as many instructions as the products do. So each
 * kernel has variants with the strides below built in. They are odd numbers of panels, which keeps rows out of each
 * other's cache sets.
 */
abstract class PanelKernel {
    /** The fibres in a panel, and the distance between its rows once it is packed. */
    static final int WIDTH = 2 * Species.LANES;

    /** The distance between the rows that {@link PanelPasses} writes. It has room for the 125 panels of shape 5^4. */
    static final int PLANE = 137 * WIDTH;

    /** The room for a run of columns in a {@link ColumnTile}. */
    static final int RUN = 65 * WIDTH;

    /** The distance between the rows that a {@link ColumnTile} writes. It has room for the 25 runs of shape 5^3. */
    static final int PITCH = 1673 * WIDTH;

    /** The variants' names for the input's stride and the output's, and how many there are. */
    private static final String[] VARIANTS = {
        "AnyToAny", "AnyToPitch", "RunToAny", "RunToPitch", "WidthToAny", "WidthToPlane"
    };

    static final int VARIANT_COUNT = VARIANTS.length;

    /** Which variant suits these strides. A looping kernel has fewer: with {@link #RUN} built in, it would spill. */
    static int variant(int inStride, int outStride, boolean looping) {
        if (inStride == WIDTH) {
            return outStride == PLANE ? 5 : 4;
        }
        return looping ? 0 : (inStride == RUN ? 2 : 0) + (outStride == PITCH ? 1 : 0);
    }

    /** A kernel by its generated name. Looking it up loads that class alone, of over a hundred. */
    static PanelKernel named(String family, int variant) {
        String name = RegisterKernels.class.getName() + "$" + family + VARIANTS[variant];
        try {
            return Class.forName(name)
                    .asSubclass(PanelKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name + " was not generated", e);
        }
    }

    /**
     * Takes {@code panels} panels, {@code inStep} apart, from each of {@code rows} places {@link #PLANE} apart. Row i
     * of the p-th product goes to {@code out[outAt + i * outStride + p * WIDTH]}, which must not overlap the input.
     */
    abstract void multiply(
            double[] weights,
            double[] in,
            int inAt,
            int inStride,
            int inStep,
            int panels,
            int rows,
            double[] out,
            int outAt,
            int outStride);
}
