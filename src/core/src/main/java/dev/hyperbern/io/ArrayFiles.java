package dev.hyperbern.io;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.ArrayWriter;
import dev.hyperbern.io.internal.BoxTable;
import dev.hyperbern.io.internal.CsvTable;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.JsonArrays;
import dev.hyperbern.io.internal.NpyArray;
import dev.hyperbern.io.internal.NpyHeader;
import dev.hyperbern.text.internal.Source;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;

/** Reads and writes hypermatrices as .npy, .json and .csv. Text is read exactly, so it gives rationals. */
public final class ArrayFiles {
    private ArrayFiles() {}

    /**
     * Reads a file, telling the format from its contents.
     *
     * @throws InputException if it is missing or malformed
     */
    public static Hypermatrix read(Path file) {
        return InputFiles.isNpy(file)
                ? NpyArray.open(file).toHypermatrix()
                : read(InputFiles.bytes(file), file.toString());
    }

    /** Reads the contents of a file; the name is for error messages. */
    public static Hypermatrix read(byte[] contents, String name) {
        if (NpyHeader.isNpy(contents) || InputFiles.extension(name).equals("npy")) {
            return NpyArray.of(MemorySegment.ofArray(contents), name).toHypermatrix();
        }
        Source source = InputFiles.decode(contents, name);
        return JsonArrays.isJson(source)
                ? JsonArrays.read(source)
                : CsvTable.read(source).toArray();
    }

    /** Reads boxes, one to a row, with a lower and an upper end for each of the variables. */
    public static Hypermatrix readBoxes(Path file, List<String> variables) {
        if (InputFiles.isNpy(file)) {
            return read(file);
        }
        Source source = InputFiles.decode(InputFiles.bytes(file), file.toString());
        return JsonArrays.isJson(source) ? JsonArrays.read(source) : BoxTable.read(CsvTable.read(source), variables);
    }

    /** Writes a file in the format that its extension names. It appears whole or not at all. */
    public static void write(Hypermatrix array, Path file) {
        ArrayWriter.write(array, file);
    }
}
