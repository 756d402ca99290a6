package dev.hyperbern.cli.internal;

import dev.hyperbern.cli.internal.array.AlgebraCommand;
import dev.hyperbern.cli.internal.array.CoefficientsCommand;
import dev.hyperbern.cli.internal.array.ConvertCommand;
import dev.hyperbern.cli.internal.array.ConvolveCommand;
import dev.hyperbern.cli.internal.array.EvaluateCommand;
import dev.hyperbern.cli.internal.array.InterpolateCommand;
import dev.hyperbern.cli.internal.backend.BenchCommand;
import dev.hyperbern.cli.internal.backend.DevicesCommand;
import dev.hyperbern.cli.internal.curve.ImplicitizeCommand;
import dev.hyperbern.cli.internal.input.Overwrites;
import dev.hyperbern.cli.internal.range.BoundCommand;
import dev.hyperbern.cli.internal.range.OptimizeCommand;
import dev.hyperbern.cli.internal.range.ProveCommand;
import dev.hyperbern.cli.internal.range.SolveCommand;
import dev.hyperbern.cli.internal.serve.ServeCommand;
import dev.hyperbern.cli.internal.terminal.Action;
import dev.hyperbern.cli.internal.terminal.Cures;
import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.Failure;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.LimitException;
import dev.hyperbern.error.Quantities;
import dev.hyperbern.kernel.BackendException;
import java.io.PrintWriter;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. Turns every failure into one message and an exit code. */
@Command(
        name = "hyperbern",
        description = "Guaranteed bounds on polynomials, and other work in Bernstein form, on SIMD and GPU kernels.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        usageHelpWidth = 100,
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExample:",
            "  hyperbern bound 'x*y^2 + x*z^2 - 1.1*x + 1' --box '[-1.5,2]'",
            "%nExit codes: 0 done or proved; 1 refuted or infeasible; 2 bad input or usage;",
            "3 stopped by a limit, or undecided; 4 back end unavailable or failed."
        })
public final class Main {
    static final List<String> COMMANDS = List.of(
            "bound",
            "coefficients",
            "minimize",
            "maximize",
            "prove",
            "solve",
            "convert",
            "algebra",
            "convolve",
            "evaluate",
            "interpolate",
            "implicitize",
            "devices",
            "bench",
            "serve");

    private static final byte[] OUT_OF_MEMORY =
            "hyperbern: out of memory; raise it with JAVA_OPTS=-Xmx...\n".getBytes(StandardCharsets.UTF_8);

    private Main() {}

    public static void main(String[] arguments) {
        Terminal terminal = Terminal.system();
        Interruption interruption = new Interruption(terminal);
        try {
            interruption.exit(run(terminal, decoded(arguments)));
        } catch (OutOfMemoryError e) {
            // Even the message may not fit, and the JVM's own exit code would mean "refuted".
            System.err.write(OUT_OF_MEMORY, 0, OUT_OF_MEMORY.length);
            Runtime.getRuntime().halt(ExitCode.LIMIT);
        }
    }

