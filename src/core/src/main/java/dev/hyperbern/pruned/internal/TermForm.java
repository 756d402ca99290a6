package dev.hyperbern.pruned.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.patch.internal.Coefficients;
import dev.hyperbern.patch.internal.Patch;
import dev.hyperbern.patch.internal.PatchForm;
import dev.hyperbern.patch.internal.Workspace;
import dev.hyperbern.polynomial.internal.Monomial;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** Holds patches as terms and matrices, for polynomials whose variables interact too widely for tables. */
public final class TermForm implements PatchForm {
    /** Heuristic: searching a patch reads each term about this often, at the least. */
    private static final double READS_PER_TERM = 100;

    private final int[] degrees;
    private final double weight;
    private final Engine engine;
    private final BooleanSupplier stopped;
    private final AtomicLong reads = new AtomicLong();

    /** The last weighted sum. A search asks for the same one on box after box. */
    private volatile Map<List<?>, TermPatch.Source> lastSum = Map.of();

    /** @param stopped makes a search for an extreme answer with what it has */
    public TermForm(List<Terms> polynomials, int variables, Engine engine, BooleanSupplier stopped) {
        degrees = Terms.degrees(polynomials, variables);
        weight = READS_PER_TERM
                * polynomials.stream().mapToInt(Terms::size).average().orElse(0);
        this.engine = engine;
        this.stopped = stopped;
    }

    LeastCoefficient begin(Coefficients.Sparse polynomial, ErrorBound bound, LiveRows rows) {
        return new LeastCoefficient(polynomial, bound, rows, engine, stopped);
    }

    /** Searches until the lower bound is enough, the work is done, or the test holds. */
    void advance(LeastCoefficient searching, double enough, long allowed, BooleanSupplier settled) {
        searching.ignoreFrom(enough);
        long work = 0;
        while (work < allowed && searching.isOpenBelow(enough) && !settled.getAsBoolean() && !stopped.getAsBoolean()) {
            work += LeastCoefficient.advance(List.of(searching), engine.workers());
            searching.ignoreFrom(enough);
        }
        reads.addAndGet(work);
    }

    @Override
    public int degree(int variable) {
        return degrees[variable];
    }

    @Override
    public double weight() {
        return weight;
    }

    @Override
    public Patch expand(Terms terms, List<RationalInterval> box, Backend backend, Workers workers) {
        List<Axis> axes = axes(box);
        return new TermPatch(this, TermPatch.Source.of(terms, degrees.length), axes, Axis.rounded(axes, workers));
    }

    @Override
    public boolean allowsExact() {
        return false;
    }

    @Override
    public Rounded expandExactly(Terms terms, List<RationalInterval> box, Workers workers) {
        throw new UnsupportedOperationException("a wide patch has no exact form");
    }

    @Override
    public Patch combine(double[] weights, List<Patch> patches, Workspace workspace) {
        List<Terms> parts = patches.stream()
                .map(patch -> ((TermPatch) patch).source.terms())
                .toList();
        List<?> key = List.of(parts, Arrays.stream(weights).boxed().toList());
        TermPatch.Source sum = lastSum.get(key);
        if (sum == null) {
            Terms.Builder exact = new Terms.Builder();
            for (int k = 0; k < parts.size(); k++) {
                exact.add(parts.get(k).times(Monomial.ONE, Rationals.of(weights[k])));
            }
            sum = TermPatch.Source.of(exact.build(), degrees.length);
            lastSum = Map.of(key, sum);
        }
        return ((TermPatch) patches.getFirst()).with(sum);
    }

    /** About how many numbers the searches of its patches have read so far. */
    public long reads() {
        return reads.get();
    }
}
