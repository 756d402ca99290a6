package dev.hyperbern.kernel.internal.convolution;

import dev.hyperbern.kernel.internal.Workers;

/** A tile of columns that is transformed, multiplied and transformed back, depth first so as to stay in cache. */
abstract class TransformTile {
    /** Blocks of up to this many entries are finished a whole stage at a time, inside L1. */
    private static final int IN_CACHE = 1024;

    final int rows;
    final int width;
    private final int root;

    TransformTile(int rows, int width, int root) {
        this.rows = rows;
        this.width = width;
        this.root = root;
    }

    abstract void forward(int at, int half, int blocks, int firstRoot);

    abstract void backward(int at, int half, int blocks, int firstRoot);

    /** Two stages, the first with the given halves. */
    void forwardTwice(int at, int half, int blocks, int firstRoot) {
        forward(at, half, blocks, firstRoot);
        forward(at, half / 2, 2 * blocks, 2 * firstRoot);
    }

    void backwardTwice(int at, int half, int blocks, int firstRoot) {
        backward(at, half / 2, 2 * blocks, 2 * firstRoot);
        backward(at, half, blocks, firstRoot);
    }

    abstract void multiply(int firstRow, int count);

    /** Leaves the spectrum in the tile. */
    final void transform(Workers workers) {
        run(false, workers);
    }

    /** Leaves the product with the taps in the tile. */
    final void convolve(Workers workers) {
        run(true, workers);
    }

    private void run(boolean whole, Workers workers) {
        int parts = Math.min(Integer.highestOneBit(workers.threads()), Math.max(1, rows / IN_CACHE));
        split(0, rows, root, parts);
        workers.forEach(
                parts, part -> descend((int) part * (rows / parts), rows / parts, root * parts + (int) part, whole));
        if (whole) {
            join(0, rows, root, parts);
        }
    }

    private void descend(int firstRow, int count, int block, boolean whole) {
        boolean deeper = count > 4 && count * width > IN_CACHE;
        int parts = deeper ? 4 : count;
        split(firstRow, count, block, parts);
        for (int part = 0; deeper && part < parts; part++) {
            descend(firstRow + part * (count / parts), count / parts, block * parts + part, whole);
        }
        if (whole) {
            if (!deeper) {
                multiply(firstRow, count);
            }
            join(firstRow, count, block, parts);
        }
    }

    /** Runs the stages that cut one block into a power of two of parts, two stages at a time where it can. */
    private void split(int firstRow, int count, int block, int parts) {
        int blocks = 1;
        for (; 4 * blocks <= parts; blocks *= 4) {
            forwardTwice(firstRow * width, count / blocks / 2 * width, blocks, block * blocks);
        }
        if (blocks < parts) {
            forward(firstRow * width, count / blocks / 2 * width, blocks, block * blocks);
        }
    }

    private void join(int firstRow, int count, int block, int parts) {
        int blocks = parts;
        if (Integer.numberOfTrailingZeros(parts) % 2 == 1) {
            blocks /= 2;
            backward(firstRow * width, count / blocks / 2 * width, blocks, block * blocks);
        }
        for (blocks /= 4; blocks >= 1; blocks /= 4) {
            backwardTwice(firstRow * width, count / blocks / 2 * width, blocks, block * blocks);
        }
    }
}
