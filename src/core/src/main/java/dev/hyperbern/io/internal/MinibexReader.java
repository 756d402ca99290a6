package dev.hyperbern.io.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.internal.Limits;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the polynomial part of IBEX's Minibex language. */
public final class MinibexReader {
    /** The characters that loops may expand to in all. */
    private static final int LONGEST_EXPANSION = 5_000_000;

    private final Lexer lexer;
    private final MinibexNames names = new MinibexNames();
    private final ExpressionParser parser;
    private final ProblemBuilder problem;
    private final Map<String, StatedBounds> bounds = new HashMap<>();
    private double components;
    private long expanded;
    private int depth;

    public MinibexReader(Source source) {
        lexer = new Lexer(source, Dialect.MINIBEX);
        parser = new ExpressionParser(lexer, names);
        problem = new ProblemBuilder(parser);
    }

    public StatedProblem read() {
        return LiteralProblem.ofModel(problem.build(statements(false), Problem.Goal.MINIMIZE), bounds);
    }

    /** Also reads a file that has no objective, and gives it zero for one. */
    public StatedProblem readSystem() {
        return LiteralProblem.ofModel(problem.build(statements(true), Problem.Goal.UNSTATED), bounds);
    }

    /** Reads the whole file, and returns its objective. */
    private Expression statements(boolean mayBeSystem) {
        if (lexer.accept("constants")) {
            declarations(true);
        }
        lexer.expect("variables", "'variables'");
        declarations(false);
        if (lexer.peek().is("function")) {
            throw lexer.error("auxiliary functions are not supported; write them out where they are used");
        }
        Expression objective = new Expression.Constant(BigFraction.ZERO, 0);
        if (lexer.accept("minimize")) {
            objective = parser.expression();
            endStatement();
        } else if (!lexer.peek().is("constraints")) {
            throw lexer.expected(mayBeSystem ? "'constraints'" : "'minimize'");
        } else if (!mayBeSystem) {
            throw lexer.error("expected 'minimize'; a file with no objective is a system, whose roots 'solve' finds");
        }
        if (lexer.accept("constraints")) {
            constraints();
        } else {
            lexer.accept("end");
        }
        lexer.accept(Kind.SEMICOLON);
        lexer.expect(Kind.END, "the end of the file");
        return objective;
    }

    /** The last semicolon of a block may be left out. */
    private void endStatement() {
        if (!lexer.accept(Kind.SEMICOLON) && !lexer.sees(Kind.KEYWORD) && !lexer.sees(Kind.END)) {
            throw lexer.expected("';'");
        }
    }

    /** As in IBEX, the interval in "x, y in [0,1]" belongs to y alone. */
    private void declarations(boolean constants) {
        while (lexer.sees(Kind.NAME)) {
            Token name = lexer.next();
            List<String> parts = names.define(name, shape(name), lexer);
            List<StatedBounds> values = new ArrayList<>();
            if (lexer.accept("in") || (constants && lexer.peek().text().equals("=") && lexer.accept(Kind.RELATION))) {
                values(values, parts.size() > 1 ? Limits.AXES : 0);
            }
            if (values.size() > 1 && values.size() != parts.size()) {
                throw lexer.error(
                        name, name.text() + " has " + parts.size() + " components, but " + values.size() + " values");
            }
            for (int k = 0; k < parts.size(); k++) {
                String part = parts.get(k);
                StatedBounds stated = values.isEmpty() ? StatedBounds.FREE : values.get(k % values.size());
                Optional<RationalInterval> value = stated.interval();
                if (constants) {
                    if (value.isEmpty() || value.get().width().signum() != 0) {
                        throw lexer.error(name, "a constant needs one exact value; make an uncertain one a variable");
                    }
                    names.assign(part, value.get().lower());
                } else {
                    names.declare(part);
                    bounds.put(part, stated);
                    value.ifPresent(span -> problem.bound(part, span));
                }
            }
            if (!lexer.accept(Kind.COMMA)) {
                endStatement();
            }
        }
    }

