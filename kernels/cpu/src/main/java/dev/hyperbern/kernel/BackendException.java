package dev.hyperbern.kernel;

/** A back end that was asked for is unavailable or has failed. The message gives the cause and the cure. */
public final class BackendException extends RuntimeException {
    /** Creates an exception whose message is fit to show to a user. */
    public BackendException(String message) {
        super(message);
    }

    /** Creates an exception for a failure that a driver or runtime reported. */
    public BackendException(String message, Throwable cause) {
        super(message, cause);
    }
}
