package dev.hyperbern.pruned.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hyperbern.Fixtures;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** Each step of the search alone. Annealing would find the least coefficient even if one of them pruned it away. */
class NetworkTest {
    private static final long NO_CUTOFF = 1L << 59;

    /** Far more than the rounding of these samples, and far less than any real difference between their values. */
    private static final long NOISE = 1 << 12;

    private record Setup(Sample sample, FactoredTerms terms, CostNetwork root) {
        static Setup of(SplittableRandom random) {
            Sample sample = random.nextInt(3) == 0 ? Sample.taylor(random) : Sample.of(random, "1/3");
            FactoredTerms terms = new FactoredTerms(sample.whole(), random.nextBoolean());
            return new Setup(sample, terms, Networks.folded(terms));
        }

        long valueOf(CostNetwork network, int[] index) {
            return Networks.valueOf(network, terms, index);
        }

        List<int[]> indices(boolean[] keep) {
            return sample.indices()
                    .filter(index ->
                            IntStream.range(0, index.length).allMatch(v -> keep[root.firstValue[v] + index[v]]))
                    .toList();
        }

        long least(boolean[] keep) {
            return indices(keep).stream().mapToLong(terms::valueAt).min().orElseThrow();
        }
    }

    @Property(tries = 20, seed = "61")
    void factoredTermsGiveEveryCoefficientWithinTheirError(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Sample sample = Sample.of(random, List.of("1/3", "1e290", "1e-321").get(random.nextInt(3)));
        FactoredTerms terms = new FactoredTerms(sample.whole(), random.nextBoolean());
        BigFraction error = Rationals.of(terms.error);
        assertThat(sample.indices())
                .allMatch(index -> Rationals.of(terms.fromUnits(terms.valueAt(index)))
                                .subtract(sample.at(index))
                                .abs()
                                .compareTo(error)
                        <= 0);
        assertThat(terms.error).isLessThan(1e-12 * sample.bound().magnitude() + 1e-300);
    }

    @Property(tries = 25, seed = "62")
    void restrictingAndShiftingChangeNoValueAndLeaveALowerBound(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Setup setup = Setup.of(random);
        boolean[] keep = Networks.all(setup.root);
        for (int v = 0; v < setup.root.variableCount; v++) {
            for (int k = random.nextInt(setup.root.valuesOf(v)); k > 0; k--) {
                keep[random.nextInt(setup.root.firstValue[v], setup.root.firstValue[v + 1])] = false;
            }
        }
        CostShifting.sweep(setup.root);
        CostNetwork network = new CostNetwork();
        new Restrictor(setup.terms).restrict(setup.root, keep, network, new int[setup.root.variableCount]);
        List<int[]> indices = setup.indices(keep);
        long[] before = indices.stream()
                .mapToLong(index -> setup.valueOf(network, index))
                .toArray();
        assertThat(IntStream.range(0, before.length))
                .allMatch(k -> Math.abs(before[k] - setup.terms.valueAt(indices.get(k))) < NOISE);
        CostShifting.sweep(network);
        assertThat(indices.stream()
                        .mapToLong(index -> setup.valueOf(network, index))
                        .toArray())
                .isEqualTo(before);
        assertThat(Arrays.stream(network.tables, 0, network.firstEntry[network.pairCount]))
                .allMatch(entry -> entry >= 0);
        assertThat(Arrays.stream(network.costs, 0, network.valueCount())).allMatch(cost -> cost >= 0);
        assertThat(network.constant + new TermBound(setup.terms).least(network)).isLessThan(setup.least(keep) + NOISE);
    }

    @Test
    void shiftingSolvesAChain() {
        Polynomial p = Polynomial.parse("3*a^2*b - 2*b*c^2 + c^2*d^4 - d^3 + a - b + c/2");
        Sample sample = Sample.of(p, Box.uniform(p, "-1", "2"));
        FactoredTerms terms = new FactoredTerms(sample.whole(), true);
        CostNetwork network = Networks.folded(terms);
        for (int sweep = 0; sweep < 100; sweep++) {
            CostShifting.sweep(network);
        }
        assertThat(terms.fromUnits(network.constant)).isCloseTo(sample.least().doubleValue(), within(1e-9));
    }

    @Test
    void anAnchoredNetworkIsNowhereHigherAndUsuallyBoundsBetter() {
        int better = 0;
        for (int seed = 0; seed < 80; seed++) {
            Setup setup = Setup.of(new SplittableRandom(seed));
            CostShifting.sweep(setup.root);
            TermBound bound = new TermBound(setup.terms);
            long plain = setup.root.constant + bound.least(setup.root);
            Optional<CostNetwork> relaxed = new Anchoring(setup.terms, new Restrictor(setup.terms))
                    .relax(setup.root, bound, new int[setup.root.variableCount]);
            if (relaxed.isPresent()) {
                assertThat(setup.sample.indices())
                        .allMatch(index -> setup.valueOf(relaxed.get(), index) < setup.terms.valueAt(index) + NOISE);
                CostShifting.sweep(relaxed.get());
                better += relaxed.get().constant + new TermBound(setup.terms).least(relaxed.get()) > plain ? 1 : 0;
            }
        }
        assertThat(better).isGreaterThan(5);
    }

