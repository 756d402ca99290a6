package dev.hyperbern.range.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.internal.DoubleSource;
import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.array.internal.Magnitudes;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Survey;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.range.BoundPlan;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The dense route with everything done beforehand that does not depend on the coefficients. */
public final class DensePlan implements BoundPlan {
    private final int[] shape;
    private final int size;
    private final String backend;
    private final Plan plan;
    private final Workers workers;
    private final ErrorBound.Norms norms;

    /** The work spaces that no call is using. */
    private final Deque<Survey> idle = new ArrayDeque<>();

    /** The box has one interval for all axes or one for each, and so do the bases. */
    public DensePlan(int[] shape, List<Basis> bases, List<RationalInterval> box, int elevation, Engine engine) {
        if (Arrays.stream(shape).anyMatch(length -> length < 1)) {
            throw new InputException(
                    "every axis needs a length of at least 1, but the shape is " + Arrays.toString(shape));
        }
        this.shape = shape.clone();
        workers = engine.workers();
        List<Axis> axes = Axis.of(this.shape, bases, Indices.perAxis(box, shape.length, "intervals")::get, elevation);
        List<Matrix> maps = Axis.rounded(axes, workers);
        double entries = Shapes.largestSize(maps);
        Backend chosen = engine.backendForReuse(Shapes.flops(maps), Double.BYTES * entries);
        Resources.requireMemory("the Bernstein patch", entries, Double.BYTES * entries * chosen.workArrays());
        size = Shapes.inputSize(maps);
        backend = chosen.name();
        plan = chosen.plan(maps);
        norms = new ErrorBound.Norms(maps);
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    @Override
    public Interval bound(DoubleHypermatrix coefficients) {
        if (!Arrays.equals(coefficients.shape(), shape)) {
            throw new InputException("the plan is for shape " + Arrays.toString(shape) + ", not "
                    + Arrays.toString(coefficients.shape()));
        }
        double[] ends = new double[2];
        boundInto(coefficients.data(), ends);
        return new Interval(ends[0], ends[1]);
    }

    @Override
    public void boundInto(double[] coefficients, double[] ends) {
        if (coefficients.length != size) {
            throw new InputException("the plan is for " + size + " coefficients, not " + coefficients.length);
        }
        if (ends.length != 2) {
            throw new InputException("the ends need an array of 2, not of " + ends.length);
        }
        Survey survey = take();
        double largest = survey.run(coefficients);
        double min = survey.findings().min();
        double max = survey.findings().max();
        synchronized (idle) {
            idle.addFirst(survey);
        }
        if (!Double.isFinite(largest)) {
            largest = Magnitudes.largestFinite(DoubleSource.of(shape, coefficients));
        }
        double widening = norms.widening(largest);
        if (Double.isInfinite(widening)) {
            ends[0] = Double.NEGATIVE_INFINITY;
            ends[1] = Double.POSITIVE_INFINITY;
        } else {
            FloatingBound.requireFinite(min, max, backend);
            ends[0] = Rounding.addDown(min, -widening);
            ends[1] = Rounding.addUp(max, widening);
        }
    }

    private Survey take() {
        Survey survey;
        synchronized (idle) {
            survey = idle.pollFirst();
        }
        return survey == null ? plan.survey(workers) : survey;
    }

    @Override
    public String toString() {
        return "a plan for shape " + Arrays.toString(shape) + " on " + backend + ": " + plan;
    }
}
