package dev.hyperbern.cli.internal.input;

import dev.hyperbern.error.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps a command from replacing a file that it reads. */
public final class Overwrites {
    private static final List<String> OUTPUTS = List.of("--out", "--plot");

    /** What follows a file's name in a claim. */
    private static final Pattern COMPARISON = Pattern.compile("[<>]=?[^<>=]+$");

    private Overwrites() {}

    public static void refuse(CommandSpec command) {
        for (String option : OUTPUTS) {
            OptionSpec output = command.findOption(option);
            if (output != null && output.getValue() instanceof Path file && Files.exists(file)) {
                for (ArgSpec other : command.args()) {
                    if (!other.equals(output)
                            && other.originalStringValues().stream()
                                    .flatMap(Overwrites::readings)
                                    .anyMatch(value -> names(value, file))) {
                        throw new InputException(option + " " + file + " would replace an input; choose another name");
                    }
                }
            }
        }
    }

    private static Stream<String> readings(String argument) {
        return Stream.of(argument, COMPARISON.matcher(argument).replaceFirst("").stripTrailing());
    }

    private static boolean names(String argument, Path file) {
        // Standard input may be redirected from the file.
        String name = argument.equals("-") ? "/dev/stdin" : argument;
        try {
            return new File(name).exists() && Files.isSameFile(Path.of(name), file);
        } catch (IOException | InvalidPathException noFile) {
            return false;
        }
    }
}
