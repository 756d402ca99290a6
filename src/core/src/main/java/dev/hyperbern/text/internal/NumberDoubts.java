package dev.hyperbern.text.internal;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Other tools' ways of continuing a number, which here would silently read as a product or a difference. */
final class NumberDoubts {
    /** How far before a power of ten its mantissa is looked for. */
    private static final int LOOK_BACK = 16;

    private static final Pattern MANTISSA_TIMES = Pattern.compile("(×|[\\d.]\\h*[·⋅∙])\\h*$");
    private static final Pattern LOST_SUPERSCRIPT = Pattern.compile("10(\\h*[-−–+]\\h*\\d|[1-9]\\d?(?![\\d.]))");
    private static final Pattern FOREIGN_EXPONENT = Pattern.compile("[dDf][-+]?\\d");
    private static final Pattern IMAGINARY = Pattern.compile("j(?![\\p{L}\\d])");

    private NumberDoubts() {}

    /** What is doubtful about the digits between these offsets, given the text around them. */
    static Optional<String> about(Source source, int start, int end) {
        String text = source.text();
        if (end < text.length() && "dDf_j".indexOf(text.charAt(end)) >= 0) {
            if (source.has(FOREIGN_EXPONENT, end)) {
                return Optional.of("this may be an exponent or a variable; write the exponent with e, or use *");
            }
            if (text.charAt(end) == '_') {
                return Optional.of("digits cannot be grouped with _");
            }
            if (source.has(IMAGINARY, end)) {
                return Optional.of("complex coefficients are not supported; if j is a variable, write * before it");
            }
        }
        if (text.startsWith("10", start) && source.has(LOST_SUPERSCRIPT, start)) {
            Matcher mantissa = MANTISSA_TIMES.matcher(text).region(Math.max(0, start - LOOK_BACK), start);
            if (mantissa.find()) {
                return Optional.of(
                        "this may be an exponent that has lost its superscript; write it with ^, or multiply with *");
            }
        }
        return Optional.empty();
    }
}
