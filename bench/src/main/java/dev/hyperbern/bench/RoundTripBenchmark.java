package dev.hyperbern.bench;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.grid.GridMethod;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.grid.Transforms;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Kapusta and Smarzewski's Algorithm 1 and then Algorithm 2, modulo 998244353. */
@State(Scope.Benchmark)
public class RoundTripBenchmark {
    @Param({"65536", "1048576", "256^2", "1024^2"})
    public String shape = "";

    private final Transforms transforms =
            Hyperbern.create().withBackend("vector").transforms();
    private final List<Nodes> nodes = List.of(Nodes.parse("geometric(7,3)"));
    private Hypermatrix coefficients;

    @Setup
    public void prepare() {
        coefficients = Data.residues(Data.shape(shape));
    }

    @Benchmark
    public ArrayResult roundTrip() {
        return transforms.interpolate(
                transforms.evaluate(coefficients, nodes, GridMethod.AUTO).values(), nodes, GridMethod.AUTO);
    }
}
