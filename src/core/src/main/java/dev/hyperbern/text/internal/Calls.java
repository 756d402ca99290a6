package dev.hyperbern.text.internal;

import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Expression.Constant;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** The few things written like function calls whose value is a polynomial. */
public final class Calls {
    /** What SymPy prints after the polynomial: its generators, and a domain within the reals. */
    private static final Pattern REST_OF_POLY = Pattern.compile("(\\s*+,\\s*+[\\p{L}_][\\p{L}\\d_]*+(?!\\s*=))*+"
            + "(\\s*+,\\s*+domain\\s*+=\\s*+['\"]?(ZZ|QQ|RR|EX)(\\[[^\\]]*+\\]|\\([^)]*+\\))?['\"]?)?\\s*+\\)");

    private Calls() {}

    /** SymPy's Rational(a, b), after its opening bracket. */
    static Expression rational(Token name, ExpressionParser parser) {
        Expression numerator = parser.bracketed(name);
        parser.lexer().expect(Kind.COMMA, "','");
        Expression quotient = parser.quotient(numerator, parser.bracketed(name), name);
        parser.lexer().expect(Kind.CLOSE, "')'");
        if (!(quotient instanceof Constant)) {
            throw parser.lexer().error(name, "Rational takes two numbers");
        }
        return quotient;
    }

    /** SymPy's Poly(p, x, y, domain='QQ'), after its opening bracket. */
    static Expression poly(Token name, ExpressionParser parser) {
        Expression polynomial = parser.bracketed(name);
        Lexer lexer = parser.lexer();
        if (!lexer.skip(REST_OF_POLY)) {
            throw lexer.error("expected the variables of Poly, perhaps a domain of ZZ, QQ or RR, and ')';"
                    + " modular and complex coefficients are not supported");
        }
        return polynomial;
    }

    /** LaTeX's fraction, after its command. */
    static Expression fraction(Token command, ExpressionParser parser) {
        Expression numerator = braced(parser);
        return parser.quotient(numerator, braced(parser), command);
    }

    private static Expression braced(ExpressionParser parser) {
        Expression inside = parser.bracketed(parser.lexer().expect(Kind.OPEN, "'{'"));
        parser.lexer().expect(Kind.CLOSE, "'}'");
        return inside;
    }

    /** sqr(a), or pow(a, n) under any other name, after its name. */
    public static Expression power(Token name, ExpressionParser parser) {
        Lexer lexer = parser.lexer();
        Expression base = parser.bracketed(lexer.expect(Kind.OPEN, "'('"));
        BigFraction exponent = BigFraction.of(2);
        if (!name.is("sqr")) {
            if (!(parser.bracketed(lexer.expect(Kind.COMMA, "','")) instanceof Constant constant)) {
                throw lexer.error(name, "an exponent must be a number, not depend on a variable");
            }
            exponent = constant.value();
        }
        lexer.expect(Kind.CLOSE, "')'");
        return parser.raise(base, exponent, name);
    }
}
