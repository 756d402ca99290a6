package dev.hyperbern.budget.internal;

import dev.hyperbern.kernel.internal.Workers;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one call may spend: time, boxes and exact work. A step that must leave something for others borrows a part, which
 * ends when its lender does. Any thread may ask about time; each meter is run by one thread.
 */
public final class Budget {
    /** Thrown into a step that has no partial answer. */
    public static final class Spent extends CancellationException {
        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }

    /** Even with no time left, a small problem gets its first bound. */
    private static final double GRACE_SECONDS = 0.4;

    /** Heuristic: reducing a fraction takes one more unit of work for so many bits, and for so many bits squared. */
    private static final double BITS_PER_UNIT = 32;

    private static final double SQUARED_BITS_PER_UNIT = 16_384;
    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    private final long started;
    private final BooleanSupplier stopRequested;
    private final @Nullable Budget lender;

    /** Both count from the start of the whole call. Before the first, nothing stops the work. */
    private double immunity;

    private volatile double deadline;
    private long mostBoxes = Long.MAX_VALUE;
    private boolean isShare;
    private long boxes;
    private double work = ENDLESS;

    private Budget(long started, double deadline, BooleanSupplier stopRequested, @Nullable Budget lender) {
        this.started = started;
        this.deadline = deadline;
        this.stopRequested = stopRequested;
        this.lender = lender;
    }

    /** Starts the clock. */
    public static Budget start(Optional<Duration> limit, BooleanSupplier stopRequested) {
        double seconds =
                limit.map(time -> time.toSeconds() + time.toNanosPart() / 1e9).orElse(ENDLESS);
        return new Budget(System.nanoTime(), seconds, stopRequested, null);
    }

    public static Budget of(Duration limit) {
        return start(Optional.of(limit), () -> false);
    }

    public static Budget unlimited() {
        return start(Optional.empty(), () -> false);
    }

    private Budget lend(@Nullable Budget counting) {
        Budget part = new Budget(started, deadline, stopRequested, counting);
        part.immunity = immunity;
        return part;
    }

    /** A part with this share of the time and of the boxes that are left. */
    public Budget share(double fraction) {
        Budget part = lend(this);
        part.deadline = hasTimeLimit() ? elapsed() + fraction * secondsLeft() : ENDLESS;
        part.mostBoxes = boxLimit().isPresent() ? (long) Math.ceil(fraction * boxesLeft()) : Long.MAX_VALUE;
        part.isShare = true;
        return part;
    }

    /** A part that also ends after this long. */
    public Budget withSeconds(double seconds) {
        Budget part = lend(this);
        part.deadline = Math.min(deadline, elapsed() + seconds);
        return part;
    }

    /** A part that also ends after this many boxes. */
    public Budget withBoxes(long most) {
        Budget part = lend(this);
        part.mostBoxes = most;
        return part;
    }

    /** A part for a search on the side, whose boxes are not counted here. */
    public Budget aside(long most) {
        return lend(null).withBoxes(most);
    }

    /** A part with a meter of its own for exact work, whose unit is one operation on short fractions. */
    public Budget withWork(double units) {
        Budget part = lend(this);
        part.work = units;
        return part;
    }

    /** A part that nothing stops in the first moments of the call, for the steps before there is any answer. */
    public Budget withGrace() {
        Budget part = lend(this);
        part.immunity = GRACE_SECONDS;
        return part;
    }

    public boolean hasTimeLimit() {
        return deadline < ENDLESS;
    }

    /** Whether nothing but a request would ever stop the work. */
    public boolean isOpenEnded() {
        return !hasTimeLimit() && boxLimit().isEmpty();
    }

    /** Sets a time limit, from the start of the call, if there is none. Parts that are already lent keep theirs. */
    public void limitByDefault(Duration limit) {
        deadline = hasTimeLimit() ? deadline : limit.toSeconds();
    }

    public double elapsed() {
        return (System.nanoTime() - started) / 1e9;
    }

    public double secondsLeft() {
        return hasTimeLimit() ? deadline - elapsed() : ENDLESS;
    }

    /** Why to stop now, if the given time is needed to finish off. */
    public Optional<Stop> outOfTime(double reserve) {
        if (immunity > 0 && elapsed() < immunity) {
            return Optional.empty();
        }
        if (stopRequested.getAsBoolean()) {
            return Optional.of(Stop.INTERRUPTED);
        }
        return secondsLeft() <= reserve ? Optional.of(Stop.TIME_LIMIT) : Optional.empty();
    }

    public Optional<Stop> outOfTime() {
        return outOfTime(0);
    }

    public boolean isOutOfTime() {
        return outOfTime().isPresent();
    }

    /** Throws {@link Spent} once it is time to stop. */
    public void check() {
        if (isOutOfTime()) {
            throw new Spent();
        }
    }

    /** The workers, made to {@link #check} as they advance. */
    public Workers watching(Workers workers) {
        return new Workers(workers.threads(), share -> {
            workers.advance(share);
            check();
        });
    }

    /** Pays for exact work, or throws {@link Spent}. */
    public void spend(double units) {
        work -= units;
        if (work < 0) {
            throw new Spent();
        }
        check();
    }

    /** Pays for operations on fractions of about this length. */
    public void spend(double operations, double bits) {
        spend(operations * (1 + bits / BITS_PER_UNIT + bits * bits / SQUARED_BITS_PER_UNIT));
    }

    /** The result of a step, unless the budget is spent before its end. */
    public static <T> Optional<T> attempt(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (Spent unfinished) {
            return Optional.empty();
        }
    }

    /** As {@link #attempt}, for a step that may also find nothing. */
    public static <T> Optional<T> seek(Supplier<Optional<T>> step) {
        return attempt(step).flatMap(found -> found);
    }

    public void countBoxes(long more) {
        boxes += more;
        if (lender != null) {
            lender.countBoxes(more);
        }
    }

    /** The boxes of this part, and of those that it has lent. */
    public long boxes() {
        return boxes;
    }

    /** The boxes of the whole call. */
    public long boxesInAll() {
        return lender == null ? boxes : lender.boxesInAll();
    }

    public long boxesLeft() {
        return Math.min(mostBoxes - boxes, lender == null ? Long.MAX_VALUE : lender.boxesLeft());
    }

    /** The limit on boxes that will be met first. A share goes by the name of its lender's, which the user gave. */
    private OptionalLong boxLimit() {
        boolean own =
                !isShare && mostBoxes < Long.MAX_VALUE && (lender == null || mostBoxes - boxes < lender.boxesLeft());
        return own ? OptionalLong.of(mostBoxes) : lender == null ? OptionalLong.empty() : lender.boxLimit();
    }

    /** The limit that has been met, if too little is left for this many more boxes. */
    public Optional<Stop> exhausted(int needed) {
        return outOfTime()
                .or(() -> boxesLeft() < needed
                        ? Optional.of(Stop.boxLimit(boxLimit().orElseThrow()))
                        : Optional.empty());
    }
}
