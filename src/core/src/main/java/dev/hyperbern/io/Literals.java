package dev.hyperbern.io;

import dev.hyperbern.error.InputException;
import dev.hyperbern.io.internal.PolyReader;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.Simplex;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads exact numbers, intervals and comparisons as problem files write them, where {@code 2^-3 + 1/3} is a number. */
public final class Literals {
    private Literals() {}

    /**
     * Reads a number.
     *
     * @param text an expression without variables
     * @param name what messages call the text
     * @return its exact value
     * @throws InputException if the text is anything else
     */
    public static BigFraction number(String text, String name) {
        Lexer lexer = new Lexer(new Source(name, text), Dialect.PLAIN);
        BigFraction number = new ExpressionParser(lexer, new Names()).constant(name);
        lexer.expect(Token.Kind.END, "an operator");
        return number;
    }

    /**
     * Reads an interval.
     *
     * @param text such as {@code [-1, 1/3]}
     * @param name what messages call the text
     * @return the interval
     * @throws InputException if the text is anything else, or the ends are reversed
     */
    public static RationalInterval interval(String text, String name) {
        Lexer lexer = new Lexer(new Source(name, text), Dialect.PLAIN);
        RationalInterval interval = new ExpressionParser(lexer, new Names()).interval();
        lexer.expect(Token.Kind.END, "the end");
        return interval;
    }

    /**
     * Reads the vertices of a simplex.
     *
     * @param text such as {@code [[0, 0], [2, 0], [0, 1/3]]}
     * @param name what messages call the text
     * @return the simplex
     * @throws InputException if the text is anything else, or the simplex is flat
     */
    public static Simplex simplex(String text, String name) {
        Lexer lexer = new Lexer(new Source(name, text), Dialect.PLAIN);
        ExpressionParser parser = new ExpressionParser(lexer, new Names());
        Token open = lexer.expect(Token.Kind.OPEN_SQUARE, "a list of vertices such as [[0,0],[2,0],[0,1]]");
        List<List<BigFraction>> vertices = new ArrayList<>();
        do {
            if (!lexer.sees(Token.Kind.OPEN_SQUARE)) {
                throw lexer.expected("a vertex such as [0,1]");
            }
            vertices.add(parser.constants(Token.Kind.OPEN_SQUARE, Token.Kind.CLOSE_SQUARE));
        } while (lexer.accept(Token.Kind.COMMA));
        lexer.expect(Token.Kind.CLOSE_SQUARE, "',' or ']'");
        lexer.expect(Token.Kind.END, "the end");
        return lexer.source().at(open.start(), () -> Simplex.of(vertices));
    }

    /**
     * Reads a comparison as {@link Constraint#parse(String, List)} does, or a chain such as {@code 0 <= w <= 3}.
     *
     * @param text the comparisons
     * @param variables names that stand for variables wherever they occur
     * @return a constraint for each relation, in just the variables that the text uses
     * @throws InputException if the text is anything else
     */
    public static List<Constraint> constraints(String text, List<String> variables) {
        return PolyReader.readChain(text, variables, /* withQuotients= */ false).stream()
                .map(constraint -> constraint.toConstraint().orElseThrow())
                .toList();
    }

    /**
     * Reads what {@link #constraints} does, with any quotients.
     *
     * @param text the comparisons
     * @param variables names that stand for variables wherever they occur
     * @return a constraint for each relation, in just the variables that the text uses
     * @throws InputException if the text is anything else
     */
    public static List<FormulaConstraint> formulaConstraints(String text, List<String> variables) {
        return PolyReader.readChain(text, variables, /* withQuotients= */ true);
    }
}
