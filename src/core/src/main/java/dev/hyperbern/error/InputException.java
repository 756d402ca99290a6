package dev.hyperbern.error;

/** The input is wrong or unsupported. The message names the place and the cause, and is fit to show to a user. */
public final class InputException extends IllegalArgumentException {
    /** Creates an exception with the given message. */
    public InputException(String message) {
        super(message);
    }

    /** Creates an exception for a fault that another layer found. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
