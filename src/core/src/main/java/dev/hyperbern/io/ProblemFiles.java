package dev.hyperbern.io;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.CsvTable;
import dev.hyperbern.io.internal.Format;
import dev.hyperbern.io.internal.GamsReader;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.JsonArrays;
import dev.hyperbern.io.internal.LiteralProblem;
import dev.hyperbern.io.internal.MinibexReader;
import dev.hyperbern.io.internal.NpyArray;
import dev.hyperbern.io.internal.PhcReader;
import dev.hyperbern.io.internal.PipReader;
import dev.hyperbern.io.internal.PolyReader;
import dev.hyperbern.io.internal.TermTable;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.text.internal.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads polynomials with their boxes and constraints. docs/reference/files.md describes the formats. */
public final class ProblemFiles {
    private static final int MANY_TERMS = 100_000;

    private ProblemFiles() {}

    /**
     * Reads a file. Most formats hold one problem; a PHCpack system gives one for each polynomial. A large .npy
     * file is mapped rather than copied, and must not change while its polynomial is in use. A PIP or GAMS problem may be simplified in ways
     * that hold only for its own goal, box and constraints; to change those, use {@link #open(Path, TableLayout)}.
     *
     * @param file the file
     * @return its problems
     * @throws InputException if the file is missing, malformed or not polynomial
     */
    public static List<Problem> read(Path file) {
        return open(file, TableLayout.UNSTATED).stream()
                .map(StatedProblem::problem)
                .toList();
    }

    /**
     * Reads the contents of a file as {@link #read(Path)} does.
     *
     * @param contents the file's bytes
     * @param name what messages call the file; its extension tells the format
     * @return its problems
     * @throws InputException if the contents are malformed or not polynomial
     */
    public static List<Problem> read(byte[] contents, String name) {
        return open(contents, name, TableLayout.UNSTATED).stream()
                .map(StatedProblem::problem)
                .toList();
    }

    /**
     * Reads a file as {@link #read(Path)} does, for a caller who will change its goal, box or constraints, or who wants
     * to know what was doubtful in it. It also reads quotients, for {@link StatedProblem#poseFormulas}.
     *
     * @param file the file
     * @param layout how to read it if it is a table
     * @return its problems
     * @throws InputException if the file is missing or malformed
     */
    public static List<StatedProblem> open(Path file, TableLayout layout) {
        return InputFiles.isNpy(file)
                ? unbounded(NpyArray.open(file).toPolynomial(), List.of())
                : open(InputFiles.bytes(file), file.toString(), layout);
    }

    /**
     * Reads the contents of a file as {@link #open(Path, TableLayout)} does.
     *
     * @param contents the file's bytes
     * @param name what messages call the file; its extension tells the format
     * @param layout how to read the file if it is a table
     * @return its problems
     * @throws InputException if the contents are malformed
     */
    public static List<StatedProblem> open(byte[] contents, String name, TableLayout layout) {
        return InputFiles.read(
                contents, name, array -> unbounded(array.toPolynomial(), List.of()), source -> open(source, layout));
    }

    static List<StatedProblem> open(Source source, TableLayout layout) {
        Format format = Format.of(source);
        // A stated layout says that text which nothing else marks is a table.
        boolean table = layout != TableLayout.UNSTATED && format == Format.POLY;
        return switch (table ? Format.TERMS : format) {
            case POLY -> List.of(new PolyReader(source).read());
            case JSON -> ofJson(source);
            case TERMS -> ofTable(CsvTable.read(source), layout);
            case MINIBEX -> List.of(new MinibexReader(source).read());
            case PIP -> List.of(new PipReader(source).read());
            case GAMS -> List.of(new GamsReader(source).read());
            case PHC ->
                new PhcReader(source)
                        .read().stream()
                                .map(polynomial -> StatedProblem.of(Problem.of(polynomial, Box.empty())))
                                .toList();
        };
    }

    private static List<StatedProblem> ofJson(Source source) {
        List<Doubt> doubts = new ArrayList<>();
        return unbounded(ofArray(JsonArrays.read(source, false, doubts::add).values()), doubts);
    }

    private static List<StatedProblem> ofTable(CsvTable table, TableLayout layout) {
        List<Doubt> doubts = new ArrayList<>();
        Polynomial polynomial = layout == TableLayout.ARRAY
                ? ofArray(table.toCoefficients(doubts::add))
                : TermTable.read(table, doubts::add);
        doubts.removeIf(doubt -> layout == TableLayout.TERMS && doubt.kind() == Doubt.Kind.HEADLESS_TABLE);
        return unbounded(polynomial, doubts);
    }

    /** As terms, a large and full array would take several times the room, and gain nothing. */
    private static Polynomial ofArray(Hypermatrix array) {
        long terms = Arrays.stream(array.toRationals().data())
                .filter(entry -> entry.signum() != 0)
                .count();
        return terms > MANY_TERMS && 2 * terms > array.size()
                ? Polynomial.of(array, List.of(Basis.power()))
                : Polynomial.of(array);
    }

    static List<StatedProblem> unbounded(Polynomial polynomial, List<Doubt> doubts) {
        return List.of(LiteralProblem.ofData(Problem.of(polynomial, Box.empty()), doubts));
    }
}
