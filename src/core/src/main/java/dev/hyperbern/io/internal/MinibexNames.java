package dev.hyperbern.io.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.text.internal.Calls;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Minibex's constants and variables. Every name must be declared, and a vector's components are x(1), x(2), .... */
final class MinibexNames extends Names {
    private final Map<String, int[]> shapes = new HashMap<>();
    private final Map<String, BigFraction> constants = new HashMap<>();

    /** Declares a name, and returns the names of its components. */
    List<String> define(Token name, int[] shape, Lexer lexer) {
        if (shapes.putIfAbsent(name.text(), shape) != null) {
            throw lexer.error(name, name.text() + " is declared twice");
        }
        return IntStream.range(0, (int) Indices.count(shape))
                .mapToObj(k -> component(name, Indices.unflatten(shape, k)))
                .toList();
    }

    void assign(String component, BigFraction value) {
        constants.put(component, value);
    }

    void forget(String name) {
        shapes.remove(name);
        constants.remove(name);
    }

    private static String component(Token name, int[] index) {
        StringJoiner suffix = new StringJoiner(",", "(", ")").setEmptyValue("");
        Arrays.stream(index).forEach(i -> suffix.add(String.valueOf(i + 1)));
        return name.text() + suffix;
    }

    @Override
    protected Expression resolve(Token name, ExpressionParser parser) {
        Lexer lexer = parser.lexer();
        int[] shape = shapes.get(name.text());
        if (shape == null && (name.is("sqr") || name.is("pow"))) {
            return Calls.power(name, parser);
        }
        if (shape == null) {
            requireUsable(name, lexer);
            if (name.is("integer")) {
                throw lexer.error(name, "integer variables are not supported");
            }
            throw lexer.error(name, name.text() + " is not declared; functions and temporary names are not supported");
        }
        List<BigFraction> indices = new ArrayList<>();
        // Round brackets count from 1, and square ones from 0.
        while (indices.size() < shape.length && (lexer.sees(Kind.OPEN) || lexer.sees(Kind.OPEN_SQUARE))) {
            Token open = lexer.next();
            do {
                if (!(parser.bracketed(open) instanceof Expression.Constant index)) {
                    throw lexer.error(open, "an index must be a number");
                }
                indices.add(index.value().subtract(open.is(Kind.OPEN) ? 1 : 0));
            } while (lexer.accept(Kind.COMMA));
            lexer.expect(open.is(Kind.OPEN) ? Kind.CLOSE : Kind.CLOSE_SQUARE, "a closing bracket");
        }
        if (indices.size() != shape.length || lexer.sees(Kind.OPEN)) {
            throw lexer.error(
                    name,
                    name.text() + " takes " + shape.length + " indices; operations on whole vectors are not supported");
        }
        for (int axis = 0; axis < shape.length; axis++) {
            BigFraction index = indices.get(axis);
            if (!Rationals.isInteger(index)
                    || index.signum() < 0
                    || Rationals.compare(index, BigFraction.of(shape[axis])) >= 0) {
                String range = "(1) to (" + shape[axis] + ")";
                throw lexer.error(
                        name, "this index is outside " + name.text() + ", whose components run from " + range);
            }
        }
        String component =
                component(name, indices.stream().mapToInt(BigFraction::intValue).toArray());
        BigFraction constant = constants.get(component);
        if (constant == null && !isDeclared(component)) {
            throw lexer.error(name, name.text() + " is used in its own definition");
        }
        return constant != null ? new Expression.Constant(constant, name.start()) : variable(component, name, lexer);
    }
}
