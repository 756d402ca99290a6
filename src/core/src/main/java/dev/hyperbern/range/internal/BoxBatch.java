package dev.hyperbern.range.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.basis.internal.PlacedBasis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BoxSet;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Bounds one small polynomial on many boxes, with one box in each lane of the CPU or a device. Every lane has its own matrices, built
 * in floating point, so their errors enter the bound (see docs/proofs/bounds.md). A box on which that bound is poor, and
 * every box of a large polynomial, goes through the ordinary route instead.
 */
public final class BoxBatch {
    private static final int LANES = 64;
    private static final int LARGEST_PATCH = 1 << 13;
    private static final int HIGHEST_DEGREE = 24;

    /** Underflow in a matrix entry or a pass, with every factor by which it can grow but the box's, is below this. */
    private static final double UNDERFLOW = 0x1p-900;

    /** A lane's widening must be within this share of the size of its values. */
    private static final double TIGHT = 1e-9;

    /** It must also be within this share of the width of their range, unless it is {@link #NEGLIGIBLE}. */
    private static final double LOOSE = 1e-6;

    /** This share of the values' size touches only their last digits, so that points and tiny boxes stay in lanes. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Representation polynomial;
    private final double[] boxes;
    private final int[] shape;

    /** The shape of the patch, which elevation makes larger than that of the coefficients. */
    private final int[] patchShape;

    private final double relativeError;
    private final double[] bounds;
    private final Hypermatrix given;
    private final Bounder bounder;
    private final Bounder single;
    private final AtomicInteger alone = new AtomicInteger();

    /** The size of the largest coefficient, and at least 1. It is set before any lane runs. */
    private double largest;

    /** The job of filling in the bounds of some boxes of a longer list, in which {@code first} come before them. */
    public BoxBatch(
            Representation polynomial, Hypermatrix given, int first, int elevation, Bounder bounder, double[] bounds) {
        this.polynomial = polynomial.inPower();
        this.given = given;
        this.bounder = bounder;
        this.bounds = bounds;
        int[] degrees = this.polynomial.degrees();
        int variables = degrees.length;
        shape = Arrays.stream(degrees).map(n -> n + 1).toArray();
        patchShape = new int[variables];
        double roundings = 1;
        for (int v = 0; v < variables; v++) {
            String name = polynomial.variables().get(v);
            patchShape[v] = degrees[v] == 0 ? 1 : Axis.elevated(name, degrees[v], elevation) + 1;
            roundings += shape[v] == 1 ? 0 : 2 * patchShape[v] + shape[v] + 2;
        }
        relativeError = 1.01 * Rounding.gamma(roundings);
        boxes = outward(given, first, variables);
        single = bounder.withWorkers(bounder.engine().workers().nested());
    }

    /** For boxes of shape [n, variables, 2] or [n, 2 * variables], the bounds with shape [n, 2]. */
    public static DoubleHypermatrix bound(
            Representation polynomial, Hypermatrix boxes, int elevation, Bounder bounder) {
        requireShape(boxes.shape(), polynomial.variables().size());
        double[] bounds = new double[2 * boxes.shape()[0]];
        new BoxBatch(polynomial, boxes, 0, elevation, bounder, bounds).run();
        return DoubleHypermatrix.wrap(new int[] {bounds.length / 2, 2}, bounds);
    }

    /** How many boxes went through the ordinary route. */
    public int alone() {
        return alone.get();
    }

    public static void requireShape(int[] shape, int variables) {
        int count = shape.length == 0 ? 0 : shape[0];
        if (!Arrays.equals(shape, new int[] {count, variables, 2})
                && !Arrays.equals(shape, new int[] {count, 2 * variables})) {
            throw new InputException(
                    "the boxes have shape " + Arrays.toString(shape) + ", but " + variables + " variables need [n, "
                            + variables + ", 2] or [n, " + 2 * variables + "]: a lower and an upper end for each");
        }
    }

