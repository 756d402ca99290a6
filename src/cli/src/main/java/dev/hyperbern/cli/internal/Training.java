package dev.hyperbern.cli.internal;

import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A few typical runs, from which the launcher has the JVM record the classes to load ahead of time. */
final class Training {
    private Training() {}

    /** The argument names a .npy file to work in. */
    public static void main(String[] arguments) throws IOException {
        Path array = Path.of(arguments[0]);
        String chain = "x1*x2 + x2^3*x3 + x3^4*x4^3 + x4*x5^4 - x5*x6^4 + (x6 - x7^2)^2";
        try {
            for (String[] run : new String[][] {
                {"bound", "x*y^2 + x*z^2 - 1.1*x + 1", "--box", "[-1.5,2]"},
                {"bound", chain, "--box", "[0,1]", "--box", "x1=[0,1/3]", "--json"},
                {"bound", "(x - 1000)^10", "--box", "[1000,1001]", "--backend", "scalar", "--threads", "2"},
                {"coefficients", chain, "--box", "[-1,1]", "--out", array.toString()},
                {"bound", array.toString(), "--box", "[-1,1]", "--json"},
                {"coefficients", "(a*b*c*d*e*f)^8 + a", "--box", "[-1,1]", "--out", array.toString()},
                {"bound", array.toString(), "--box", "[-1,2]"},
                {"solve", "x^2 + y^2 = 1; y = x^2", "--box", "[-1,1]", "--json"},
                {"minimize", "x^4 - x*y", "--box", "[-1,1]", "--subject-to", "x + y <= 1"},
                {"prove", "x^2 + 1 > x", "--box", "[0,1]", "--json"},
                {"convert", "[1, 2, 3]", "--from", "legendre", "--to", "bernstein"},
                {"interpolate", "[1, 2, 3]", "--nodes", "uniform"},
                {"implicitize", "--x", "t^2", "--y", "t^3"}
            }) {
                Main.run(
                        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false),
                        run);
            }
        } finally {
            Files.delete(array);
        }
        new Interruption(Terminal.system()).exit(ExitCode.DONE);
    }
}
