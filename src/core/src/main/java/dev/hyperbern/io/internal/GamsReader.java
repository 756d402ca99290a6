package dev.hyperbern.io.internal;

import static dev.hyperbern.io.internal.GamsVariables.key;

import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads scalar GAMS, as MINLPLib writes it. {@link AlgebraicModel} then interprets what was read. */
public final class GamsReader {
    private static final Pattern DISPLAYED = Pattern.compile("(\"[^\"\\n]*+\"|'[^'\\n]*+'|[\\w\\s.,]++)*+");

    private static final Pattern QUOTED_OR_MODELLING =
            Pattern.compile("(?i)\"[^\"\\n]*+\"|'[^'\\n]*+'|(\\b(?:solve|variables?|equations?)\\b|\\.\\.)");

    /** The types that solve the model as it stands; RMINLP, say, relaxes it. */
    private static final Set<String> MODEL_TYPES = Set.of("lp", "qcp", "nlp", "dnlp", "mip", "miqcp", "minlp");

    /** GAMS lets a keyword end a declaration without a semicolon; here it must not pass for one more name. */
    private static final Set<String> RESERVED =
            Set.of(("variable variables equation equations model models solve option options"
                            + " display free positive nonnegative negative binary integer sos1 sos2 semicont semiint set sets scalar scalars"
                            + " parameter parameters table alias all inf eps na")
                    .split(" "));

    /**
     * What may follow a declared name on its line. As in GAMS, the y of "Variables x y" only describes x. Text without
     * quotes cannot start with a reserved word or "..", which belong to the next statement.
     */
    private static final Pattern DESCRIPTION = Pattern.compile(
            "\\h*+(\"[^\"\\n]*+\"|'[^'\\n]*+')|\\h++(?!\\.\\.|(?i:" + String.join("|", RESERVED) + ")\\b)[^,;/\\n]*+");

    private static final Map<String, String> RELATIONS = Map.of("=E=", "=", "=L=", "<=", "=G=", ">=");

    private record Equation(Expression left, String relation, Expression right) {}

    private final Map<String, String> settings;
    private final Lexer lexer;
    private final GamsVariables variables = new GamsVariables();
    private final ExpressionParser parser;
    private final Map<String, Token> equations = new LinkedHashMap<>();
    private final Map<String, Equation> definitions = new HashMap<>();
    private final Map<String, List<Token>> models = new HashMap<>();

    public GamsReader(Source source) {
        GamsText text = GamsText.of(source);
        settings = text.settings();
        lexer = new Lexer(text.statements(), Dialect.GAMS);
        parser = new ExpressionParser(lexer, variables);
    }

    public StatedProblem read() {
        while (!lexer.accept("solve")) {
            if (lexer.sees(Kind.END)) {
                throw lexer.expected("a Solve statement; the file may be cut short");
            }
            if (!lexer.accept(Kind.SEMICOLON)) {
                statement();
                lexer.expect(Kind.SEMICOLON, "';'");
            }
        }
        StatedProblem problem = solve();
        if (!lexer.sees(Kind.END)) {
            lexer.expect(Kind.SEMICOLON, "';'");
            skipReport();
        }
        return problem;
    }

    /** What runs after the Solve cannot change its model. But GAMS compiles declarations and definitions first. */
    private void skipReport() {
        String text = lexer.source().text();
        Matcher found = QUOTED_OR_MODELLING.matcher(text).region(lexer.mark(), text.length());
        while (found.find()) {
            if (found.group(1) != null) {
                String cause = "variables, equations and another Solve are not supported after the Solve statement;"
                        + " move this above it, or remove it";
                throw lexer.source().error(found.start(), cause);
            }
        }
    }

