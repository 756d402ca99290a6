package dev.hyperbern.cli.internal;

/** A command, once its options are set. */
interface Action {
    /** Does the work and returns the exit code. */
    int run(Terminal terminal);
}
