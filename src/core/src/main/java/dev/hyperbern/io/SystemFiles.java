package dev.hyperbern.io;

import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.Format;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.LiteralProblem;
import dev.hyperbern.io.internal.MinibexReader;
import dev.hyperbern.io.internal.PhcReader;
import dev.hyperbern.io.internal.PolyReader;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.text.internal.Source;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads systems of equations and inequalities. A system is a {@link Problem} whose constraints say everything; its
 * objective is zero. A polynomial that is compared with nothing must equal zero. docs/reference/search.md describes the formats.
 */
public final class SystemFiles {
    private SystemFiles() {}

    /**
     * Reads text such as {@code x, y in [-2, 2]; x^2 + y^2 = 1; y = x^2}.
     *
     * @param text what a file would hold
     * @return the system
     * @throws InputException if the text is malformed or not polynomial, or has an objective
     */
    public static Problem parse(String text) {
        return open(text.getBytes(StandardCharsets.UTF_8), "the system").problem();
    }

    /**
     * Reads a file.
     *
     * @param file the file
     * @return the system
     * @throws InputException if the file is missing, malformed or not polynomial, or has an objective
     */
    public static Problem read(Path file) {
        return open(file).problem();
    }

    /**
     * Reads a file, for a caller who will change its box or add constraints, or who wants to know what was doubtful in it.
     *
     * @param file the file
     * @return the system
     * @throws InputException if the file is missing, malformed or not polynomial, or has an objective
     */
    public static StatedProblem open(Path file) {
        return open(InputFiles.bytes(file), file.toString());
    }

    /**
     * Reads the contents of a file as {@link #open(Path)} does.
     *
     * @param contents the file's bytes
     * @param name what messages call the file; its extension tells the format
     * @return the system
     * @throws InputException if the contents are malformed or not polynomial, or have an objective
     */
    public static StatedProblem open(byte[] contents, String name) {
        StatedProblem stated = InputFiles.read(
                contents,
                name,
                array -> zerosOf(ProblemFiles.unbounded(array.toPolynomial(), List.of())),
                SystemFiles::anyProblem);
        Formula objective = stated.poseFormulas(Question.of(Problem.Goal.UNSTATED, List.of()), List.of(), _ -> {})
                .objective();
        Optional<int[]> degrees = objective.toPolynomial().map(Polynomial::degrees);
        if (degrees.isEmpty() || Arrays.stream(degrees.get()).anyMatch(degree -> degree > 0)) {
            throw new InputException(Source.printable(name) + " has an objective, but a system has only equations and"
                    + " inequalities; remove it, or optimise instead");
        }
        return stated;
    }

    private static StatedProblem anyProblem(Source source) {
        return switch (Format.of(source)) {
            case POLY -> new PolyReader(source).readSystem();
            case MINIBEX -> new MinibexReader(source).readSystem();
            case PIP, GAMS -> ProblemFiles.open(source, TableLayout.UNSTATED).getFirst();
            case PHC -> StatedProblem.of(system(new PhcReader(source).read().stream()));
            case JSON, TERMS -> zerosOf(ProblemFiles.open(source, TableLayout.UNSTATED));
        };
    }

    /** The system that sets each of some polynomials to zero. They have the same variables, and no box. */
    private static StatedProblem zerosOf(List<StatedProblem> polynomials) {
        Set<Doubt> doubts = new LinkedHashSet<>();
        Problem system = system(polynomials.stream()
                .map(stated -> stated.pose(Question.of(Problem.Goal.UNSTATED, List.of()), doubts::add)
                        .objective()));
        return LiteralProblem.ofData(system, List.copyOf(doubts));
    }

    private static Problem system(Stream<Polynomial> polynomials) {
        List<Constraint> equations = polynomials
                .map(polynomial -> new Constraint(polynomial, Constraint.Relation.EQUAL))
                .toList();
        return new Problem(Polynomial.constant(0), Problem.Goal.UNSTATED, Box.empty(), equations);
    }
}
