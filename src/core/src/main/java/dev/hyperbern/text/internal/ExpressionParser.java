package dev.hyperbern.text.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.expression.internal.Expression.Constant;
import dev.hyperbern.expression.internal.Fractions;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;

/** Recursive descent over sums, products and powers. Constant parts are folded exactly as they are read. */
public final class ExpressionParser {
    private final Lexer lexer;
    private final Names names;
    private final Labels labels;
    private boolean rationalFunctions;
    private Predicate<Token> stop = token -> false;
    private int nesting;
    private int brackets;
    private double work;

    /** In the modelling languages a formula may divide by variables. */
    public ExpressionParser(Lexer lexer, Names names) {
        this.lexer = lexer;
        this.names = names;
        labels = new Labels(lexer, names::isKnown);
        rationalFunctions = lexer.dialect() != Dialect.PLAIN && lexer.dialect() != Dialect.PHC;
    }

    /** For text in our own notation, in which the given names are variables whatever they look like. */
    public static ExpressionParser plain(Source source, List<String> variables, boolean withQuotients) {
        ExpressionParser parser = new ExpressionParser(new Lexer(source, Dialect.PLAIN, variables), new Names());
        parser.names.allow(variables);
        parser.rationalFunctions = withQuotients;
        return parser;
    }

    public Names names() {
        return names;
    }

    public Lexer lexer() {
        return lexer;
    }

    /** Reads an expression that ends before the first sign or factor outside brackets that the test accepts. */
    public Expression expressionUntil(Predicate<Token> test) {
        stop = test;
        Expression expression = expression();
        stop = token -> false;
        return expression;
    }

    /** Reads an expression that must make up the rest of the input, apart from a closing semicolon. */
    public Expression whole() {
        Expression expression = expression();
        lexer.accept(Kind.SEMICOLON);
        lexer.expect(Kind.END, "an operator");
        return expression;
    }

    /** Reads an expression without variables. */
    public BigFraction constant(String what) {
        Token start = lexer.peek();
        if (expression() instanceof Constant constant) {
            return constant.value();
        }
        throw lexer.error(start, what + " must be a number");
    }

    /** Reads numbers between the given brackets; there are none if no such bracket opens here. */
    public List<BigFraction> constants(Kind open, Kind close) {
        List<BigFraction> values = new ArrayList<>();
        if (lexer.accept(open)) {
            do {
                values.add(constant("this"));
            } while (lexer.accept(Kind.COMMA));
            lexer.expect(close, "',' or a closing bracket");
        }
        return values;
    }

    /** Reads {@code [a, b]}. */
    public RationalInterval interval() {
        Token open = lexer.expect(Kind.OPEN_SQUARE, "an interval such as [0, 1]");
        BigFraction lower = constant("the end of an interval");
        lexer.expect(Kind.COMMA, "',' between the ends of the interval");
        BigFraction upper = constant("the end of an interval");
        lexer.expect(Kind.CLOSE_SQUARE, "']' (the decimal mark is a point)");
        return lexer.source().at(open.start(), () -> new RationalInterval(lower, upper));
    }

    /** Reads the longest expression that starts here. */
    public Expression expression() {
        if (brackets == 0) {
            labels.refuseBefore();
        }
        int start = lexer.peek().start();
        Expression first = product();
        if (!continuesSum()) {
            return first;
        }
        List<Expression> terms = new ArrayList<>(List.of(first));
        while (continuesSum()) {
            terms.add(product());
        }
        return areConstant(terms) ? fold(terms, BigFraction::add, start) : new Expression.Sum(terms, start);
    }

    private boolean continuesSum() {
        return lexer.peek().isSign() && (brackets > 0 || !stop.test(lexer.peek()));
    }

