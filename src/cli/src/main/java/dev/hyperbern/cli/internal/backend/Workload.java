package dev.hyperbern.cli.internal.backend;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.ModularHypermatrix;
import dev.hyperbern.batch.PolynomialBatch;
import dev.hyperbern.grid.ConvolutionMode;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.range.RangePlan;
import dev.hyperbern.range.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Something for {@code bench} to time.
 *
 * @param coefficients how many it computes; empty if it gets by without computing them
 * @param flops its operations by the definition; empty if a fast transform makes that meaningless
 * @param run does the work and returns its result: for a bound, the two ends
 */
record Workload(
        String name,
        OptionalDouble coefficients,
        OptionalDouble flops,
        Strategy strategy,
        Function<Hyperbern, Hypermatrix> run) {
    private static final int PRIME = 998_244_353;

    /** The sizes in a sweep. */
    private static final int STEPS = 4;

    /** The boxes that a user's polynomial is bounded on. */
    private static final int BOXES = 10_000;

    /** The operations that can be timed. */
    enum Operation {
        BOUND,
        STREAMED,
        BOXES,
        EACH,
        COEFFICIENTS,
        CONVOLVE,
        NTT;

        /** Whether the result is one range. */
        boolean isBound() {
            return this == BOUND || this == STREAMED;
        }
    }

    /** Random data of growing size. */
    static List<Workload> sweep(Operation operation, Strategy strategy) {
        return IntStream.range(0, STEPS)
                .mapToObj(step -> switch (operation) {
                    case BOUND, COEFFICIENTS ->
                        of("9^" + (4 + step), onBox(Polynomial.of(random(9, 4 + step))), operation, strategy);
                    case STREAMED -> of("a ring of " + (8 + step), onBox(ring(8 + step)), operation, strategy);
                    case BOXES -> boxes("5^3", onBox(Polynomial.of(random(5, 3))), 200 << (3 * step));
                    case EACH -> each("5^3", integers(50 << (3 * step), 5, 5, 5));
                    case CONVOLVE, NTT -> convolution((128 << step) + "^2", random(128 << step, 2), operation);
                })
                .toList();
    }

    private static Hypermatrix random(int length, int axes) {
        int[] shape = new int[axes];
        Arrays.fill(shape, length);
        return integers(shape);
    }

    private static Hypermatrix integers(int... shape) {
        return DoubleHypermatrix.wrap(
                shape,
                new SplittableRandom(1)
                        .ints((long) size(shape), -1000, 1000)
                        .asDoubleStream()
                        .toArray());
    }

    private static Problem onBox(Polynomial polynomial) {
        return Problem.of(polynomial, Box.uniform(polynomial, "-0.9", "1.1"));
    }

    /** A few terms, in which each variable has degree 4 and meets its neighbours. */
    private static Polynomial ring(int variables) {
        return Polynomial.parse(IntStream.range(0, variables)
                .mapToObj(v -> "x" + v + "^4*x" + (v + 1) % variables + " - " + (v + 1) + "*x" + v + "^2")
                .collect(Collectors.joining(" + ")));
    }

    /** Many random boxes inside the problem's. */
    private static Workload boxes(String name, Problem problem, int count) {
        Polynomial polynomial = problem.objective();
        List<String> variables = polynomial.variables();
        SplittableRandom random = new SplittableRandom(3);
        double[] ends = new double[2 * count * variables.size()];
        for (int at = 0; at < ends.length; at += 2) {
            RationalInterval side = problem.box().interval(variables.get(at / 2 % variables.size()));
            double lower = side.lower().doubleValue();
            double half = (side.upper().doubleValue() - lower) / 2;
            ends[at] = lower + half * random.nextDouble();
            ends[at + 1] = ends[at] + half * random.nextDouble();
        }
        Hypermatrix boxes = DoubleHypermatrix.wrap(new int[] {count, variables.size(), 2}, ends);
        return onPatches(
                name + " on " + count + " boxes", polynomial, count, engine -> engine.boundOnBoxes(polynomial, boxes));
    }

    /** Bounds on the polynomials that the first axis lists. */
    static Workload each(String name, Hypermatrix array) {
        PolynomialBatch batch = PolynomialBatch.wrap(array);
        int[] shape = Arrays.copyOfRange(array.shape(), 1, array.shape().length);
        Box box = batch.box("-0.9", "1.1");
        return new Workload(
                batch.count() + " polynomials, " + name,
                OptionalDouble.of(array.size()),
                flops(array.size(), shape),
                Strategy.DENSE,
                engine -> engine.each(batch, box).toArray());
    }

    /** Work that computes this many patches with the polynomial's degrees. */
    private static Workload onPatches(String name, Polynomial like, int count, Function<Hyperbern, Hypermatrix> run) {
        double size = size(shape(like)) * count;
        return new Workload(name, OptionalDouble.of(size), flops(size, shape(like)), Strategy.DENSE, run);
    }

    private static int[] shape(Polynomial polynomial) {
        return Arrays.stream(polynomial.degrees()).map(n -> n + 1).toArray();
    }

    /** A matrix product along each axis. */
    private static OptionalDouble flops(double coefficients, int[] shape) {
        return OptionalDouble.of(2 * coefficients * Arrays.stream(shape).sum());
    }

    static Workload of(String name, Problem problem, Operation operation, Strategy strategy) {
        Polynomial polynomial = problem.objective();
        if (operation == Operation.COEFFICIENTS) {
            return onPatches(name, polynomial, 1, engine -> engine.coefficients(polynomial, problem.box()));
        }
        if (operation == Operation.BOXES) {
            return boxes(name, problem, BOXES);
        }
        // One route for all back ends, or they would not be doing the same work.
        RangePlan plan = Hyperbern.create()
                .withStrategy(operation == Operation.STREAMED ? Strategy.STREAMED : strategy)
                .explain(polynomial, problem.box());
        double size = plan.coefficients().doubleValue();
        OptionalDouble coefficients =
                plan.strategy() == Strategy.ELIMINATED ? OptionalDouble.empty() : OptionalDouble.of(size);
        OptionalDouble flops =
                plan.strategy() == Strategy.DENSE ? flops(size, shape(polynomial)) : OptionalDouble.empty();
        return new Workload(name, coefficients, flops, plan.strategy(), engine -> {
            Interval range = engine.withStrategy(plan.strategy()).bound(polynomial, problem.box());
            return DoubleHypermatrix.wrap(new int[] {2}, range.lower(), range.upper());
        });
    }

    /** The wrapped convolution of the first axis with a random kernel of its length. */
    static Workload convolution(String name, Hypermatrix array, Operation operation) {
        int length = array.shape().length == 0 ? 1 : array.shape()[0];
        Hypermatrix kernel = DoubleHypermatrix.wrap(
                new int[] {length},
                new SplittableRandom(2).ints(length, 1, 100).asDoubleStream().toArray());
        Hypermatrix input = operation == Operation.NTT ? ModularHypermatrix.of(array, PRIME) : array.toDoubles();
        return new Workload(
                name,
                OptionalDouble.of(array.size()),
                OptionalDouble.empty(),
                Strategy.DENSE,
                engine -> engine.transforms()
                        .convolve(input, kernel, 0, ConvolutionMode.WRAPPED)
                        .values());
    }

    private static double size(int[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
}