    /** The boxes' ends as doubles. A larger box has a larger Bernstein hull, so rounding outwards is safe. */
    private static double[] outward(Hypermatrix given, int first, int variables) {
        if (given instanceof ModularHypermatrix) {
            throw new InputException("the ends of boxes must be doubles or rationals, not residues");
        }
        double[] ends = given instanceof DoubleHypermatrix doubles ? doubles.data() : new double[given.size()];
        for (int i = 0; i < ends.length; i += 2) {
            boolean valid = Double.isFinite(ends[i]) && Double.isFinite(ends[i + 1]) && ends[i] <= ends[i + 1];
            if (given instanceof RationalHypermatrix exact) {
                ends[i] = Rounding.down(exact.data()[i]);
                ends[i + 1] = Rounding.up(exact.data()[i + 1]);
                valid = Rationals.compare(exact.data()[i], exact.data()[i + 1]) <= 0;
            }
            if (!valid) {
                throw new InputException(
                        "box " + (first + i / 2 / variables + 1) + ", variable " + (i / 2 % variables + 1) + ": ["
                                + ends[i] + ", " + ends[i + 1] + "] is reversed or not finite");
            }
        }
        return ends;
    }

    /** Returns the back end that it took. */
    public String run() {
        int count = bounds.length / 2;
        double size = Indices.count(patchShape);
        Engine engine = bounder.engine();
        boolean small = size <= LARGEST_PATCH && Arrays.stream(patchShape).allMatch(m -> m <= HIGHEST_DEGREE + 1);
        boolean dense = bounder.strategy() == Strategy.AUTO || bounder.strategy() == Strategy.DENSE;
        if (!small || !dense || (engine.wantsDevice() && (count == 0 || shape.length == 0))) {
            Bounder each = bounder.withWorkers(engine.workers().share(1.0 / count));
            String name = "";
            for (int box = 0; box < count; box++) {
                name = boundAlone(box, each);
            }
            return name;
        }
        double flops = 2 * count * size * Arrays.stream(shape).sum();
        double[] coefficients = Coefficients.of(polynomial).toArray(shape);
        double[][] reciprocals = Arrays.stream(patchShape)
                .mapToObj(rows -> Arrays.stream(Rationals.binomials(rows - 1))
                        .mapToDouble(binomial -> 1 / binomial.doubleValue())
                        .toArray())
                .toArray(double[][]::new);
        Backend backend = engine.convolver(flops, (double) Double.BYTES * (boxes.length + 3L * count));
        largest = Arrays.stream(coefficients).map(Math::abs).reduce(1, Math::max);
        BoxSet set = new BoxSet(coefficients, shape, reciprocals, boxes);
        Optional<BoxSet.Ranges> offloaded = backend.boundBoxes(set, engine.workers());
        if (offloaded.isPresent()) {
            settle(0, count, offloaded.get());
            return backend.name();
        }
        Lanes lanes = (backend instanceof CpuBackend cpu ? cpu : engine.cpu("a batch of boxes", flops)).lanes();
        engine.workers().forFlops(flops).forEach(Math.ceilDiv(count, LANES), () -> new Group(set, lanes), Group::bound);
        return backend.name();
    }

    /** Returns the back end that it took. */
    private String boundAlone(int box, Bounder own) {
        List<Axis> axes = new ArrayList<>();
        for (int v = 0, at = 2 * box * shape.length; v < shape.length; v++, at += 2) {
            RationalInterval span = new RationalInterval(exactEnd(at), exactEnd(at + 1));
            axes.add(new Axis(shape[v], patchShape[v] - 1, span, false, PlacedBasis.POWER));
        }
        RangeReport report = own.bound(polynomial, axes);
        bounds[2 * box] = report.range().lower();
        bounds[2 * box + 1] = report.range().upper();
        alone.incrementAndGet();
        return report.backend();
    }

    private BigFraction exactEnd(int at) {
        return given instanceof RationalHypermatrix exact ? exact.data()[at] : Rationals.of(boxes[at]);
    }

    /** Widens the ranges of consecutive boxes, whichever hardware found them. */
    private void settle(int first, int count, BoxSet.Ranges ranges) {
        for (int k = 0; k < count; k++) {
            int box = first + k;
            double gain = largest;
            for (int v = 0; v < shape.length; v++) {
                int at = 2 * (box * shape.length + v);
                double radius = Math.max(-boxes[at], boxes[at + 1]);
                for (int j = 1; j < shape[v] && radius > 1; j++) {
                    gain *= radius;
                }
            }
            double widening = relativeError * ranges.magnitude()[k] + UNDERFLOW * gain;
            if (gain < 1e280 && isTight(widening, ranges.least()[k], ranges.greatest()[k])) {
                bounds[2 * box] = Rounding.addDown(ranges.least()[k], -widening);
                bounds[2 * box + 1] = Rounding.addUp(ranges.greatest()[k], widening);
            } else {
                boundAlone(box, single);
            }
        }
    }