    private void statement() {
        Token first = lexer.expect(Kind.NAME, "a statement");
        if (lexer.accept(Kind.DEFINITION)) {
            define(first);
        } else if (lexer.accept(Kind.DOT)) {
            assign(first);
        } else {
            switch (key(first)) {
                case "variable", "variables" -> declare(name -> declareVariable(name, Optional.empty()));
                case "free" -> typedVariables(GamsVariables.Type.FREE);
                case "positive", "nonnegative" -> typedVariables(GamsVariables.Type.POSITIVE);
                case "negative" -> typedVariables(GamsVariables.Type.NEGATIVE);
                case "binary" -> typedVariables(GamsVariables.Type.BINARY);
                case "integer", "sos1", "sos2", "semicont", "semiint" ->
                    throw lexer.error(first, key(first) + " variables are not supported");
                case "equation", "equations" -> declare(name -> equations.put(requireNew(name), name));
                case "model", "models" -> model();
                case "option", "options" -> options();
                case "display" -> skip(DISPLAYED);
                default ->
                    throw lexer.error(
                            first,
                            "a statement that starts with " + first.describe()
                                    + " is not supported; GAMS's Convert tool writes a model in the scalar form that is read");
            }
        }
    }

    /** Passes over text that need not consist of tokens. */
    private void skip(Pattern pattern) {
        lexer.source().match(pattern, lexer.mark()).ifPresent(found -> lexer.rewind(found.end()));
    }

    private void typedVariables(GamsVariables.Type type) {
        if (!lexer.accept("variables", "variable")) {
            throw lexer.expected("'Variables'");
        }
        declare(name -> declareVariable(name, Optional.of(type)));
    }

    private void declareVariable(Token name, Optional<GamsVariables.Type> type) {
        if (!variables.has(name)) {
            requireNew(name);
        }
        variables.add(name, type, lexer);
    }

    private boolean isDeclared(Token name) {
        return variables.has(name) || equations.containsKey(key(name)) || models.containsKey(key(name));
    }

    private String requireNew(Token name) {
        if (isDeclared(name)) {
            throw lexer.error(name, name.text() + " is declared twice");
        }
        if (RESERVED.contains(key(name))) {
            throw lexer.error(name, name.text() + " is a reserved word; if it starts a statement, put ';' before it");
        }
        return key(name);
    }

    /** Commas or line ends separate the names. */
    private void declare(Consumer<Token> declaration) {
        do {
            Token name = lexer.expect(Kind.NAME, "a name");
            declaration.accept(name);
            skip(DESCRIPTION);
            if (lexer.sees(Kind.OPEN) || lexer.sees(Kind.DIVIDE)) {
                throw lexer.error(name, "indices and data in a declaration are not supported");
            }
        } while (lexer.accept(Kind.COMMA) || lexer.sees(Kind.NAME));
    }

    private void define(Token name) {
        requireEquation(name);
        Expression left = parser.expression();
        Token sign = lexer.expect(Kind.RELATION, "an operator, or one of =E=, =L= and =G=");
        String relation = RELATIONS.get(sign.text());
        if (relation == null) {
            throw lexer.error(sign, "the relation " + sign.text() + " is not supported; only =E=, =L= and =G= are");
        }
        if (definitions.put(key(name), new Equation(left, relation, parser.expression())) != null) {
            throw lexer.error(name, name.text() + " is defined twice");
        }
    }

    private Token requireEquation(Token name) {
        if (!equations.containsKey(key(name))) {
            throw lexer.error(name, name.text() + " is not a declared equation");
        }
        return name;
    }

    /** Levels, marginals, scales and a model's attributes only steer a solver. */
    private void assign(Token owner) {
        if (!isDeclared(owner)) {
            throw lexer.error(owner, owner.text() + " is not declared");
        }
        Token attribute = lexer.expect(Kind.NAME, "an attribute such as lo");
        expectEquals();
        boolean lower = attribute.is("lo") || attribute.is("fx");
        boolean upper = attribute.is("up") || attribute.is("fx");
        if (variables.has(owner) && (lower || upper)) {
            variables.assign(new GamsVariables.Assignment(owner, lower, upper, bound(lower, upper)));
        } else if (models.containsKey(key(owner)) || attribute.is("l") || attribute.is("m") || attribute.is("scale")) {
            skipValue();
        } else {
            throw lexer.error(
                    attribute, "the attribute ." + attribute.text() + " of " + owner.text() + " is not supported");
        }
    }

