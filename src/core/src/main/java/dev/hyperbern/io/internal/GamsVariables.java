package dev.hyperbern.io.internal;

import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.text.internal.Calls;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;

/** The variables of a GAMS file. Case does not matter in a name, which keeps the spelling of its first declaration. */
final class GamsVariables extends Names {
    /** What a declaration may say of a variable. */
    enum Type {
        FREE,
        POSITIVE,
        NEGATIVE,
        BINARY;

        private StatedBounds bounds() {
            return switch (this) {
                case FREE -> StatedBounds.FREE;
                case POSITIVE -> StatedBounds.NONNEGATIVE;
                case NEGATIVE -> new StatedBounds(Optional.empty(), Optional.of(BigFraction.ZERO));
                case BINARY -> StatedBounds.of(new RationalInterval(BigFraction.ZERO, BigFraction.ONE));
            };
        }
    }

    /** An assignment to one or both bounds. An empty value is infinite. */
    record Assignment(Token place, boolean setsLower, boolean setsUpper, Optional<BigFraction> value) {}

    private record Base(Expression expression, Token sign) {}

    private final Map<String, Token> declarations = new LinkedHashMap<>();
    private final Map<String, Type> types = new HashMap<>();
    private final Map<String, List<Assignment>> assignments = new HashMap<>();
    private final List<Base> bases = new ArrayList<>();

    static String key(Token name) {
        return name.text().toLowerCase(Locale.ROOT);
    }

    boolean has(Token name) {
        return declarations.containsKey(key(name));
    }

    /** A later declaration may add a type, but not contradict one. */
    void add(Token name, Optional<Type> type, Lexer lexer) {
        declarations.putIfAbsent(key(name), name);
        if (type.isPresent() && types.computeIfAbsent(key(name), _ -> type.get()) != type.get()) {
            throw lexer.error(name, name.text() + " is declared with two different types");
        }
    }

    void assign(Assignment assignment) {
        String key = key(assignment.place);
        assignments.computeIfAbsent(key, _ -> new ArrayList<>()).add(assignment);
    }

    Expression named(Token name, Lexer lexer) {
        Token declaration = declarations.get(key(name));
        if (declaration == null) {
            throw lexer.error(name, name.text() + " is not a declared variable");
        }
        return variable(declaration.text(), name, lexer);
    }

    @Override
    protected Expression resolve(Token name, ExpressionParser parser) {
        Lexer lexer = parser.lexer();
        if (!has(name) && (name.is("sqr") || name.is("power"))) {
            return Calls.power(name, parser);
        }
        if (name.is("eps")) {
            // GAMS's mark for a zero that is stored.
            return new Expression.Constant(BigFraction.ZERO, name.start());
        }
        if (lexer.sees(Kind.OPEN)) {
            throw lexer.error(name, name.text() + "(...) is not supported; the only functions read are sqr and power");
        }
        if (lexer.sees(Kind.DOT)) {
            throw lexer.error(name, "an attribute of " + name.text() + " is not supported in a formula");
        }
        if (!has(name)) {
            requireUsable(name, lexer);
        }
        return named(name, lexer);
    }

    @Override
    protected void noteBase(Expression base, Token sign) {
        bases.add(new Base(base, sign));
    }

    /** Gives the model those variables that the formulas use, as GAMS does, in the order of their declaration. */
    void handTo(AlgebraicModel model, List<Expression> formulas, Lexer lexer) {
        Set<String> used = variablesOf(formulas);
        Map<String, StatedBounds> bounds = new HashMap<>();
        for (Token name : declarations.values()) {
            bounds.put(name.text(), bounds(name, lexer));
            if (used.contains(name.text())) {
                declare(name.text());
                model.bound(name, requireOrdered(name, bounds(name, lexer), lexer));
                if (types.get(key(name)) == Type.BINARY) {
                    model.makeInteger(name, true);
                }
            }
        }
        forgetUndeclared();
        for (Base base : bases) {
            if (!new Signs(bounds).isNonnegative(base.expression)) {
                throw lexer.error(
                        base.sign,
                        "GAMS leaves x**n undefined for a negative x, and the bounds do not rule that out here;"
                                + " write power(x, n)");
            }
        }
    }

    /** GAMS compiles all declarations before it runs any assignment, so a type never undoes one. */
    private StatedBounds bounds(Token name, Lexer lexer) {
        Type type = types.getOrDefault(key(name), Type.FREE);
        StatedBounds bounds = type.bounds();
        for (Assignment next : assignments.getOrDefault(key(name), List.of())) {
            if (type == Type.BINARY
                    && next.value.filter(type.bounds()::contains).isEmpty()) {
                throw lexer.error(next.place, name.text() + " is binary, so a bound outside [0, 1] is not supported");
            }
            bounds = new StatedBounds(
                    next.setsLower ? next.value : bounds.lower(), next.setsUpper ? next.value : bounds.upper());
        }
        return bounds;
    }

    /** A type's own bounds are in order, so the last assignment shares the blame. */
    private StatedBounds requireOrdered(Token name, StatedBounds bounds, Lexer lexer) {
        Optional<BigFraction> stray = bounds.lower().filter(lower -> !bounds.contains(lower));
        if (stray.isPresent()) {
            throw lexer.error(
                    Objects.requireNonNull(assignments.get(key(name))).getLast().place,
                    name.text() + " has the lower bound " + Decimals.exact(stray.get()) + ", above its upper bound "
                            + Decimals.exact(bounds.upper().orElseThrow()));
        }
        return bounds;
    }

    private static Set<String> variablesOf(List<Expression> formulas) {
        Set<String> used = new HashSet<>();
        Deque<Expression> open = new ArrayDeque<>(formulas);
        while (!open.isEmpty()) {
            Expression next = open.pop();
            if (next instanceof Expression.Variable variable) {
                used.add(variable.name());
            }
            open.addAll(next.operands());
        }
        return used;
    }
}
