package dev.hyperbern.io.internal;

import dev.hyperbern.error.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Writes a file beside its destination and then renames it, so that no reader ever sees a part of it. */
public final class AtomicFile {
    /** Produces a file's contents. */
    public interface Contents {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final Set<PosixFilePermission> WRITING = PosixFilePermissions.fromString("-w--w--w-");

    /** As in Linux. */
    private static final int MOST_LINKS = 40;

    private AtomicFile() {}

    public static void write(Path file, Contents contents) {
        clearedFolder(file);
        try {
            replace(destination(file), contents);
        } catch (IOException e) {
            throw InputFiles.failure("write", file, e);
        } catch (UncheckedIOException e) {
            throw InputFiles.failure("write", file, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Lets a slip in the path show before long work rather than after it. */
    public static Path requireFolder(Path file) {
        Path folder = destination(file).getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InputException("cannot write " + file + ": no such folder");
        }
        requireReplaceable(file);
        return folder;
    }

    /** The folder that will hold the file, rid of what killed writers have left there. */
    static Path clearedFolder(Path file) {
        Path folder = requireFolder(file);
        PartialFiles.removeAbandoned(folder);
        return folder;
    }

    /** A link is written through, even if its target does not exist yet. */
    private static Path destination(Path file) {
        Path target = file.toAbsolutePath();
        try {
            for (int links = 0; Files.isSymbolicLink(target); links++) {
                if (links == MOST_LINKS) {
                    throw new InputException("cannot write " + file + ": its links form a loop");
                }
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
        } catch (IOException e) {
            throw InputFiles.failure("write", file, e);
        }
        return target;
    }

    /** A rename needs no leave from the file that it replaces, so that is asked here. */
    private static void requireReplaceable(Path file) {
        if (!Files.exists(file)) {
            return;
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException("cannot write " + file + ": it is not an ordinary file");
        }
        try {
            // The system would let an administrator write to anything.
            boolean locked = posixAttributes(file)
                    .filter(attributes -> Collections.disjoint(attributes.permissions(), WRITING))
                    .isPresent();
            if (locked || !Files.isWritable(file)) {
                throw new InputException("cannot write " + file + ": it is read-only");
            }
        } catch (IOException e) {
            throw InputFiles.failure("write", file, e);
        }
    }

    private static Optional<PosixFileAttributes> posixAttributes(Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return view == null || !Files.exists(file) ? Optional.empty() : Optional.of(view.readAttributes());
    }

    /** Opens a new file that nobody can read who cannot read the one that it will replace. */
    private static OutputStream create(Path partial, Path replaced) throws IOException {
        Optional<PosixFileAttributes> old = posixAttributes(replaced);
        if (old.isEmpty()) {
            return Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
        }
        Files.createFile(partial, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        return Files.newOutputStream(partial, StandardOpenOption.WRITE);
    }

    private static void inheritMode(Path partial, PosixFileAttributes old) throws IOException {
        Set<PosixFilePermission> mode = new HashSet<>(old.permissions());
        try {
            Files.setAttribute(partial, "posix:group", old.group());
        } catch (FileSystemException notAMember) {
            // The old group's rights must not pass to another group.
            mode.removeAll(PosixFilePermissions.fromString("---rwx---"));
        }
        Files.setPosixFilePermissions(partial, mode);
    }

    private static void replace(Path file, Contents contents) throws IOException {
        Path partial = PartialFiles.beside(file, ".part");
        Unfinished.FILES.add(partial);
        try {
            try (OutputStream out = new BufferedOutputStream(create(partial, file), 1 << 16)) {
                contents.writeTo(out);
            }
            Optional<PosixFileAttributes> old = posixAttributes(file);
            if (old.isPresent()) {
                inheritMode(partial, old.get());
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
            Unfinished.FILES.remove(partial);
        }
    }

    /** For a JVM that is told to stop in mid-write. {@code deleteOnExit} would remember every name for ever. */
    private static final class Unfinished {
        static final Set<Path> FILES = ConcurrentHashMap.newKeySet();

        static {
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(Unfinished::delete));
            } catch (IllegalStateException stopping) {
                // The writer is itself a shutdown hook, which the JVM waits for.
            }
        }

        private static void delete() {
            FILES.forEach(file -> file.toFile().delete());
        }
    }
}
