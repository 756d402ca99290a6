package dev.hyperbern.cli.internal;

import dev.hyperbern.Hyperbern;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The options that say where work runs. */
final class EngineOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "auto (default), scalar, vector, opencl or tornado.")
    String backend = "auto";

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    int threads = Runtime.getRuntime().availableProcessors();

    Hyperbern engine(Terminal terminal) {
        return terminal.follow(named(backend));
    }

    Hyperbern named(String name) {
        return Hyperbern.create().withBackend(name.toLowerCase(Locale.ROOT)).withThreads(threads);
    }
}
