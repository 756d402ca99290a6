package dev.hyperbern.text.internal;

import dev.hyperbern.error.InputException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text being read, with the name that errors call it by. */
public record Source(String name, String text) {
    private static final int CONTEXT = 60;

    /** An error that shows the line, with a caret under the given offset. */
    public InputException error(int offset, String cause) {
        return new InputException(placed(offset, cause));
    }

    /** The message of such an error. */
    public String placed(int offset, String cause) {
        int at = Math.min(offset, text.length());
        int start = text.lastIndexOf('\n', at - 1) + 1;
        int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
        long line = 1 + text.chars().limit(start).filter(c -> c == '\n').count();
        String before = at - start > CONTEXT ? "..." + text.substring(at - CONTEXT, at) : text.substring(start, at);
        String after = end - at > CONTEXT ? text.substring(at, at + CONTEXT) + "..." : text.substring(at, end);
        return name + ", line " + line + ", column " + (text.codePointCount(start, at) + 1) + ": "
                + cause + "\n  " + printable(before + after) + "\n  "
                + " ".repeat(before.codePointCount(0, before.length())) + "^";
    }

    /** What a pattern matches from this offset on, if it does. */
    public Optional<MatchResult> match(Pattern pattern, int offset) {
        Matcher matcher = pattern.matcher(text).region(offset, text.length());
        return matcher.lookingAt() ? Optional.of(matcher) : Optional.empty();
    }

    public boolean has(Pattern pattern, int offset) {
        return match(pattern, offset).isPresent();
    }

    /** Runs an action whose errors know no position, and places them at the offset. */
    public <T> T at(int offset, Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException e) {
            throw error(offset, String.valueOf(e.getMessage()));
        }
    }

    /** Control characters from a file must not reach the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
