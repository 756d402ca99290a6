package dev.hyperbern.cli.internal.serve;

import dev.hyperbern.error.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;

/** Cuts a stream into lines of bytes, which are left to the JSON parser to decode and check. */
final class Lines {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] head = new byte[1 << 10];
    private int headLength;
    private int position;
    private int limit;

    Lines(InputStream in) {
        this.in = in;
    }

    /** Waits for more input, or for its end. */
    boolean hasNext() {
        try {
            if (position == limit) {
                position = 0;
                limit = in.read(buffer);
            }
            return limit > 0;
        } catch (IOException e) {
            throw new InputException("cannot read standard input: " + e.getMessage(), e);
        }
    }

    /** The next line, unless it is blank. One that is too long for the heap is passed over before that is thrown. */
    Optional<byte[]> next() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        boolean blank = true;
        headLength = 0;
        try {
            do {
                int end = endOfLine();
                for (int k = position; blank && k < end; k++) {
                    blank = Character.isWhitespace(buffer[k]);
                }
                int kept = Math.min(end - position, head.length - headLength);
                System.arraycopy(buffer, position, head, headLength, kept);
                headLength += kept;
                line.write(buffer, position, end - position);
            } while (advance());
        } catch (OutOfMemoryError e) {
            skipLine();
            throw e;
        }
        return blank ? Optional.empty() : Optional.of(line.toByteArray());
    }

    /** The start of the last line, even of one that was too long. It stops at a comma, and so cuts no number short. */
    byte[] head() {
        int end = headLength;
        while (end > 0 && head[end - 1] != ',') {
            end--;
        }
        return Arrays.copyOf(head, end);
    }

    private void skipLine() {
        boolean goesOn = true;
        while (goesOn) {
            goesOn = advance();
        }
    }

    private int endOfLine() {
        int end = position;
        while (end < limit && buffer[end] != '\n') {
            end++;
        }
        return end;
    }

    /** Moves past the buffer's part of the line, and says whether the line goes on. */
    private boolean advance() {
        position = endOfLine();
        if (position < limit) {
            position++;
            return false;
        }
        return hasNext();
    }
}
