package dev.hyperbern;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.ConversionMethod;
import dev.hyperbern.basis.Conversions;
import dev.hyperbern.basis.internal.EngineConversions;
import dev.hyperbern.batch.BatchBounds;
import dev.hyperbern.batch.FileBounds;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.batch.internal.EngineBatch;
import dev.hyperbern.batch.internal.EngineFiles;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.curve.ImplicitCurve;
import dev.hyperbern.curve.PlaneCurve;
import dev.hyperbern.curve.internal.Implicitizer;
import dev.hyperbern.curve.internal.RationalCurve;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.formula.FormulaSearch;
import dev.hyperbern.grid.Transforms;
import dev.hyperbern.grid.internal.EngineTransforms;
import dev.hyperbern.io.internal.ArrayWriter;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.BackendStatus;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Monitor;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.patch.internal.Axis;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.Simplex;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.polynomial.internal.Representation;
import dev.hyperbern.range.BoundPlan;
import dev.hyperbern.range.Corners;
import dev.hyperbern.range.PatchMethod;
import dev.hyperbern.range.RangeObserver;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import dev.hyperbern.range.internal.Bounder;
import dev.hyperbern.range.internal.BoxBatch;
import dev.hyperbern.range.internal.CornerFinder;
import dev.hyperbern.range.internal.DensePlan;
import dev.hyperbern.range.internal.Patches;
import dev.hyperbern.roots.Roots;
import dev.hyperbern.rule.internal.Tactics;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.internal.EngineSearch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The engine. An instance is an immutable set of choices, cheap to make and safe to share between threads.
 *
 * {@snippet :
 * Polynomial p = Polynomial.parse("x*y^2 + x*z^2 - 1.1*x + 1");
 * Interval range = Hyperbern.create().bound(p, Box.uniform(p, "-1.5", "2"));
 * }
 *
 * <p>Any method may throw {@link InputException} for bad input, {@link LimitException} for work that is too large,
 * {@link BackendException} if a back end chosen by name cannot run, and {@link CancellationException} once it is
 * cancelled, or if its thread is interrupted and it is not done in a moment. None changes its arguments, unless its name ends in {@code Into}.
 */
public final class Hyperbern {
    private static final int MOST_THREADS = 1024;

    private String backend = Engine.AUTO;
    private @Nullable String device;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Strategy strategy = Strategy.AUTO;
    private int elevation;
    private boolean skipping = true;
    private @Nullable ProgressListener listener;
    private @Nullable BooleanSupplier cancelled;
    private @Nullable Duration timeLimit;
    private BooleanSupplier stopRequested = () -> false;
    private @Nullable RangeObserver observer;
    private @Nullable Cluster cluster;

    private Hyperbern() {}

    /**
     * An engine that uses all cores, and chooses the back end and the route itself.
     *
     * @return the engine
     */
    public static Hyperbern create() {
        return new Hyperbern();
    }

    /** A copy with one choice changed. */
    private Hyperbern with(Consumer<Hyperbern> change) {
        Hyperbern copy = new Hyperbern();
        copy.backend = backend;
        copy.device = device;
        copy.threads = threads;
        copy.strategy = strategy;
        copy.elevation = elevation;
        copy.skipping = skipping;
        copy.listener = listener;
        copy.cancelled = cancelled;
        copy.timeLimit = timeLimit;
        copy.stopRequested = stopRequested;
        copy.observer = observer;
        copy.cluster = cluster;
        change.accept(copy);
        return copy;
    }

    /**
     * Chooses {@code auto}, {@code scalar}, {@code vector}, {@code opencl} or {@code tornado}.
     *
     * @param name the back end's name
     * @return the changed engine
     * @throws InputException if there is no such back end
     */
    public Hyperbern withBackend(String name) {
        if (!Engine.NAMES.contains(name)) {
            throw new InputException(
                    "there is no back end '" + name + "'; choose from " + String.join(", ", Engine.NAMES));
        }
        return with(copy -> copy.backend = name);
    }

    /**
     * Chooses among a back end's devices, by the number that {@link #backends} gives or by a part of the name.
     *
     * @param numberOrName the device
     * @return the changed engine
     */
    public Hyperbern withDevice(String numberOrName) {
        return with(copy -> copy.device = numberOrName);
    }

