package dev.hyperbern.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.io.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartialFilesTest {
    /** Above the greatest number that a system gives a process. */
    private static final long ENDED = Integer.MAX_VALUE - 2;

    @TempDir
    Path folder;

    private Path nameOf(long process, String extension) {
        String own = PartialFiles.beside(Path.of("a"), extension).toString();
        return folder.resolve(own.replace("-" + ProcessHandle.current().pid() + "-", "-" + process + "-"));
    }

    private static Path old(Path file) throws IOException {
        return Files.setLastModifiedTime(Files.createFile(file), FileTime.fromMillis(0));
    }

    @Test
    void theNextWriterRemovesOnlyWhatNobodyIsWriting() throws IOException {
        Files.createFile(nameOf(ENDED, ".part"));
        Files.createFile(Files.createDirectory(nameOf(ENDED, ".parts")).resolve("piece"));
        old(folder.resolve(".hyperbern-0-1-ab.part"));
        old(folder.resolve(".hyperbern-12ab.part"));
        Path own = old(nameOf(ProcessHandle.current().pid(), ".part"));
        Path living = old(nameOf(ProcessHandle.current().parent().orElseThrow().pid(), ".part"));
        Path elsewhere = Files.createFile(folder.resolve(".hyperbern-0-" + ENDED + "-ab.part"));
        Path users = old(folder.resolve(".hyperbern-notes.part"));

        Path written = folder.resolve("a.txt");
        OutputFiles.write("text", written);
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left).containsExactlyInAnyOrder(own, living, elsewhere, users, written);
        }
    }
}
