package dev.hyperbern.io.internal;

import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the PIP format, by the rules of SCIP's reader. {@link AlgebraicModel} then interprets what was read. */
public final class PipReader {
    private static final Pattern OBJECTIVE = Pattern.compile("(?im)^\\h*+(min|max)(imi[sz]e|imum)?(?=\\s)");

    /** Any word before a colon, even a number. */
    private static final Pattern LABEL = Pattern.compile("[^\\s:<>=*^+\\\\-]++\\s*+:");

    /** A number whose point has no digit after it, outside a comment. */
    private static final Pattern BARE_POINT = Pattern.compile("(?m)^[^\\\\\\n]*?(?<![^-+*^<>=:\\s])\\d++(\\.)(?!\\d)");

    private static final Pattern NOT_FINITE = Pattern.compile("(?i)inf|infinity|nan");

    /** By SCIP's default, numbers this large stand for infinity. */
    private static final BigFraction INFINITE = BigFraction.of(BigInteger.TEN.pow(20));

    private enum Section {
        MINIMIZE,
        MAXIMIZE,
        CONSTRAINTS,
        BOUNDS,
        GENERAL,
        BINARY,
        END,
        NONE
    }

    private final Lexer lexer;
    private final Names names = new Names() {
        @Override
        protected Expression resolve(Token name, ExpressionParser parser) {
            if (NOT_FINITE.matcher(name.text()).matches()) {
                throw lexer.error(
                        name, "in a PIP file, SCIP takes " + name.text() + " for a number; rename the variable");
            }
            return variable(name.text(), name, lexer);
        }
    };
    private final ExpressionParser parser;
    private final ProblemBuilder problem;
    private final AlgebraicModel model;

    public PipReader(Source source) {
        lexer = new Lexer(source, Dialect.PIP);
        parser = new ExpressionParser(lexer, names);
        problem = new ProblemBuilder(parser);
        model = new AlgebraicModel(source, StatedBounds.NONNEGATIVE);
    }

    public StatedProblem read() {
        // Whatever stands before the first keyword is a title.
        Matcher start = OBJECTIVE.matcher(lexer.source().text());
        if (!start.find()) {
            throw lexer.source().error(0, "expected a line that starts with Minimize or Maximize");
        }
        lexer.rewind(start.start());
        Problem.Goal goal = enter() == Section.MAXIMIZE ? Problem.Goal.MAXIMIZE : Problem.Goal.MINIMIZE;
        lexer.skip(LABEL);
        Expression objective =
                ahead() == Section.NONE ? polynomial() : new Expression.Constant(BigFraction.ZERO, start.start());
        for (Section section = enter(); section != Section.END; section = enter()) {
            while (ahead() == Section.NONE && !lexer.sees(Kind.END)) {
                switch (section) {
                    case CONSTRAINTS -> constraint();
                    case BOUNDS -> bound();
                    case GENERAL, BINARY ->
                        model.makeInteger(lexer.expect(Kind.NAME, "a variable's name"), section == Section.BINARY);
                    default -> throw lexer.error("a second objective starts here");
                }
            }
        }
        Matcher point = BARE_POINT.matcher(lexer.source().text()).region(start.start(), lexer.mark());
        if (point.find()) {
            model.doubt(point.start(1), "this is read as a decimal point, but SCIP takes it for a variable; write .0");
        }
        return model.interpret(problem.build(objective, goal)).requireContinuous();
    }

    /** The section that starts at the next token. A keyword before a colon is a label. */
    private Section ahead() {
        int mark = lexer.mark();
        Section section = section();
        lexer.rewind(mark);
        return section;
    }

    private Section enter() {
        if (ahead() == Section.NONE) {
            boolean ended = lexer.sees(Kind.END);
            throw lexer.expected(
                    ended ? "End; the file may be cut short" : "a section such as Subject To, Bounds or End");
        }
        return section();
    }

