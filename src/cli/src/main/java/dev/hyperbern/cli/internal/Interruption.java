package dev.hyperbern.cli.internal;

import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.Terminal;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** On Ctrl-C, lets the command stop in good order: remove its partial file, or print what it has so far. */
final class Interruption extends Thread {
    private static final long PATIENCE_MILLIS = 1500;
    private static final long CLEARING_UP_SECONDS = 30;

    private final Terminal terminal;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile int code;

    Interruption(Terminal terminal) {
        this.terminal = terminal;
        Runtime.getRuntime().addShutdownHook(this);
    }

    void exit(int exitCode) {
        code = exitCode;
        finished.countDown();
        System.exit(exitCode);
    }

    @Override
    public void run() {
        if (finished.getCount() == 0) {
            return;
        }
        terminal.interrupt();
        try {
            boolean hasEnded = finished.await(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                    || (terminal.isClearingUp() && finished.await(CLEARING_UP_SECONDS, TimeUnit.SECONDS));
            if (hasEnded && code != ExitCode.INTERRUPTED) {
                // A search that was stopped has a result, and an exit code of its own.
                Runtime.getRuntime().halt(code);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
