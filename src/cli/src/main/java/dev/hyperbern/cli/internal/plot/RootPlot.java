package dev.hyperbern.cli.internal.plot;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.error.InputException;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.roots.Root;
import dev.hyperbern.roots.Roots;
import dev.hyperbern.search.SearchObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Follows a search for roots. In two variables it can record that, and draw its boxes, each equation's curve and the roots. */
public final class RootPlot implements SearchObserver {
    private static final int MOST_BOXES = 2000;
    private static final String UNVERIFIED = "#e00000";
    private static final List<String> CURVES = List.of("#7fb2d6", "#f0b070", "#7fceb9", "#e5bcd3");

    /** An unverified box is drawn at least this share of the picture wide, so that it can be seen. */
    private static final double VISIBLE = 0.012;

    private final FormulaProblem system;
    private final boolean records;
    private final Terminal terminal;
    private final List<String> names;
    private final List<double[]> boxes = new ArrayList<>();

    public RootPlot(FormulaProblem system, boolean records, Terminal terminal) {
        this.records = records;
        this.system = system;
        this.terminal = terminal;
        names = system.variables();
        if (records && names.size() != 2) {
            throw new InputException("--plot draws a system in two variables, but this one has " + names.size());
        }
    }

    @Override
    public void progress(Interval bounds, long count) {}

    @Override
    public void roots(long count, long examined) {
        terminal.showRoots(count, examined);
    }

    @Override
    public boolean wantsBoxes() {
        return records;
    }

    @Override
    public void box(List<Interval> box) {
        if (boxes.size() < MOST_BOXES) {
            boxes.add(rectangle(box.get(0), box.get(1)));
        }
    }

    private Interval side(Root root, int variable) {
        return Objects.requireNonNull(root.box().get(names.get(variable)));
    }

    private double[] rectangle(Root root) {
        return rectangle(side(root, 0), side(root, 1));
    }

    private static double[] rectangle(Interval across, Interval up) {
        return new double[] {across.lower(), across.upper(), up.lower(), up.upper()};
    }

    public Chart draw(String count, Roots roots, BooleanSupplier isLate) {
        // The search reports the whole box first, with any bounds that it derived.
        double[] whole = boxes.isEmpty() ? rectangle(roots.list().getFirst()) : boxes.getFirst();
        Chart.Scale across = Chart.Scale.linear(names.get(0), whole[0], whole[1]);
        Chart.Scale up = Chart.Scale.linear(names.get(1), whole[2], whole[3]);
        Chart chart = new Chart("roots: " + count, across, up);
        chart.rectangles(boxes, "none", "#bbb");
        double[] window = {across.low(), across.high(), up.low(), up.high()};
        Hyperbern engine = Hyperbern.create().withCancellation(isLate);
        List<Polynomial> equations = system.constraints().stream()
                .filter(constraint -> constraint.relation() == Constraint.Relation.EQUAL)
                .flatMap(constraint -> engine.expand(constraint.formula()).stream())
                .toList();
        try {
            for (int e = 0; e < equations.size(); e++) {
                String colour = CURVES.get(e % CURVES.size());
                chart.rectangles(
                        CurvePlot.trace(equations.get(e).withVariableOrder(names), window, engine), colour, colour);
            }
        } catch (CancellationException late) {
            terminal.warn(SearchPlot.CUT_SHORT);
        }
        chart.legend("where each polynomial equation may hold, in a colour of its own", CURVES.getFirst());
        chart.legend("the search's boxes", "#bbb");
        for (Root root : roots.list()) {
            Interval x = side(root, 0);
            Interval y = side(root, 1);
            if (root.isVerified()) {
                chart.dot(x.lower(), y.lower(), 4.5, "#111");
            } else {
                chart.rectangles(List.of(rectangle(visible(x, across), visible(y, up))), "none", UNVERIFIED);
            }
        }
        chart.legend("verified roots", "#111");
        if (!roots.list().stream().allMatch(Root::isVerified)) {
            chart.legend("unverified boxes", UNVERIFIED);
        }
        return chart;
    }

    private static Interval visible(Interval side, Chart.Scale scale) {
        double margin = Math.max(0, VISIBLE * (scale.high() - scale.low()) - side.width() / 2);
        return new Interval(side.lower() - margin, side.upper() + margin);
    }
}
