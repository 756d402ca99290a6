package dev.hyperbern.kernel.internal.vector;

import static dev.hyperbern.kernel.internal.vector.Species.DOUBLES;
import static dev.hyperbern.kernel.internal.vector.Species.INTS;
import static dev.hyperbern.kernel.internal.vector.Species.LANES;

import dev.hyperbern.kernel.internal.convolution.Butterflies;
import dev.hyperbern.kernel.internal.scalar.ScalarButterflies;
import jdk.incubator.vector.DoubleVector;

/** {@link Butterflies} on the Vector API. Runs are powers of two, so they fill whole vectors or none. */
final class VectorButterflies extends ScalarButterflies {
    private static final int INT_LANES = INTS.length();

    @Override
    public int width() {
        return 16;
    }

    @Override
    public int directDoubles() {
        return 48;
    }

    @Override
    public int directResidues() {
        return 24;
    }

    @Override
    public void forward(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot) {
        if (half < LANES) {
            super.forward(re, im, at, half, blocks, roots, firstRoot);
            return;
        }
        int shift = Integer.numberOfTrailingZeros(half);
        // One loop over all blocks, because C2's loop prologues would dominate a short inner one.
        for (int i = 0; i < blocks * half; i += LANES) {
            int x = at + i + (i & -half);
            DoubleVector cos = DoubleVector.broadcast(DOUBLES, roots[2 * (firstRoot + (i >> shift))]);
            DoubleVector sin = DoubleVector.broadcast(DOUBLES, roots[2 * (firstRoot + (i >> shift)) + 1]);
            DoubleVector yRe = DoubleVector.fromArray(DOUBLES, re, x + half);
            DoubleVector yIm = DoubleVector.fromArray(DOUBLES, im, x + half);
            DoubleVector xRe = DoubleVector.fromArray(DOUBLES, re, x);
            DoubleVector xIm = DoubleVector.fromArray(DOUBLES, im, x);
            DoubleVector productRe = cos.mul(yRe).sub(sin.mul(yIm));
            DoubleVector productIm = cos.mul(yIm).add(sin.mul(yRe));
            xRe.add(productRe).intoArray(re, x);
            xIm.add(productIm).intoArray(im, x);
            xRe.sub(productRe).intoArray(re, x + half);
            xIm.sub(productIm).intoArray(im, x + half);
        }
    }

    @Override
    public void backward(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot) {
        if (half < LANES) {
            super.backward(re, im, at, half, blocks, roots, firstRoot);
            return;
        }
        int shift = Integer.numberOfTrailingZeros(half);
        for (int i = 0; i < blocks * half; i += LANES) {
            int x = at + i + (i & -half);
            DoubleVector cos = DoubleVector.broadcast(DOUBLES, roots[2 * (firstRoot + (i >> shift))]);
            DoubleVector sin = DoubleVector.broadcast(DOUBLES, roots[2 * (firstRoot + (i >> shift)) + 1]);
            DoubleVector yRe = DoubleVector.fromArray(DOUBLES, re, x + half);
            DoubleVector yIm = DoubleVector.fromArray(DOUBLES, im, x + half);
            DoubleVector xRe = DoubleVector.fromArray(DOUBLES, re, x);
            DoubleVector xIm = DoubleVector.fromArray(DOUBLES, im, x);
            DoubleVector differenceRe = xRe.sub(yRe);
            DoubleVector differenceIm = xIm.sub(yIm);
            xRe.add(yRe).intoArray(re, x);
            xIm.add(yIm).intoArray(im, x);
            cos.mul(differenceRe).add(sin.mul(differenceIm)).intoArray(re, x + half);
            cos.mul(differenceIm).sub(sin.mul(differenceRe)).intoArray(im, x + half);
        }
    }

