package dev.hyperbern.bench;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The machine's ceiling: twelve independent chains of multiply-adds in registers. Run it on every core at once. */
@State(Scope.Thread)
public class PeakBenchmark {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    /** Each call does this many floating-point operations, at any vector width. */
    private static final int FLOPS = 24 << 20;

    private final double[] data = Data.random(14 * SPECIES.length()).data();
    private final double[] sums = new double[SPECIES.length()];

    @Benchmark
    public double[] multiplyAdds() {
        DoubleVector x = load(12);
        DoubleVector y = load(13);
        DoubleVector a = load(0);
        DoubleVector b = load(1);
        DoubleVector c = load(2);
        DoubleVector d = load(3);
        DoubleVector e = load(4);
        DoubleVector f = load(5);
        DoubleVector g = load(6);
        DoubleVector h = load(7);
        DoubleVector i = load(8);
        DoubleVector j = load(9);
        DoubleVector k = load(10);
        DoubleVector l = load(11);
        for (int step = 0; step < FLOPS / 24 / SPECIES.length(); step++) {
            a = x.fma(y, a);
            b = x.fma(y, b);
            c = x.fma(y, c);
            d = x.fma(y, d);
            e = x.fma(y, e);
            f = x.fma(y, f);
            g = x.fma(y, g);
            h = x.fma(y, h);
            i = x.fma(y, i);
            j = x.fma(y, j);
            k = x.fma(y, k);
            l = x.fma(y, l);
        }
        a.add(b)
                .add(c)
                .add(d)
                .add(e)
                .add(f)
                .add(g)
                .add(h)
                .add(i)
                .add(j)
                .add(k)
                .add(l)
                .intoArray(sums, 0);
        return sums;
    }

    private DoubleVector load(int index) {
        return DoubleVector.fromArray(SPECIES, data, index * SPECIES.length());
    }
}
