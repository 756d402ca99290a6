package dev.hyperbern.text.internal;

import dev.hyperbern.error.internal.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Says what the names in a formula stand for, and collects its variables. */
public class Names {
    private static final Set<String> FUNCTIONS = Set.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "log", "ln", "sqrt", "abs");
    private static final Set<String> NOT_FINITE = Set.of("nan", "inf", "infinity", "oo", "zoo");
    private static final Set<String> IRRATIONAL = Set.of("pi", "π");

    private final Map<String, String> declared = new LinkedHashMap<>();
    private final Map<String, String> others = new HashMap<>();

    /** Adds a variable that takes the next place in the order, and says whether it is new. */
    public final boolean declare(String name) {
        others.remove(name);
        return declared.putIfAbsent(name, name) == null;
    }

    public final boolean isDeclared(String name) {
        return declared.containsKey(name);
    }

    /** The declared variables in their order, then the others in natural order. */
    public final List<String> variables() {
        List<String> all = new ArrayList<>(others.keySet());
        all.sort(NaturalOrder.INSTANCE);
        all.addAll(0, declared.keySet());
        return all;
    }

    /** The meaning of a name that has just been taken from the lexer; this may go on to read its index. */
    protected Expression resolve(Token name, ExpressionParser parser) {
        Lexer lexer = parser.lexer();
        String full = indexed(name, lexer);
        if (!declared.containsKey(full) && !others.containsKey(full)) {
            requireUsable(name, lexer);
        }
        if (lexer.peek().is(Token.Kind.OPEN) && lexer.peek().start() == name.end()) {
            throw lexer.error(
                    name, name.text() + "(...) is a function call, not a polynomial; write * if you meant a product");
        }
        return variable(full, name, lexer);
    }

    protected final Expression variable(String name, Token token, Lexer lexer) {
        // One string for all mentions of a name saves most of a large formula's memory.
        String known = declared.containsKey(name) ? declared.get(name) : others.computeIfAbsent(name, n -> n);
        if (declared.size() + others.size() > Limits.VARIABLES) {
            throw lexer.error(token, "more than " + Limits.VARIABLES + " variables");
        }
        return new Expression.Variable(known, token.start());
    }

    /** The name with its index, if it is written {@code x[1]} as in Julia. */
    public static String indexed(Token name, Lexer lexer) {
        if (lexer.peek().is(Token.Kind.OPEN_SQUARE) && lexer.peek().start() == name.end()) {
            int mark = lexer.mark();
            lexer.next();
            Token index = lexer.next();
            if (index.is(Token.Kind.NUMBER) && lexer.accept(Token.Kind.CLOSE_SQUARE)) {
                return name.text() + "[" + index.text() + "]";
            }
            lexer.rewind(mark);
        }
        return name.text();
    }

    /** Taking one of these names for a variable would silently bound another function than was meant. */
    protected static void requireUsable(Token name, Lexer lexer) {
        String word = name.text().toLowerCase(Locale.ROOT);
        if (FUNCTIONS.contains(word)) {
            throw lexer.error(name, name.text() + " is a function, and only polynomials are supported");
        }
        if (NOT_FINITE.contains(word)) {
            throw lexer.error(name, name.text() + " is not a finite number");
        }
        if (IRRATIONAL.contains(word)) {
            throw lexer.error(
                    name, name.text() + " is not rational; use a variable with a narrow interval around its value");
        }
        if (word.equals("im") || (word.equals("i") && lexer.dialect() == Dialect.PHC)) {
            throw lexer.error(
                    name, "complex coefficients are not supported: " + name.text() + " is the imaginary unit");
        }
    }
}
