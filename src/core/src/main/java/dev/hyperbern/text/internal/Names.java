package dev.hyperbern.text.internal;

import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Says what the names in a formula stand for, and collects its variables. */
public class Names {
    private static final Set<String> FUNCTIONS = Set.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "log", "ln", "sqrt", "abs");
    private static final Set<String> NOT_FINITE =
            Set.of("nan", "inf", "infinity", "oo", "zoo", "complexinfinity", "indeterminate");
    private static final Set<String> IRRATIONAL = Set.of("pi", "π", "eulergamma", "goldenratio");
    private static final Pattern MATLAB_INDEX = Pattern.compile("\\( *+[1-9]\\d*+ *+(, *+[1-9]\\d*+ *+)*+\\)");

    /** One letter, but none that stands for a function by custom or in SymPy. */
    private static final Pattern VECTOR = Pattern.compile("(?![fghNSΓζ]$)\\p{L}\\d*");

    private static final Pattern MATHEMATICA_FUNCTION = Pattern.compile("Re|[A-Z][a-z][a-zA-Z]\\w*");

    private final Map<String, String> declared = new LinkedHashMap<>();
    private final Map<String, String> others = new HashMap<>();
    private final Set<String> allowed = new HashSet<>();
    private final Set<String> vectors = new HashSet<>();

    /** Adds a variable that takes the next place in the order, and says whether it is new. */
    public final boolean declare(String name) {
        others.remove(name);
        return declared.putIfAbsent(name, name) == null;
    }

    /** Lets these names be variables whatever they look like, without adding them. */
    public final void allow(List<String> names) {
        allowed.addAll(names);
    }

    /** Leaves only the declared variables. */
    protected final void forgetUndeclared() {
        others.clear();
    }

    public final boolean isDeclared(String name) {
        return declared.containsKey(name);
    }

    /** Whether the name is declared or allowed, or has been used. */
    final boolean isKnown(String name) {
        return declared.containsKey(name) || others.containsKey(name) || allowed.contains(name);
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
        if (!isKnown(full)) {
            requireUsable(name, lexer);
            requireNoCall(name, full, lexer);
        }
        if (!allowed.isEmpty() && lexer.source().text().startsWith("#", name.end())) {
            throw lexer.error(name, "the problem has no such variable; before a comment, put a space");
        }
        if (lexer.sees(Token.Kind.OPEN) && lexer.peek().start() == name.end()) {
            throw lexer.error(
                    name, name.text() + "(...) is a function call, not a polynomial; write * if you meant a product");
        }
        int before = name.start() == 0 ? ' ' : lexer.source().text().charAt(name.start() - 1);
        if ((full.equals("i") || full.equals("J")) && Character.isDigit(before) && !declared.containsKey(full)) {
            throw lexer.error(
                    name, "complex coefficients are not supported; if " + full + " is a variable, write * before it");
        }
        return variable(full, name, lexer);
    }

    /** Hears of each base that a sign raises to a power, for a language in which not every base is allowed. */
    protected void noteBase(Expression base, Token sign) {}

    protected final Expression variable(String name, Token token, Lexer lexer) {
        // One string for all mentions of a name saves most of a large formula's memory.
        String known = declared.containsKey(name) ? declared.get(name) : others.computeIfAbsent(name, n -> n);
        if (declared.size() + others.size() > Limits.VARIABLES) {
            throw lexer.error(token, "more than " + Limits.VARIABLES + " variables");
        }
        return new Expression.Variable(known, token.start());
    }

    /** An undeclared name with an index is a variable only if it cannot well be a function's value or a product. */
    private void requireNoCall(Token name, String full, Lexer lexer) {
        String stem = name.text();
        boolean round = full.endsWith(")");
        if (round
                ? !VECTOR.matcher(stem).matches()
                : full.endsWith("]") && MATHEMATICA_FUNCTION.matcher(stem).matches()) {
            throw lexer.error(
                    name,
                    full + " looks like a function call, not a polynomial; if it is a variable, declare it as in '"
                            + full + " in [0, 1]'");
        }
        if (round ? declared.containsKey(stem) || others.containsKey(stem) : vectors.contains(full)) {
            throw lexer.error(
                    name, stem + " occurs both alone and before a number in brackets; write * if you meant a product");
        }
        if (round) {
            vectors.add(stem);
        }
    }

    /** The name with its index, if it is written {@code x[1]} as in Julia or {@code x(1)} as in MATLAB. */
    public static String indexed(Token name, Lexer lexer) {
        Token open = lexer.peek();
        if (open.start() != name.end()) {
            return name.text();
        }
        if (open.is(Token.Kind.OPEN) && lexer.dialect() == Dialect.PLAIN && lexer.skip(MATLAB_INDEX)) {
            String index = lexer.source().text().substring(open.start(), lexer.mark());
            return name.text() + index.replace(" ", "");
        }
        if (open.is(Token.Kind.OPEN_SQUARE)) {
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

    /** Whether the word has a meaning of its own in a formula. */
    static boolean isReserved(String word) {
        return FUNCTIONS.contains(word) || NOT_FINITE.contains(word) || word.equals("min") || word.equals("max");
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