    /**
     * Every back end and device, and for each one that cannot run, the reason and the cure.
     *
     * @return one entry for each device, or for a back end that has none
     */
    public static List<BackendStatus> backends() {
        return Engine.status();
    }

    /**
     * Limits the threads, the caller's included.
     *
     * @param count from 1 to 1024
     * @return the changed engine
     * @throws InputException if the count is out of range
     */
    public Hyperbern withThreads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw new InputException("the number of threads must be from 1 to " + MOST_THREADS + ", not " + count);
        }
        return with(copy -> copy.threads = count);
    }

    /**
     * Forces the route that bounds take.
     *
     * @param route the route
     * @return the changed engine
     */
    public Hyperbern withStrategy(Strategy route) {
        return with(copy -> copy.strategy = Objects.requireNonNull(route));
    }

    /**
     * Raises the Bernstein degree by this much on every axis, which tightens bounds. It applies to {@link #bound},
     * {@link #boundOnBoxes}, {@link #each}, {@link #enclose}, {@link #encloseExactly}, {@link #corners} and {@link #explain}, and to
     * nothing else. In particular {@link #coefficients} and its variants give the patch of the polynomial's own
     * degrees, which {@link #conversions} can elevate.
     *
     * @param degrees how much to add, at least 0
     * @return the changed engine
     * @throws InputException if it is negative
     */
    public Hyperbern withElevation(int degrees) {
        if (degrees < 0) {
            throw new InputException("the elevation must be at least 0, not " + degrees);
        }
        return with(copy -> copy.elevation = degrees);
    }

    /**
     * Whether a bound may skip the parts of a patch that provably hold neither extreme, as it does by default. The
     * bound is the same either way. Turn it off to compare hardware, so that every back end does the same work.
     *
     * @param allowed whether it may
     * @return the changed engine
     */
    public Hyperbern withSkipping(boolean allowed) {
        return with(copy -> copy.skipping = allowed);
    }

    /**
     * Reports the progress of each call to the listener.
     *
     * @param progress the listener
     * @return the changed engine
     */
    public Hyperbern withProgress(ProgressListener progress) {
        return with(copy -> copy.listener = progress);
    }

    /**
     * Stops work soon after the test turns true. It is asked often, and from several threads.
     *
     * @param isCancelled the test
     * @return the changed engine
     */
    public Hyperbern withCancellation(BooleanSupplier isCancelled) {
        return with(copy -> copy.cancelled = isCancelled);
    }

    /**
     * Makes {@link #bound}, {@link #enclose}, {@link #encloseExactly} and every search answer after about this long, on any route,
     * with the best enclosure so far. Without a limit, a job that no route would finish in a year stops after 10 s.
     *
     * @param limit the time for each call
     * @return the changed engine
     * @throws InputException if the limit is negative
     * @see RangeReport#stopReason
     */
    public Hyperbern withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new InputException("the time limit must not be negative");
        }
        return with(copy -> copy.timeLimit = limit);
    }

    /**
     * Makes the same methods answer soon after a test turns true, as if their time were up. Unlike cancellation,
     * which it overrides, this loses nothing. A {@linkplain BatchBounds#subdivided subdivided} batch heeds it too.
     *
     * @param isRequested asked often, and from several threads
     * @return the changed engine
     */
    public Hyperbern withEarlyAnswer(BooleanSupplier isRequested) {
        return with(copy -> copy.stopRequested = Objects.requireNonNull(isRequested));
    }

    /**
     * Follows the bounds of the pruned route as they close.
     *
     * @param watcher the observer
     * @return the changed engine
     */
    public Hyperbern withRangeObserver(RangeObserver watcher) {
        return with(copy -> copy.observer = watcher);
    }

    /**
     * Sends work to other machines: the streamed and the pruned route of {@link #bound} and {@link #enclose}, and the
     * jobs of {@link #files}. {@link #explain} then plans for them. All other work stays here.
     *
     * @param machines the cluster, which the engine never closes
     * @return the changed engine
     */
    public Hyperbern withCluster(Cluster machines) {
        return with(copy -> copy.cluster = Objects.requireNonNull(machines));
    }

    /** {@return many bounds from one file to another, in pieces, on the cluster if there is one} */
    public FileBounds files() {
        return new EngineFiles(elevation, strategy, this::engine, cluster);
    }

    private Bounder bounder() {
        return bounder(Budget.start(Optional.ofNullable(timeLimit), stopRequested));
    }

    private Bounder bounder(Budget budget) {
        BooleanSupplier cancelling = cancelled;
        Hyperbern own = cancelling == null
                ? this
                : withCancellation(() -> cancelling.getAsBoolean() && !stopRequested.getAsBoolean());
        return new Bounder(strategy, own.engine(), budget, observer, cluster);
    }

    private Engine engine() {
        return new Engine(backend, device, new Workers(threads, new Tracker(listener, cancelled)), skipping);
    }

    /**
     * An interval that contains every value of the polynomial on the box, whatever rounding does.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @return the enclosure
     * @throws InputException if a variable has no interval
     */
    public Interval bound(Polynomial polynomial, Box box) {
        List<Axis> axes = Axis.of(polynomial, box, elevation);
        return bounder().bound(Representation.of(polynomial), axes).range();
    }

    /**
     * Bounds one polynomial on many boxes, much faster than one at a time. A box on which rounding would spoil the fast
     * bound gets the one that {@link #bound} gives.
     *
     * @param polynomial the polynomial
     * @param boxes of shape [n, variables, 2] or [n, 2 * variables]: each variable's lower and upper end, in the order of
     *     {@link Polynomial#variables}
     * @return the lower and upper bound on each box, with shape [n, 2]
     */
    public DoubleHypermatrix boundOnBoxes(Polynomial polynomial, Hypermatrix boxes) {
        return BoxBatch.bound(Representation.of(polynomial), boxes, elevation, new Bounder(strategy, engine()));
    }

    /**
     * Bounds one polynomial on many boxes.
     *
     * @param polynomial the polynomial
     * @param boxes as for {@link #boundOnBoxes}
     * @return what that returns
     * @deprecated use {@link #boundOnBoxes}, whose name cannot be mistaken for {@link #each}
     */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public DoubleHypermatrix boundEach(Polynomial polynomial, Hypermatrix boxes) {
        return boundOnBoxes(polynomial, boxes);
    }

    /**
     * Prepares to bound many arrays of one shape, with no allocation for each. The plan keeps this engine's back end,
     * threads, elevation, skipping and cancellation. It takes the dense route, with no progress and no time limit.
     *
     * @param shape the length of each axis
     * @param bases the coefficients' basis: one for all axes, or one for each
     * @param box one interval for all axes, or one for each
     * @return a plan that any number of threads may share
     * @throws InputException if a length is not from 1 to 2,001, or the number of bases or intervals is wrong
     * @throws LimitException if the patch does not fit in memory
     */
    public BoundPlan plan(int[] shape, List<Basis> bases, List<RationalInterval> box) {
        Workers workers = new Workers(threads, cancelled == null ? Monitor.NONE : Monitor.cancelledBy(cancelled));
        return new DensePlan(shape, bases, box, elevation, engine().withWorkers(workers));
    }

    /**
     * {@return the job of bounding many polynomials of one shape on a box, much faster than one at a time} Subdivision
     * runs on the CPU, whatever the back end.
     *
     * @param batch the polynomials
     * @param box an interval for each of their variables
     * @throws InputException if a variable has no interval
     */
    public BatchBounds each(PolynomialBatch batch, Box box) {
        return batches().each(batch, box);
    }

    /**
     * {@return the job of bounding many polynomials on one triangle, tetrahedron or higher simplex} Each has an axis
     * for every coordinate, or is packed into one row: the entries whose indices sum to at most the degree, the last
     * index running fastest. A packed row is in the power, Bernstein or equispaced Lagrange basis of the simplex.
     *
     * @param batch the polynomials
     * @param simplex their common domain
     * @throws InputException if their shape or basis does not suit the simplex
     */
    public BatchBounds each(PolynomialBatch batch, Simplex simplex) {
        return batches().each(batch, simplex);
    }

    private EngineBatch.Settings batches() {
        return new EngineBatch.Settings(elevation, strategy, this::engine, oneCpuThread()::search, stopRequested);
    }

    private Hyperbern oneCpuThread() {
        return (engine().wantsDevice() ? withBackend(Engine.AUTO) : this).withThreads(1);
    }

    /**
     * The same interval as {@link #bound}, with how it was found.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @return the report
     * @throws InputException if a variable has no interval
     */
    public RangeReport enclose(Polynomial polynomial, Box box) {
        return bounder().enclose(Representation.of(polynomial), Axis.of(polynomial, box, elevation));
    }

    /**
     * The least and greatest Bernstein coefficient, computed in rationals.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @return the report
     * @throws InputException if a variable has no interval
     */
    public RangeReport encloseExactly(Polynomial polynomial, Box box) {
        return bounder().encloseExactly(Representation.of(polynomial), Axis.of(polynomial, box, elevation));
    }

    /**
     * Multiplies a formula out, as {@link Formula#toPolynomial} does, but within this engine's time limit.
     *
     * @param formula the formula
     * @return the polynomial; empty if the formula divides by a variable, or if the work was stopped
     * @throws InputException if the expansion passes an input limit
     */
    public Optional<Polynomial> expand(Formula formula) {
        Budget budget = searchBudget().withGrace();
        return Budget.seek(() -> GraphFormula.of(formula).toPolynomial(budget));
    }

    /**
     * The corners at which the ends of a report on this polynomial and box are shown to be attained.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @param report what {@link #enclose} or {@link #encloseExactly} gave
     * @return a corner for each end, where one is known
     * @throws InputException if the report is on another polynomial or box, or was made with another elevation
     */
    public Corners corners(Polynomial polynomial, Box box, RangeReport report) {
        return CornerFinder.find(Representation.of(polynomial), Axis.of(polynomial, box, elevation), report, engine());
    }

    /**
     * The route that {@link #bound} would take and its cost, without running it.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @return the plan
     * @throws InputException if a variable has no interval
     */
    public RangePlan explain(Polynomial polynomial, Box box) {
        return bounder().explain(Representation.of(polynomial), Axis.of(polynomial, box, elevation));
    }

    /**
     * The Bernstein patch in doubles, by the Matrix method and without elevation. The entries are not bounds.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @return the patch, with an axis for each variable
     * @throws InputException if a variable has no interval
     */
    public DoubleHypermatrix coefficients(Polynomial polynomial, Box box) {
        return coefficients(polynomial, box, PatchMethod.MATRIX);
    }

    /**
     * A guaranteed bound on the error of every entry that the Matrix method gives in doubles.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @return the absolute error
     * @throws InputException if a variable has no interval
     */
    public double coefficientsError(Polynomial polynomial, Box box) {
        return new Patches(engine()).error(Representation.of(polynomial), Axis.of(polynomial, box, 0));
    }

    /**
     * The Bernstein patch in doubles, by the given method. The baselines lose digits on boxes far from the origin.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @param method the method
     * @return the patch, with an axis for each variable
     * @throws InputException if a variable has no interval
     */
    public DoubleHypermatrix coefficients(Polynomial polynomial, Box box, PatchMethod method) {
        return new Patches(engine()).compute(Representation.of(polynomial), Axis.of(polynomial, box, 0), method);
    }

    /**
     * The Bernstein patch by the Matrix method, into an array of its shape, for loops that reuse their buffers.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @param patch receives the coefficients
     * @throws InputException if a variable has no interval, or the shape is wrong
     */
    public void coefficientsInto(Polynomial polynomial, Box box, DoubleHypermatrix patch) {
        new Patches(engine()).computeInto(Representation.of(polynomial), Axis.of(polynomial, box, 0), patch);
    }

    /**
     * The exact Bernstein patch.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @param method the method
     * @return the patch, with an axis for each variable
     * @throws InputException if a variable has no interval
     */
    public RationalHypermatrix coefficientsExactly(Polynomial polynomial, Box box, PatchMethod method) {
        return new Patches(engine()).computeExactly(Representation.of(polynomial), Axis.of(polynomial, box, 0), method);
    }

    /**
     * Writes the Bernstein patch to a .npy, .json or .csv file a slab at a time, so it may be larger than the heap.
     * The file appears whole or not at all.
     *
     * @param polynomial the polynomial
     * @param box an interval for each of its variables
     * @param file the file
     * @throws InputException if a variable has no interval, or the file cannot be written
     */
    public void writeCoefficients(Polynomial polynomial, Box box, Path file) {
        List<Axis> axes = Axis.of(polynomial, box, 0);
        ArrayWriter.writeSlabs(
                ArrayWriter.Content.PATCH,
                file,
                axes.stream().mapToInt(Axis::rows).toArray(),
                writer -> new Patches(engine()).stream(Representation.of(polynomial), axes, writer::write));
    }

    /**
     * The inverse of {@link #coefficients}: the power coefficients of a patch, given one interval per axis. It is
     * exact for a rational patch.
     *
     * @param patch the Bernstein coefficients
     * @param box an interval for each axis
     * @return an array of the patch's shape
     */
    public Hypermatrix powerCoefficients(Hypermatrix patch, List<RationalInterval> box) {
        List<Basis> bases = box.stream().map(Basis.bernstein()::on).toList();
        return conversions()
                .convert(patch, bases, List.of(Basis.power()), ConversionMethod.MATRIX)
                .values();
    }

    /**
     * Changes of basis and arithmetic in Bernstein form, on this engine.
     *
     * @return the operations
     */
    public Conversions conversions() {
        return new EngineConversions(this::engine);
    }

    /**
     * Convolutions, evaluation and interpolation on this engine.
     *
     * @return the operations
     */
    public Transforms transforms() {
        return new EngineTransforms(this::engine);
    }

    /**
     * Optima, proofs, roots and the bounds of formulas, with the default options.
     *
     * @return the searches
     */
    public Search search() {
        return search(SearchOptions.defaults());
    }

    /**
     * Optima, proofs, roots and the bounds of formulas, on this engine. Progress goes to the options' observer.
     *
     * @param options the tolerances and limits
     * @return the searches
     */
    public Search search(SearchOptions options) {
        return searches(options);
    }

    /**
     * Bounds, optima and proofs for formulas with quotients, on boxes and simplices, and boxes around all optimisers.
     *
     * @param options the tolerances and limits
     * @return the operations
     * @deprecated use {@link #search(SearchOptions)}, which has them all
     */
    @Deprecated(since = "0.3.0")
    public FormulaSearch formulas(SearchOptions options) {
        return searches(options);
    }

    private EngineSearch searches(SearchOptions options) {
        Engine unmonitored = new Engine(backend, device, new Workers(threads, Monitor.NONE));
        return new EngineSearch(unmonitored, options, Tactics.ALL, this::searchBudget, this::bounder, elevation);
    }

    /** A search always has an answer, so for it to be cancelled or interrupted is to be asked for that. */
    private Budget searchBudget() {
        Thread caller = Thread.currentThread();
        return Budget.start(
                Optional.ofNullable(timeLimit),
                () -> stopRequested.getAsBoolean()
                        || (cancelled != null && cancelled.getAsBoolean())
                        || caller.isInterrupted());
    }

    /**
     * Every real root of a system in a box. It runs on the CPU, whatever the back end. A limit, cancellation or
     * interruption ends it with what is known so far.
     *
     * @param system equations, and inequalities that the roots must satisfy
     * @param box an interval for each variable that the system itself does not bound
     * @param options the limits and the observer, whose interval bounds the number of roots; no tolerance is used
     * @return boxes that hold all the roots
     * @throws InputException if the system has no equation or no variable, or a variable has no interval
     * @deprecated use {@link Search#solve}, which also takes quotients
     */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
    public Roots solve(List<Constraint> system, Box box, SearchOptions options) {
        Problem problem = new Problem(Polynomial.constant(0), Problem.Goal.UNSTATED, box, system);
        return search(options).solve(FormulaProblem.of(problem));
    }

    /**
     * The exact implicit equation of a curve.
     *
     * @param curve the curve
     * @return the equation
     */
    public ImplicitCurve implicitize(PlaneCurve curve) {
        return new Implicitizer(RationalCurve.of(curve), engine()).exactly();
    }

    /**
     * The implicit equation from determinants and interpolation in floating point; check its residual.
     *
     * @param curve the curve
     * @return the equation and its residual
     */
    public ImplicitCurve implicitizeInDoubles(PlaneCurve curve) {
        return new Implicitizer(RationalCurve.of(curve), engine()).inDoubles();
    }
}
