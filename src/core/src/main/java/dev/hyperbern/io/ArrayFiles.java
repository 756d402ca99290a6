package dev.hyperbern.io;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.ArrayWriter;
import dev.hyperbern.io.internal.BoxTable;
import dev.hyperbern.io.internal.CsvTable;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.JsonArrays;
import dev.hyperbern.io.internal.NpyArray;
import dev.hyperbern.number.Decimals;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Reads and writes hypermatrices as .npy, .json and .csv. Text is read exactly, so it gives rationals. */
public final class ArrayFiles {
    private ArrayFiles() {}

    /**
     * Reads a file, telling the format from its contents.
     *
     * @param file the file
     * @return its entries
     * @throws InputException if it is missing or malformed
     */
    public static Hypermatrix read(Path file) {
        return InputFiles.isNpy(file)
                ? NpyArray.open(file).toHypermatrix()
                : read(InputFiles.bytes(file), file.toString());
    }

    /**
     * Reads the contents of a file.
     *
     * @param contents the file's bytes
     * @param name what messages call the file
     * @return its entries
     * @throws InputException if the contents are malformed
     */
    public static Hypermatrix read(byte[] contents, String name) {
        return read(contents, name, false, CsvTable::toArray, doubt -> {}).values();
    }

    /**
     * Reads a file together with the error that it states, as JSON does under the key "error".
     *
     * @param file the file
     * @return the entries as written, and the stated error rounded up; zero if none is stated
     * @throws InputException if the file is missing or malformed, or its error is negative or not a number
     */
    public static ArrayResult readResult(Path file) {
        return readResult(file, doubt -> {});
    }

    /**
     * Reads the contents of a file as {@link #readResult(Path)} does.
     *
     * @param contents the file's bytes
     * @param name what error messages call the file
     * @return the entries as written, and the stated error rounded up; zero if none is stated
     * @throws InputException if the contents are malformed, or their error is negative or not a number
     */
    public static ArrayResult readResult(byte[] contents, String name) {
        return readResult(contents, name, doubt -> {});
    }

    /**
     * Reads a file as {@link #readResult(Path)} does, and says what was doubtful in it.
     *
     * @param file the file
     * @param doubts receives the rows and columns of a table that may not be what they were taken for
     * @return the entries as written, and the stated error rounded up; zero if none is stated
     * @throws InputException if the file is missing or malformed, or its error is negative or not a number
     */
    public static ArrayResult readResult(Path file, Consumer<Doubt> doubts) {
        return InputFiles.isNpy(file)
                ? new ArrayResult(read(file), 0)
                : readResult(InputFiles.bytes(file), file.toString(), doubts);
    }

    /**
     * Reads the contents of a file as {@link #readResult(Path, Consumer)} does.
     *
     * @param contents the file's bytes
     * @param name what messages call the file
     * @param doubts receives the rows and columns of a table that may not be what they were taken for
     * @return the entries as written, and the stated error rounded up; zero if none is stated
     * @throws InputException if the contents are malformed, or their error is negative or not a number
     */
    public static ArrayResult readResult(byte[] contents, String name, Consumer<Doubt> doubts) {
        return read(contents, name, true, CsvTable::toArray, doubts);
    }

    /**
     * Reads the contents of a file whose axis 0 lists things, such as polynomials. So a table of one row is a list of
     * one, where {@link #read(byte[], String)} would give a vector.
     *
     * @param contents the file's bytes
     * @param name what messages call the file
     * @param doubts receives the rows and columns of a table that may not be what they were taken for
     * @return its entries
     * @throws InputException if the contents are malformed
     */
    public static Hypermatrix readRows(byte[] contents, String name, Consumer<Doubt> doubts) {
        return read(contents, name, false, CsvTable::toRows, doubts).values();
    }

    private static ArrayResult read(
            byte[] contents,
            String name,
            boolean withError,
            BiFunction<CsvTable, Consumer<Doubt>, Hypermatrix> fromTable,
            Consumer<Doubt> doubts) {
        return InputFiles.read(
                contents,
                name,
                array -> new ArrayResult(array.toHypermatrix(), 0),
                source -> JsonArrays.isJson(source)
                        ? JsonArrays.read(source, withError, doubts)
                        : new ArrayResult(fromTable.apply(CsvTable.read(source), doubts), 0));
    }

    /**
     * Reads boxes, one to a row, with a lower and an upper end for each of the variables. If the heap has no room for a
     * table's exact numbers, its ends are rounded outwards to doubles.
     *
     * @param file the file
     * @param variables the variables, in the order that the result has them
     * @return the ends, one box to a row
     * @throws InputException if the file is missing or malformed
     */
    public static Hypermatrix readBoxes(Path file, List<String> variables) {
        return readBoxes(file, variables, doubt -> {});
    }

    /**
     * Reads boxes as {@link #readBoxes(Path, List)} does, and says what was doubtful in the file.
     *
     * @param file the file
     * @param variables the variables, in the order that the result has them
     * @param doubts receives the rows and columns of a table that may not be what they were taken for
     * @return the ends, one box to a row
     * @throws InputException if the file is missing or malformed
     */
    public static Hypermatrix readBoxes(Path file, List<String> variables, Consumer<Doubt> doubts) {
        if (InputFiles.isNpy(file)) {
            return read(file);
        }
        return InputFiles.readText(
                InputFiles.bytes(file),
                file.toString(),
                source -> JsonArrays.isJson(source)
                        ? JsonArrays.read(source, false, _ -> {}).values()
                        : BoxTable.read(CsvTable.read(source), variables, doubts));
    }

    /**
     * Writes a file in the format that its extension names. It appears whole or not at all, and keeps the mode of one
     * that it replaces.
     *
     * @param array the array
     * @param file the file
     * @throws InputException if the file is read-only or cannot be written, or its format cannot hold the array
     */
    public static void write(Hypermatrix array, Path file) {
        ArrayWriter.write(array, "", file);
    }

    /**
     * Writes a result as {@link #write(Hypermatrix, Path)} does. JSON states the error of doubles; the
     * other formats have no room for it.
     *
     * @param result the entries and their error
     * @param file the file
     * @throws InputException if the file cannot be written, or its format cannot hold the entries
     */
    public static void writeResult(ArrayResult result, Path file) {
        ArrayWriter.write(result.values(), errorMember(result), file);
    }

    /**
     * Writes an array as one line of JSON, without a line end.
     *
     * @param array the array
     * @param out where the bytes go; it stays open
     * @throws UncheckedIOException if the stream fails
     */
    public static void writeJson(Hypermatrix array, OutputStream out) {
        ArrayWriter.writeJson(array, "", out);
    }

    /**
     * Writes a result as one line of JSON, which states the error of doubles, without a line end.
     *
     * @param result the entries and their error
     * @param out where the bytes go; it stays open
     * @throws UncheckedIOException if the stream fails
     */
    public static void writeJson(ArrayResult result, OutputStream out) {
        ArrayWriter.writeJson(result.values(), errorMember(result), out);
    }

    /**
     * Checks a name before long work.
     *
     * @param file the file to be written
     * @throws InputException if its extension names no format, its folder is missing, or it may not be replaced
     */
    public static void requireWritable(Path file) {
        ArrayWriter.requireFormat(file);
    }

    private static String errorMember(ArrayResult result) {
        if (!(result.values() instanceof DoubleHypermatrix)) {
            return "";
        }
        String error = Decimals.above(result.error());
        return ", \"error\": " + (Double.isFinite(result.error()) ? error : '"' + error + '"');
    }
}
