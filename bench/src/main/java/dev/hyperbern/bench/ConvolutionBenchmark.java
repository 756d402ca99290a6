package dev.hyperbern.bench;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.grid.Transforms;
import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Monitor;
import dev.hyperbern.kernel.internal.Workers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Partial convolutions of one axis with a kernel of its own length. */
@State(Scope.Benchmark)
public class ConvolutionBenchmark {
    @Param({"256^3", "32^5", "4096^2"})
    public String shape = "";

    @Param({"first", "last"})
    public String axis = "";

    @Param("vector")
    public String backend = "";

    /** For the kernels below the public API, to find where one method overtakes the other. */
    @Param("FASTEST")
    public Convolution.Method method = Convolution.Method.FASTEST;

    private Transforms transforms;
    private Engine engine;
    private int along;
    private DoubleHypermatrix array;
    private DoubleHypermatrix kernel;
    private DoubleHypermatrix result;
    private Convolution convolution;

    /** Residues, which only the benchmarks that need them pay for. */
    @State(Scope.Benchmark)
    public static class Modular {
        int[] array = {};
        int[] kernel = {};
        int[] result = {};
        int prime;

        @Setup
        public void prepare(ConvolutionBenchmark sizes) {
            ModularHypermatrix residues = Data.residues(sizes.array.size());
            prime = residues.modulus();
            array = residues.data();
            kernel = Data.residues(sizes.kernel.size()).data();
            result = new int[array.length];
        }
    }

    @Setup
    public void prepare() {
        int[] lengths = Data.shape(shape);
        along = axis.equals("first") ? 0 : lengths.length - 1;
        transforms = Hyperbern.create().withBackend(backend).transforms();
        engine = new Engine(backend, null, new Workers(Runtime.getRuntime().availableProcessors(), Monitor.NONE));
        array = Data.random(lengths);
        kernel = Data.random(lengths[along]);
        result = Data.random(lengths);
        convolution = new Convolution(Indices.fibres(lengths, along), 0, method);
    }

    @Benchmark
    public DoubleHypermatrix wrapped() {
        transforms.convolveInto(array, kernel, along, result);
        return result;
    }

    @Benchmark
    public double[] doubles() {
        engine.backend(0, 0).convolve(convolution, kernel.data(), array.data(), result.data(), engine.workers());
        return result.data();
    }

    @Benchmark
    public int[] residues(Modular data) {
        engine.backend(0, 0).convolve(convolution, data.kernel, data.prime, data.array, data.result, engine.workers());
        return data.result;
    }
}
