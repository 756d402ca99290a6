package dev.hyperbern.kernel.internal;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What a prepared {@link Stage} reads and writes. It changes between runs, and never during one. */
public final class Operands implements EntrySource {
    private static final double[] NONE = {};

    private double[] in;
    private final double[] out;
    private @Nullable EntrySource source;
    private boolean measuring;

    /** The bits of a size, which are ordered as the sizes are, with NaN above infinity. */
    private final AtomicLong largest = new AtomicLong();

    public Operands(double[] in, double[] out) {
        this.in = in;
        this.out = out;
    }

    /** The input, unless it {@link #isStreamed}. */
    public double[] in() {
        return in;
    }

    public double[] out() {
        return out;
    }

    /** Whether the input can be had only through {@link #read}. */
    public boolean isStreamed() {
        return source != null;
    }

    /** Whether the stage must report, to {@link #measured}, the greatest size in each part that it reads. */
    public boolean isMeasuring() {
        return measuring;
    }

    public void measured(double size) {
        long bits = Double.doubleToLongBits(size);
        if (bits > largest.get()) {
            largest.accumulateAndGet(bits, Math::max);
        }
    }

    @Override
    public void read(long from, double[] target, int at, int count) {
        if (source != null) {
            source.read(from, target, at, count);
        } else if (count == 1) {
            target[at] = in[(int) from];
        } else {
            System.arraycopy(in, (int) from, target, at, count);
        }
    }

    double largest() {
        return Double.longBitsToDouble(largest.get());
    }

    void bind(double[] array, boolean measure) {
        in = array;
        source = null;
        measuring = measure;
        largest.set(0);
    }

    void bind(EntrySource entries, boolean measure) {
        bind(NONE, measure);
        source = entries;
    }

    /** Lets go of the caller's input. */
    void unbind() {
        in = NONE;
        source = null;
    }

    static Operands withoutOutput(double[] in) {
        return new Operands(in, NONE);
    }
}
