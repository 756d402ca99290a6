package dev.hyperbern.kernel.internal.vector;

/**
 * Multiplies a few rows of a matrix by panels, each of {@link #WIDTH} fibres side by side with one in each lane. The
 * implementations are generated at build time.
 *
 * <p>The index arithmetic and bounds checks of variable strides take as many instructions as the products do. So some
 * kernels have them built in: {@link #WIDTH} or {@link #RUN} between the input's rows, and {@link #PITCH} between the output's.
 */
abstract class PanelKernel {
    /** The fibres in a panel. */
    static final int WIDTH = 2 * Species.LANES;

    /** The room for a run of columns. Here and below, an odd number of panels keeps rows in different cache sets. */
    static final int RUN = 65 * WIDTH;

    /** The panels that one row of a plane has room for. */
    static final int PANELS = 1673;

    /** The distance between the rows of a plane. */
    static final int PITCH = PANELS * WIDTH;

    /** Which of a family's kernels suits these strides. A loop with {@link #RUN} built in would spill registers. */
    static int variant(int inStride, int outStride, boolean looping) {
        return (inStride == WIDTH ? 1 : inStride == RUN && !looping ? 2 : 0) + (outStride == PITCH ? 3 : 0);
    }

    /** A kernel by its generated name. Looking it up loads that class alone, of over a hundred. */
    static PanelKernel named(String family, int variant) {
        String name = RegisterKernels.class.getName() + "$" + family + "Variant" + variant;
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
     * Takes {@code panels} panels, {@code inStep} apart, from each of {@code rows} places {@link #PITCH} apart. Row i of
     * the p-th product goes to {@code out[outAt + i * outStride + p * WIDTH]}, which must not overlap the input.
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
