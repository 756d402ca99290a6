package dev.hyperbern.io.internal;

import dev.hyperbern.error.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.SplittableRandom;

/** Writes a file beside its destination and then renames it, so that no reader ever sees a part of it. */
public final class AtomicFile {
    /** Produces a file's contents. */
    public interface Contents {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path file, Contents contents) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new InputException("cannot write " + file + ": it is not an ordinary file");
            }
            replace(Files.exists(file) ? file.toRealPath() : file, contents);
        } catch (IOException e) {
            throw InputFiles.failure("write", file, e);
        } catch (UncheckedIOException e) {
            throw InputFiles.failure("write", file, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Lets a slip in the path show before long work rather than after it. */
    public static void requireFolder(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InputException("cannot write " + file + ": no such folder");
        }
    }

    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static void replace(Path file, Contents contents) throws IOException {
        Path partial =
                file.resolveSibling(".hyperbern-" + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
        // For a JVM that is told to stop before the block below can clean up.
        partial.toFile().deleteOnExit();
        try {
            try (OutputStream out =
                    new BufferedOutputStream(Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW), 1 << 16)) {
                contents.writeTo(out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