    private static boolean isTight(double widening, double least, double greatest) {
        double scale = Math.max(Math.abs(least), Math.abs(greatest));
        return widening <= TIGHT * scale && widening <= Math.max(LOOSE * (greatest - least), NEGLIGIBLE * scale);
    }

    /** One thread's arrays. Every number in them is a run of {@link #LANES} doubles. */
    private final class Group {
        private final Lanes lanes;
        private final int size = (int) Indices.count(patchShape);
        private final double[] coefficients;
        private final double[] sizes;
        private final double[][] work = new double[2][size * LANES];
        private final double[][] matrices = new double[shape.length][];
        private final double[][] radii = new double[shape.length][];
        private final double[][] reciprocals;
        private final double[] ends = new double[4 * LANES];
        private final double[] row = new double[(HIGHEST_DEGREE + 2) * LANES];
        private final double[] least = new double[LANES];
        private final double[] greatest = new double[LANES];

        Group(BoxSet set, Lanes lanes) {
            reciprocals = set.reciprocals();
            this.lanes = lanes;
            double[] values = set.coefficients();
            coefficients = new double[values.length * LANES];
            Arrays.setAll(coefficients, i -> values[i / LANES]);
            sizes = Arrays.stream(coefficients).map(Math::abs).toArray();
            for (int v = 0; v < shape.length; v++) {
                matrices[v] = new double[patchShape[v] * shape[v] * LANES];
                radii[v] = new double[shape[v] * LANES];
            }
            Arrays.fill(ends, 1);
        }

        void bound(long group) {
            int first = (int) group * LANES;
            int count = Math.min(LANES, bounds.length / 2 - first);
            for (int v = 0; v < shape.length; v++) {
                buildMatrices(v, first, count);
            }
            double[] patch = transform(coefficients, matrices);
            lanes.columnMinima(1, patch, size, LANES, least);
            lanes.columnMinima(-1, patch, size, LANES, greatest);
            Arrays.setAll(greatest, lane -> -greatest[lane]);
            settle(first, count, new BoxSet.Ranges(least, greatest, transform(sizes, radii)));
        }

        /** Row i holds the coefficients of (1 + hi z)^i (1 + lo z)^(n-i), over the binomials. */
        private void buildMatrices(int variable, int first, int count) {
            int m = shape[variable];
            double[] powers = radii[variable];
            for (int lane = 0; lane < LANES; lane++) {
                int at = 2 * ((first + Math.min(lane, count - 1)) * shape.length + variable);
                ends[lane] = boxes[at];
                ends[2 * LANES + lane] = boxes[at + 1];
                double radius = Math.max(-boxes[at], boxes[at + 1]);
                powers[lane] = 1;
                for (int j = 1; j < m; j++) {
                    powers[j * LANES + lane] = powers[(j - 1) * LANES + lane] * radius;
                }
            }
            Arrays.fill(matrices[variable], 0);
            int rows = patchShape[variable];
            for (int i = 0; i < rows; i++) {
                Arrays.fill(row, 0, LANES, 1);
                for (int factors = 1; factors < rows; factors++) {
                    Arrays.fill(row, factors * LANES, (factors + 1) * LANES, 0);
                    int end = factors <= i ? 2 * LANES : 0;
                    // Each end is followed by ones, so this adds end * row[j - 1] to row[j].
                    for (int j = Math.min(factors, m - 1); j > 0; j--) {
                        lanes.dot(ends, end, LANES, row, (j - 1) * LANES, LANES, 2, row, j * LANES, LANES);
                    }
                }
                for (int j = 0; j < m; j++) {
                    lanes.addScaled(
                            reciprocals[variable][j], row, j * LANES, matrices[variable], (i * m + j) * LANES, LANES);
                }
            }
        }

        /** The Matrix method's multiply-and-transpose passes, with each lane's own matrices. */
        private double[] transform(double[] input, double[][] maps) {
            double[] in = input;
            int entries = input.length / LANES;
            for (int v = 0, passes = 0; v < shape.length; v++) {
                int m = shape[v];
                if (m > 1) {
                    int rows = maps[v].length / LANES / m;
                    int columns = entries / m;
                    double[] out = work[passes++ % 2];
                    for (int c = 0; c < columns; c++) {
                        for (int i = 0; i < rows; i++) {
                            int to = (c * rows + i) * LANES;
                            lanes.dot(maps[v], i * m * LANES, LANES, in, c * LANES, columns * LANES, m, out, to, LANES);
                        }
                    }
                    entries = columns * rows;
                    in = out;
                }
            }
            return in;
        }
    }
}
