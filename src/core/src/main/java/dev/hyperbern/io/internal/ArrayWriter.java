package dev.hyperbern.io.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.internal.Rationals;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.numbers.fraction.BigFraction;

/** Writes a hypermatrix as .npy, JSON or CSV, all at once or as its entries arrive. */
public final class ArrayWriter {
    private enum Format {
        NPY,
        JSON,
        CSV
    }

    private static final int CHUNK = 1 << 13;

    private final OutputStream out;
    private final Format format;
    private final int[] shape;
    private long written;

    private ArrayWriter(OutputStream out, Format format, int[] shape) {
        this.out = out;
        this.format = format;
        this.shape = shape;
    }

    /** Checks that the file's extension names a format, so that a slip shows before long work. */
    public static void requireFormat(Path file) {
        format(file, new int[0]);
        AtomicFile.requireFolder(file);
    }

    private static Format format(Path file, int[] shape) {
        Format format = switch (InputFiles.extension(file.toString())) {
            case "npy" -> Format.NPY;
            case "json" -> Format.JSON;
            case "csv" -> Format.CSV;
            default ->
                throw new InputException(
                        "cannot tell the format of " + file + "; end its name with .npy, .json or .csv");
        };
        if (shape.length > (format == Format.CSV ? 2 : Limits.AXES)) {
            throw new InputException(
                    file + " cannot hold " + shape.length + " axes; CSV holds 2, and .npy and .json " + Limits.AXES);
        }
        return format;
    }

    /** The extra text holds further members for JSON, as in {@link #writeJson}; other formats have no room for it. */
    public static void write(Hypermatrix array, String extra, Path file) {
        Format format = format(file, array.shape());
        if (format == Format.NPY && array instanceof RationalHypermatrix) {
            throw new InputException(file + " cannot hold exact rationals; write .json or .csv");
        }
        String type = array instanceof ModularHypermatrix ? "<i8" : "<f8";
        Consumer<ArrayWriter> entries = writer -> writer.write(array);
        AtomicFile.write(file, out -> new ArrayWriter(out, format, array.shape()).document(type, extra, entries));
    }

    /** What a file of slabs holds, for the message if it does not fit. */
    public enum Content {
        PATCH,
        BOUNDS
    }

    /** Writes doubles that the producer hands to {@link #write(double[], int)} in order. */
    public static void writeSlabs(Content content, Path file, int[] shape, Consumer<ArrayWriter> producer) {
        Format format = format(file, shape);
        double room = (double) AtomicFile.clearedFolder(file).toFile().getUsableSpace();
        double needed = Indices.count(shape) * (format == Format.NPY ? 8 : 4);
        if (room > 0 && needed > room) {
            boolean patch = content == Content.PATCH;
            throw new LimitException(
                    (patch ? "the Bernstein patch" : "the array of bounds") + " has "
                            + Quantities.count(Indices.count(shape))
                            + " entries and needs at least " + Quantities.bytes(needed) + " for " + file
                            + ", but the disk has "
                            + Quantities.bytes(room) + " free",
                    patch ? List.of(Remedy.BOUND_ONLY) : List.of());
        }
        AtomicFile.write(file, out -> new ArrayWriter(out, format, shape).document("<f8", "", producer));
    }

    /** Writes JSON without a line end. The extra text, if any, holds further members and starts with a comma. */
    public static void writeJson(Hypermatrix array, String extra, OutputStream out) {
        new ArrayWriter(out, Format.JSON, array.shape()).document("", extra, writer -> writer.write(array));
    }

    private void document(String npyType, String extra, Consumer<ArrayWriter> entries) {
        switch (format) {
            case NPY -> put(NpyHeader.write(npyType, shape));
            case JSON -> put("{\"shape\": " + Arrays.toString(shape) + ", \"data\": [");
            case CSV -> {}
        }
        entries.accept(this);
        if (format == Format.JSON) {
            put("]" + extra + "}");
        }
    }

    private void write(Hypermatrix array) {
        switch (array) {
            case DoubleHypermatrix doubles -> write(doubles.data(), doubles.size());
            case ModularHypermatrix residues -> {
                ByteBuffer bytes = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
                for (int value : residues.data()) {
                    if (format == Format.NPY) {
                        put(bytes.putLong(0, value).array());
                    } else {
                        entry(String.valueOf(value), false);
                    }
                }
            }
            case RationalHypermatrix rationals -> {
                for (BigFraction value : rationals.data()) {
                    entry(Rationals.format(value), true);
                }
            }
        }
    }

    public void write(double[] values, int count) {
        if (format == Format.NPY) {
            ByteBuffer bytes = ByteBuffer.allocate(8 * CHUNK).order(ByteOrder.LITTLE_ENDIAN);
            for (int from = 0; from < count; from += CHUNK) {
                int length = Math.min(CHUNK, count - from);
                bytes.asDoubleBuffer().put(values, from, length);
                put(bytes.array(), 8 * length);
            }
        } else {
            for (int i = 0; i < count; i++) {
                entry(Decimals.shortest(values[i]), !Double.isFinite(values[i]));
            }
        }
    }

    private void entry(String text, boolean quotedInJson) {
        if (format == Format.JSON) {
            put((written == 0 ? "" : ", ") + (quotedInJson ? '"' + text + '"' : text));
        } else {
            put(text + (shape.length == 2 && (written + 1) % shape[1] != 0 ? "," : "\n"));
        }
        written++;
    }

    private void put(String text) {
        put(text.getBytes(StandardCharsets.UTF_8));
    }

    private void put(byte[] bytes) {
        put(bytes, bytes.length);
    }

    private void put(byte[] bytes, int length) {
        try {
            out.write(bytes, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
