package dev.hyperbern.batch.internal;

import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.PartialFiles;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32C;

/** A hidden folder beside a file of bounds. Parts arrive in it in any order, and are joined in the right one. */
final class PartFolder implements AutoCloseable {
    private static final int BUFFER_ENDS = 1 << 15;

    /** A piece that has not yet heard of a failure may add a file while the folder is being emptied. */
    private static final int REMOVALS = 10;

    private final Path folder;
    private final ObjIntConsumer<double[]> writer;
    private final Workers workers;
    private final Map<Long, RowJob.Part> waiting = new HashMap<>();
    private final byte[] bytes = new byte[Double.BYTES * BUFFER_ENDS];
    private final double[] ends = new double[BUFFER_ENDS];
    private long joined;

    PartFolder(Path file, ObjIntConsumer<double[]> writer, Workers workers) {
        this.writer = writer;
        this.workers = workers;
        folder = PartialFiles.beside(file.toAbsolutePath(), ".parts");
        try {
            Files.createDirectory(folder);
        } catch (IOException e) {
            throw InputFiles.failure("write", file, e);
        }
    }

    String path() {
        return folder.toString();
    }

    /** Takes the part with this number, and joins all that are now next in turn. */
    void add(RowJob.Part part, long number) {
        waiting.put(number, part);
        for (RowJob.Part next; (next = waiting.remove(joined)) != null; joined++) {
            Path file = folder.resolve(next.name());
            try {
                if (copy(file) != next.checksum()) {
                    throw new BackendException(file + " does not hold what its piece wrote; check the shared folder");
                }
                Files.delete(file);
            } catch (IOException e) {
                throw InputFiles.failure("read", file, e);
            }
        }
    }

    /** Returns the checksum of what was read. */
    private long copy(Path file) throws IOException {
        CRC32C checksum = new CRC32C();
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try (InputStream in = Files.newInputStream(file)) {
            for (int length; (length = in.readNBytes(bytes, 0, bytes.length)) > 0; ) {
                workers.advance(0);
                checksum.update(bytes, 0, length);
                int count = length / Double.BYTES;
                buffer.asDoubleBuffer().get(ends, 0, count);
                writer.accept(ends, count);
            }
        }
        return checksum.getValue();
    }

    @Override
    public void close() {
        int attempts = 1;
        while (!PartialFiles.remove(folder) && attempts < REMOVALS) {
            attempts++;
        }
    }
}
