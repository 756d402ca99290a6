package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * A cheap enclosure of all that a block can turn into. If every map starts with a column of ones, as Bernstein's
 * do, each result is the block's first entry plus the others times weights of known size.
 */
final class Envelope {
    /** Far more than the relative rounding error of a block's passes, or of the sum here. */
    private static final double SLACK = 0x1p-30;

    /** The entries in a run, after each of which a test may fail early. */
    private static final int RUN = 200;

    /**
     * An entry's weight is at most that of its run times that of its place in the run. The smaller blocks of the later
     * axes use a prefix of each table.
     */
    private final double[] ofRun;

    private final double[] ofPlace;

    /** For maps that all start with ones. */
    Envelope(List<Matrix> maps) {
        int split = maps.size();
        while (split > 0 && Shapes.inputSize(maps.subList(split, maps.size())) < RUN) {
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
                double largest = largestIn(map, column);
                for (int i = 0; i < known; i++) {
                    weights[column * known + i] = Math.max(Double.MIN_NORMAL, largest * weights[i]);
                }
            }
            known *= map.columns();
        }
        return weights;
    }

    private static double largestIn(Matrix map, int column) {
        double largest = 0;
        for (int row = 0; row < map.rows(); row++) {
            largest = Math.max(largest, Math.abs(map.get(row, column)));
        }
        return largest;
    }

    /** Whether every result of the block is certain to lie between min and max. False if it holds a NaN. */
    boolean staysWithin(double[] data, int at, int size, double min, double max) {
        double room = Math.min(max - data[at], data[at] - min) * (1 - SLACK) - Double.MIN_NORMAL;
        int length = Math.min(size, ofPlace.length);
        double radius = SLACK * Math.abs(data[at]);
        // From the end, where a box that reaches past 1 has its largest weights.
        for (int run = size / length - 1; run >= 0 && radius < room; run--) {
            // The least normal covers products that underflow.
            radius +=
                    ofRun[run] * (weightedSize(data, at + run * length, run == 0 ? 1 : 0, length) + Double.MIN_NORMAL);
        }
        return radius < room;
    }

    private double weightedSize(double[] data, int at, int from, int to) {
        DoubleVector even = DoubleVector.zero(Species.DOUBLES);
        DoubleVector odd = even;
        int i = from;
        for (; i <= to - 2 * Species.LANES; i += 2 * Species.LANES) {
            int next = i + Species.LANES;
            DoubleVector a = DoubleVector.fromArray(Species.DOUBLES, data, at + i);
            DoubleVector b = DoubleVector.fromArray(Species.DOUBLES, data, at + next);
            even = even.add(a.abs().mul(DoubleVector.fromArray(Species.DOUBLES, ofPlace, i)));
            odd = odd.add(b.abs().mul(DoubleVector.fromArray(Species.DOUBLES, ofPlace, next)));
        }
        double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
        for (; i < to; i++) {
            sum += Math.abs(data[at + i]) * ofPlace[i];
        }
        return sum;
    }
}
