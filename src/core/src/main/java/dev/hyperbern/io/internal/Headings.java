package dev.hyperbern.io.internal;

import dev.hyperbern.io.Doubt;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the titles and the marks of a list in a .poly file, which would pass for variables, factors and signs. */
final class Headings {
    private static final String WORD = "\\p{L}{4,}.*";

    /** A line such as Eco9, F4 or cyclic-5, up to the start of the next. */
    private static final Pattern PROBLEM_NAME =
            Pattern.compile("(\\p{L}{3,}+|\\p{L}{2}(?=\\d)|\\p{Lu}(?=\\d))\\w*+(-\\d++)?\\h*+(?:#.*+)?\\n");

    /** A number with a bare point before a factor, in a formula that has no other such number. */
    private static final Pattern ITEM_NUMBER =
            Pattern.compile("(?!1\\.)[1-9]\\d?\\.\\h++[\\p{L}(](?![^\\n;#]*?\\d\\.(?!\\d))");

    private static final Pattern BULLET = Pattern.compile("[-–]\\h");

    private final Lexer lexer;
    private final Source source;
    private final Names names;
    private final List<Token> starts = new ArrayList<>();

    Headings(Lexer lexer, Names names) {
        this.lexer = lexer;
        source = lexer.source();
        this.names = names;
    }

    /** A word alone on its line would join a formula that starts with a sign, as a variable. */
    void startFormula() {
        int mark = lexer.mark();
        Token first = lexer.next();
        starts.add(first);
        Token last = first;
        while (last.is(Kind.NAME) && lexer.sees(Kind.NAME) && !lexer.peek().startsLine()) {
            last = lexer.next();
        }
        if (first.is(Kind.NAME)) {
            source.match(PROBLEM_NAME, first.start()).ifPresent(name -> lexer.rewind(name.end() - 1));
        }
        if (first.is(Kind.NAME)
                && !names.isDeclared(first.text())
                && lexer.peek().isSign()
                && lexer.peek().startsLine()
                && (first.start() != last.start()
                        || (starts.size() == 1 && first.text().matches(WORD))
                        || namesTheProblem(first))) {
            throw lexer.error(
                    first,
                    "this may be a title or a variable; start a title with #, or move the next line's sign up to this one");
        }
        lexer.rewind(mark);
    }

    /** Set to zero, a count of the equations would leave no roots, and a title would add variables. */
    void refuseAsEquation(List<Token> formula) {
        Token first = formula.getFirst();
        if (formula.size() == 1 && first.is(Kind.NUMBER)) {
            throw lexer.error(
                    first, "a number alone is no equation; if it counts the polynomials, end each of them with ';'");
        }
        boolean words = formula.stream().allMatch(token -> token.is(Kind.NAME) && !names.isDeclared(token.text()))
                && formula.stream().anyMatch(token -> token.text().matches(WORD));
        Token next = lexer.peek();
        if (next.startsLine() && !next.is(Kind.END) && !next.is(Kind.SEMICOLON) && (words || namesTheProblem(first))) {
            throw lexer.error(first, "this may be a title or an equation; start a title with #, or add '= 0'");
        }
    }

    /** A variable would occur on another line, or have kin there, as var1 has in var2. */
    private boolean namesTheProblem(Token first) {
        MatchResult name = source.match(PROBLEM_NAME, first.start()).orElse(null);
        if (name == null || (name.group(2) != null && starts.size() > 1)) {
            return false;
        }
        Pattern mention = Pattern.compile("(?m)^[^#\\n]*?(?<!\\p{L})" + name.group(1) + "(?!\\p{L})");
        return mention.matcher(source.text()).results().limit(2).count() == 1;
    }

    /** Mathematica writes 2. x for a product, and any formula may start with a minus, so these are only doubted. */
    List<Doubt> doubts() {
        List<Doubt> doubts = new ArrayList<>();
        starts.stream()
                .filter(start -> source.has(ITEM_NUMBER, start.start()))
                .findFirst()
                .map(start -> doubt(start, "this number is read as a factor; if it numbers the formula, remove it"))
                .ifPresent(doubts::add);
        List<Token> lines = starts.stream().filter(Token::startsLine).toList();
        if (lines.size() > 1 && lines.stream().allMatch(start -> source.has(BULLET, start.start()))) {
            doubts.add(doubt(
                    lines.getFirst(),
                    "the dash before each formula is read as a minus; if it marks a list, remove it"));
        }
        return doubts;
    }

    private Doubt doubt(Token place, String cause) {
        return new Doubt(Doubt.Kind.NOTATION, source.placed(place.start(), cause));
    }
}
