package dev.hyperbern.text.internal;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers and names that papers and lists give their formulas, which here would silently read as factors or terms. */
final class Labels {
    /** How far the rest of a formula, and the next item of a list, are looked for. */
    private static final int LOOK_AHEAD = 2000;

    /** As in (2), (3.1b), (ii), (A1) and (mass balance). */
    private static final String BRACKETED = "\\(\\h*+(?:[1-9]\\d{0,2}(?:[-.]\\d{1,2}){0,2}[a-h]?"
            + "|(?<name>[a-iA-W]\\d*+|i[iv]|vi|I[IV]|VI|[eE]q\\d*+|\\p{L}{3}\\w*+)(?:\\h++\\p{L}\\w*+)*+)\\h*+\\)";

    private static final Pattern AFTER = Pattern.compile(
            "(?:--++\\h*+)?" + BRACKETED + "\\h*+(?:[\\n;,#]|//|\\z|(?i:s\\. ?t\\.|subject to|such that))");
    private static final Pattern BEFORE =
            Pattern.compile(BRACKETED + "(?:\\h++(?:[\\p{L}\\d(\\\\]|[-−–]\\S)|\\h*+\\n\\s*+[^+*/=<>\\s])");
    private static final Pattern ITEM = Pattern.compile(
            "(\\(?)(\\d{1,3})([.)](?!\\d)(?=\\h*+[-−–\\p{L}\\d(\\\\])" + "|(?<=^1)(?=\\h++[\\p{L}(\\\\]|\\t))");
    private static final Pattern BEFORE_SIGN = Pattern.compile("\\d{1,3}\\.\\h++[-−–]\\S");

    private final Lexer lexer;
    private final String text;
    private final Predicate<String> isVariable;

    Labels(Lexer lexer, Predicate<String> isVariable) {
        this.lexer = lexer;
        this.text = lexer.source().text();
        this.isVariable = isVariable;
    }

    /** At the start of a formula. */
    void refuseBefore() {
        Token first = lexer.peek();
        if (!(first.is(Token.Kind.OPEN) || first.is(Token.Kind.NUMBER)) || !mayBeLabelled() || isRightSide()) {
            return;
        }
        Matcher item = near(ITEM, first.start());
        boolean numbered = item.lookingAt();
        boolean label = isLabel(BEFORE, first)
                || (numbered && (near(BEFORE_SIGN, first.start()).lookingAt() || hasSuccessor(item)));
        if (label && !hasLikeCoefficient(first)) {
            throw refusal(first);
        }
    }

    /** Before a factor without a sign, or a term, outside all brackets. Only a space sets a label apart. */
    void refuseAfter() {
        Token next = lexer.peek();
        boolean candidate = next.is(Token.Kind.OPEN) || text.startsWith("--", next.start());
        if (candidate && next.start() > lexer.mark() && mayBeLabelled() && isLabel(AFTER, next)) {
            throw refusal(next);
        }
    }

    private boolean mayBeLabelled() {
        return lexer.dialect() != Dialect.GAMS && lexer.dialect() != Dialect.PIP;
    }

    private boolean isRightSide() {
        return lexer.mark() > 0 && "=<>≤≥⩽⩾".indexOf(text.charAt(lexer.mark() - 1)) >= 0;
    }

    private boolean isLabel(Pattern pattern, Token start) {
        Matcher label = near(pattern, start.start());
        return label.lookingAt() && (label.group("name") == null || !isVariable.test(label.group("name")));
    }

    /** Whether a later formula starts with the next number, written in the same way. */
    private boolean hasSuccessor(Matcher item) {
        String next = item.group(1) + (Integer.parseInt(item.group(2)) + 1) + item.group(3);
        return near(Pattern.compile("[\\n;,]\\h*+" + Pattern.quote(next) + "(?![\\d.*/^])"), item.end())
                .find();
    }

    /** Some programs write every coefficient so, as in (2) x + (3) y, and Mathematica's 1. x + 2. y. */
    private boolean hasLikeCoefficient(Token first) {
        String like = first.is(Token.Kind.OPEN)
                ? "\\([-+]?[\\d.]++\\)\\h*+[\\p{L}(]"
                : first.text().endsWith(".") ? "\\d++\\.(?!\\d)\\h*+[\\p{L}(]" : "[\\d.]++\\h++[\\p{L}(]";
        return near(Pattern.compile("[^\\n;#]*?[-+]\\h*+" + like), first.end()).lookingAt();
    }

    private Matcher near(Pattern pattern, int start) {
        return pattern.matcher(text).region(start, Math.min(text.length(), start + LOOK_AHEAD));
    }

    private RuntimeException refusal(Token label) {
        return lexer.error(
                label,
                "this may be the formula's number or label, or a part of it; remove a label, or join a part with *");
    }
}
