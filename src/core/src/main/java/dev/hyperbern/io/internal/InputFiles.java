package dev.hyperbern.io.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.text.internal.Source;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The one place where bytes are read and become text. */
public final class InputFiles {
    private static final String FENCE = "```";

    private InputFiles() {}

    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** Whether this is a .npy file that can be mapped; a pipe must not be read twice. */
    public static boolean isNpy(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return NpyHeader.isNpy(in.readNBytes(8));
        } catch (IOException e) {
            throw failure("read", file, e);
        }
    }

    public static byte[] bytes(Path file) {
        try {
            if (Files.isRegularFile(file)) {
                double size = (double) Files.size(file);
                Resources.requireMemory("the text of " + file, size, 3 * size);
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw failure("read", file, e);
        }
    }

    public static InputException failure(String verb, Path file, IOException e) {
        String cause = switch (e) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException known when known.getReason() != null -> known.getReason();
            default -> String.valueOf(e.getMessage());
        };
        return new InputException("cannot " + verb + " " + file + ": " + cause, e);
    }

    /** Reads contents that may be a .npy array or text. */
    public static <T> T read(byte[] contents, String name, Function<NpyArray, T> array, Function<Source, T> text) {
        if (!NpyHeader.isNpy(contents) && !extension(name).equals("npy")) {
            return readText(contents, name, text);
        }
        MemorySegment file = MemorySegment.ofArray(contents);
        return ForeignFormats.explaining(contents, name, () -> array.apply(new NpyArray(file, name, Optional.empty())));
    }

    public static <T> T readText(byte[] contents, String name, Function<Source, T> reader) {
        return ForeignFormats.explaining(contents, name, () -> reader.apply(decode(contents, name)));
    }

    /**
     * Decodes UTF-8, UTF-16 or UTF-32, and ends every line with a line feed. Bytes of a legacy code page become
     * U+FFFD, which is harmless in a comment and an error anywhere else.
     */
    private static Source decode(byte[] bytes, String name) {
        String text = new String(bytes, charset(bytes));
        Source source = new Source(
                name, unfenced(text.replace("\ufeff", "").replace("\r\n", "\n").replace('\r', '\n')));
        if (source.text().indexOf('\0') >= 0) {
            throw new InputException(name + " is neither text nor a .npy file");
        }
        return source;
    }

    /** Text copied from Markdown loses its fence, and keeps its line numbers. */
    private static String unfenced(String text) {
        if (!text.startsWith(FENCE)) {
            return text;
        }
        int start = text.indexOf('\n');
        int end = text.lastIndexOf("\n" + FENCE);
        return start < end && text.substring(end).strip().equals(FENCE) ? text.substring(start, end + 1) : text;
    }

    private static Charset charset(byte[] bytes) {
        int[] start = new int[4];
        for (int i = 0; i < start.length; i++) {
            start[i] = i < bytes.length ? bytes[i] & 0xFF : -1;
        }
        if (start[0] == 0 && start[1] == 0) {
            return StandardCharsets.UTF_32BE;
        }
        if (start[2] == 0 && start[3] == 0) {
            return StandardCharsets.UTF_32LE;
        }
        if ((start[0] == 0xFE && start[1] == 0xFF) || start[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        boolean littleEndian = (start[0] == 0xFF && start[1] == 0xFE) || start[1] == 0 || start[3] == 0;
        return littleEndian ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
