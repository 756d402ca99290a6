package dev.hyperbern.bench;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.io.ProblemFiles;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.range.PatchMethod;
import java.nio.charset.StandardCharsets;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Ray and Nataraj's Tables 6 and 7: the whole patch by each of their three methods, on one thread. */
@State(Scope.Benchmark)
public class MethodsBenchmark {
    /** A polynomial with its box, in the problem file's format; a bar may stand for a comma. */
    @Param("x in [0, 1]; x")
    public String problem = "";

    @Param
    public PatchMethod method = PatchMethod.MATRIX;

    private final Hyperbern engine = Hyperbern.create().withThreads(1);
    private Problem parsed;

    @Setup
    public void prepare() {
        parsed = ProblemFiles.read(problem.replace('|', ',').getBytes(StandardCharsets.UTF_8), "problem.poly")
                .getFirst();
    }

    @Benchmark
    public DoubleHypermatrix patch() {
        return engine.coefficients(parsed.objective(), parsed.box(), method);
    }
}
