package dev.hyperbern.io.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.text.internal.Source;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header of a .npy file, versions 1 to 3, as {@code numpy.lib.format} defines it. */
public record NpyHeader(char kind, int width, ByteOrder order, boolean fortran, int[] shape, long dataOffset) {
    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);
    private static final int LONGEST = 1 << 20;

    /** A tuple, a list or a string, even if it is never closed, or else a word. */
    private static final Pattern VALUE =
            Pattern.compile("(?s)\\([^)]*+\\)?|\\[[^\\]]*+]?|['\"][^'\"]*+['\"]?|.\\p{L}*+");

    public static boolean isNpy(byte[] start) {
        return start.length >= MAGIC.length && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static NpyHeader read(MemorySegment file, String name) {
        MemorySegment head = file.asSlice(0, Math.min(file.byteSize(), LONGEST + 12));
        ByteBuffer start = head.asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        byte[] magic = new byte[Math.min(MAGIC.length, start.limit())];
        start.get(magic);
        if (!isNpy(magic)) {
            throw error(name, 0, "this is not a .npy file: it does not start with NumPy's signature");
        }
        if (start.limit() < 12) {
            throw error(name, start.limit(), "the file is truncated inside its header");
        }
        int version = start.get();
        if (version < 1 || version > 3 || start.get() != 0) {
            throw error(name, 6, "only .npy versions 1.0, 2.0 and 3.0 are known");
        }
        long length = version == 1 ? Short.toUnsignedInt(start.getShort()) : Integer.toUnsignedLong(start.getInt());
        if (length > start.remaining()) {
            String cause =
                    length > LONGEST ? "the header is over 1 MB long" : "the file is truncated inside its header";
            throw error(name, 8, cause);
        }
        byte[] text = new byte[(int) length];
        start.get(text);
        NpyHeader header = parse(new String(text, StandardCharsets.ISO_8859_1), start.position(), name);
        double needed = header.width * Indices.count(header.shape);
        long present = file.byteSize() - header.dataOffset;
        if (needed != (double) present) {
            String cause = "the file " + (needed > present ? "is truncated" : "goes on after the array") + ": shape "
                    + Arrays.toString(header.shape) + " needs " + Quantities.count(needed)
                    + " bytes of data, and there are " + Quantities.count((double) present);
            throw error(name, header.dataOffset + (long) Math.min(needed, (double) present), cause);
        }
        return header;
    }

    private static NpyHeader parse(String text, long dataOffset, String name) {
        String type = value(text, "descr", name);
        type = type.length() > 2 ? type.substring(1, type.length() - 1) : type;
        boolean known = List.of("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8")
                .contains(type.substring(Math.min(1, type.length())));
        if (!known || (type.endsWith("1") ? "<>|=" : "<>").indexOf(type.charAt(0)) < 0) {
            String cause = type.startsWith("c", 1)
                    ? "complex entries are not supported"
                    : "the entries are of type '" + Source.printable(type.substring(0, Math.min(40, type.length())))
                            + "'; floats and integers are supported";
            throw error(name, 10, cause);
        }
        String fortran = value(text, "fortran_order", name);
        if (!fortran.equals("True") && !fortran.equals("False")) {
            throw error(name, 10, "fortran_order must be True or False");
        }
        ByteOrder order = type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int[] shape = shape(value(text, "shape", name), name);
        return new NpyHeader(type.charAt(1), type.charAt(2) - '0', order, fortran.equals("True"), shape, dataOffset);
    }

    /** The text of a key's value in the header's Python dictionary: a string, a tuple, or a word. */
    private static String value(String text, String key, String name) {
        int at = Math.max(text.indexOf("'" + key + "'"), text.indexOf('"' + key + '"'));
        String rest = at < 0 ? "" : text.substring(at + key.length() + 2).strip();
        rest = rest.startsWith(":") ? rest.substring(1).strip() : "";
        Matcher value = VALUE.matcher(rest);
        if (!value.lookingAt()) {
            throw error(name, 10, "the header has no '" + key + "'");
        }
        return value.group();
    }

    private static int[] shape(String tuple, String name) {
        if (!tuple.startsWith("(") || !tuple.endsWith(")")) {
            throw error(name, 10, "the shape is not a tuple");
        }
        String inside = tuple.substring(1, tuple.length() - 1).strip();
        String[] parts = inside.isEmpty() ? new String[0] : inside.split(",", 0);
        if (parts.length > Limits.AXES) {
            throw error(name, 10, "the array has more than " + Limits.AXES + " axes");
        }
        int[] shape = new int[parts.length];
        for (int axis = 0; axis < shape.length; axis++) {
            try {
                // Python 2 wrote long integers as 3L.
                shape[axis] = Integer.parseInt(parts[axis].strip().replace("L", ""));
            } catch (NumberFormatException e) {
                throw error(name, 10, "the length of axis " + axis + " is not a whole number below 2^31");
            }
            if (shape[axis] < 1) {
                throw error(name, 10, "the array is empty: axis " + axis + " has length " + shape[axis]);
            }
        }
        return shape;
    }

    private static InputException error(String name, long offset, String cause) {
        return new InputException(name + ", byte " + offset + ": " + cause);
    }

    /** A version 1.0 header for an array in C order. */
    static byte[] write(String type, int[] shape) {
        StringBuilder text = new StringBuilder("{'descr': '" + type + "', 'fortran_order': False, 'shape': (");
        for (int length : shape) {
            text.append(length).append(", ");
        }
        text.append("), }");
        text.append(" ".repeat(63 - (10 + text.length()) % 64)).append('\n');
        return ByteBuffer.allocate(10 + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put(new byte[] {1, 0})
                .putShort((short) text.length())
                .put(text.toString().getBytes(StandardCharsets.ISO_8859_1))
                .array();
    }
}