    private void skipValue() {
        int mark = lexer.mark();
        lexer.takeSign();
        if (!lexer.accept("inf", "na", "yes", "no")) {
            lexer.rewind(mark);
            parser.constant("this value");
        }
    }

    private void expectEquals() {
        if (!lexer.peek().text().equals("=")) {
            throw lexer.expected("'='");
        }
        lexer.next();
    }

    private Optional<BigFraction> bound(boolean lower, boolean upper) {
        int mark = lexer.mark();
        Token start = lexer.peek();
        boolean negative = lexer.takeSign();
        if (!lexer.accept("inf")) {
            lexer.rewind(mark);
            return Optional.of(parser.constant("a bound"));
        }
        if (negative ? upper : lower) {
            throw lexer.error(start, "nothing can satisfy this infinite bound");
        }
        return Optional.empty();
    }

    private void options() {
        do {
            Token name = lexer.expect(Kind.NAME, "an option's name");
            if (name.is("clear") || name.is("kill")) {
                throw lexer.error(name, "the option " + name.text() + " resets bounds, and is not supported");
            }
            expectEquals();
            if (!lexer.accept(Kind.NAME)) {
                parser.constant("this value");
            }
        } while (lexer.accept(Kind.COMMA) || lexer.sees(Kind.NAME));
    }

    /** "All" means the equations that have been declared so far. */
    private void model() {
        String name = requireNew(lexer.expect(Kind.NAME, "the model's name"));
        skip(DESCRIPTION);
        lexer.expect(Kind.DIVIDE, "'/' and the model's equations");
        List<Token> members = new ArrayList<>();
        if (lexer.accept("all")) {
            members.addAll(equations.values());
        } else {
            do {
                members.add(requireEquation(lexer.expect(Kind.NAME, "an equation's name")));
            } while (lexer.accept(Kind.COMMA) || lexer.sees(Kind.NAME));
        }
        lexer.expect(Kind.DIVIDE, "'/'");
        models.put(name, members);
    }

    private StatedProblem solve() {
        Token name = lexer.expect(Kind.NAME, "a model's name");
        List<Token> members = models.get(key(name));
        if (members == null) {
            throw lexer.error(name, name.text() + " is not a declared model");
        }
        boolean typeFirst = modelType();
        boolean minimize = lexer.accept("minimizing", "min");
        if (!minimize && !lexer.accept("maximizing", "max")) {
            throw lexer.expected("'minimizing' or 'maximizing'");
        }
        Expression objective = variables.named(lexer.expect(Kind.NAME, "the objective variable"), lexer);
        if (!typeFirst && !modelType()) {
            throw lexer.expected("'using' and a model type");
        }
        return interpret(members, objective, minimize ? Problem.Goal.MINIMIZE : Problem.Goal.MAXIMIZE);
    }

    /** Reads "using NLP" or the like, if that comes next. */
    private boolean modelType() {
        if (!lexer.accept("using")) {
            return false;
        }
        Token written = lexer.next();
        String type = settings.getOrDefault(key(written), written.text());
        if (!MODEL_TYPES.contains(type.toLowerCase(Locale.ROOT))) {
            throw lexer.error(written, "the model type " + type + " is not supported");
        }
        return true;
    }

    private StatedProblem interpret(List<Token> members, Expression objective, Problem.Goal goal) {
        ProblemBuilder problem = new ProblemBuilder(parser);
        List<Expression> formulas = new ArrayList<>(List.of(objective));
        for (Token member : members) {
            Equation equation = definitions.get(key(member));
            if (equation == null) {
                throw lexer.error(member, "the equation " + member.text() + " is never defined");
            }
            problem.constrain(equation.left, equation.relation, equation.right);
            formulas.addAll(List.of(equation.left, equation.right));
        }
        AlgebraicModel model = new AlgebraicModel(lexer.source(), StatedBounds.FREE);
        variables.handTo(model, formulas, lexer);
        return model.interpret(problem.build(objective, goal));
    }
}
