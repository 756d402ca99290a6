package dev.hyperbern.io.internal;

import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.io.Doubt;
import dev.hyperbern.io.StatedClaim;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads our own format: declarations, an objective, and constraints. A bare expression is such a file too. */
public final class PolyReader {
    private static final Set<String> INFINITIES = Set.of("oo", "inf", "infinity");
    private static final Pattern LIST_COMMA = Pattern.compile(",(?=\\s)");
    private static final Pattern COMMA_BEFORE_CONSTRAINTS =
            Pattern.compile("(?i),(?=\\s+(s\\. ?t\\.|subject to|such that))");

    private final Lexer lexer;
    private final Names names;
    private final ExpressionParser parser;
    private final ProblemBuilder problem;
    private final Headings headings;

    /** Set if the objective is to be a comparison, and then to its relation. */
    private Constraint.@Nullable Relation claim;

    public PolyReader(Source source) {
        this(ExpressionParser.plain(source, List.of(), /* withQuotients= */ true));
    }

    private PolyReader(ExpressionParser parser) {
        this.parser = parser;
        lexer = parser.lexer();
        names = parser.names();
        problem = new ProblemBuilder(parser);
        headings = new Headings(lexer, names);
    }

    /** Reads a text that is one constraint, or one chain of them, about a problem with these variables. */
    public static List<FormulaConstraint> readChain(String text, List<String> variables, boolean withQuotients) {
        PolyReader reader =
                new PolyReader(ExpressionParser.plain(new Source("the comparison", text), variables, withQuotients));
        reader.chain(reader.parser.expression());
        reader.lexer.accept(Kind.SEMICOLON);
        reader.lexer.expect(Kind.END, "an operator");
        Expression none = Expression.of(BigFraction.ZERO);
        return reader.problem.build(none, Problem.Goal.UNSTATED).constraints();
    }

    /** Reads a file whose objective is a comparison instead. */
    public StatedClaim readClaim() {
        claim = Constraint.Relation.EQUAL;
        return new StatedClaim(read(), claim);
    }

    public StatedProblem read() {
        Problem.Goal goal = Problem.Goal.UNSTATED;
        Expression objective = null;
        Token objectiveStart = lexer.peek();
        boolean constraints = false;
        while (!lexer.sees(Kind.END)) {
            Token start = lexer.peek();
            if (acceptSubjectTo()) {
                constraints = true;
                continue;
            }
            if (isDeclaration()) {
                declaration();
            } else if (constraints && !start.is(Kind.KEYWORD)) {
                headings.startFormula();
                chain(parser.expression());
            } else if (objective == null) {
                goal = goal();
                objectiveStart = start;
                objective = claim == null ? parser.expression() : comparison();
            } else {
                throw lexer.error(
                        start,
                        "a second objective starts here; the first starts with " + objectiveStart.describe()
                                + ". Start a title with #, join lines with an operator, or put constraints after 'subject to'");
            }
            endStatement(constraints);
        }
        if (objective == null) {
            throw lexer.expected("a polynomial");
        }
        return LiteralProblem.ofFormulas(problem.build(objective, goal), headings.doubts());
    }

    /** Reads a file of comparisons, in which a bare formula equals zero. The objective is zero unless a goal states one. */
    public StatedProblem readSystem() {
        Problem.Goal goal = Problem.Goal.UNSTATED;
        Expression objective = new Expression.Constant(BigFraction.ZERO, 0);
        List<Token> joins = new ArrayList<>();
        while (!lexer.sees(Kind.END)) {
            if (acceptSubjectTo() || lexer.accept(Kind.SEMICOLON)) {
                continue;
            }
            if (isDeclaration()) {
                declaration();
            } else {
                Problem.Goal stated = goal();
                int mark = lexer.mark();
                Expression left = parser.expression();
                if (stated != Problem.Goal.UNSTATED) {
                    goal = stated;
                    objective = left;
                } else if (lexer.sees(Kind.RELATION)) {
                    chain(left);
                } else {
                    headings.refuseAsEquation(tokensFrom(mark));
                    problem.constrain(left, "=", new Expression.Constant(BigFraction.ZERO, left.at()));
                }
                joins.addAll(joiningSigns(tokensFrom(mark)));
            }
            endStatement(true);
        }
        FormulaProblem system = problem.build(objective, goal);
        List<Doubt> doubts = new ArrayList<>(headings.doubts());
        doubts.addAll(doubtsAbout(system, joins));
        return LiteralProblem.ofFormulas(system, doubts);
    }

    /** The tokens that were read since a mark. */
    private List<Token> tokensFrom(int mark) {
        int end = lexer.mark();
        List<Token> tokens = new ArrayList<>();
        lexer.rewind(mark);
        while (lexer.mark() < end) {
            tokens.add(lexer.next());
        }
        return tokens;
    }

    /** The signs at the start of a line that alone join it to the line above. */
    private static List<Token> joiningSigns(List<Token> statement) {
        List<Token> signs = new ArrayList<>();
        int depth = 0;
        for (int k = 1; k < statement.size(); k++) {
            Token before = statement.get(k - 1);
            Token token = statement.get(k);
            depth += before.is(Kind.OPEN) ? 1 : before.is(Kind.CLOSE) ? -1 : 0;
            if (depth == 0 && token.isSign() && token.startsLine() && !before.isOperator()) {
                signs.add(token);
            }
        }
        return signs;
    }

