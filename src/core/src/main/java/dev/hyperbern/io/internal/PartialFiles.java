package dev.hyperbern.io.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The hidden files and folders in which a result grows. A process that is killed cannot remove its own, so each name
 * says who writes it, and the next writer in the folder removes those whose process has ended.
 */
public final class PartialFiles {
    private static final Pattern NAME =
            Pattern.compile("\\.hyperbern-(?:(\\p{XDigit}+)-(\\d{1,18})-\\p{XDigit}+|[\\p{XDigit}-]+)\\.parts?");

    /** Another machine's processes cannot be seen, so only this long a silence shows that one has ended. */
    private static final Duration SILENCE = Duration.ofDays(7);

    private static final String PLACE = place();

    /** A loop that fills one folder should not list it each time. */
    private static volatile @Nullable Path cleared;

    private PartialFiles() {}

    /** Where a process's number means something: a machine, a container on it, and a user, who may see no others. */
    private static String place() {
        String machine;
        try {
            machine = Files.readString(Path.of("/proc/sys/kernel/hostname"))
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
        } catch (IOException notLinux) {
            machine = System.getenv("COMPUTERNAME") + System.getenv("TMPDIR");
        }
        return Integer.toHexString((machine + System.getProperty("user.name")).hashCode());
    }

    /** A fresh name beside the file, which ends in {@code .part}, or for a folder in {@code .parts}. */
    public static Path beside(Path file, String extension) {
        return file.resolveSibling(
                ".hyperbern-" + PLACE + "-" + ProcessHandle.current().pid() + "-"
                        + Long.toHexString(new SplittableRandom().nextLong()) + extension);
    }

    static void removeAbandoned(Path folder) {
        if (folder.equals(cleared)) {
            return;
        }
        cleared = folder;
        try (DirectoryStream<Path> candidates = Files.newDirectoryStream(folder, ".hyperbern-*")) {
            for (Path candidate : candidates) {
                if (isAbandoned(candidate)) {
                    remove(candidate);
                }
            }
        } catch (IOException | DirectoryIteratorException unlisted) {
            // A folder that cannot be listed may still be written to.
        }
    }

    private static boolean isAbandoned(Path candidate) {
        Matcher name = NAME.matcher(String.valueOf(candidate.getFileName()));
        if (!name.matches() || Files.isSymbolicLink(candidate)) {
            return false;
        }
        return PLACE.equals(name.group(1))
                ? ProcessHandle.of(Long.parseLong(name.group(2))).isEmpty()
                : isSilent(candidate);
    }

    private static boolean isSilent(Path candidate) {
        try {
            Instant written = Files.getLastModifiedTime(candidate).toInstant();
            return written.plus(SILENCE).isBefore(Instant.now());
        } catch (IOException unknown) {
            return false;
        }
    }

    /** Removes a file, or a folder of files, and says whether it could. */
    public static boolean remove(Path partial) {
        if (Files.isDirectory(partial, LinkOption.NOFOLLOW_LINKS)) {
            List.of(Objects.requireNonNullElse(partial.toFile().listFiles(), new File[0]))
                    .forEach(File::delete);
        }
        return partial.toFile().delete();
    }
}
