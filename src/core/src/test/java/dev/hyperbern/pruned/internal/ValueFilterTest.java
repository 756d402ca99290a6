package dev.hyperbern.pruned.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Without terms, the filter is exact. Small random tables, in every shape, give it many close calls. */
class ValueFilterTest {
    private static final Polynomial SHAPES = Polynomial.parse("a*b^2 + b*c^3 + a*c + c*d + a*d + b*e^2");
    private static final Sample SAMPLE = Sample.of(SHAPES, Box.uniform(SHAPES, "-1", "2"));
    private static final FactoredTerms TERMS = new FactoredTerms(SAMPLE.whole(), false);
    private static final List<int[]> INDICES = SAMPLE.indices().toList();

    private static long valueWith(CostNetwork network, int[] index, int variable, int value) {
        int[] changed = index.clone();
        changed[variable] = network.rows[value];
        return Networks.valueOf(network, TERMS, changed);
    }

    @Property(tries = 60, seed = "66")
    void dropsJustTheValuesThatAreTooDearOrNeverBeatTheCheapest(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CostNetwork network = Networks.folded(TERMS);
        Arrays.setAll(network.tables, entry -> random.nextInt(7));
        Arrays.setAll(network.costs, value -> random.nextInt(9));
        for (int v = 0; v < network.variableCount; v++) {
            network.costs[random.nextInt(network.firstValue[v], network.firstValue[v + 1])] = 0;
        }
        long gap = random.nextInt(4, 12);
        boolean[] keep = new boolean[network.valueCount()];
        ValueFilter filter = new ValueFilter(TERMS);
        // The second call shows that nothing is left over from the first.
        filter.filter(network, new TermBound(TERMS), gap, keep);
        ValueFilter.Verdict verdict = filter.filter(network, new TermBound(TERMS), gap, keep);
        int kept = 0;
        for (int v = 0; v < network.variableCount; v++) {
            int cheapest = network.cheapestValue(v);
            for (int value = network.firstValue[v]; value < network.firstValue[v + 1]; value++) {
                boolean wins = false;
                for (int[] index : INDICES) {
                    wins |= valueWith(network, index, v, value) < valueWith(network, index, v, cheapest);
                }
                assertThat(keep[value]).isEqualTo(value == cheapest || (wins && network.costs[value] < gap));
                kept += keep[value] ? 1 : 0;
            }
        }
        assertThat(verdict.dropped()).isEqualTo(keep.length - kept);
        assertThat(verdict.branching() >= 0).isEqualTo(kept > network.variableCount);
    }
}
