package dev.hyperbern.text.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.text.internal.Token.Kind;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts text into tokens on demand, so that free text after a formula is never looked at. */
public final class Lexer {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

    /** Unicode spaces, and the invisible marks that editors and PDFs leave behind. */
    private static final String BLANKS = "\u00a0\u2007\u202f\u200b\u2060\ufeff\u001a";

    private record Sign(String written, Kind kind, String text) {}

    /** Longer signs come before their prefixes. */
    private static final List<Sign> SIGNS = signs();

    private final Source source;
    private final String text;
    private final Dialect dialect;
    private int position;
    private int previousEnd;
    private @Nullable Token next;

    public Lexer(Source source, Dialect dialect) {
        this.source = source;
        this.text = source.text();
        this.dialect = dialect;
    }

    private static List<Sign> signs() {
        List<Sign> signs = new ArrayList<>();
        add(signs, Kind.PLUS, "+", "+", ".+");
        add(signs, Kind.POWER, "^", "**", "^", "ˆ");
        add(signs, Kind.TIMES, "*", "*", ".*", "·", "⋅", "∙", "×", "∗", "\u2062");
        add(signs, Kind.MINUS, "-", "-", ".-", "−", "–", "‐", "‑");
        add(signs, Kind.POWER, ".^", ".^");
        add(signs, Kind.DIVIDE, "/", "//", "/", "./", "÷", "∕");
        add(signs, Kind.RELATION, "<=", "<=", "=<", "≤", "⩽");
        add(signs, Kind.RELATION, ">=", ">=", "=>", "≥", "⩾");
        add(signs, Kind.RELATION, "=", "==", "=");
        add(signs, Kind.RELATION, "<", "<");
        add(signs, Kind.RELATION, ">", ">");
        add(signs, Kind.OPEN, "(", "(");
        add(signs, Kind.CLOSE, ")", ")");
        add(signs, Kind.OPEN_SQUARE, "[", "[");
        add(signs, Kind.CLOSE_SQUARE, "]", "]");
        add(signs, Kind.COMMA, ",", ",");
        add(signs, Kind.COLON, ":", ":");
        add(signs, Kind.SEMICOLON, ";", ";");
        add(signs, Kind.KEYWORD, "in", "∈");
        add(signs, Kind.NAME, "Infinity", "∞");
        return signs;
    }

    private static void add(List<Sign> signs, Kind kind, String text, String... spellings) {
        for (String written : spellings) {
            signs.add(new Sign(written, kind, text));
        }
    }

    public Source source() {
        return source;
    }

    public Dialect dialect() {
        return dialect;
    }

    public Token peek() {
        if (next == null) {
            next = scan();
        }
        return next;
    }

    public Token next() {
        Token token = peek();
        next = null;
        previousEnd = token.end();
        return token;
    }

    /** Takes the next token if it is of this kind. */
    public boolean accept(Kind kind) {
        boolean found = peek().is(kind);
        if (found) {
            next();
        }
        return found;
    }

    /** Takes the next token if it is this word, in any case. */
    public boolean accept(String word) {
        return peek().is(word) && accept(peek().kind());
    }

    public Token expect(Kind kind, String what) {
        if (!peek().is(kind)) {
            throw expected(what);
        }
        return next();
    }

    public InputException expected(String what) {
        int at = peek().is(Kind.END) ? previousEnd : peek().start();
        return source.error(at, "expected " + what + ", but found " + peek().describe());
    }

    public InputException error(Token token, String cause) {
        return source.error(token.start(), cause);
    }

    /** The end of the last token taken, to which {@link #rewind} can return. */
    public int mark() {
        return previousEnd;
    }

    public void rewind(int mark) {
        position = mark;
        previousEnd = mark;
        next = null;
    }

    private Token scan() {
        boolean first = position == 0;
        boolean startsLine = skipBlanks() || first;
        int start = position;
        if (start == text.length()) {
            return new Token(Kind.END, "", start, start, startsLine);
        }
        int c = text.codePointAt(start);
        if (isDigit(start) || (c == '.' && isDigit(start + 1))) {
            return new Token(Kind.NUMBER, number(), start, position, startsLine);
        }
        if (SUPERSCRIPTS.indexOf(c) >= 0) {
            return new Token(Kind.SUPERSCRIPT, superscript(), start, position, startsLine);
        }
        if (isLetter(c) || (dialect.namePunctuation.indexOf(c) >= 0 && "./,;()[]".indexOf(c) < 0)) {
            String name = name();
            return new Token(dialect.isKeyword(name) ? Kind.KEYWORD : Kind.NAME, name, start, position, startsLine);
        }
        for (Sign sign : SIGNS) {
            if (text.startsWith(sign.written, start)) {
                position += sign.written.length();
                return new Token(sign.kind, sign.text, start, position, startsLine);
            }
        }
        if (c == '\ufffd') {
            throw source.error(start, "this character is not valid UTF-8; save the file as UTF-8 or UTF-16");
        }
        String shown = Character.isISOControl(c) ? "" : "'" + Character.toString(c) + "' ";
        throw source.error(start, String.format("unexpected character %s(U+%04X)", shown, c));
    }

