package dev.hyperbern.bench;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.range.Strategy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Patches that never exist as a whole, batches of boxes, and reading. */
@State(Scope.Benchmark)
public class SparseBenchmark {
    private static final int BOXES = 1_000_000;
    private static final int SINGLE_CALLS = 10_000;

    private final Hyperbern engine = Hyperbern.create();
    private final Problem autocorr30 = Data.example("autocorr-30-4");
    private final Problem autocorr50 = Data.example("autocorr-50-6");
    private final Polynomial caprasse = Data.example("caprasse4").objective();
    private final DoubleHypermatrix boxes = Data.random(BOXES, 4, 2);

    /** A chained Rosenbrock polynomial as text. */
    @State(Scope.Benchmark)
    public static class Chain {
        @Param({"1000", "10000"})
        public int variables;

        String text = "";

        @Setup
        public void write() {
            text = IntStream.range(1, variables)
                    .mapToObj(i -> "100*(x" + (i + 1) + " - x" + i + "^2)^2 + (1 - x" + i + ")^2")
                    .collect(Collectors.joining(" + "));
        }
    }

    /** A sum of distinct terms as text. */
    @State(Scope.Benchmark)
    public static class LongSum {
        @Param({"100000", "1000000"})
        public int terms;

        String text = "";

        @Setup
        public void write() {
            text = IntStream.range(0, terms)
                    .mapToObj(i -> "0." + (i % 997 + 1) + "*x^" + i % 100 + "*y^" + i / 100 % 100 + "*z^" + i / 10_000)
                    .collect(Collectors.joining(" + "));
        }
    }

    @Setup
    public void orderTheEnds() {
        for (int i = 0; i < boxes.size(); i += 2) {
            Arrays.sort(boxes.data(), i, i + 2);
        }
    }

    @Benchmark
    public Interval streamed() {
        return engine.withStrategy(Strategy.STREAMED)
                .withSkipping(false)
                .bound(autocorr30.objective(), autocorr30.box());
    }

    @Benchmark
    public Interval eliminated() {
        return engine.bound(autocorr50.objective(), autocorr50.box());
    }

    @Benchmark
    public Interval chain(Chain chain) {
        Polynomial polynomial = Polynomial.parse(chain.text);
        return engine.bound(polynomial, Box.uniform(polynomial, "-2", "2"));
    }

    @Benchmark
    public Polynomial parse(LongSum sum) {
        return Polynomial.parse(sum.text);
    }

    @Benchmark
    public DoubleHypermatrix millionBoxes() {
        return engine.boundOnBoxes(caprasse, boxes);
    }

    /** The first hundredth of the same boxes, one call each. */
    @Benchmark
    public double singleBoxes() {
        double sum = 0;
        for (int box = 0; box < SINGLE_CALLS; box++) {
            Map<String, RationalInterval> intervals = new HashMap<>();
            for (int v = 0; v < 4; v++) {
                intervals.put(
                        caprasse.variables().get(v),
                        new RationalInterval(
                                BigFraction.from(boxes.get(box, v, 0)), BigFraction.from(boxes.get(box, v, 1))));
            }
            sum += engine.bound(caprasse, Box.of(intervals)).lower();
        }
        return sum;
    }
}
