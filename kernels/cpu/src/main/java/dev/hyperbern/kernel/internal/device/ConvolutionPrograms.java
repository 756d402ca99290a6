package dev.hyperbern.kernel.internal.device;

import dev.hyperbern.kernel.internal.Convolution;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.convolution.ComplexTile;
import dev.hyperbern.kernel.internal.convolution.ResidueTile;
import dev.hyperbern.kernel.internal.convolution.Residues;
import dev.hyperbern.kernel.internal.convolution.Roots;
import dev.hyperbern.kernel.internal.device.Program.Launch;
import dev.hyperbern.kernel.internal.scalar.ScalarButterflies;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The launches that convolve one tile of columns, whose width is a power of two. */
record ConvolutionPrograms(Convolution convolution, int width, DeviceInfo device) {
    Program direct(double[] taps) {
        return direct(Kernel.CONVOLVE_DOUBLES, taps, taps.length, 0);
    }

    Program direct(int[] taps, int prime) {
        return direct(Kernel.CONVOLVE_RESIDUES, pairs(prepared(taps, prime)), taps.length, prime);
    }

    private Program direct(Kernel kernel, Object constants, int taps, int prime) {
        int length = convolution.fibres().length();
        int count = length * width;
        Launch launch = Launch.of(kernel, groups(count), count, width, length, taps, convolution.lead(), prime);
        return new Program(List.of(launch), constants, count, count, count, Program.groupSize(device));
    }

    /** The taps are one column, so the host transforms them. */
    Program transform(double[] taps) {
        ComplexTile spectrum = ComplexTile.spectrum(convolution, taps, ScalarButterflies.INSTANCE, Workers.SERIAL);
        int rows = spectrum.real().length;
        double[] constants = Arrays.copyOf(Roots.complex(rows), 5 * rows);
        for (int row = 0; row < rows; row++) {
            constants[3 * rows + 2 * row] = spectrum.real()[row];
            constants[3 * rows + 2 * row + 1] = spectrum.imaginary()[row];
        }
        return program(
                steps(Kernel.FOURIER_STEP, rows, Roots.RIGHT_ANGLE, 0, 3 * rows, 0), constants, 2 * rows * width);
    }

    Program transform(int[] taps, int prime) {
        int[] spectrum = ResidueTile.spectrum(convolution, taps, prime, ScalarButterflies.INSTANCE, Workers.SERIAL);
        int rows = spectrum.length;
        Roots.Modular roots = Roots.modular(prime, rows);
        LongStream factors = Stream.of(
                        Arrays.stream(roots.forward(), 0, rows / 2),
                        Arrays.stream(roots.backward(), 0, rows / 2),
                        prepared(spectrum, prime))
                .flatMapToLong(part -> part);
        return program(steps(Kernel.RESIDUE_STEP, rows, 0, rows, 2 * rows, prime), pairs(factors), rows * width);
    }

    private List<Launch> steps(Kernel kernel, int rows, int root, int backwardAt, int spectrumAt, int prime) {
        int count = rows * width;
        Deque<Launch> launches = new ArrayDeque<>();
        launches.add(Launch.of(
                kernel, groups(count), count, Kernel.SCALE, Integer.numberOfTrailingZeros(width), spectrumAt, prime));
        for (int blocks = rows / 2; blocks >= 1; blocks /= 2) {
            int shift = Integer.numberOfTrailingZeros(count / blocks / 2);
            launches.addFirst(
                    Launch.of(kernel, groups(count / 2), count, Kernel.FORWARD, shift, 2 * root * blocks, prime));
            launches.addLast(Launch.of(
                    kernel, groups(count / 2), count, Kernel.BACKWARD, shift, backwardAt + 2 * root * blocks, prime));
        }
        return List.copyOf(launches);
    }

    private Program program(List<Launch> launches, Object constants, int size) {
        return new Program(
                launches, constants, size, convolution.fibres().length() * width, size, Program.groupSize(device));
    }

    private int groups(int items) {
        return Math.ceilDiv(items, Program.groupSize(device));
    }

    private static LongStream prepared(int[] factors, int prime) {
        return Arrays.stream(factors).mapToLong(factor -> Residues.prepare(factor, prime));
    }

    private static int[] pairs(LongStream factors) {
        long[] all = factors.toArray();
        int[] pairs = new int[2 * all.length];
        Arrays.setAll(pairs, i -> (int) (all[i / 2] >>> (i % 2 * 32)));
        return pairs;
    }
}
