package dev.hyperbern.text.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.text.internal.Token.Kind;
import java.lang.Character.UnicodeBlock;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts text into tokens on demand, so that free text after a formula is never looked at. */
public final class Lexer {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

    /** Unicode spaces, and the invisible marks that editors and PDFs leave behind. */
    private static final String BLANKS = "\u00a0\u2007\u202f\u200b\u2060\ufeff\u001a";

    private static final Pattern SUCH_THAT = Pattern.compile("(?i)s\\. ?t\\.(?![*^/])|such that\\b");
    private static final Pattern BRACED_SUBSCRIPT = Pattern.compile("\\{([a-zA-Z\\d, ]+)}");

    private record Sign(String written, Kind kind, String text) {}

    /** Longer signs come before their prefixes. */
    private static final List<Sign> SIGNS = signs();

    private final Source source;
    private final String text;
    private final Dialect dialect;
    private final List<String> punctuatedNames;
    private int position;
    private int previousEnd;
    private @Nullable Token next;

    public Lexer(Source source, Dialect dialect) {
        this(source, dialect, List.of());
    }

    /** Each of the given names is one token wherever it stands, even if it holds punctuation, as x#1 does. */
    public Lexer(Source source, Dialect dialect, List<String> names) {
        punctuatedNames = names.stream()
                .filter(name -> source.text().contains(name) && isLetter(name.codePointAt(0)))
                .filter(name -> !name.codePoints().allMatch(c -> isLetter(c) || Character.isDigit(c)))
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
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

    /** Whether the next token is of this kind. */
    public boolean sees(Kind kind) {
        return peek().is(kind);
    }

    /** Takes the next token if it is of this kind. */
    public boolean accept(Kind kind) {
        boolean found = peek().is(kind);
        if (found) {
            next();
        }
        return found;
    }

    /** Takes the next token if it is one of these words, in any case. */
    public boolean accept(String... words) {
        return Arrays.stream(words).anyMatch(peek()::is) && accept(peek().kind());
    }

    /** Takes a sign if one comes next, and says whether it was a minus. */
    public boolean takeSign() {
        return peek().isSign() && next().is(Kind.MINUS);
    }

    public Token expect(Kind kind, String what) {
        if (!peek().is(kind)) {
            throw expected(what);
        }
        return next();
    }

    /** Takes the next token, which must be this word in any case. */
    public void expect(String word, String what) {
        if (!accept(word)) {
            throw expected(what);
        }
    }

    public InputException expected(String what) {
        int at = peek().is(Kind.END) ? previousEnd : peek().start();
        return source.error(at, "expected " + what + ", but found " + peek().describe());
    }

    public InputException error(Token token, String cause) {
        return source.error(token.start(), cause);
    }

    /** An error at the next token. */
    public InputException error(String cause) {
        return error(peek(), cause);
    }

    /** Takes the text from the next token on if it starts with this pattern, whatever tokens that would be. */
    public boolean skip(Pattern pattern) {
        Optional<MatchResult> found = source.match(pattern, peek().start());
        found.ifPresent(match -> rewind(match.end()));
        return found.isPresent();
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
        Optional<Token> own = dialect == Dialect.GAMS ? GamsSigns.at(source, start, startsLine) : Optional.empty();
        if (own.isPresent()) {
            position = own.get().end();
            return own.get();
        }
        int c = text.codePointAt(start);
        if (isDigit(start) || (c == '.' && isDigit(start + 1))) {
            String number = number();
            Optional<String> doubt = dialect == Dialect.PIP || dialect == Dialect.GAMS
                    ? Optional.empty()
                    : NumberDoubts.about(source, start, position);
            if (doubt.isPresent()) {
                throw source.error(position, doubt.get());
            }
            return new Token(Kind.NUMBER, number, start, position, startsLine);
        }
        if (SUPERSCRIPTS.indexOf(c) >= 0) {
            return new Token(Kind.SUPERSCRIPT, superscript(), start, position, startsLine);
        }
        for (String name : punctuatedNames) {
            int end = start + name.length();
            if (text.startsWith(name, start)
                    && (end == text.length() || !Character.isLetterOrDigit(text.charAt(end)))) {
                position = end;
                return new Token(Kind.NAME, name, start, end, startsLine);
            }
        }
        if (dialect == Dialect.PLAIN && "sS\\{}".indexOf(c) >= 0) {
            Optional<Token> pasted = pasted(startsLine);
            if (pasted.isPresent()) {
                position = pasted.get().end();
                return pasted.get();
            }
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

    /** What only text from papers holds: LaTeX, and other ways to say "subject to". */
    private Optional<Token> pasted(boolean startsLine) {
        int start = position;
        return switch (text.charAt(start)) {
            case '{' -> Optional.of(new Token(Kind.OPEN, "{", start, start + 1, startsLine));
            case '}' -> Optional.of(new Token(Kind.CLOSE, "}", start, start + 1, startsLine));
            case '\\' -> {
                Token command = Latex.command(source, start, startsLine);
                position = command.end();
                String index = command.is(Kind.NAME) ? greekSubscript() : "";
                yield Optional.of(new Token(command.kind(), command.text() + index, start, position, startsLine));
            }
            default ->
                source.match(SUCH_THAT, start)
                        .map(words -> new Token(Kind.KEYWORD, "s.t.", start, words.end(), startsLine));
        };
    }

    private String greekSubscript() {
        if (!isOneOf("_", position)) {
            return "";
        }
        position++;
        return "_" + (isDigit(position) ? String.valueOf(text.charAt(position++)) : bracedSubscript());
    }

    /** LaTeX's x_{12} is the name x_12, and x_{1,2} is x_1_2. */
    private String bracedSubscript() {
        MatchResult braces = source.match(BRACED_SUBSCRIPT, position)
                .orElseThrow(() -> source.error(position, "expected a subscript of letters or digits in braces"));
        position = braces.end();
        return braces.group(1).replace(" ", "").replace(',', '_');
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
            } else if (dialect == Dialect.PLAIN && c == '\\' && Latex.afterLayout(source, position) > position) {
                position = Latex.afterLayout(source, position);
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
        return digits;
    }

    private String superscript() {
        StringBuilder digits = new StringBuilder();
        do {
            digits.append("0123456789+-".charAt(SUPERSCRIPTS.indexOf(text.charAt(position++))));
        } while (isOneOf(SUPERSCRIPTS.substring(0, 10), position));
        return digits.toString();
    }

    private static boolean isSubscript(int c) {
        return c >= '₀' && c <= '₉';
    }

    /** A subscript ends its name, so that x₁x₂ is a product. */
    private String name() {
        int start = position;
        boolean ascii = true;
        for (int previous = 0; position < text.length(); ) {
            int c = text.codePointAt(position);
            boolean continues = isSubscript(c)
                    || (!isSubscript(previous)
                            && (isLetter(c) || isDigit(position) || dialect.namePunctuation.indexOf(c) >= 0));
            if (!continues) {
                break;
            }
            ascii &= c < 128;
            position += Character.charCount(c);
            previous = c;
        }
        String name = text.substring(start, position);
        if (dialect == Dialect.PLAIN && name.endsWith("_") && isOneOf("{", position)) {
            name += bracedSubscript();
        }
        // Subscripts and mathematical italics become the plain characters that a --box would use.
        String plain = ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
        if (!ascii && isProductOfItalics(name) && !Names.isReserved(plain) && !dialect.isKeyword(plain)) {
            position = text.offsetByCodePoints(start, 1);
            return Normalizer.normalize(text.substring(start, position), Normalizer.Form.NFKC);
        }
        return plain;
    }

    /** A paper sets words upright, so each italic letter is a variable of its own. */
    private static boolean isProductOfItalics(String name) {
        return name.codePoints().limit(2).filter(Lexer::isItalic).count() == 2;
    }

    private static boolean isItalic(int c) {
        boolean mathematical = UnicodeBlock.MATHEMATICAL_ALPHANUMERIC_SYMBOLS.equals(UnicodeBlock.of(c));
        return c == 'ℎ' || (mathematical && Character.isLetter(c));
    }
}
