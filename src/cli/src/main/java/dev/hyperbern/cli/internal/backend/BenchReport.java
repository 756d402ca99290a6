package dev.hyperbern.cli.internal.backend;

import dev.hyperbern.cli.internal.plot.Chart;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.cli.internal.terminal.Text;
import dev.hyperbern.kernel.DeviceSpeeds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What {@code bench} prints and draws. */
final class BenchReport {
    private static final String ROW = "%-8s %10s %10s %10s %10s %8s %10s %9s  %s";

    private final Terminal terminal;
    private final Workload.Operation operation;
    private final boolean json;
    private final @Nullable String device;
    private final String machine = Machine.describe();
    private final Map<String, DeviceSpeeds> speeds = new HashMap<>();
    private final Map<String, List<double[]>> lines = new LinkedHashMap<>();
    private final Map<String, List<Overtaking.Race>> races = new LinkedHashMap<>();

    BenchReport(Terminal terminal, Workload.Operation operation, boolean json, @Nullable String device) {
        this.terminal = terminal;
        this.operation = operation;
        this.json = json;
        this.device = device;
    }

    private String operationName() {
        return operation.name().toLowerCase(Locale.ROOT);
    }

    void begin(Workload workload) {
        if (json) {
            return;
        }
        if (lines.isEmpty()) {
            terminal.println("on " + machine);
        }
        terminal.println(operationName() + " of " + workload.name()
                + (operation.isBound() ? ", " + workload.strategy() + " route" : ""));
        terminal.println(String.format(
                ROW,
                "back end",
                "median",
                "compile",
                "transfer",
                "kernel",
                "GFLOP/s",
                "coeffs/s",
                "speed-up",
                "check, device"));
    }

    void add(Workload workload, Timing timing, Timing reference) {
        if (json) {
            terminal.println(json(workload, timing, reference));
        } else {
            terminal.println(row(workload, timing, reference));
            if (timing.spent().isClocked()) {
                terminal.println(traffic(timing));
            }
        }
        terminal.flush();
        lines.computeIfAbsent(timing.backend() + ": " + timing.device(), key -> new ArrayList<>())
                .add(new double[] {size(workload), timing.median()});
    }

    /** Sets each device against the fastest of the CPU's timings. */
    void compare(Workload workload, List<Timing> timings, Timing reference) {
        double cpu = timings.stream()
                .filter(timing -> !timing.spent().isClocked())
                .mapToDouble(Timing::median)
                .reduce(reference.median(), Math::min);
        timings.stream()
                .filter(timing -> timing.spent().isClocked())
                .forEach(timing -> races.computeIfAbsent(timing.backend(), key -> new ArrayList<>())
                        .add(new Overtaking.Race(size(workload), timing.median(), cpu)));
    }

    void finish(@Nullable Path plot) {
        if (!json) {
            races.forEach((backend, run) -> {
                DeviceSpeeds measured = speedsOf(backend);
                terminal.println(String.format(
                        Locale.ROOT,
                        "%s: link %.1f GB/s, memory %.1f GB/s, FP64 peak %.1f GFLOP/s; %s",
                        backend,
                        measured.linkBytesPerSecond() / 1e9,
                        measured.memoryBytesPerSecond() / 1e9,
                        measured.peakFlops() / 1e9,
                        verdict(run)));
            });
        }
        if (plot != null) {
            Chart chart =
                    Chart.logarithmic("Warm " + operationName() + " by back end", "coefficients", "seconds", lines);
            races.forEach((backend, run) -> chart.note(backend + " " + verdict(run), Overtaking.size(run)));
            chart.write(plot);
        }
    }

    private static String verdict(List<Overtaking.Race> run) {
        return Overtaking.size(run).stream()
                .mapToObj(size -> figure("overtakes the CPU by %.1e coefficients", size))
                .findFirst()
                .orElse("does not overtake the CPU here");
    }

    private static double size(Workload workload) {
        return workload.coefficients().orElse(1);
    }

    private DeviceSpeeds speedsOf(String backend) {
        return speeds.computeIfAbsent(backend, name -> DeviceSpeeds.measure(name, device));
    }

