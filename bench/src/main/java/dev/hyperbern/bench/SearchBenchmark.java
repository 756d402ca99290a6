package dev.hyperbern.bench;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Search;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Warm time to certify a minimum to 1e-6. */
@State(Scope.Benchmark)
public class SearchBenchmark {
    @Param({"trid4", "goldstein-price2"})
    public String name = "";

    private final Search search = Hyperbern.create().search();
    private Problem problem;

    /** The boxes that one search takes. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Work {
        public long boxes;
    }

    @Setup
    public void prepare() {
        problem = Data.example(name);
    }

    @Benchmark
    public Optimum minimize(Work work) {
        Optimum optimum = search.minimize(problem);
        if (optimum.status() != Optimum.Status.OPTIMAL) {
            throw new IllegalStateException(optimum.toString());
        }
        work.boxes = optimum.boxes();
        return optimum;
    }
}
