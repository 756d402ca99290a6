package dev.hyperbern.error;

/** The input is valid, but the work needs too much memory or time. The message gives the size and what to try. */
public final class LimitException extends RuntimeException {
    /** Creates an exception with the given message. */
    public LimitException(String message) {
        super(message);
    }
}
