package dev.hyperbern.basis;

import dev.hyperbern.error.InputException;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.grid.internal.NodesParser;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.text.internal.Dialect;
import dev.hyperbern.text.internal.ExpressionParser;
import dev.hyperbern.text.internal.Lexer;
import dev.hyperbern.text.internal.Names;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token.Kind;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the text form of a {@link Basis}. */
final class BasisParser {
    private static final String FORMS = "power, shifted(c), bernstein, chebyshev-t, chebyshev-u, legendre, jacobi(a,b),"
            + " gegenbauer(l), laguerre, hermite or lagrange(NODES)";

    private BasisParser() {}

    static Basis parse(String text) {
        // JSON quotes its fractions; spaces in their place keep the columns of errors right.
        Source source = new Source("the basis", text.replace('"', ' '));
        int at = text.indexOf('@');
        int start = text.length() - text.stripLeading().length();
        int end = start;
        while (end < text.length() && (Character.isLetter(text.charAt(end)) || text.charAt(end) == '-')) {
            end++;
        }
        String name = text.substring(start, end).toLowerCase(Locale.ROOT);
        Lexer lexer = new Lexer(source, Dialect.PLAIN);
        lexer.rewind(end);
        ExpressionParser parser = new ExpressionParser(lexer, new Names());
        Basis basis = source.at(start, parameters(name, parser, text.startsWith("(", end)));
        if (at >= lexer.mark() && text.substring(lexer.mark(), at).isBlank()) {
            lexer.rewind(at + 1);
            RationalInterval interval = parser.interval();
            lexer.expect(Kind.END, "the end");
            return source.at(at, () -> basis.on(interval));
        }
        lexer.expect(Kind.END, "the end, or an interval such as @[0,1]");
        return basis;
    }

    /** Reads what stands in brackets after the name, if anything does. */
    private static Supplier<Basis> parameters(String name, ExpressionParser parser, boolean present) {
        if (present && name.equals("lagrange")) {
            parser.lexer().expect(Kind.OPEN, "'('");
            Nodes nodes = NodesParser.read(parser);
            parser.lexer().expect(Kind.CLOSE, "')' after the nodes");
            return () -> Basis.lagrange(nodes);
        }
        List<BigFraction> parameters = present ? parser.constants(Kind.OPEN, Kind.CLOSE) : List.of();
        return () -> named(name, parameters);
    }

    private static Basis named(String name, List<BigFraction> parameters) {
        return switch (name + "/" + parameters.size()) {
            case "power/0" -> Basis.power();
            case "shifted/1" -> Basis.shifted(parameters.getFirst());
            case "bernstein/0" -> Basis.bernstein();
            case "chebyshev-t/0" -> Basis.chebyshevT();
            case "chebyshev-u/0" -> Basis.chebyshevU();
            case "legendre/0" -> Basis.legendre();
            case "jacobi/2" -> Basis.jacobi(parameters.get(0), parameters.get(1));
            case "gegenbauer/1" -> Basis.gegenbauer(parameters.getFirst());
            case "laguerre/0" -> Basis.laguerre();
            case "hermite/0" -> Basis.hermite();
            default -> throw new InputException("expected " + FORMS);
        };
    }
}