    private Section section() {
        Token word = lexer.next();
        Section section = switch (word.is(Kind.NAME) ? word.text().toLowerCase(Locale.ROOT) : "") {
            case "min", "minimize", "minimise", "minimum" -> Section.MINIMIZE;
            case "max", "maximize", "maximise", "maximum" -> Section.MAXIMIZE;
            case "subject" -> lexer.accept("to") ? Section.CONSTRAINTS : Section.NONE;
            case "such" -> lexer.accept("that") ? Section.CONSTRAINTS : Section.NONE;
            case "st", "st.", "s.t." -> Section.CONSTRAINTS;
            case "bound", "bounds" -> Section.BOUNDS;
            case "gen", "general", "generals", "int", "integer", "integers" -> Section.GENERAL;
            case "bin", "binary", "binaries" -> Section.BINARY;
            case "end" -> Section.END;
            default -> Section.NONE;
        };
        return section != Section.NONE && lexer.source().text().startsWith(":", lexer.mark()) ? Section.NONE : section;
    }

    private Expression polynomial() {
        return parser.expressionUntil(token -> token.is(Kind.NAME) && ahead() != Section.NONE);
    }

    /** The format has no strict inequalities: its < means <=. */
    private String relation() {
        String sign = lexer.expect(Kind.RELATION, "one of <=, >= and =").text();
        return sign.length() == 1 && !sign.equals("=") ? sign + "=" : sign;
    }

    private void constraint() {
        lexer.skip(LABEL);
        Expression left = polynomial();
        String relation = relation();
        Token start = lexer.peek();
        BigFraction right = number();
        // The right side is one number, so anything more on its line would silently start another constraint.
        if (lexer.peek().isOperator() && !lexer.peek().startsLine()) {
            throw lexer.error("the right side of a constraint must be one number");
        }
        int mark = lexer.mark();
        if (ahead() == Section.NONE && !lexer.peek().startsLine() && !lexer.skip(LABEL)) {
            throw lexer.source().error(mark, "the right side of a constraint must be one number");
        }
        lexer.rewind(mark);
        if (!isOpen(relation, right, start)) {
            problem.constrain(left, relation, new Expression.Constant(right, start.start()));
        }
    }

    /** Whether a comparison with this number says nothing, because the number is infinite. */
    private boolean isOpen(String relation, BigFraction value, Token place) {
        boolean infinite = Rationals.compare(value.abs(), INFINITE) >= 0;
        if (infinite && !relation.equals(value.signum() > 0 ? "<=" : ">=")) {
            throw lexer.error(place, "nothing can satisfy this comparison with infinity");
        }
        return infinite;
    }

    private boolean startsNumber() {
        Token next = lexer.peek();
        return next.isSign() || next.is(Kind.NUMBER) || next.is("inf") || next.is("infinity");
    }

    private BigFraction number() {
        int sign = lexer.takeSign() ? -1 : 1;
        if (lexer.accept("inf", "infinity")) {
            return INFINITE.multiply(sign);
        }
        return parser.number(lexer.expect(Kind.NUMBER, "a number")).multiply(sign);
    }

    private void bound() {
        BigFraction before = startsNumber() ? number() : null;
        String mirrored = before == null ? "" : relation();
        Token name = lexer.expect(Kind.NAME, "a variable's name");
        if (before != null) {
            bound(name, mirrored.equals("<=") ? ">=" : mirrored.equals(">=") ? "<=" : "=", before);
        }
        if (before == null && lexer.accept("free")) {
            bound(name, ">=", INFINITE.negate());
            bound(name, "<=", INFINITE);
        } else if (before == null || lexer.sees(Kind.RELATION)) {
            String relation = relation();
            if (before != null && !relation.equals(mirrored)) {
                throw lexer.error(name, "the two comparisons of this bound point in different directions");
            }
            bound(name, relation, number());
        }
    }

    /** SCIP lets a later bound replace an earlier one, unless the later one is the default. */
    private void bound(Token name, String relation, BigFraction value) {
        Optional<BigFraction> end = isOpen(relation, value, name) ? Optional.empty() : Optional.of(value);
        StatedBounds earlier = model.bounds(name.text());
        boolean resetsLower = !relation.equals("<=")
                && value.signum() == 0
                && earlier.lower().filter(lower -> lower.signum() == 0).isEmpty();
        if (resetsLower
                || (relation.equals("<=") && end.isEmpty() && earlier.upper().isPresent())) {
            throw lexer.error(
                    name,
                    "this replaces an earlier " + (resetsLower ? "lower" : "upper") + " bound of " + name.text()
                            + ", but SCIP keeps the earlier one; remove one of the two");
        }
        model.bound(name, relation, end);
    }
}
