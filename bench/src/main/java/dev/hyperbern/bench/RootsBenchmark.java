package dev.hyperbern.bench;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.io.SystemFiles;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.roots.Roots;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Warm time to find and verify every root of a system. */
@State(Scope.Benchmark)
public class RootsBenchmark {
    @Param("examples/systems/katsura4.poly")
    public String file = "";

    /** Zero stands for all cores. */
    @Param("0")
    public int threads;

    private Hyperbern engine;
    private FormulaProblem system;

    @Setup
    public void prepare() {
        engine = threads == 0 ? Hyperbern.create() : Hyperbern.create().withThreads(threads);
        system = FormulaProblem.of(SystemFiles.read(Path.of(file)));
    }

    @Benchmark
    public Roots solve() {
        return engine.search().solve(system);
    }
}
