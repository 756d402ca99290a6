package dev.hyperbern.cli.internal.terminal;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.Interval;
import dev.hyperbern.search.SearchOptions;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The input, output and messages of a run, its progress display, and whether the user has interrupted it. */
public final class Terminal {
    private final InputStream in;
    private final PrintStream out;
    private final Messages messages;
    private final @Nullable Progress progress;
    private volatile boolean interrupted;
    private volatile boolean clearingUp;

    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
        this(in, out, new Printed(new PrintStream(err, true, StandardCharsets.UTF_8)), interactive);
    }

    private Terminal(InputStream in, OutputStream out, Printed messages, boolean interactive) {
        this(in, out, messages, interactive ? new ProgressDisplay(messages.err()) : null);
    }

    public Terminal(InputStream in, OutputStream out, Messages messages, @Nullable Progress progress) {
        this.in = in;
        this.out = new PrintStream(new BufferedOutputStream(out, 1 << 16), false, StandardCharsets.UTF_8);
        this.messages = messages;
        this.progress = progress;
    }

    private record Printed(PrintStream err) implements Messages {
        @Override
        public void warning(String message) {
            err.print("warning: " + message + "\n");
        }

        @Override
        public void failure(Failure failure) {
            err.print("hyperbern: " + failure.message() + "\n");
        }

        @Override
        public void usage(String text) {
            err.print(text);
        }
    }

    /** Java cannot ask whether standard error is a terminal, so the launcher tells it. */
    public static Terminal system() {
        Integer moved = Integer.getInteger("hyperbern.outputDescriptor");
        if (moved != null) {
            followOutput(moved);
        }
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                Boolean.getBoolean("hyperbern.terminal"));
    }

    /**
     * TornadoVM's native code prints errors on descriptor 1. So the launcher points that at standard error, hands over
     * the real output under another number, and opens the JDK's class that holds the number.
     */
    private static void followOutput(int descriptor) {
        try {
            Field number = FileDescriptor.class.getDeclaredField("fd");
            number.setAccessible(true);
            number.setInt(FileDescriptor.out, descriptor);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Java's standard output cannot be moved", e);
        }
    }

    public byte[] readInput() {
        try {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new InputException("cannot read standard input: " + e.getMessage(), e);
        }
    }

    public PrintStream out() {
        clearProgress();
        return out;
    }

    public InputStream in() {
        return in;
    }

    public void println(Object line) {
        out().print(line + "\n");
    }

    public void warn(String message) {
        out().flush();
        messages.warning(message);
    }

    public int fail(int code, @Nullable String message) {
        return fail(code, new Failure(String.valueOf(message)));
    }

    public int fail(int code, Failure failure) {
        out().flush();
        messages.failure(failure);
        return code;
    }

    public int failWithUsage(String text) {
        messages.usage(text);
        return ExitCode.BAD_INPUT;
    }

    /** Says whether all output has been written. */
    public boolean flush() {
        return !out().checkError();
    }

    public void interrupt() {
        interrupted = true;
    }

    /** Sends out what was printed, and notes that the command has nothing left to do but clear up. */
    public void beginClearingUp() {
        flush();
        clearingUp = true;
    }

    public boolean isClearingUp() {
        return clearingUp;
    }

    public boolean isInterrupted() {
        return interrupted;
    }

    /** The engine, showing its progress here and stopping at Ctrl-C. */
    public Hyperbern follow(Hyperbern engine) {
        return cancellable(progress == null ? engine : engine.withProgress(progress));
    }

    public Hyperbern cancellable(Hyperbern engine) {
        return engine.withCancellation(() -> interrupted);
    }

    /** The engine, giving the bound so far at Ctrl-C, and showing here how its gap closes. */
    public Hyperbern answerWhenInterrupted(Hyperbern engine) {
        Hyperbern answering = engine.withEarlyAnswer(() -> interrupted);
        return progress == null ? answering : answering.withRangeObserver(progress::gap);
    }

    public SearchOptions follow(SearchOptions options) {
        return progress == null ? options : options.withObserver(this::showGap);
    }

    public void showGap(Interval bounds, long boxes) {
        if (progress != null) {
            progress.gap(bounds, boxes);
        }
    }

    public void showRoots(long count, long boxes) {
        if (progress != null) {
            progress.roots(count, boxes);
        }
    }

    private void clearProgress() {
        if (progress != null) {
            progress.clear();
        }
    }
}
