package dev.hyperbern.io.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.internal.Expander;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads a PHCpack system: a count, that many polynomials each ended by a semicolon, and then any text. */
public final class PhcReader {
    private final Lexer lexer;
    private final Names names = new Names() {
        @Override
        protected Expression resolve(Token name, ExpressionParser parser) {
            Expression variable = super.resolve(name, parser);
            // PHCpack orders variables by their first appearance.
            declare(((Expression.Variable) variable).name());
            return variable;
        }
    };

    public PhcReader(Source source) {
        lexer = new Lexer(source, Dialect.PHC);
    }

    public List<Polynomial> read() {
        Token first = lexer.peek();
        int count = wholeNumber("the number of polynomials, with which a PHCpack system begins");
        int statedVariables = lexer.peek().startsLine() ? -1 : wholeNumber("the number of variables, or a new line");
        ExpressionParser parser = new ExpressionParser(lexer, names);
        List<Expression> system = new ArrayList<>();
        while (system.size() < count) {
            String which = "polynomial " + (system.size() + 1) + " of " + count;
            if (lexer.sees(Kind.END)) {
                throw lexer.expected(which);
            }
            system.add(parser.expression());
            lexer.expect(Kind.SEMICOLON, "';' after " + which);
        }
        List<String> variables = names.variables();
        if (statedVariables >= 0 && statedVariables != variables.size()) {
            throw lexer.error(
                    first,
                    "this line states " + statedVariables + " variables, but the polynomials have " + variables.size());
        }
        if (anotherFollows(variables)) {
            throw lexer.error(first, "this line states " + count + " polynomials, but another follows them");
        }
        Expander expander = new Expander(lexer.source(), variables);
        return system.stream().<Polynomial>map(expander::polynomial).toList();
    }

    private int wholeNumber(String what) {
        if (!lexer.sees(Kind.NUMBER) || !lexer.peek().text().matches("0*[1-9]\\d{0,8}")) {
            throw lexer.expected(what);
        }
        return Integer.parseInt(lexer.next().text());
    }

    /** Free text is no polynomial in the system's own variables, so one that is was left out of the count. */
    private boolean anotherFollows(List<String> variables) {
        try {
            Names found = new Names();
            new ExpressionParser(lexer, found).expression();
            return lexer.accept(Kind.SEMICOLON) && !Collections.disjoint(variables, found.variables());
        } catch (InputException freeText) {
            return false;
        }
    }
}
