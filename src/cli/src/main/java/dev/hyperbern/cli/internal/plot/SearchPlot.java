package dev.hyperbern.cli.internal.plot;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.search.SearchObserver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Records a search, and draws it: a curve for one variable, a heat map for two, and otherwise the gap. */
public final class SearchPlot implements SearchObserver {
    private static final int MOST_BOXES = 4000;
    static final String CUT_SHORT = "there was no time to finish the plot, so it has less detail";

    /** The samples along each axis. A coarse picture comes first, in case there is no time for the next. */
    private static final int[] CELLS = {5, 20, 80};

    private static final int[] STEPS = {20, 400};
    private static final int SHADES = 24;

    private final FormulaProblem problem;
    private final Box window;
    private final Terminal terminal;
    private final List<String> names;
    private final List<List<Interval>> boxes = new ArrayList<>();
    private final List<double[]> gaps = new ArrayList<>();

    public SearchPlot(FormulaProblem problem, Box window, Terminal terminal) {
        this.window = window;
        this.problem = problem;
        this.terminal = terminal;
        names = problem.variables();
    }

    @Override
    public void progress(Interval bounds, long count) {
        terminal.showGap(bounds, count);
        if (bounds.width() > 0 && Double.isFinite(bounds.width())) {
            if (gaps.size() > 1 && (double) count < 1.01 * gaps.get(gaps.size() - 2)[0]) {
                gaps.removeLast();
            }
            gaps.add(new double[] {(double) count, bounds.width()});
        }
    }

    @Override
    public boolean wantsBoxes() {
        return names.size() == 1 || names.size() == 2;
    }

    @Override
    public void box(List<Interval> box) {
        if (boxes.size() < MOST_BOXES) {
            boxes.add(box);
        }
    }

    public Chart draw(String title, Optional<Map<String, BigFraction>> point, BooleanSupplier isLate) {
        if (!wantsBoxes()) {
            return Chart.logarithmic(title, "boxes", "gap", Map.of("upper bound less lower bound", gaps));
        }
        // This expands an array into terms once, which each of the many evaluations would do otherwise.
        Hyperbern engine = Hyperbern.create().withCancellation(isLate).withEarlyAnswer(isLate);
        Formula objective = engine.expand(problem.objective())
                .map(polynomial -> Formula.of(polynomial.withVariableOrder(names)))
                .orElse(problem.objective());
        Chart chart = names.size() == 1 ? curve(title, objective, engine, isLate) : heatMap(title, objective, isLate);
        point.ifPresent(best -> {
            BigFraction height =
                    names.size() == 1 ? objective.evaluate(best) : Objects.requireNonNull(best.get(names.get(1)));
            chart.dot(
                    Objects.requireNonNull(best.get(names.getFirst())).doubleValue(),
                    height.doubleValue(),
                    5,
                    Chart.COLOURS.get(1));
            chart.legend("the reported point", Chart.COLOURS.get(1));
        });
        return chart;
    }

    private Chart.Scale scale(int variable) {
        Interval span = window.interval(names.get(variable)).outward();
        return Chart.Scale.linear(names.get(variable), span.lower(), span.upper());
    }

    private BigFraction along(int variable, int step, int steps) {
        RationalInterval span = window.interval(names.get(variable));
        return span.lower().add(span.width().multiply(BigFraction.of(step, steps)));
    }

    /** The enclosure is drawn on the finest pieces that the search made, each cut in a few more. */
    private Chart curve(String title, Formula objective, Hyperbern engine, BooleanSupplier isLate) {
        List<List<double[]>> arcs = finest(STEPS, steps -> arcs(objective, steps, isLate));
        NavigableSet<Double> cuts = new TreeSet<>();
        boxes.forEach(box ->
                cuts.addAll(List.of(box.getFirst().lower(), box.getFirst().upper())));
        IntStream.rangeClosed(0, 16).forEach(k -> cuts.add(along(0, k, 16).doubleValue()));
        List<double[]> pieces = new ArrayList<>();
        for (double from : cuts.headSet(cuts.last())) {
            if (isLate.getAsBoolean()) {
                break;
            }
            double to = Objects.requireNonNull(cuts.higher(from));
            FormulaProblem piece = FormulaProblem.of(objective, Box.empty().with(names.getFirst(), from, to));
            unlessAtPole(() -> engine.search().enclose(piece).range())
                    .ifPresent(range -> pieces.add(new double[] {from, to, range.lower(), range.upper()}));
        }

        DoubleSummaryStatistics values = (arcs.isEmpty()
                        ? DoubleStream.of(0)
                        : arcs.stream().flatMap(List::stream).mapToDouble(p -> p[1]))
                .summaryStatistics();
        double margin = (values.getMax() - values.getMin()) / 20;
        Chart chart = new Chart(
                title, scale(0), Chart.Scale.linear("value", values.getMin() - margin, values.getMax() + margin));
        chart.rectangles(pieces, "#cfe6f5", "#7fb2d6");
        arcs.forEach(arc -> chart.line(arc, Chart.COLOURS.getFirst()));
        chart.legend(objective.isPolynomial() ? "the polynomial" : "the formula", Chart.COLOURS.getFirst());
        chart.legend("its guaranteed enclosure on each piece", "#cfe6f5");
        return chart;
    }

