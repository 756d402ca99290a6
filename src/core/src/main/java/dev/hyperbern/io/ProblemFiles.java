package dev.hyperbern.io;

import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.CsvTable;
import dev.hyperbern.io.internal.Format;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.JsonArrays;
import dev.hyperbern.io.internal.MinibexReader;
import dev.hyperbern.io.internal.NpyArray;
import dev.hyperbern.io.internal.NpyHeader;
import dev.hyperbern.io.internal.PhcReader;
import dev.hyperbern.io.internal.PipReader;
import dev.hyperbern.io.internal.PolyReader;
import dev.hyperbern.io.internal.TermTable;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.text.internal.Source;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;

/** Reads polynomials with their boxes and constraints. docs/files.md describes the formats. */
public final class ProblemFiles {
    private ProblemFiles() {}

    /**
     * Reads a file. Most formats hold one problem; a PHCpack system gives one for each polynomial. A large .npy
     * file is mapped rather than copied, and must not change while its polynomial is in use.
     *
     * @throws InputException if the file is missing, malformed or not polynomial
     */
    public static List<Problem> read(Path file) {
        return InputFiles.isNpy(file)
                ? unbounded(NpyArray.open(file).toPolynomial())
                : read(InputFiles.bytes(file), file.toString());
    }

    /** Reads the contents of a file. The name is for error messages, and its extension for the format. */
    public static List<Problem> read(byte[] contents, String name) {
        String extension = InputFiles.extension(name);
        if (NpyHeader.isNpy(contents) || extension.equals("npy")) {
            return unbounded(NpyArray.of(MemorySegment.ofArray(contents), name).toPolynomial());
        }
        Source source = InputFiles.decode(contents, name);
        return switch (Format.of(source)) {
            case POLY -> List.of(new PolyReader(source).read());
            case JSON -> unbounded(Polynomial.of(JsonArrays.read(source)));
            case TERMS -> unbounded(TermTable.read(CsvTable.read(source)));
            case MINIBEX -> List.of(new MinibexReader(source).read());
            case PIP -> List.of(new PipReader(source).read());
            case PHC -> new PhcReader(source).read();
        };
    }

    private static List<Problem> unbounded(Polynomial polynomial) {
        return List.of(Problem.of(polynomial, Box.empty()));
    }
}