    private Expression product() {
        int start = lexer.peek().start();
        List<Expression> factors = new ArrayList<>(4);
        factors.add(signed());
        for (boolean divided = false; ; ) {
            Token token = lexer.peek();
            if (brackets == 0) {
                labels.refuseAfter();
            }
            if (lexer.accept(Kind.TIMES)) {
                refuseInPip(lexer.peek().isSign(), token, "starts a new term at this sign; put it before the product");
                factors.add(signed());
            } else if (lexer.accept(Kind.DIVIDE)) {
                refuseInPip(true, token, "takes / for part of a name; write a decimal");
                requireUnsigned();
                factors.add(raise(signed(), BigFraction.of(-1), token));
            } else if (isJuxtaposed(token)) {
                if (divided && token.start() == lexer.mark()) {
                    throw lexer.error(token, "1/2x means (1/2)*x to some tools and 1/(2*x) to others; write the *");
                }
                factors.add(power());
                if (token.is(Kind.FRACTION) && areConstant(factors)) {
                    throw lexer.error(token, "this may be a mixed number or a product; write + or *");
                }
            } else {
                break;
            }
            divided = token.is(Kind.DIVIDE);
        }
        return factors.size() == 1 ? factors.getFirst() : product(factors, start);
    }

    private Expression product(List<Expression> factors, int start) {
        return areConstant(factors) ? fold(factors, BigFraction::multiply, start) : Fractions.product(factors, start);
    }

    /** In our own format a line break separates statements; in the others it is just space. */
    private boolean isJuxtaposed(Token token) {
        if (lexer.dialect() == Dialect.GAMS
                || (!token.is(Kind.NAME) && !token.is(Kind.OPEN) && !token.is(Kind.FRACTION))) {
            return false;
        }
        return brackets > 0 || !((token.startsLine() && lexer.dialect() != Dialect.PIP) || stop.test(token));
    }

    /** In Minibex a sign binds more loosely than a product, so that a/-b*c is a/(-b*c). */
    private void requireUnsigned() {
        if (lexer.dialect() == Dialect.MINIBEX && lexer.peek().isSign()) {
            throw lexer.error(
                    "put a signed divisor or exponent in brackets; IBEX extends it over the factors that follow");
        }
    }

    private Expression signed() {
        boolean negative = signs();
        Expression power = power();
        return negative ? power.negate() : power;
    }

    private boolean signs() {
        boolean negative = false;
        while (lexer.peek().isSign()) {
            negative ^= lexer.next().is(Kind.MINUS);
        }
        return negative;
    }

    private Expression power() {
        int outerNesting = nesting;
        Expression result = atom();
        while (lexer.sees(Kind.POWER) || lexer.sees(Kind.SUPERSCRIPT)) {
            Token sign = lexer.next();
            descend(sign);
            String difference =
                    "keeps only the last of several exponents, and raises no number; write one exponent for each variable";
            refuseInPip(result instanceof Constant, sign, difference);
            names.noteBase(result, sign);
            result = raise(result, exponent(sign), sign);
        }
        nesting = outerNesting;
        return result;
    }

    private BigFraction exponent(Token sign) {
        if (sign.is(Kind.SUPERSCRIPT)) {
            return number(sign);
        }
        requireUnsigned();
        Token start = lexer.peek();
        boolean leftAssociative = lexer.dialect() == Dialect.MINIBEX
                || lexer.dialect() == Dialect.GAMS
                || sign.text().equals(".^");
        boolean negative = signs();
        if ((leftAssociative ? atom() : power()) instanceof Constant constant) {
            return negative ? constant.value().negate() : constant.value();
        }
        throw lexer.error(start, "an exponent must be a number, not depend on a variable");
    }

