package dev.hyperbern.batch.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.batch.BatchReport;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import dev.hyperbern.piece.Share;
import dev.hyperbern.piece.internal.Choices;
import dev.hyperbern.piece.internal.SharedFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * Bounds on the rows of a file, in pieces. A piece reads its own rows, and writes their bounds to a part file. Each
 * attempt has a file of its own, so one that was given up can never spoil another's.
 *
 * @param folder where the parts go
 */
record RowJob(SharedFile input, Rows rows, String folder, Choices choices) implements Job<RowJob.Span, RowJob.Part> {
    /** Heuristic: a chunk of this many entries for each thread stays in the cache, and repays setting the lanes up. */
    static final int CHUNK = 1 << 18;

    /** Heuristic: a device needs this many times more to be kept busy. */
    private static final int DEVICE_CHUNKS = 16;

    /** The rows from one on, up to but without another. */
    record Span(int from, int to) implements Serializable {}

    /** A file of the two ends of each row, as little-endian doubles. */
    record Part(String name, long checksum, Rows.Counts counts) implements Finding {
        @Override
        public String backend() {
            return counts.backend();
        }
    }

    @Override
    public Part run(Span span, Share share) {
        return choices.within(share, engine -> write(span, engine));
    }

    private Part write(Span span, Engine engine) {
        DoubleSource source = input.open();
        if (!Files.isDirectory(Path.of(folder))) {
            throw new InputException("the folder " + Path.of(folder).getParent()
                    + " is not shared by one of the machines" + SharedFile.ADVICE);
        }
        String name = span.from + "-" + UUID.randomUUID();
        Path file = Path.of(folder, name);
        CRC32C checksum = new CRC32C();
        try (OutputStream out =
                new CheckedOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW), checksum)) {
            Rows.Counts counts = bound(source, span, engine, out);
            return new Part(name, checksum.getValue(), counts);
        } catch (IOException e) {
            throw InputFiles.failure("write", file, e);
        }
    }

    private Rows.Counts bound(DoubleSource source, Span span, Engine engine, OutputStream out) throws IOException {
        int[] shape = source.shape();
        double size = Indices.count(shape, 1, shape.length);
        Resources.requireMemory("a row of " + input.name(), size, 8 * size);
        boolean mayOffload = engine.wantsDevice() || engine.backendName().equals(Engine.AUTO);
        int chunks = mayOffload ? DEVICE_CHUNKS : engine.workers().threads();
        int most = (int) Math.max(1, Math.min((double) CHUNK * chunks, Resources.memoryBudget() / 64) / (size + 2));
        Rows.Bounding bounding = rows.on(engine);
        Rows.Counts counts = Rows.Counts.NONE;
        double[] chunk = {};
        double[] ends = {};
        ByteBuffer bytes = ByteBuffer.allocate(16 * most).order(ByteOrder.LITTLE_ENDIAN);
        for (int first = span.from, count; first < span.to; first += count) {
            count = Math.min(most, span.to - first);
            if (ends.length != 2 * count) {
                chunk = new double[count * (int) size];
                ends = new double[2 * count];
            }
            source.read(first * (long) size, chunk, 0, chunk.length);
            BatchReport report =
                    bounding.bound(DoubleHypermatrix.wrap(Indices.with(shape, 0, count), chunk), first, ends);
            counts = counts.plus(report, report.backend());
            bytes.asDoubleBuffer().put(ends);
            out.write(bytes.array(), 0, 16 * count);
        }
        return counts;
    }
}
