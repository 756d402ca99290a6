package dev.hyperbern.cli.internal;

/** The exit codes, which scripts rely on. */
final class ExitCode {
    static final int DONE = 0;
    static final int REFUTED = 1;
    static final int BAD_INPUT = 2;
    static final int LIMIT = 3;
    static final int BACKEND = 4;

    /** The shell's convention for Ctrl-C. */
    static final int INTERRUPTED = 130;

    private ExitCode() {}
}
