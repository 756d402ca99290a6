package dev.hyperbern.piece.internal;

import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.NpyArray;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * A .npy file that every machine reads for itself.
 *
 * @param name what messages call it
 * @param sample a checksum of its length and both its ends, which tells it from another file at the same path
 */
public record SharedFile(String name, String path, long sample) implements Serializable {
    public static final String ADVICE = "; every machine of a cluster must see the same files at the same paths";

    private static final int SAMPLED_BYTES = 1 << 16;

    /** The file that these entries are mapped from, if they are. */
    public static Optional<SharedFile> behind(DoubleSource entries) {
        Optional<Path> mapped = entries instanceof NpyArray array ? array.file() : Optional.empty();
        return mapped.map(
                file -> new SharedFile(file.toString(), file.toAbsolutePath().toString(), sample(file)));
    }

    private static long sample(Path file) {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            CRC32C checksum = new CRC32C();
            byte[] bytes = new byte[(int) Math.min(SAMPLED_BYTES, in.length())];
            for (long start : new long[] {0, in.length() - bytes.length}) {
                in.seek(start);
                in.readFully(bytes);
                checksum.update(bytes);
            }
            return in.length() << 32 ^ checksum.getValue();
        } catch (IOException e) {
            throw InputFiles.failure("read", file, e);
        }
    }

    public NpyArray open() {
        Path file = Path.of(path);
        if (!Files.isRegularFile(file)) {
            throw new InputException(path + " is missing on one of the machines" + ADVICE);
        }
        if (sample(file) != sample) {
            throw new InputException(path + " has changed, or is another file on one of the machines" + ADVICE);
        }
        return NpyArray.open(file);
    }
}
