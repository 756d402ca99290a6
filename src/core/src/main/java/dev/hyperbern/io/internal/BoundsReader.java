package dev.hyperbern.io.internal;

import dev.hyperbern.io.Question;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the bounds that a question lays over a problem: one interval for every variable, or intervals by name. */
public final class BoundsReader {
    private static final int LISTED_NAMES = 12;

    private BoundsReader() {}

    public static Question read(Source source, Question before, List<String> variables) {
        Set<String> known = new HashSet<>(variables);
        before.constraints().forEach(given -> known.addAll(given.polynomial().variables()));
        Optional<RationalInterval> everyVariable = before.everyVariable();
        Map<String, RationalInterval> named = new LinkedHashMap<>(before.named().intervals());
        Lexer lexer = new Lexer(source, Dialect.PLAIN);
        ExpressionParser parser = new ExpressionParser(lexer, new Names());
        if (source.text().stripLeading().startsWith("[")) {
            everyVariable = Optional.of(parser.interval());
        } else {
            do {
                List<String> names = names(lexer, known);
                RationalInterval interval = parser.interval();
                names.forEach(name -> named.put(name, interval));
            } while (lexer.accept(Token.Kind.COMMA) || lexer.accept(Token.Kind.SEMICOLON));
        }
        lexer.expect(Token.Kind.END, "the end; name the variables to give them different intervals");
        return new Question(before.goal(), before.constraints(), everyVariable, Box.of(named));
    }

    /** Reads the names before an interval. */
    private static List<String> names(Lexer lexer, Set<String> known) {
        List<String> names = new ArrayList<>();
        do {
            names.add(name(lexer, known));
        } while (lexer.accept(Token.Kind.COMMA));
        if (!lexer.peek().text().equals("=") && !lexer.peek().is("in")) {
            throw lexer.expected("'=' and an interval, as in x=[0,1]");
        }
        lexer.next();
        return names;
    }

    /** Files allow names such as x#1 and x(1) that are no single token, so the text before = is tried first. */
    private static String name(Lexer lexer, Set<String> known) {
        String text = lexer.source().text();
        int equals = text.indexOf('=', lexer.mark());
        String whole = equals < 0 ? "" : text.substring(lexer.mark(), equals).strip();
        if (known.contains(whole)) {
            lexer.rewind(equals);
            return whole;
        }
        Token token = lexer.expect(Token.Kind.NAME, "an interval such as [0,1], or x=[0,1]");
        String name = Names.indexed(token, lexer);
        if (!known.contains(name)) {
            throw lexer.error(token, "the input has no variable " + name + "; it has " + some(known));
        }
        return name;
    }

    private static String some(Set<String> names) {
        String first = names.stream().sorted().limit(LISTED_NAMES).collect(Collectors.joining(", "));
        String more = names.size() > LISTED_NAMES ? " and " + (names.size() - LISTED_NAMES) + " more" : "";
        return names.isEmpty() ? "none" : first + more;
    }
}