    /** Skips space and comments, and says whether a line ended. */
    private boolean skipBlanks() {
        boolean newLine = false;
        while (position < text.length()) {
            char c = text.charAt(position);
            if (Character.isWhitespace(c) || BLANKS.indexOf(c) >= 0) {
                newLine |= c == '\n';
                position++;
            } else if (!dialect.comment.isEmpty() && text.startsWith(dialect.comment, position)) {
                int end = text.indexOf('\n', position);
                position = end < 0 ? text.length() : end;
            } else if (dialect == Dialect.MINIBEX && text.startsWith("/*", position)) {
                int end = text.indexOf("*/", position + 2);
                if (end < 0) {
                    throw source.error(position, "this comment is never closed");
                }
                position = end + 2;
            } else if (dialect == Dialect.PLAIN && isContinuation()) {
                position = text.indexOf('\n', position) + 1;
            } else {
                break;
            }
        }
        return newLine;
    }

    /** MATLAB's and Python's marks for a line that goes on. */
    private boolean isContinuation() {
        int end =
                text.startsWith("...", position) || text.startsWith("\\", position) ? text.indexOf('\n', position) : -1;
        return end >= 0 && text.substring(position, end).matches("(\\.\\.\\.|\\\\)\\s*");
    }

    private boolean isDigit(int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private boolean isOneOf(String characters, int at) {
        return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
    }

    /** Modifier letters, such as a superscript n, are not parts of names. */
    private static boolean isLetter(int c) {
        return c == '_' || (Character.isLetter(c) && Character.getType(c) != Character.MODIFIER_LETTER);
    }

    private void skipDigits() {
        while (isDigit(position)) {
            position++;
        }
    }

    private String number() {
        int start = position;
        skipDigits();
        if (isOneOf(".", position) && !text.startsWith(".^", position)) {
            position++;
            skipDigits();
        }
        String digits = text.substring(start, position);
        if (isOneOf("·", position) && isDigit(position + 1)) {
            throw source.error(position, "a middle dot between digits may be a decimal point or a product; use . or *");
        }
        if (isOneOf("`", position)) {
            // Mathematica's precision mark.
            do {
                position++;
            } while (isOneOf("`.0123456789", position));
        }
        int mark = text.startsWith("*^", position) ? 2 : isOneOf("eE", position) ? 1 : 0;
        int sign = isOneOf("+-−", position + mark) ? 1 : 0;
        if (mark > 0 && isDigit(position + mark + sign)) {
            int exponent = position + mark;
            position = exponent + sign;
            skipDigits();
            return digits + "e" + text.substring(exponent, position);
        }
        String doubt = dialect == Dialect.PIP ? "" : doubtAfterNumber(start);
        if (!doubt.isEmpty()) {
            throw source.error(position, doubt);
        }
        return digits;
    }

    /** Other tools' ways of continuing a number, which here would silently read as a product or a difference. */
    private String doubtAfterNumber(int start) {
        if (isOneOf("dDf", position) && isDigit(position + (isOneOf("+-", position + 1) ? 2 : 1))) {
            return "this may be an exponent or a variable; write the exponent with e, or use *";
        }
        if (isOneOf("_", position)) {
            return "digits cannot be grouped with _";
        }
        if (isOneOf("j", position)
                && (position + 1 == text.length() || !Character.isLetterOrDigit(text.charAt(position + 1)))) {
            return "complex coefficients are not supported; if j is a variable, write * before it";
        }
        boolean timesTen = text.substring(Math.max(0, start - 3), position)
                .replace(" ", "")
                .endsWith("×10");
        return timesTen && isOneOf("-−–", position) && isDigit(position + 1)
                ? "this may be an exponent that has lost its superscript; write 10^-3, or put spaces around the minus"
                : "";
    }

    private String superscript() {
        StringBuilder digits = new StringBuilder();
        do {
            digits.append("0123456789+-".charAt(SUPERSCRIPTS.indexOf(text.charAt(position++))));
        } while (isOneOf(SUPERSCRIPTS.substring(0, 10), position));
        return digits.toString();
    }

    private String name() {
        int start = position;
        boolean ascii = true;
        while (position < text.length()) {
            int c = text.codePointAt(position);
            boolean subscript = c >= '₀' && c <= '₉';
            if (!isLetter(c) && !isDigit(position) && !subscript && dialect.namePunctuation.indexOf(c) < 0) {
                break;
            }
            ascii &= c < 128;
            position += Character.charCount(c);
        }
        String name = text.substring(start, position);
        // Subscripts and mathematical italics become the plain characters that a --box would use.
        return ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
    }
}
