package dev.hyperbern.cli.internal.plot;

import dev.hyperbern.error.InputException;
import dev.hyperbern.io.OutputFiles;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An SVG document under construction. All text is escaped, so names stay text. */
public final class Svg {
    private final StringBuilder body = new StringBuilder();
    private final int width;
    private final int height;

    Svg(int width, int height) {
        this.width = width;
        this.height = height;
        shape("rect", "width", width, "height", height, "fill", "white");
    }

    /** Refuses a wrong name before any long work, and before it could replace a file of another kind. */
    public static void check(@Nullable Path file) {
        if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new InputException("--plot writes SVG, so end " + file + " with .svg");
        }
        if (file != null) {
            OutputFiles.requireWritable(file);
        }
    }

    /** Adds an empty element; the attributes are names and values in turn. */
    public void shape(String name, Object... attributes) {
        open(name, attributes).append("/>\n");
    }

    public void text(String text, Object... attributes) {
        open("text", attributes).append('>').append(escape(text)).append("</text>\n");
    }

    private StringBuilder open(String name, Object... attributes) {
        body.append('<').append(name);
        for (int k = 0; k < attributes.length; k += 2) {
            Object value = attributes[k + 1];
            body.append(' ')
                    .append(attributes[k])
                    .append("=\"")
                    .append(value instanceof Double number ? number(number) : escape(value.toString()))
                    .append('"');
        }
        return body;
    }

    static String number(double value) {
        return BigDecimal.valueOf(Math.round(100 * value), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** XML has no way to write control characters, lone surrogates, U+FFFE or U+FFFF. */
    private static String escape(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public void write(Path file) {
        OutputFiles.write(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height
                        + "\" viewBox=\"0 0 " + width + " " + height
                        + "\" font-family=\"sans-serif\" font-size=\"12\">\n" + body + "</svg>\n",
                file);
    }
}
