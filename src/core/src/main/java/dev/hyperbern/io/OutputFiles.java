package dev.hyperbern.io;

import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.AtomicFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Writes a file so that it appears whole or not at all, and keeps the mode of one that it replaces. A link is written
 * through. The hidden parts that killed writers left in the folder are removed.
 */
public final class OutputFiles {
    private OutputFiles() {}

    /**
     * Checks a name before long work.
     *
     * @param file the file to be written
     * @throws InputException if its folder is missing, or it exists and may not be replaced
     */
    public static void requireWritable(Path file) {
        AtomicFile.requireFolder(file);
    }

    /**
     * Writes text in UTF-8.
     *
     * @param text the contents
     * @param file the file
     * @throws InputException if it cannot be written
     */
    public static void write(String text, Path file) {
        AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}
