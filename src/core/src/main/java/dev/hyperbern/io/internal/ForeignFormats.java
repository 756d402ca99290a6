package dev.hyperbern.io.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.text.internal.Source;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Formats that people try but that are not read, so that the refusal can name the format and a way on. */
final class ForeignFormats {
    private static final int BYTES_SEEN = 1024;

    /** A file is of this format if it has one of the extensions, or starts with the pattern. */
    private record Foreign(Set<String> extensions, String start, String description, String advice) {}

    private static final String AS_TEXT = "write the problem as a .poly, .pip or Minibex file";

    /** A particular format comes before the container that it uses. */
    private static final List<Foreign> FORMATS = List.of(
            new Foreign(
                    Set.of("npz"),
                    "PK\\x03\\x04.{26}[^\\x00]*?\\.npy",
                    "a NumPy .npz archive",
                    "unzip it and give one of its .npy files, or save one array with numpy.save"),
            new Foreign(
                    Set.of("xlsx", "xls", "ods"),
                    "PK\\x03\\x04.{26}(\\[Content_Types|mimetype|xl/|_rels/|docProps/)",
                    "a spreadsheet",
                    "save the sheet as CSV"),
            new Foreign(
                    Set.of("mat"),
                    "MATLAB \\d\\.\\d MAT-file",
                    "a MATLAB .mat file",
                    "save the array as CSV with writematrix, or as .npy with scipy.io.loadmat and numpy.save"),
            new Foreign(Set.of("h5", "hdf5", "jld2"), "\\x89HDF", "an HDF5 file", "save the array as .npy or CSV"),
            new Foreign(Set.of("parquet"), "PAR1\\x15", "a Parquet file", "save the table as CSV"),
            new Foreign(
                    Set.of("pkl", "pickle"), "\\x80[\\x02-\\x05]", "a Python pickle", "save the array with numpy.save"),
            new Foreign(Set.of("rds", "rdata"), "RD[AX]\\d\\n", "an R data file", "save the table with write.csv"),
            new Foreign(
                    Set.of(),
                    "PK\\x03\\x04|\\x1f\\x8b|\\xfd7zXZ|BZh\\d1AY|\\x28\\xb5\\x2f\\xfd",
                    "compressed",
                    "unpack it first"),
            new Foreign(Set.of("pdf"), "%PDF-", "a PDF", "paste the formula into a text file"),
            new Foreign(
                    Set.of("smt2", "smt"),
                    "(\\s*+;[^\\n]*+)*+\\s*+\\((set-(logic|info|option)|declare-(fun|const))\\s",
                    "an SMT-LIB file",
                    "write the inequality in infix form, as in x^2 + y^2 >= 1, and its assumptions after 'subject to'"),
            new Foreign(Set.of("nl"), "[gb]3 \\d \\d \\d\\s+# problem", "an AMPL .nl file", AS_TEXT),
            new Foreign(Set.of("mps"), "NAME[^\\n]*+\\nROWS\\s", "an MPS file", AS_TEXT));

    private ForeignFormats() {}

    /** Runs a reader. If that fails on a format that is known, the error names the format. */
    static <T> T explaining(byte[] contents, String name, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException failure) {
            throw explain(contents, name, failure);
        }
    }

    private static InputException explain(byte[] contents, String name, InputException failure) {
        String start = new String(contents, 0, Math.min(contents.length, BYTES_SEEN), StandardCharsets.ISO_8859_1);
        String extension = InputFiles.extension(name);
        for (Foreign format : FORMATS) {
            Pattern signature = Pattern.compile(format.start, Pattern.DOTALL);
            if (format.extensions.contains(extension)
                    || signature.matcher(start).lookingAt()) {
                String cause = " is " + format.description + ", which cannot be read; " + format.advice;
                return new InputException(Source.printable(name) + cause, failure);
            }
        }
        return failure;
    }
}