    Expression raise(Expression base, BigFraction exponent, Token sign) {
        if (!Rationals.isInteger(exponent)) {
            throw lexer.error(sign, "the fractional power " + Decimals.exact(exponent) + " is not polynomial");
        }
        double size = Math.abs(Rounding.nearest(exponent));
        if (base instanceof Constant constant) {
            if (constant.value().signum() == 0 && exponent.signum() < 0) {
                throw lexer.error(sign, "division by zero");
            }
            if (size * Math.max(1, Rationals.bits(constant.value()) - 1) > Limits.COEFFICIENT_BITS) {
                throw tooLong(sign.start());
            }
            BigFraction power = constant.value().pow(exponent.intValue());
            spend(Rationals.reductionCost(power) + Rationals.bits(power) / 10.0, sign.start());
            return new Constant(power, base.at());
        }
        if (exponent.signum() < 0 && !rationalFunctions) {
            String what = sign.is(Kind.DIVIDE) ? "division by a variable" : "a negative power of a variable";
            throw lexer.error(sign, what + " is not polynomial");
        }
        if (size > Limits.DEGREE) {
            throw lexer.error(sign, "the exponent is above the limit of " + Limits.DEGREE + " on the degree");
        }
        return Fractions.power(base, exponent.intValue(), sign.start());
    }

    private Expression atom() {
        Token token = lexer.peek();
        if (lexer.accept(Kind.NUMBER)) {
            return new Constant(number(token), token.start());
        }
        if (lexer.accept(Kind.NAME)) {
            if (token.text().equals("Rational") && lexer.accept(Kind.OPEN)) {
                return Calls.rational(token, this);
            }
            boolean poly = token.text().equals("Poly") && lexer.source().text().startsWith("(", token.end());
            return poly && lexer.accept(Kind.OPEN) ? Calls.poly(token, this) : names.resolve(token, this);
        }
        if (lexer.accept(Kind.FRACTION)) {
            return Calls.fraction(token, this);
        }
        refuseInPip(token.is(Kind.OPEN), token, "takes a bracket for part of a name; multiply the brackets out");
        lexer.expect(Kind.OPEN, "a number, a variable or '('");
        Expression inside = bracketed(token);
        if (lexer.sees(Kind.END)) {
            throw lexer.error(token, "this bracket is never closed");
        }
        String close = token.text().equals("{") ? "}" : ")";
        if (!lexer.peek().text().equals(close)) {
            throw lexer.expected("an operator or '" + close + "'");
        }
        lexer.next();
        return inside;
    }

    /** SCIP's reader defines the PIP format, and gives some ordinary notation another meaning without a word. */
    private void refuseInPip(boolean found, Token place, String difference) {
        if (found && lexer.dialect() == Dialect.PIP) {
            throw lexer.error(place, "in a PIP file, SCIP " + difference);
        }
    }

    /** Reads the expression that follows an opening bracket or a comma inside one. */
    public Expression bracketed(Token open) {
        descend(open);
        brackets++;
        Expression inside = expression();
        brackets--;
        nesting--;
        return inside;
    }

    Expression quotient(Expression numerator, Expression denominator, Token place) {
        Token bar = new Token(Kind.DIVIDE, "/", place.start(), place.end(), false);
        return product(List.of(numerator, raise(denominator, BigFraction.of(-1), bar)), place.start());
    }

    public BigFraction number(Token token) {
        return lexer.source().at(token.start(), () -> Rationals.parse(token.text()));
    }

    private void descend(Token token) {
        if (++nesting > Limits.NESTING) {
            throw lexer.error(token, "brackets and powers are nested more than " + Limits.NESTING + " deep");
        }
    }

    private static boolean areConstant(List<Expression> parts) {
        for (Expression part : parts) {
            if (!(part instanceof Constant)) {
                return false;
            }
        }
        return true;
    }

    private Expression fold(List<Expression> constants, BinaryOperator<BigFraction> operation, int start) {
        BigFraction result = ((Constant) constants.getFirst()).value();
        for (Expression next : constants.subList(1, constants.size())) {
            result = operation.apply(result, ((Constant) next).value());
            if (Rationals.bits(result) > Limits.COEFFICIENT_BITS) {
                throw tooLong(next.at());
            }
            spend(Rationals.reductionCost(result), next.at());
        }
        return new Constant(result, start);
    }

    private void spend(double products, int at) {
        work += products;
        lexer.source().at(at, () -> Limits.requireWork(work));
    }

    private InputException tooLong(int at) {
        return lexer.source().error(at, "this number exceeds the limit of " + Limits.COEFFICIENT_BITS + " bits");
    }
}
