package dev.hyperbern.range.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.ExactArray;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.LinearMaps;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.polynomial.internal.TaylorShift;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.range.PatchMethod;
import dev.hyperbern.range.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ObjIntConsumer;

/** Computes whole Bernstein patches. */
public record Patches(Engine engine) {
    private static final double ACCURATE = 1e-10;
    private static final double EXACT_PRODUCTS = 1e6;

    public DoubleHypermatrix compute(Representation polynomial, List<Axis> axes, PatchMethod method) {
        List<Matrix> maps = Axis.rounded(axes, engine.workers());
        double size = Shapes.largestSize(maps);
        boolean isBaseline = Objects.requireNonNull(method) != PatchMethod.MATRIX;
        double flops = Shapes.flops(maps);
        int arrays = isBaseline ? 3 : 1 + engine.backend(flops, 16 * size).workArrays();
        Resources.requireMemory(
                "the Bernstein patch", size, 8 * size * arrays, Remedy.WRITE_TO_FILE, Remedy.BOUND_ONLY);
        if (isBaseline) {
            double[] input = Coefficients.of(polynomial.inPower()).toArray(Indices.columnsOf(maps));
            double[] values =
                    baseline(method, new NumberArray.Doubles(input), axes).values();
            DoubleHypermatrix patch = DoubleHypermatrix.wrap(Indices.rowsOf(maps), values);
            if (!Double.isFinite(Magnitudes.largest(patch))) {
                throw new LimitException(
                        "this method overflows in doubles", List.of(Remedy.MATRIX_METHOD, Remedy.EXACT_ARITHMETIC));
            }
            return patch;
        }
        DoubleHypermatrix patch = DoubleHypermatrix.wrap(Indices.rowsOf(maps), new double[Shapes.outputSize(maps)]);
        computeInto(polynomial, axes, patch);
        return patch;
    }

    public void computeInto(Representation polynomial, List<Axis> axes, DoubleHypermatrix patch) {
        Input input = input(polynomial, axes);
        int[] rows = Indices.rowsOf(input.maps);
        if (!Arrays.equals(patch.shape(), rows)) {
            throw new InputException("the patch needs an array of shape " + Arrays.toString(rows));
        }
        int[] shape = Indices.columnsOf(input.maps);
        double[] entries = input.coefficients.toArray(shape);
        // A view may be of the very array that is to be overwritten.
        DoubleHypermatrix source = DoubleHypermatrix.wrap(shape, entries == patch.data() ? entries.clone() : entries);
        LinearMaps.apply(source, input.maps, patch.data(), engine);
    }

    /** The same patch in order, a slab at a time. The sink gets an array that is reused, and how much of it is filled. */
    public void stream(Representation polynomial, List<Axis> axes, ObjIntConsumer<double[]> sink) {
        Input input = input(polynomial, axes);
        double size = Shapes.largestSize(input.maps);
        Backend backend = engine.backend(Shapes.flops(input.maps), 16 * size);
        Slabs slabs = Slabs.of(input.coefficients, input.maps, backend, 1, true);
        Planner.requireFeasible(Strategy.STREAMED, slabs.seconds(engine), size);
        double[][] buffer = {{}};
        slabs.forEach(engine.workers(), (offset, count, plan, slab, workers) -> {
            buffer[0] = buffer[0].length < count ? new double[count] : buffer[0];
            plan.apply(slab, buffer[0], workers);
            sink.accept(buffer[0], count);
        });
    }

    private record Input(Coefficients coefficients, List<Matrix> maps) {
        double error() {
            return coefficients.errorBound(maps).after(ErrorBound.roundings(maps));
        }

        /** Judged by the first, the middle and the last coefficient of the patch. */
        boolean isAccurate() {
            double error = error();
            for (int halves = 0; halves <= 2; halves++) {
                List<Matrix> rows = new ArrayList<>();
                for (Matrix map : maps) {
                    int row = (map.rows() - 1) * halves / 2;
                    rows.add(map.rowRange(row, row + 1));
                }
                if (Double.isFinite(error) && error <= ACCURATE * Math.abs(coefficients.contract(rows))) {
                    return true;
                }
            }
            return false;
        }
    }

    /** At least the error of every entry that the Matrix method gives. */
    public double error(Representation polynomial, List<Axis> axes) {
        return input(polynomial, axes).error();
    }

    /** Where the power form cancels on the box, it is first moved there exactly, or failing that converted exactly. */
    private Input input(Representation polynomial, List<Axis> axes) {
        List<Matrix> maps = Axis.rounded(axes, engine.workers());
        Input given = new Input(Coefficients.of(polynomial), maps);
        double cost = TaylorShift.cost(polynomial);
        if (cost > EXACT_PRODUCTS || given.isAccurate()) {
            return checked(given);
        }
        Terms shifted = TaylorShift.apply(
                polynomial.sparse().terms(), axes.stream().map(Axis::span).toList(), engine.workers());
        Input moved = new Input(Coefficients.Sparse.of(shifted), Axis.rounded(Axis.centred(axes), engine.workers()));
        if (TaylorShift.denseCost(polynomial.degrees()) > EXACT_PRODUCTS || moved.isAccurate()) {
            return checked(moved.error() < given.error() ? moved : given);
        }
        DoubleHypermatrix patch = new Patches(engine.automatic(0))
                .computeExactly(polynomial, axes, PatchMethod.MATRIX)
                .toDoubles();
        // Entries that were rounded to zero have an error too, unless the polynomial itself is zero.
        double largest = Math.max(Magnitudes.largest(patch), shifted.size() == 0 ? 0 : Double.MIN_VALUE);
        return checked(new Input(
                new Coefficients.Dense(DoubleSource.of(patch.shape(), patch.data()), largest),
                Arrays.stream(patch.shape()).mapToObj(Matrix::identity).toList()));
    }

    private static Input checked(Input input) {
        if (Double.isInfinite(input.error())) {
            throw new LimitException(
                    "the Bernstein coefficients may overflow a double", List.of(Remedy.EXACT_ARITHMETIC));
        }
        return input;
    }

    public RationalHypermatrix computeExactly(Representation polynomial, List<Axis> axes, PatchMethod method) {
        engine.requireScalar("exact arithmetic");
        double size = Axis.count(axes).doubleValue();
        Resources.requireMemory("the exact Bernstein patch", size, 2 * ExactArray.BYTES_PER_ENTRY * size);
        RationalHypermatrix power = polynomial.sparse().toArray();
        if (method != PatchMethod.MATRIX) {
            NumberArray.Exact patch = baseline(method, new NumberArray.Exact(power.data()), axes);
            return RationalHypermatrix.wrap(power.shape(), patch.values());
        }
        ExactArray patch = ExactArray.of(power).apply(Axis.exact(axes, engine.workers()), engine.workers());
        return patch.toRationals();
    }

    private <C extends NumberArray<C>> C baseline(PatchMethod method, C power, List<Axis> axes) {
        engine.requireScalar("the " + method.name().toLowerCase(Locale.ROOT) + " method");
        Baselines<C> baselines = new Baselines<>(power, axes, engine.workers());
        Resources.requireTime("this method", baselines.products() / 1e8, List.of(Remedy.MATRIX_METHOD));
        return method == PatchMethod.GARLOFF ? baselines.garloff() : baselines.conventional();
    }
}
