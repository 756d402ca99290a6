package dev.hyperbern.kernel.internal.vector;

import static dev.hyperbern.kernel.internal.vector.PanelKernel.WIDTH;

import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarProduct;
import jdk.incubator.vector.DoubleVector;

/** A symmetric product on the kernels for bands. A ragged end is covered by computing some entries twice. */
final class VectorProduct {
    /** Whole vectors of rows, whose sums stay in registers. */
    private static final int BAND = Math.max(4, Species.LANES);

    private static final int PITCH = RegisterKernels.SPREAD * WIDTH;
    private static final PanelKernel KERNEL = new KernelFamily.Banded(BAND, false).kernel(Strides.WIDTH_TO_ANY);

    /** A heuristic: the panels that are packed at a time, and stay in the second cache for all the bands. */
    private static final int STRIP = 4;

    private final int order;
    private final double[] weights;
    private final Scratch scratch = new Scratch();
    private final int panelSize;
    private final int panelsAt;

    private VectorProduct(int order) {
        this.order = order;
        weights = new double[order * PITCH];
        panelSize = (order | 1) * WIDTH;
        panelsAt = scratch.reserve(STRIP * panelSize);
    }

    static void multiply(int order, double[] a, double[] b, double[] out, Workers workers) {
        if (order < WIDTH) {
            ScalarProduct.multiply(order, a, b, out, workers);
            return;
        }
        workers.forEach(
                Math.ceilDiv(order, STRIP * WIDTH),
                () -> new VectorProduct(order),
                (own, unit) -> own.strip(a, b, out, order - (int) unit * STRIP * WIDTH));
        ScalarProduct.mirror(order, out);
    }

    /** The columns that end here, down to the diagonal. Strips are counted from the right, where they are tallest. */
    private void strip(double[] a, double[] b, double[] out, int end) {
        int right = Math.max(end, WIDTH);
        int whole = Math.min(STRIP, right / WIDTH);
        int left = right - whole * WIDTH;
        boolean ragged = whole < STRIP && left > 0;
        scratch.claim(order * order * STRIP);
        double[] panels = scratch.array();
        for (int k = 0; k < order; k++) {
            Panels.spread(b, k * order + left, whole, panels, panelsAt + k * WIDTH, panelSize);
            if (ragged) {
                Panels.spread(b, k * order, 1, panels, panelsAt + whole * panelSize + k * WIDTH, panelSize);
            }
        }
        for (int next = 0; next < end; next += BAND) {
            int top = Math.min(next, order - BAND);
            pack(a, top);
            int skipped = Math.max(0, top - left) / WIDTH;
            run(skipped, whole - skipped, out, top * order + left + skipped * WIDTH);
            if (ragged && top < left) {
                run(whole, 1, out, top * order);
            }
        }
    }

    private void pack(double[] a, int top) {
        for (int k = 0; k < order; k++) {
            for (int row = 0; row < BAND; row += Species.LANES) {
                DoubleVector.fromArray(Species.DOUBLES, a, k * order + top + row)
                        .intoArray(weights, k * PITCH + row);
            }
        }
    }

    private void run(int first, int panels, double[] out, int outAt) {
        KERNEL.multiply(
                weights,
                scratch.array(),
                panelsAt + first * panelSize,
                WIDTH,
                panelSize,
                panels,
                1,
                out,
                outAt,
                order,
                0);
    }
}
