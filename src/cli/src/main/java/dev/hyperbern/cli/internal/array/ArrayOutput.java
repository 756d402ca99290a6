package dev.hyperbern.cli.internal.array;

import dev.hyperbern.array.ArrayResult;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.Norms;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.io.ArrayFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where an array result goes: to a file, or printed as JSON so that commands pipe into each other. */
final class ArrayOutput {
    private static final double FEW_DIGITS = 8;

    @Option(names = "--out", paramLabel = "FILE", description = "Write a .npy, .json or .csv file.")
    @Nullable
    Path file;

    @Option(names = "--json", description = "Print JSON, as is done anyway.")
    boolean json;

    @Option(
            names = "--summary",
            description = "Then print an object with what a .npy file cannot hold: the error, and any variables.")
    boolean summary;

    void check() {
        if (file != null) {
            ArrayFiles.requireWritable(file);
        }
    }

    void emit(Hypermatrix array, List<String> variables, Terminal terminal) {
        if (file != null) {
            ArrayFiles.write(array, file);
        } else {
            ArrayFiles.writeJson(array, terminal.out());
            terminal.println("");
        }
        summarize(0, variables, terminal);
    }

    void emit(ArrayResult result, Terminal terminal) {
        emit(result, List.of(), terminal);
    }

    void emit(ArrayResult result, List<String> variables, Terminal terminal) {
        if (file != null) {
            ArrayFiles.writeResult(result, file);
        } else {
            ArrayFiles.writeJson(result, terminal.out());
            terminal.println("");
        }
        summarize(result.error(), variables, terminal);
        warnIfFewDigits(
                result.values() instanceof DoubleHypermatrix doubles ? Norms.largest(doubles) : 1,
                result.error(),
                terminal);
    }

    /** The variables are those of the axes; an array that came without any has none. */
    void summarize(double error, List<String> variables, Terminal terminal) {
        if (summary) {
            terminal.println(new JsonLine().above("error", error).texts("variables", variables));
        }
    }

    /** A result of all zeros has no digits to count, so it is judged by the error alone. */
    static void warnIfFewDigits(double largest, double error, Terminal terminal) {
        double digits = Math.log10((largest == 0 ? 1 : largest) / error);
        if (digits < FEW_DIGITS) {
            terminal.warn(String.format(
                    Locale.ROOT,
                    "%s of the result may be correct: its error may reach %.1e. --exact has no rounding",
                    digits < 1 ? "no digit" : "only about " + (int) digits + " digits",
                    error));
        }
    }
}
