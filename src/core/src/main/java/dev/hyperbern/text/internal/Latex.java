package dev.hyperbern.text.internal;

import dev.hyperbern.text.internal.Token.Kind;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The commands of LaTeX that occur in polynomials. */
final class Latex {
    /** Commands that only space or size what follows. */
    private static final Pattern LAYOUT =
            Pattern.compile("\\\\([,;:! ]|(left|right|[bB]igg?[lr]?|q?quad)(?![a-zA-Z]))");

    private static final Pattern COMMAND = Pattern.compile("\\\\([a-zA-Z]*)");

    /** In the order of Unicode, from U+03B1. */
    private static final List<String> GREEK = List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda"
                    + " mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega")
            .split(" ", -1));

    private Latex() {}

    /** The end of the layout command at this offset, or the offset itself if there is none. */
    static int afterLayout(Source source, int start) {
        return source.match(LAYOUT, start).map(MatchResult::end).orElse(start);
    }

    /** The token for the command whose backslash is at this offset. */
    static Token command(Source source, int start, boolean startsLine) {
        String word = source.match(COMMAND, start).orElseThrow().group(1);
        int end = start + 1 + word.length();
        if (GREEK.contains(word)) {
            return new Token(Kind.NAME, Character.toString('α' + GREEK.indexOf(word)), start, end, startsLine);
        }
        return switch (word) {
            case "cdot", "times" -> new Token(Kind.TIMES, "*", start, end, startsLine);
            case "le", "leq", "leqslant" -> new Token(Kind.RELATION, "<=", start, end, startsLine);
            case "ge", "geq", "geqslant" -> new Token(Kind.RELATION, ">=", start, end, startsLine);
            case "in" -> new Token(Kind.KEYWORD, "in", start, end, startsLine);
            case "frac", "dfrac", "tfrac" -> new Token(Kind.FRACTION, "\\frac", start, end, startsLine);
            default ->
                throw source.error(
                        start,
                        "'\\" + word + "' is not part of a polynomial; of LaTeX, only fractions, products, comparisons"
                                + " and small Greek letters are read");
        };
    }
}
