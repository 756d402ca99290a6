package dev.hyperbern.io;

import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.InputFiles;
import dev.hyperbern.io.internal.PolyReader;
import dev.hyperbern.polynomial.Constraint;
import java.nio.file.Path;

/**
 * A {@link Claim} as its file states it, which may have quotients.
 *
 * @param problem the left side less the right, with the box and the constraints
 * @param relation how that difference is claimed to compare with zero
 */
public record StatedClaim(StatedProblem problem, Constraint.Relation relation) {
    /**
     * Reads a .poly file that has a comparison in place of an objective.
     *
     * @param file the file
     * @return its claim
     * @throws InputException if the file is missing or malformed, or holds no comparison
     */
    public static StatedClaim open(Path file) {
        return open(InputFiles.bytes(file), file.toString());
    }

    /**
     * Reads the contents of a file as {@link #open(Path)} does.
     *
     * @param contents the file's bytes
     * @param name what messages call the file
     * @return its claim
     * @throws InputException if the contents are malformed, or hold no comparison
     */
    public static StatedClaim open(byte[] contents, String name) {
        return InputFiles.readText(contents, name, source -> new PolyReader(source).readClaim());
    }
}