    private double bandwidthShare(Timing timing) {
        return timing.perCall(timing.spent().globalBytes())
                / timing.kernel()
                / speedsOf(timing.backend()).memoryBytesPerSecond();
    }

    /** Empty for modular arithmetic, which the FP64 units do not do. */
    private OptionalDouble peakShare(Timing timing) {
        return operation == Workload.Operation.NTT
                ? OptionalDouble.empty()
                : OptionalDouble.of(timing.perCall(timing.spent().operations())
                        / timing.kernel()
                        / speedsOf(timing.backend()).peakFlops());
    }

    private static OptionalDouble per(OptionalDouble amount, double unit) {
        return amount.stream().map(value -> value / unit).findFirst();
    }

    private static String row(Workload workload, Timing timing, Timing reference) {
        return String.format(
                ROW,
                timing.backend(),
                Text.seconds(timing.median()),
                Text.seconds(timing.compile()),
                Text.seconds(timing.transfer()),
                Text.seconds(timing.kernel()),
                figure("%.2f", per(workload.flops(), 1e9 * timing.median())),
                figure("%.2e", per(workload.coefficients(), timing.median())),
                figure("%.2f", reference.median() / timing.median()),
                (timing.agreesWith(reference) ? "agrees, " : "DIFFERS, ") + timing.device());
    }

    private String traffic(Timing timing) {
        return String.format(
                Locale.ROOT,
                "         bytes up %,d, down %,d; launches %,d; share of bandwidth %s, of FP64 peak %s",
                Math.round(timing.perCall(timing.spent().bytesToDevice())),
                Math.round(timing.perCall(timing.spent().bytesFromDevice())),
                Math.round(timing.perCall(timing.spent().launches())),
                figure("%.0f%%", 100 * bandwidthShare(timing)),
                figure("%.0f%%", per(peakShare(timing), 0.01)));
    }

    private static String figure(String format, OptionalDouble value) {
        return value.isPresent() ? figure(format, value.getAsDouble()) : "-";
    }

    private static String figure(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }

    private JsonLine json(Workload workload, Timing timing, Timing reference) {
        JsonLine line = new JsonLine().text("backend", timing.backend()).number("medianSeconds", timing.median());
        if (operation.isBound()) {
            double[] ends = timing.result().toDoubles().data();
            line.bounds(ends[0], ends[1]).text("strategy", workload.strategy());
        }
        line.text("operation", operationName())
                .text("problem", workload.name())
                .text("device", timing.device())
                .text("machine", machine)
                .raw("calls", timing.calls())
                .number("compileSeconds", timing.compile())
                .number("transferSeconds", timing.transfer())
                .number("kernelSeconds", timing.kernel())
                .number("gflops", per(workload.flops(), 1e9 * timing.median()))
                .number("coefficientsPerSecond", per(workload.coefficients(), timing.median()))
                .number("speedup", reference.median() / timing.median())
                .number("difference", timing.differenceFrom(reference))
                .raw("agrees", timing.agreesWith(reference));
        return timing.spent().isClocked() ? withTraffic(line, timing) : line;
    }

    private JsonLine withTraffic(JsonLine line, Timing timing) {
        DeviceSpeeds measured = speedsOf(timing.backend());
        return line.raw(
                        "bytesToDevice",
                        Math.round(timing.perCall(timing.spent().bytesToDevice())))
                .raw("bytesFromDevice", Math.round(timing.perCall(timing.spent().bytesFromDevice())))
                .raw("launches", Math.round(timing.perCall(timing.spent().launches())))
                .raw("globalBytes", Math.round(timing.perCall(timing.spent().globalBytes())))
                .number("bandwidthShare", bandwidthShare(timing))
                .number("peakShare", peakShare(timing))
                .number("linkBytesPerSecond", measured.linkBytesPerSecond())
                .number("memoryBytesPerSecond", measured.memoryBytesPerSecond())
                .number("peakGflops", measured.peakFlops() / 1e9);
    }
}
