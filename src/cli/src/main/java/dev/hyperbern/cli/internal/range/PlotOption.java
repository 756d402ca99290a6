package dev.hyperbern.cli.internal.range;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.plot.SearchPlot;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.SearchOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The picture of a search. */
final class PlotOption {
    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the search in an SVG file.")
    @Nullable
    Path file;

    private @Nullable SearchPlot picture;

    /** The options with an observer: one that records the search if it is to be drawn, else the terminal's. */
    SearchOptions follow(SearchOptions options, FormulaProblem problem, Terminal terminal) {
        picture = file == null ? null : new SearchPlot(problem, window(problem, options), terminal);
        return picture == null ? terminal.follow(options) : options.withObserver(picture);
    }

    /** The box, with what the polynomial constraints imply. */
    private static Box window(FormulaProblem problem, SearchOptions options) {
        List<Constraint> plain = problem.constraints().stream()
                .filter(_ -> !problem.box().intervals().keySet().containsAll(problem.variables()))
                .flatMap(c -> c.toConstraint().stream())
                .toList();
        Polynomial zero = Polynomial.constant(0).withVariableOrder(problem.variables());
        return Hyperbern.create().search(options).impliedBox(new Problem(zero, problem.goal(), problem.box(), plain));
    }

    void draw(String title, Optional<Map<String, BigFraction>> point, BooleanSupplier isLate, Terminal terminal) {
        if (picture != null && file != null) {
            terminal.flush();
            picture.draw(title, point, isLate).write(file);
        }
    }
}