    /** Radix 4. The children's roots are s and i s, where s^2 is the parent's, so two complex factors serve. */
    @Override
    public void forwardTwice(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot) {
        int quarter = half / 2;
        if (quarter < LANES) {
            super.forwardTwice(re, im, at, half, blocks, roots, firstRoot);
            return;
        }
        for (int k = firstRoot, a = at; k < firstRoot + blocks; k++, a += 3 * quarter) {
            DoubleVector wRe = DoubleVector.broadcast(DOUBLES, roots[2 * k]);
            DoubleVector wIm = DoubleVector.broadcast(DOUBLES, roots[2 * k + 1]);
            DoubleVector sRe = DoubleVector.broadcast(DOUBLES, roots[4 * k]);
            DoubleVector sIm = DoubleVector.broadcast(DOUBLES, roots[4 * k + 1]);
            for (int end = a + quarter; a < end; a += LANES) {
                int b = a + quarter;
                int c = b + quarter;
                int d = c + quarter;
                DoubleVector xRe = DoubleVector.fromArray(DOUBLES, re, d);
                DoubleVector xIm = DoubleVector.fromArray(DOUBLES, im, d);
                DoubleVector tRe = wRe.mul(xRe).sub(wIm.mul(xIm));
                DoubleVector tIm = wRe.mul(xIm).add(wIm.mul(xRe));
                xRe = DoubleVector.fromArray(DOUBLES, re, b);
                xIm = DoubleVector.fromArray(DOUBLES, im, b);
                DoubleVector yRe = xRe.add(tRe);
                DoubleVector yIm = xIm.add(tIm);
                DoubleVector bRe = sRe.mul(yRe).sub(sIm.mul(yIm));
                DoubleVector bIm = sRe.mul(yIm).add(sIm.mul(yRe));
                yRe = xRe.sub(tRe);
                yIm = xIm.sub(tIm);
                DoubleVector dRe = sRe.mul(yRe).sub(sIm.mul(yIm));
                DoubleVector dIm = sRe.mul(yIm).add(sIm.mul(yRe));
                xRe = DoubleVector.fromArray(DOUBLES, re, c);
                xIm = DoubleVector.fromArray(DOUBLES, im, c);
                tRe = wRe.mul(xRe).sub(wIm.mul(xIm));
                tIm = wRe.mul(xIm).add(wIm.mul(xRe));
                xRe = DoubleVector.fromArray(DOUBLES, re, a);
                xIm = DoubleVector.fromArray(DOUBLES, im, a);
                yRe = xRe.add(tRe);
                yIm = xIm.add(tIm);
                yRe.add(bRe).intoArray(re, a);
                yIm.add(bIm).intoArray(im, a);
                yRe.sub(bRe).intoArray(re, b);
                yIm.sub(bIm).intoArray(im, b);
                yRe = xRe.sub(tRe);
                yIm = xIm.sub(tIm);
                yRe.sub(dIm).intoArray(re, c);
                yIm.add(dRe).intoArray(im, c);
                yRe.add(dIm).intoArray(re, d);
                yIm.sub(dRe).intoArray(im, d);
            }
        }
    }

    @Override
    public void backwardTwice(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot) {
        int quarter = half / 2;
        if (quarter < LANES) {
            super.backwardTwice(re, im, at, half, blocks, roots, firstRoot);
            return;
        }
        for (int k = firstRoot, a = at; k < firstRoot + blocks; k++, a += 3 * quarter) {
            DoubleVector wRe = DoubleVector.broadcast(DOUBLES, roots[2 * k]);
            DoubleVector wIm = DoubleVector.broadcast(DOUBLES, roots[2 * k + 1]);
            DoubleVector sRe = DoubleVector.broadcast(DOUBLES, roots[4 * k]);
            DoubleVector sIm = DoubleVector.broadcast(DOUBLES, roots[4 * k + 1]);
            for (int end = a + quarter; a < end; a += LANES) {
                int b = a + quarter;
                int c = b + quarter;
                int d = c + quarter;
                DoubleVector xRe = DoubleVector.fromArray(DOUBLES, re, a);
                DoubleVector xIm = DoubleVector.fromArray(DOUBLES, im, a);
                DoubleVector yRe = DoubleVector.fromArray(DOUBLES, re, b);
                DoubleVector yIm = DoubleVector.fromArray(DOUBLES, im, b);
                DoubleVector aRe = xRe.add(yRe);
                DoubleVector aIm = xIm.add(yIm);
                DoubleVector tRe = xRe.sub(yRe);
                DoubleVector tIm = xIm.sub(yIm);
                DoubleVector bRe = sRe.mul(tRe).add(sIm.mul(tIm));
                DoubleVector bIm = sRe.mul(tIm).sub(sIm.mul(tRe));
                xRe = DoubleVector.fromArray(DOUBLES, re, c);
                xIm = DoubleVector.fromArray(DOUBLES, im, c);
                yRe = DoubleVector.fromArray(DOUBLES, re, d);
                yIm = DoubleVector.fromArray(DOUBLES, im, d);
                tRe = xIm.sub(yIm);
                tIm = yRe.sub(xRe);
                xRe = xRe.add(yRe);
                xIm = xIm.add(yIm);
                yRe = sRe.mul(tRe).add(sIm.mul(tIm));
                yIm = sRe.mul(tIm).sub(sIm.mul(tRe));
                aRe.add(xRe).intoArray(re, a);
                aIm.add(xIm).intoArray(im, a);
                bRe.add(yRe).intoArray(re, b);
                bIm.add(yIm).intoArray(im, b);
                tRe = aRe.sub(xRe);
                tIm = aIm.sub(xIm);
                wRe.mul(tRe).add(wIm.mul(tIm)).intoArray(re, c);
                wRe.mul(tIm).sub(wIm.mul(tRe)).intoArray(im, c);
                tRe = bRe.sub(yRe);
                tIm = bIm.sub(yIm);
                wRe.mul(tRe).add(wIm.mul(tIm)).intoArray(re, d);
                wRe.mul(tIm).sub(wIm.mul(tRe)).intoArray(im, d);
            }
        }
    }

