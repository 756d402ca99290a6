package dev.hyperbern.cli.internal;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.io.internal.ArrayWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where an array result goes: to a file, as JSON for another program, or laid out for people. */
final class ArrayOutput {
    @Option(names = "--out", paramLabel = "FILE", description = "Write a .npy, .json or .csv file.")
    @Nullable
    Path file;

    @Option(names = "--json", description = "Print JSON, as is done anyway.")
    boolean json;

    void check() {
        if (file != null) {
            ArrayWriter.requireFormat(file);
        }
    }

    void emit(Hypermatrix array, Terminal terminal) {
        emit(array, "", terminal);
    }

    /** Arrays always print as JSON, so that commands pipe into each other. */
    void emit(Hypermatrix array, String extraMembers, Terminal terminal) {
        if (file != null) {
            ArrayFiles.write(array, file);
        } else {
            ArrayWriter.writeJson(array, extraMembers, terminal.out());
            terminal.println("");
        }
    }
}
