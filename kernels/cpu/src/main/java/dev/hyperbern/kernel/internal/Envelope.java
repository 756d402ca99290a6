package dev.hyperbern.kernel.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cheap enclosure of all that a block can turn into. If every map starts with a column of ones, as Bernstein's
 * do, each result is the block's first entry plus the others times weights of known size.
 */
public final class Envelope {
    /** Far more than the relative rounding error of a block's passes, or of the sum here. */
    private static final double SLACK = 0x1p-30;

    /** The fewest doubles in a hypermatrix, and in its smallest blocks, that repay the tests. */
    private static final int WORTH_SKIPPING = 1 << 15;

    private static final int WORTH_A_TEST = 16;

    /** The entries in a run, after each of which a test may fail early. */
    private static final int LEAST_RUN = 200;

    /**
     * An entry's weight is at most that of its run times that of its place in the run. The smaller blocks of the later
     * axes use a prefix of each table.
     */
    private final double[] ofRun;

    private final double[] ofPlace;

    private final Lanes lanes;

    /**
     * The envelope for the blocks of the trailing groups of a hypermatrix. There is none unless all their axes have maps
     * that start with ones, and they are large enough to repay the tests.
     */
    public static @Nullable Envelope ifWorthwhile(List<Matrix> maps, List<AxisGroup> trailing, Lanes lanes) {
        List<Matrix> inBlock = new ArrayList<>();

        for (AxisGroup group : trailing) {
            for (Matrix map : group.maps()) {
                // The kernels apply a product's factors, whose effect does not underflow where its own entries do.
                inBlock.addAll(map.factors().isEmpty() ? List.of(map) : map.factors());
            }
        }
        boolean worthwhile =
                Shapes.inputSize(maps) > WORTH_SKIPPING && trailing.getLast().inSize() >= WORTH_A_TEST;
        boolean noGaps = Shapes.inputSize(inBlock) == trailing.getFirst().inSize();
        return worthwhile && noGaps && inBlock.stream().allMatch(Matrix::startsWithOnes)
                ? new Envelope(inBlock, lanes)
                : null;
    }

    /** For maps that all start with ones. */
    public Envelope(List<Matrix> maps, Lanes lanes) {
        this.lanes = lanes;
        int split = maps.size();
        while (split > 0 && Shapes.inputSize(maps.subList(split, maps.size())) < LEAST_RUN) {
            split--;
        }
        ofRun = largestWeights(maps.subList(0, split));
        ofPlace = largestWeights(maps.subList(split, maps.size()));
    }

    private static double[] largestWeights(List<Matrix> maps) {
        double[] weights = new double[Shapes.inputSize(maps)];
        weights[0] = 1;
        int known = 1;
        for (Matrix map : maps.reversed()) {
            for (int column = 1; column < map.columns(); column++) {
                double largest = map.largestIn(column);
                for (int i = 0; i < known; i++) {
                    weights[column * known + i] = Math.max(Double.MIN_NORMAL, largest * weights[i]);
                }
            }
            known *= map.columns();
        }
        return weights;
    }

    /** Whether every result of the block is certain to lie between min and max. False if it holds a NaN. */
    public boolean staysWithin(double[] data, int at, int size, double min, double max) {
        double room = Math.min(max - data[at], data[at] - min) * (1 - SLACK) - Double.MIN_NORMAL;
        int length = Math.min(size, ofPlace.length);
        double radius = SLACK * Math.abs(data[at]);
        // From the end, where a box that reaches past 1 has its largest weights.
        for (int run = size / length - 1; run >= 0 && radius < room; run--) {
            // The least normal covers products that underflow.
            double sum = lanes.weightedSize(data, at + run * length, ofPlace, run == 0 ? 1 : 0, length);
            radius += ofRun[run] * (sum + Double.MIN_NORMAL);
        }
        return radius < room;
    }
}
