package dev.hyperbern.kernel.internal.vector;

/**
 * Multiplies a few rows of a matrix by panels, each of {@link #WIDTH} fibres side by side with one in each lane. The
 * implementations are generated at build time.
 *
 * <p>The index arithmetic and bounds checks of variable strides take as many instructions as the products do. So some
 * kernels have them built in: {@link #WIDTH} between the input's rows, and {@link #PITCH} between the output's.
 */
abstract class PanelKernel {
    /** The fibres in a panel. */
    static final int WIDTH = 2 * Species.LANES;

    /** The panels that one row of a plane has room for. An odd number keeps rows out of each other's cache sets. */
    static final int PANELS = 521;

    /** The distance between the rows of a plane. */
    static final int PITCH = PANELS * WIDTH;

    /** A kernel by its generated name. Looking it up loads that class alone, of a hundred. */
    static PanelKernel named(String family, boolean fixedIn, boolean fixedOut) {
        String name = RegisterKernels.class.getName() + "$" + family + (fixedIn ? "In" : "") + (fixedOut ? "Out" : "");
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