    @Property(tries = 60, seed = "63")
    void theFilterKeepsTheLeastValueIfThatIsBelowTheCutoff(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Setup setup = Setup.of(random);
        CostShifting.sweep(setup.root);
        TermBound bound = new TermBound(setup.terms);
        boolean[] keep = Networks.all(setup.root);
        long least = setup.least(keep);
        long cutoff = random.nextBoolean() ? least + NOISE : NO_CUTOFF;
        new ValueFilter(setup.terms)
                .filter(setup.root, bound, cutoff - setup.root.constant - bound.least(setup.root), keep);
        assertThat(setup.least(keep)).isLessThan(least + NOISE);
    }

    @Property(tries = 60, seed = "64")
    void divesFindTheLeastValueAndTheirSubtreesBoundIt(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Setup setup = Setup.of(random);
        long least = setup.least(Networks.all(setup.root));
        Dive dive = new Dive(
                setup.terms,
                setup.root,
                new DenseRemainder(setup.sample.whole(), new Engine("scalar", null, Workers.SERIAL)));
        BitSet everything = new BitSet();
        everything.set(0, setup.root.valueCount());
        Deque<Subtree> open = new ArrayDeque<>(List.of(new Subtree(Long.MIN_VALUE, everything)));
        long cutoff = random.nextBoolean() ? least + NOISE : NO_CUTOFF;
        long found = Long.MAX_VALUE;
        long quota = random.nextBoolean() ? 0 : 5000;
        while (!open.isEmpty()) {
            assertThat(Math.min(
                            found, open.stream().mapToLong(Subtree::lower).min().orElseThrow()))
                    .isLessThan(least + NOISE);
            Dive.Findings findings = dive.search(open.remove(), cutoff, 0, quota);
            cutoff = findings.cutoff();
            found = findings.best().map(setup.terms::valueAt).orElse(found);
            open.addAll(findings.unfinished());
        }
        assertThat(found).isLessThan(least + NOISE);
    }

    /** A variable with so many rows is split in halves. Random tables make every row as likely to be the best. */
    @Test
    void divesTakeVariablesOfHighDegree() {
        Polynomial p = Polynomial.parse("(a*b)^7 + (b*c)^6 + (a*c)^6");
        Sample sample = Sample.of(p, Box.uniform(p, "-1", "1"));
        FactoredTerms terms = new FactoredTerms(sample.whole(), true);
        CostNetwork root = Networks.folded(terms);
        BitSet everything = new BitSet();
        everything.set(0, root.valueCount());
        DenseRemainder remainder = new DenseRemainder(sample.whole(), new Engine("scalar", null, Workers.SERIAL));
        SplittableRandom random = new SplittableRandom(67);
        for (int round = 0; round < 200; round++) {
            Arrays.setAll(root.tables, entry -> random.nextInt(1000));
            long least = sample.indices()
                    .mapToLong(index -> Networks.valueOf(root, terms, index))
                    .min()
                    .orElseThrow();
            Dive.Findings findings = new Dive(terms, root, remainder)
                    .search(new Subtree(Long.MIN_VALUE, everything), NO_CUTOFF, 0, Long.MAX_VALUE);
            assertThat(Networks.valueOf(root, terms, findings.best().orElseThrow()))
                    .isEqualTo(least);
        }
    }

    @Property(tries = 12, seed = "65")
    void aDenseRemainderIsSolvedWithinItsError(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Setup setup = Setup.of(random);
        boolean[] keep = Networks.all(setup.root);
        Arrays.fill(keep, 0, setup.root.firstValue[1] - 1, false);
        keep[setup.root.firstValue[1]] = false;
        CostNetwork network = new CostNetwork();
        int[] index = new int[setup.root.variableCount];
        new Restrictor(setup.terms).restrict(setup.root, keep, network, index);
        DenseRemainder remainder = new DenseRemainder(
                setup.sample.whole(), new Engine(Fixtures.CPU.get(random.nextInt(2)), null, Workers.SERIAL));
        remainder.solve(network, index);
        BigFraction least = setup.indices(keep).stream()
                .map(setup.sample::at)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        assertThat(setup.sample.at(index).subtract(least)).isBetween(BigFraction.ZERO, Rationals.of(remainder.error()));
        assertThat(remainder.error())
                .isPositive()
                .isLessThan(1e-12 * setup.sample.bound().magnitude());
    }
}