    /** On Windows, java expands a star in an argument, and may turn x² into x2. So Python sends them encoded. */
    private static String[] decoded(String[] arguments) {
        return Boolean.getBoolean("hyperbern.encodedArguments")
                ? Arrays.stream(arguments)
                        .map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8))
                        .toArray(String[]::new)
                : arguments;
    }

    static int run(Terminal terminal, String... arguments) {
        boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
        return run(() -> commandLine(named ? List.of(arguments[0]) : COMMANDS), terminal, arguments);
    }

    static int run(Supplier<CommandLine> parser, Terminal terminal, String[] arguments) {
        try {
            int code = parseAndRun(parser.get(), terminal, arguments);
            return terminal.flush() ? code : terminal.fail(ExitCode.BAD_INPUT, "cannot write to standard output");
        } catch (CommandLine.ParameterException e) {
            return terminal.fail(ExitCode.BAD_INPUT, usageError(e));
        } catch (InputException e) {
            return terminal.fail(ExitCode.BAD_INPUT, Cures.failure(e));
        } catch (LimitException e) {
            return terminal.fail(ExitCode.LIMIT, Cures.failure(e));
        } catch (CancellationException e) {
            return terminal.fail(ExitCode.INTERRUPTED, "interrupted");
        } catch (BackendException e) {
            return terminal.fail(ExitCode.BACKEND, Cures.failure(e));
        } catch (OutOfMemoryError e) {
            return terminal.fail(
                    ExitCode.LIMIT,
                    Cures.outOfMemory("out of memory in a heap of "
                            + Quantities.bytes((double) Runtime.getRuntime().maxMemory())));
        } catch (RuntimeException | LinkageError | InternalError | StackOverflowError e) {
            // The JVM's own exit code would be 1, which here means "refuted".
            StackTraceElement[] trace = e.getStackTrace();
            return terminal.fail(
                    ExitCode.BACKEND,
                    "internal error, please report it: " + e + (trace.length > 0 ? " in " + trace[0] : ""));
        } finally {
            terminal.flush();
        }
    }

    private static int parseAndRun(CommandLine line, Terminal terminal, String[] arguments) {
        line.setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8));
        CommandLine.ParseResult parsed = line.parseArgs(shielded(arguments));
        if (CommandLine.printHelpIfRequested(parsed)) {
            return ExitCode.DONE;
        }
        if (parsed.subcommand() == null) {
            return terminal.failWithUsage(line.getUsageMessage());
        }
        CommandLine.Model.CommandSpec command = parsed.subcommand().commandSpec();
        Overwrites.refuse(command);
        return ((Action) command.userObject()).run(terminal);
    }

    /** A leading space keeps picocli from taking an expression such as -h^2 for one of the two short options. */
    private static String[] shielded(String[] arguments) {
        String[] all = arguments.clone();
        for (int k = 0; k < all.length; k++) {
            all[k] =
                    all[k].length() > 2 && (all[k].startsWith("-h") || all[k].startsWith("-V")) ? " " + all[k] : all[k];
        }
        return all;
    }

    /** Reading a command's annotations takes time, so only those that may be needed are added. */
    static CommandLine commandLine(List<String> commands) {
        CommandLine line = new CommandLine(new Main());
        for (String name : commands) {
            line.addSubcommand(name, command(name));
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                // These two let an expression start with a minus sign.
                .setPosixClusteredShortOptionsAllowed(false)
                .setUnmatchedOptionsArePositionalParams(true);
    }

    private static Action command(String name) {
        return switch (name) {
            case "bound" -> new BoundCommand();
            case "coefficients" -> new CoefficientsCommand();
            case "minimize" -> new OptimizeCommand(false);
            case "maximize" -> new OptimizeCommand(true);
            case "prove" -> new ProveCommand();
            case "solve" -> new SolveCommand();
            case "convert" -> new ConvertCommand();
            case "algebra" -> new AlgebraCommand();
            case "convolve" -> new ConvolveCommand();
            case "evaluate" -> new EvaluateCommand();
            case "interpolate" -> new InterpolateCommand();
            case "implicitize" -> new ImplicitizeCommand();
            case "devices" -> new DevicesCommand();
            case "bench" -> new BenchCommand();
            case "serve" -> new ServeCommand(new Parsers());
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Failure usageError(CommandLine.ParameterException e) {
        Failure.Cure help = new Failure.Cure(
                "HELP", "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String first = unmatched.getUnmatched().getFirst();
            if (e.getCommandLine().getParent() == null) {
                return new Failure("there is no command '" + first + "'; choose from " + String.join(", ", COMMANDS));
            }
            for (String argument : e.getCommandLine().getParseResult().originalArgs()) {
                String option = argument.split("=", 2)[0];
                if (option.matches("--[a-z-]+")
                        && e.getCommandLine().getCommandSpec().findOption(option) == null) {
                    return new Failure("unknown option '" + option + "'", help);
                }
            }
            return new Failure("unexpected argument '" + first + "' (quote an expression that holds spaces)", help);
        }
        return new Failure(String.valueOf(e.getMessage()), help);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "hyperbern "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