    @Override
    public void scaleRows(
            double[] re, double[] im, int firstRow, int rows, int width, double[] factorsRe, double[] factorsIm) {
        if (width < LANES) {
            super.scaleRows(re, im, firstRow, rows, width, factorsRe, factorsIm);
            return;
        }
        int shift = Integer.numberOfTrailingZeros(width);
        for (int i = firstRow * width; i < (firstRow + rows) * width; i += LANES) {
            DoubleVector xRe = DoubleVector.fromArray(DOUBLES, re, i);
            DoubleVector xIm = DoubleVector.fromArray(DOUBLES, im, i);
            xRe.mul(factorsRe[i >> shift]).sub(xIm.mul(factorsIm[i >> shift])).intoArray(re, i);
            xIm.mul(factorsRe[i >> shift]).add(xRe.mul(factorsIm[i >> shift])).intoArray(im, i);
        }
    }

    @Override
    public void forward(int[] data, int at, int half, int blocks, long[] roots, int firstRoot, int modulus) {
        if (half >= INT_LANES) {
            ResidueKernels.forward(data, at, half, blocks, roots, firstRoot, modulus);
        } else if (fillsVectors(half, blocks, roots, firstRoot)) {
            ResidueKernels.forwardShort(data, at, half, blocks, roots, firstRoot, modulus);
        } else {
            super.forward(data, at, half, blocks, roots, firstRoot, modulus);
        }
    }

    @Override
    public void backward(int[] data, int at, int half, int blocks, long[] inverseRoots, int firstRoot, int modulus) {
        if (half >= INT_LANES) {
            ResidueKernels.backward(data, at, half, blocks, inverseRoots, firstRoot, modulus);
        } else if (fillsVectors(half, blocks, inverseRoots, firstRoot)) {
            ResidueKernels.backwardShort(data, at, half, blocks, inverseRoots, firstRoot, modulus);
        } else {
            super.backward(data, at, half, blocks, inverseRoots, firstRoot, modulus);
        }
    }

    /** Whether short blocks fill whole vectors. A whole vector of roots is loaded too, though only some are used. */
    private static boolean fillsVectors(int half, int blocks, long[] roots, int firstRoot) {
        return 2 * half * blocks >= INT_LANES && firstRoot + (blocks * half - LANES) / half + LANES <= roots.length;
    }

    @Override
    public void scaleRows(int[] data, int firstRow, int rows, int width, int[] factors, int modulus) {
        if (width == 1 && rows >= INT_LANES) {
            ResidueKernels.multiply(data, firstRow, firstRow + rows, factors, modulus);
        } else if (width < INT_LANES) {
            super.scaleRows(data, firstRow, rows, width, factors, modulus);
        } else {
            ResidueKernels.scaleRows(data, firstRow, rows, width, factors, modulus);
        }
    }

    @Override
    public void addScaled(long factor, int[] in, int inAt, int[] out, int outAt, int count, int modulus) {
        int whole = count & -INT_LANES;
        ResidueKernels.addScaled(factor, in, inAt, out, outAt, whole, modulus);
        super.addScaled(factor, in, inAt + whole, out, outAt + whole, count - whole, modulus);
    }
}