    /** The finest of some pictures that there is time for. */
    private <T> List<T> finest(int[] resolutions, IntFunction<List<T>> picture) {
        List<T> best = List.of();
        try {
            for (int resolution : resolutions) {
                best = picture.apply(resolution);
            }
        } catch (CancellationException late) {
            terminal.warn(CUT_SHORT);
        }
        return best;
    }

    private static Optional<BigFraction> value(
            Formula objective, Map<String, BigFraction> point, BooleanSupplier isLate) {
        if (isLate.getAsBoolean()) {
            throw new CancellationException();
        }
        return unlessAtPole(() -> objective.evaluate(point));
    }

    /** A quotient may have a pole where the constraints fail, so its curve is drawn only where they hold. */
    private List<List<double[]>> arcs(Formula objective, int steps, BooleanSupplier isLate) {
        boolean isPolynomial = objective.isPolynomial();
        List<List<double[]>> arcs = new ArrayList<>(List.of(new ArrayList<>()));
        for (int k = 0; k <= steps; k++) {
            BigFraction x = along(0, k, steps);
            Map<String, BigFraction> point = Map.of(names.getFirst(), x);
            value(objective, point, isLate)
                    .filter(_ -> isPolynomial || allows(point))
                    .ifPresentOrElse(
                            y -> arcs.getLast().add(new double[] {x.doubleValue(), y.doubleValue()}),
                            () -> arcs.add(new ArrayList<>()));
        }
        arcs.removeIf(List::isEmpty);
        return arcs;
    }

    /** Each cell is its four ends and then, unless its centre is infeasible, the value there. */
    private List<double[]> cells(Formula objective, int count, BooleanSupplier isLate) {
        List<double[]> cells = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                Map<String, BigFraction> centre = Map.of(
                        names.get(0), along(0, 2 * i + 1, 2 * count), names.get(1), along(1, 2 * j + 1, 2 * count));
                Stream<BigFraction> ends = Stream.of(
                        along(0, i, count), along(0, i + 1, count), along(1, j, count), along(1, j + 1, count));
                cells.add(Stream.concat(ends, value(objective, centre, isLate).filter(_ -> allows(centre)).stream())
                        .mapToDouble(BigFraction::doubleValue)
                        .toArray());
            }
        }
        return cells;
    }

    /** Shades go by rank, because a polynomial's few huge values would otherwise take the whole scale. */
    private Chart heatMap(String title, Formula objective, BooleanSupplier isLate) {
        List<double[]> cells = finest(CELLS, count -> cells(objective, count, isLate));
        List<double[]> excluded =
                cells.stream().filter(cell -> cell.length == 4).toList();
        List<double[]> feasible = cells.stream()
                .filter(cell -> cell.length > 4)
                .sorted(Comparator.comparingDouble(cell -> cell[4]))
                .toList();
        Chart chart = new Chart(title, scale(0), scale(1));
        for (int shade = 0; shade < SHADES; shade++) {
            chart.rectangles(
                    feasible.subList(shade * feasible.size() / SHADES, (shade + 1) * feasible.size() / SHADES),
                    colour(shade),
                    colour(shade));
        }
        chart.rectangles(excluded, "#e4e4e4", "#e4e4e4");
        chart.rectangles(
                boxes.stream()
                        .map(box -> new double[] {
                            box.get(0).lower(),
                            box.get(0).upper(),
                            box.get(1).lower(),
                            box.get(1).upper()
                        })
                        .toList(),
                "none",
                "#222");
        if (!feasible.isEmpty()) {
            chart.legend(
                    "low values, from " + (float) feasible.getFirst()[4] + "; outlines are the search's boxes",
                    colour(0));
            chart.legend("high values, to " + (float) feasible.getLast()[4], colour(SHADES - 1));
        }
        if (!excluded.isEmpty()) {
            chart.legend(
                    "outside the " + (problem.simplex().isPresent() ? "simplex or the " : "")
                            + "inequality constraints",
                    "#e4e4e4");
        }
        return chart;
    }

    private static <T> Optional<T> unlessAtPole(Supplier<T> value) {
        try {
            return Optional.of(value.get());
        } catch (InputException pole) {
            return Optional.empty();
        }
    }

    private boolean allows(Map<String, BigFraction> point) {
        return problem.simplex().stream()
                        .allMatch(simplex -> simplex.contains(names.stream()
                                .map(name -> Objects.requireNonNull(point.get(name)))
                                .toList()))
                && problem.constraints().stream()
                        .allMatch(constraint -> unlessAtPole(
                                        () -> constraint.formula().evaluate(point))
                                .filter(value -> allows(constraint.relation(), value.signum()))
                                .isPresent());
    }

    private static boolean allows(Constraint.Relation relation, int sign) {
        return switch (relation) {
            case LESS, AT_MOST -> sign <= 0;
            case GREATER, AT_LEAST -> sign >= 0;
            case EQUAL -> true;
        };
    }

    private static String colour(int shade) {
        double share = shade / (SHADES - 1.0);
        return String.format(
                "#%02x%02x%02x", (int) (70 + 185 * share), (int) (130 + 115 * share), (int) (190 + 10 * share));
    }
}
