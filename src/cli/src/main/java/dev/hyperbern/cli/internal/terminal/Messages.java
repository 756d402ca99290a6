package dev.hyperbern.cli.internal.terminal;

/** Takes what a run has to say beside its results. */
public interface Messages {
    void warning(String message);

    void failure(Failure failure);

    /** The help, for a run that names no command. */
    default void usage(String text) {
        failure(new Failure(text));
    }
}
