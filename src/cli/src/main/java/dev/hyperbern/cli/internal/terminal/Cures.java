package dev.hyperbern.cli.internal.terminal;

import dev.hyperbern.cli.internal.terminal.Failure.Cure;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Remedy;
import dev.hyperbern.kernel.BackendException;
import java.util.Optional;

/** Words the library's remedies in terms of the command line. */
public final class Cures {
    private Cures() {}

    public static String message(InputException e) {
        return failure(e).message();
    }

    public static Failure failure(InputException e) {
        return new Failure(
                e.fault(),
                e.remedies().stream().map(remedy -> of(remedy, e.variable())).toList());
    }

    public static Failure failure(LimitException e) {
        return new Failure(
                e.fault(),
                e.remedies().stream()
                        .map(remedy -> of(remedy, Optional.empty()))
                        .toList());
    }

    public static Failure failure(BackendException e) {
        return new Failure(e.fault(), e.remedies().stream().map(Cures::of).toList());
    }

    /** For a fault that ends with the heap or the memory. */
    public static Failure outOfMemory(String fault) {
        return new Failure(fault, new Cure(Remedy.LARGER_HEAP.name(), "raise it with JAVA_OPTS=-Xmx..."));
    }

    private static Cure of(Remedy remedy, Optional<String> variable) {
        String name = remedy.name();
        return switch (remedy) {
            case LARGER_HEAP -> new Cure(name, "raise the heap with JAVA_OPTS=-Xmx...");
            case STREAMED_STRATEGY -> choice(name, "try", "strategy", "streamed");
            case ELIMINATED_STRATEGY -> choice(name, "try", "strategy", "eliminated");
            case PRUNED_STRATEGY -> choice(name, "try", "strategy", "pruned");
            case ANOTHER_STRATEGY -> new Cure(name, "try another --strategy");
            case WRITE_TO_FILE -> new Cure(name, "write it with --out FILE.npy, which goes slab by slab");
            case BOUND_ONLY -> new Cure(name, "use bound");
            case MATRIX_METHOD -> choice(name, "use", "method", "matrix");
            case EXACT_ARITHMETIC -> new Cure(name, "use --exact");
            case DOUBLES -> new Cure(name, "leave out --exact");
            case INTERVAL -> {
                Optional<Mention> box =
                        variable.map(own -> new Mention("--box '" + own + "=[0,1]'", "box", Optional.empty()));
                yield new Cure(
                        name,
                        remedy.advice()
                                + box.map(example -> ", as in " + example.text())
                                        .orElse(""),
                        box,
                        variable);
            }
            case NPY_FILE, SMALLER_PROBLEM, SEPARATE_BOUNDS -> new Cure(name, remedy.advice());
        };
    }

    private static Cure of(BackendException.Remedy remedy) {
        String name = remedy.name();
        return switch (remedy) {
            case LIST_DEVICES -> new Cure(name, "see 'hyperbern devices'");
            case ANOTHER_DEVICE -> new Cure(name, "use another --device");
            case SMALLER_BATCHES ->
                new Cure(name, "ask for smaller batches with JAVA_OPTS=-Dhyperbern.deviceBatch=1000000");
            case OPENCL_BACKEND -> choice(name, "use", "backend", "opencl");
            case VECTOR_BACKEND -> choice(name, "use", "backend", "vector");
        };
    }

    private static Cure choice(String remedy, String verb, String option, String value) {
        Mention mention = Mention.of(option, value);
        return new Cure(remedy, verb + " " + mention.text(), Optional.of(mention), Optional.empty());
    }
}
