package dev.hyperbern.grid.internal;

import dev.hyperbern.grid.Nodes;
import dev.hyperbern.number.internal.Rationals;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the text form of {@link Nodes}. */
public final class NodesParser {
    private static final String FORMS =
            "geometric(lambda,gamma), uniform, equispaced, chebyshev, lobatto, none or a list such as [0, 0.5, 1]";

    private NodesParser() {}

    public static Nodes parse(String text) {
        // JSON quotes its fractions; spaces in their place keep the columns of errors right.
        Lexer lexer = new Lexer(new Source("the nodes", text.replace('"', ' ')), Dialect.PLAIN);
        Nodes nodes = read(new ExpressionParser(lexer, new Names()));
        lexer.expect(Kind.END, "the end");
        return nodes;
    }

    /** Reads nodes that are part of a longer text. */
    public static Nodes read(ExpressionParser parser) {
        return parser.lexer().peek().is(Kind.OPEN_SQUARE)
                ? Nodes.of(parser.constants(Kind.OPEN_SQUARE, Kind.CLOSE_SQUARE))
                : named(parser);
    }

    private static Nodes named(ExpressionParser parser) {
        Token name = parser.lexer().expect(Kind.NAME, FORMS);
        List<BigFraction> arguments = parser.constants(Kind.OPEN, Kind.CLOSE);
        int fixed = name.is("geometric") ? 2 : 0;
        int count = NodeSet.MATCHING;
        if (arguments.size() == fixed + 1) {
            BigFraction last = arguments.getLast();
            if (!Rationals.isInteger(last) || last.signum() < 1 || Rationals.bits(last) > 30) {
                throw parser.lexer().error(name, "the count of nodes must be a whole number from 1 to 2^30");
            }
            count = last.intValue();
        } else if (arguments.size() != fixed) {
            throw parser.lexer().error(name, "expected " + FORMS);
        }
        int stated = count;
        return switch (name.text().toLowerCase(Locale.ROOT)) {
            case "geometric" -> new NodeSet.Geometric(arguments.get(0), arguments.get(1), count);
            case "uniform", "chebyshev", "equispaced", "lobatto" -> {
                NodeSet.Spacing spacing = NodeSet.Spacing.valueOf(name.text().toUpperCase(Locale.ROOT));
                yield parser.lexer().source().at(name.start(), () -> new NodeSet.Spaced(spacing, stated));
            }
            case "none" -> Nodes.none();
            default -> throw parser.lexer().error(name, "expected " + FORMS);
        };
    }
}