    private int[] shape(Token name) {
        IntStream.Builder lengths = IntStream.builder();
        for (int axes = 0; axes < 3 && lexer.accept(Kind.OPEN_SQUARE); axes++) {
            lengths.add(integer("a length", 1));
            lexer.expect(Kind.CLOSE_SQUARE, "']'");
        }
        int[] shape = lengths.build().toArray();
        components += Indices.count(shape);
        if (components > Limits.VARIABLES) {
            throw lexer.error(name, "more than the limit of " + Limits.VARIABLES + " variables");
        }
        return shape;
    }

    private int integer(String what, int least) {
        Token start = lexer.peek();
        BigFraction value = parser.constant(what);
        if (!Rationals.isInteger(value) || Rationals.bits(value) > 30 || value.intValue() < least) {
            throw lexer.error(start, what + " must be a whole number from " + least + " to 2^30");
        }
        return value.intValue();
    }

    /** Reads a number, an interval, or a bracketed list of such. */
    private void values(List<StatedBounds> values, int levels) {
        Token open = lexer.peek();
        if (levels > 0 && lexer.accept(Kind.OPEN)) {
            Set<Kind> separators = new HashSet<>();
            int before = values.size();
            int items = 1;
            values(values, levels - 1);
            for (; lexer.sees(Kind.COMMA) || lexer.sees(Kind.SEMICOLON); items++) {
                separators.add(lexer.next().kind());
                values(values, levels - 1);
            }
            if (separators.contains(Kind.COMMA) && values.size() - before > items) {
                throw lexer.error(
                        open, "a matrix given column by column is not supported; give its rows, separated by ';'");
            }
            lexer.expect(Kind.CLOSE, "')'");
        } else if (open.is(Kind.OPEN_SQUARE)) {
            StatedBounds ends = interval();
            Optional<RationalInterval> finite = lexer.source().at(open.start(), ends::interval);
            values.add(finite.map(StatedBounds::of).orElse(ends));
        } else {
            BigFraction value = parser.constant("this value");
            values.add(StatedBounds.of(new RationalInterval(value, value)));
        }
    }

    private StatedBounds interval() {
        return StatedBounds.read(parser, Set.of("oo"));
    }

    /** Reads constraints up to and including their 'end'. */
    private void constraints() {
        while (!lexer.accept("end")) {
            if (lexer.sees(Kind.END)) {
                throw lexer.expected("'end'");
            }
            if (lexer.accept("for")) {
                loop();
                lexer.accept(Kind.SEMICOLON);
                continue;
            }
            Expression left = parser.expression();
            if (lexer.accept("in")) {
                problem.confine(left, interval());
            } else {
                Token relation = lexer.expect(Kind.RELATION, "one of <=, >=, =, < and >");
                problem.constrain(left, relation.text(), parser.expression());
            }
            endStatement();
        }
    }

    /** Reads the body again for each value of the counter. */
    private void loop() {
        Token counter = lexer.expect(Kind.NAME, "the loop's counter");
        if (!lexer.expect(Kind.RELATION, "'='").text().equals("=")) {
            throw lexer.error(counter, "expected '=' after the loop's counter");
        }
        int first = integer("the counter's first value", -(1 << 30));
        lexer.expect(Kind.COLON, "':'");
        int last = integer("the counter's last value", -(1 << 30));
        lexer.expect(Kind.SEMICOLON, "';'");
        if (++depth > Limits.NESTING) {
            throw lexer.error(counter, "loops are nested more than " + Limits.NESTING + " deep");
        }
        names.define(counter, new int[0], lexer);
        int body = lexer.mark();
        for (int value = first; value <= last; value++) {
            lexer.rewind(body);
            names.assign(counter.text(), BigFraction.of(value));
            constraints();
            expanded += lexer.mark() - body;
            if (expanded > LONGEST_EXPANSION) {
                throw lexer.error(
                        counter, "the loops expand to more than the limit of " + LONGEST_EXPANSION + " characters");
            }
        }
        for (int open = first > last ? 1 : 0; open > 0 && !lexer.sees(Kind.END); ) {
            Token skipped = lexer.next();
            open += skipped.is("for") ? 1 : skipped.is("end") ? -1 : 0;
        }
        names.forget(counter.text());
        depth--;
    }
}
