package dev.hyperbern.pruned.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.Strategy;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TripleTablesTest {
    /** Far more than the rounding of these samples, and far less than any real difference between their values. */
    private static final long NOISE = 1 << 12;

    /** Every term of degree up to three in which no variable has a higher power than the second. */
    private static Polynomial cubic(SplittableRandom random, int variables) {
        StringBuilder text = new StringBuilder("0");
        for (int u = 0; u < variables; u++) {
            text.append(" + %d*x%d + %d*x%2$d^2".formatted(random.nextInt(-2, 3), u, random.nextInt(1, 10)));
            for (int v = 0; v < u; v++) {
                text.append(" + %d*x%d*x%d".formatted(random.nextInt(-9, 10), u, v));
                for (int w = 0; w < v; w++) {
                    text.append(" + %d*x%d*x%d*x%d".formatted(random.nextInt(-9, 10), u, v, w));
                }
            }
        }
        return Polynomial.parse(text.toString());
    }

    private static CostNetwork swept(FactoredTerms terms, int sweeps) {
        TripleTables triples = new TripleTables(terms, new Restrictor(terms));
        CostNetwork relaxed = triples.relax(Networks.folded(terms));
        for (int sweep = 0; sweep < sweeps; sweep++) {
            triples.sweep();
        }
        return relaxed;
    }

    @Property(tries = 30, seed = "71")
    void theRelaxedNetworkIsNowhereHigher(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Polynomial high =
                Polynomial.parse("%d*a^5*b^4*c^5 - 3*a*b*c^2 + a*b*c + a^2*c".formatted(random.nextInt(1, 9)));
        Sample sample =
                random.nextInt(5) == 0 ? Sample.of(high, Box.uniform(high, "-1", "1")) : Sample.of(random, "1/3");
        FactoredTerms terms = new FactoredTerms(sample.whole(), random.nextBoolean());
        CostNetwork relaxed = swept(terms, random.nextInt(3));
        assertThat(sample.indices())
                .allMatch(index -> Networks.valueOf(relaxed, terms, index) < terms.valueAt(index) + NOISE);
        assertThat(terms.fromUnits(relaxed.constant + new TermBound(terms).least(relaxed)))
                .isLessThanOrEqualTo(sample.least().doubleValue() + terms.error);
    }

    @Property(tries = 5, seed = "72")
    void itClosesMostOfTheGapThatPairsLeave(@ForAll long seed) {
        Polynomial p = cubic(new SplittableRandom(seed), 7);
        Sample sample = Sample.of(p, Box.uniform(p, "-0.2", "0.2"));
        FactoredTerms terms = new FactoredTerms(sample.whole(), true);
        CostNetwork plain = Networks.folded(terms);
        IntStream.range(0, 20).forEach(_ -> CostShifting.sweep(plain));
        double least = sample.least().doubleValue();
        double gap = least - terms.fromUnits(plain.constant + new TermBound(terms).least(plain));
        assertThat(least - terms.fromUnits(swept(terms, 10).constant)).isBetween(-terms.error, gap / 4);
    }

    /** Too large to enumerate as a remainder. There is no annealing here to find an index that was wrongly dropped. */
    @Property(tries = 6, seed = "73")
    void divesThatUseItFindTheLeastCoefficient(@ForAll long seed) {
        Polynomial p = cubic(new SplittableRandom(seed), 13);
        Box box = Box.uniform(p, "-0.3", "0.3");
        double least =
                Hyperbern.create().withStrategy(Strategy.DENSE).bound(p, box).lower();
        List<Matrix> maps = Axis.rounded(Axis.of(p, box, 0), Workers.SERIAL);
        Coefficients.Sparse rounded =
                Coefficients.Sparse.of(Representation.of(p).sparse().terms());
        Part part = new Part(IntStream.range(0, maps.size()).toArray(), rounded, maps);
        FactoredTerms terms = new FactoredTerms(part, true);
        CostNetwork root = Networks.folded(terms);
        assertThat(TripleTables.suits(root)).isTrue();
        BitSet everything = new BitSet();
        everything.set(0, root.valueCount());
        Dive.Findings findings = new Dive(
                        terms, root, new DenseRemainder(part, new Engine("scalar", null, Workers.SERIAL)))
                .search(new Subtree(Long.MIN_VALUE, everything), terms.toUnits(least + 1e-9), 0, Long.MAX_VALUE);
        assertThat(findings.best().map(index -> terms.fromUnits(terms.valueAt(index))))
                .hasValueSatisfying(found -> assertThat(found).isCloseTo(least, within(1e-9)));
    }
}
