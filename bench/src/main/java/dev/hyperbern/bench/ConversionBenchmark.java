package dev.hyperbern.bench;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.ConversionMethod;
import dev.hyperbern.basis.Conversions;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** 100,000 polynomials of degree 32, from Chebyshev's basis to powers. */
@State(Scope.Benchmark)
public class ConversionBenchmark {
    private final Conversions conversions = Hyperbern.create().conversions();
    private final DoubleHypermatrix batch = Data.random(100_000, 33);
    private final DoubleHypermatrix result = Data.random(100_000, 33);
    private final List<Basis> from = List.of(Basis.power(), Basis.chebyshevT());
    private final List<Basis> to = List.of(Basis.power());

    @Benchmark
    public DoubleHypermatrix into() {
        conversions.convertInto(batch, from, to, result);
        return result;
    }

    @Benchmark
    public ArrayResult withErrorBound() {
        return conversions.convert(batch, from, to, ConversionMethod.MATRIX);
    }
}