    /** Long formulas are often broken before a sign, so that is doubted only if it leaves too few equations. */
    private List<Doubt> doubtsAbout(FormulaProblem system, List<Token> joins) {
        long equations = system.constraints().stream()
                .filter(constraint -> constraint.relation() == Constraint.Relation.EQUAL)
                .count();
        if (joins.isEmpty() || equations >= system.variables().size()) {
            return List.of();
        }
        String cause = "this line continues the one above; if it is an equation of its own, end that one with ';'";
        return List.of(new Doubt(
                Doubt.Kind.JOINED_LINES, lexer.source().placed(joins.getFirst().start(), cause)));
    }

    private boolean acceptSubjectTo() {
        if (lexer.accept("subject")) {
            lexer.expect("to", "'to'");
        } else if (!lexer.accept("s.t.")) {
            return false;
        }
        lexer.accept(Kind.COLON);
        return true;
    }

    private Expression comparison() {
        Expression left = parser.expression();
        Token sign = lexer.expect(Kind.RELATION, "one of >=, >, <= and <");
        claim = Constraint.Relation.of(sign.text());
        return left.minus(parser.expression());
    }

    private Problem.Goal goal() {
        boolean minimize = lexer.accept("minimize", "minimise") || acceptShort("min");
        if (!minimize && !lexer.accept("maximize", "maximise") && !acceptShort("max")) {
            headings.startFormula();
            return Problem.Goal.UNSTATED;
        }
        lexer.accept(Kind.COLON);
        return minimize ? Problem.Goal.MINIMIZE : Problem.Goal.MAXIMIZE;
    }

    /** The short forms are keywords only before a space or colon, so that max(x, y) is still refused as a function. */
    private boolean acceptShort(String word) {
        String text = lexer.source().text();
        int end = lexer.peek().end();
        return !names.isDeclared(word)
                && end < text.length()
                && " \t\n:".indexOf(text.charAt(end)) >= 0
                && lexer.accept(word);
    }

    private void endStatement(boolean amongConstraints) {
        // Without a space after it, the comma could be a decimal mark.
        if (lexer.sees(Kind.COMMA) && lexer.skip(amongConstraints ? LIST_COMMA : COMMA_BEFORE_CONSTRAINTS)) {
            return;
        }
        Token next = lexer.peek();
        if (next.is(Kind.RELATION)) {
            throw lexer.error(next, "a comparison belongs after 'subject to'");
        }
        if (!lexer.accept(Kind.SEMICOLON) && !next.startsLine() && !next.is(Kind.END) && !next.is(Kind.KEYWORD)) {
            throw lexer.expected("an operator");
        }
    }

    private boolean isDeclaration() {
        int mark = lexer.mark();
        boolean declaration = false;
        if (lexer.sees(Kind.NAME)) {
            Names.indexed(lexer.next(), lexer);
            declaration = lexer.sees(Kind.COMMA) || lexer.peek().is("in");
        }
        lexer.rewind(mark);
        return declaration;
    }

    private void declaration() {
        List<String> declared = new ArrayList<>();
        do {
            Token token = lexer.expect(Kind.NAME, "a variable's name");
            declared.add(Names.indexed(token, lexer));
            if (!names.declare(declared.getLast())) {
                throw lexer.error(token, declared.getLast() + " is declared twice");
            }
        } while (lexer.accept(Kind.COMMA));
        lexer.expect("in", "'in' and an interval, as in x, y in [0, 1]");
        int at = lexer.peek().start();
        StatedBounds ends = StatedBounds.read(parser, INFINITIES);
        for (String name : declared) {
            Optional<RationalInterval> interval = lexer.source().at(at, ends::interval);
            if (interval.isPresent()) {
                problem.bound(name, interval.get());
            } else {
                problem.confine(new Expression.Variable(name, at), ends);
            }
        }
    }

    private void chain(Expression first) {
        Expression left = first;
        int end;
        do {
            Token relation = lexer.expect(Kind.RELATION, "one of <=, >=, =, < and >");
            end = endOfRightSide();
            int stop = end;
            Expression right = parser.expressionUntil(token -> token.start() == stop);
            problem.constrain(left, relation.text(), right);
            left = right;
        } while (end < 0 && lexer.sees(Kind.RELATION));
    }

    /**
     * A line that starts with a sign may continue this right side or begin the next constraint. It begins one if a
     * relation follows it. Returns the offset of that sign, or -1 if the right side ends by itself.
     */
    private int endOfRightSide() {
        int mark = lexer.mark();
        List<Token> signs = new ArrayList<>();
        boolean afterOperator = true;
        int depth = 0;
        Token token = lexer.next();
        for (; !token.is(Kind.RELATION); token = lexer.next()) {
            boolean mayEnd = depth == 0 && token.startsLine() && !afterOperator;
            if (token.is(Kind.END)
                    || token.is(Kind.SEMICOLON)
                    || (depth == 0 && token.is(Kind.COMMA))
                    || (mayEnd && !token.isOperator())) {
                signs.clear();
                break;
            }
            if (mayEnd && token.isSign()) {
                signs.add(token);
            }
            depth += token.is(Kind.OPEN) ? 1 : token.is(Kind.CLOSE) ? -1 : 0;
            afterOperator = token.isOperator();
        }
        lexer.rewind(mark);
        if (signs.size() > 1) {
            throw lexer.error(
                    signs.getFirst(),
                    "this line may continue the constraint above or begin the next; end the earlier one with ';'");
        }
        return signs.isEmpty() ? -1 : signs.getFirst().start();
    }
}
