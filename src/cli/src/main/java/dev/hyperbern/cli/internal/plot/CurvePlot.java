package dev.hyperbern.cli.internal.plot;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.curve.PlaneCurve;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Draws a parametric arc over its implicit curve. A cell is dropped only if its bound excludes 0, so no branch is missed. */
public final class CurvePlot {
    private static final int SAMPLES = 400;
    private static final int LEVELS = 8;

    private CurvePlot() {}

    public static Chart draw(PlaneCurve curve, RationalInterval arc, Polynomial equation, Hyperbern engine) {
        List<double[]> points = IntStream.rangeClosed(0, SAMPLES)
                .mapToObj(k -> curve.at(arc.lower().add(arc.width().multiply(BigFraction.of(k, SAMPLES)))))
                .flatMap(Optional::stream)
                .map(point -> Stream.of("x", "y")
                        .map(point::get)
                        .mapToDouble(BigFraction::doubleValue)
                        .toArray())
                .toList();
        double[] window = window(points);
        Chart chart = new Chart(
                "A parametric arc on its implicit curve",
                Chart.Scale.linear("x", window[0], window[1]),
                Chart.Scale.linear("y", window[2], window[3]));
        chart.rectangles(trace(equation, window, engine), "#7fb2d6", "#7fb2d6");
        List<double[]> run = new ArrayList<>();
        for (double[] point : points) {
            boolean inside =
                    point[0] >= window[0] && point[0] <= window[1] && point[1] >= window[2] && point[1] <= window[3];
            // A long step is a jump across a pole.
            boolean jumps = !run.isEmpty()
                    && Math.hypot(point[0] - run.getLast()[0], point[1] - run.getLast()[1])
                            > (window[1] - window[0]) / 4;
            if (!inside || jumps) {
                chart.line(run, Chart.COLOURS.get(1));
                run.clear();
            }
            if (inside) {
                run.add(point);
            }
        }
        chart.line(run, Chart.COLOURS.get(1));
        chart.legend("cells in which F(x, y) may be 0", "#7fb2d6");
        chart.legend("the arc for t in " + arc, Chart.COLOURS.get(1));
        return chart;
    }

    /** A square around the arc, as left, right, bottom and top. Points that run off towards a pole are left out. */
    private static double[] window(List<double[]> points) {
        if (points.isEmpty()) {
            throw new InputException("the arc is a single pole, so there is nothing to draw");
        }
        double[] centre = new double[2];
        double radius = 0;
        for (int axis : new int[] {0, 1}) {
            double[] sorted =
                    points.stream().mapToDouble(point -> point[axis]).sorted().toArray();
            int last = sorted.length - 1;
            int trim = sorted[last] - sorted[0] > 5 * (sorted[last - last / 10] - sorted[last / 10]) ? last / 10 : 0;
            centre[axis] = (sorted[trim] + sorted[last - trim]) / 2;
            radius = Math.max(radius, 0.9 * (sorted[last - trim] - sorted[trim]));
        }
        radius = radius > 0 ? radius : 1;
        return new double[] {centre[0] - radius, centre[0] + radius, centre[1] - radius, centre[1] + radius};
    }

    /** The small cells of a window in which the equation may hold. */
    static List<double[]> trace(Polynomial equation, double[] window, Hyperbern engine) {
        List<double[]> cells = List.of(window);
        for (int level = 0; level < LEVELS && !cells.isEmpty(); level++) {
            List<double[]> quarters =
                    cells.stream().flatMap(CurvePlot::quarters).toList();
            DoubleHypermatrix bounds = engine.boundOnBoxes(
                    equation,
                    DoubleHypermatrix.wrap(
                            new int[] {quarters.size(), 4},
                            quarters.stream().flatMapToDouble(Arrays::stream).toArray()));
            cells = IntStream.range(0, quarters.size())
                    .filter(k -> bounds.get(k, 0) <= 0 && bounds.get(k, 1) >= 0)
                    .mapToObj(quarters::get)
                    .toList();
        }
        return cells;
    }

    private static Stream<double[]> quarters(double[] cell) {
        double x = (cell[0] + cell[1]) / 2;
        double y = (cell[2] + cell[3]) / 2;
        return Stream.of(
                new double[] {cell[0], x, cell[2], y},
                new double[] {x, cell[1], cell[2], y},
                new double[] {cell[0], x, y, cell[3]},
                new double[] {x, cell[1], y, cell[3]});
    }
}
