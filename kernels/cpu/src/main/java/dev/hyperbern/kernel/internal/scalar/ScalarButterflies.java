package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.convolution.Butterflies;
import dev.hyperbern.kernel.internal.convolution.Residues;

/** The reference for {@link Butterflies}. The vector kernels use its loops for runs shorter than a vector. */
public class ScalarButterflies implements Butterflies {
    public static final ScalarButterflies INSTANCE = new ScalarButterflies();

    protected ScalarButterflies() {}

    @Override
    public int width() {
        return 8;
    }

    @Override
    public int directDoubles() {
        return 4;
    }

    @Override
    public int directResidues() {
        return 16;
    }

    @Override
    public void forward(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot) {
        for (int block = 0; block < blocks; block++) {
            double cos = roots[2 * (firstRoot + block)];
            double sin = roots[2 * (firstRoot + block) + 1];
            for (int x = at + 2 * half * block, end = x + half; x < end; x++) {
                int y = x + half;
                double productRe = cos * re[y] - sin * im[y];
                double productIm = cos * im[y] + sin * re[y];
                re[y] = re[x] - productRe;
                im[y] = im[x] - productIm;
                re[x] += productRe;
                im[x] += productIm;
            }
        }
    }

    @Override
    public void backward(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot) {
        for (int block = 0; block < blocks; block++) {
            double cos = roots[2 * (firstRoot + block)];
            double sin = roots[2 * (firstRoot + block) + 1];
            for (int x = at + 2 * half * block, end = x + half; x < end; x++) {
                int y = x + half;
                double differenceRe = re[x] - re[y];
                double differenceIm = im[x] - im[y];
                re[x] += re[y];
                im[x] += im[y];
                re[y] = cos * differenceRe + sin * differenceIm;
                im[y] = cos * differenceIm - sin * differenceRe;
            }
        }
    }

    @Override
    public void scaleRows(
            double[] re, double[] im, int firstRow, int rows, int width, double[] factorsRe, double[] factorsIm) {
        for (int row = firstRow; row < firstRow + rows; row++) {
            for (int i = row * width; i < (row + 1) * width; i++) {
                double productRe = factorsRe[row] * re[i] - factorsIm[row] * im[i];
                im[i] = factorsRe[row] * im[i] + factorsIm[row] * re[i];
                re[i] = productRe;
            }
        }
    }

    @Override
    public void forward(int[] data, int at, int half, int blocks, long[] roots, int firstRoot, int modulus) {
        for (int block = 0; block < blocks; block++) {
            long root = roots[firstRoot + block];
            for (int x = at + 2 * half * block, end = x + half; x < end; x++) {
                int product = Residues.times(data[x + half], root, modulus);
                data[x + half] = Residues.lift(data[x] - product, modulus);
                data[x] = Residues.lift(data[x] - modulus + product, modulus);
            }
        }
    }

    @Override
    public void backward(int[] data, int at, int half, int blocks, long[] inverseRoots, int firstRoot, int modulus) {
        for (int block = 0; block < blocks; block++) {
            long root = inverseRoots[firstRoot + block];
            for (int x = at + 2 * half * block, end = x + half; x < end; x++) {
                int difference = Residues.lift(data[x] - data[x + half], modulus);
                data[x] = Residues.lift(data[x] - modulus + data[x + half], modulus);
                data[x + half] = Residues.times(difference, root, modulus);
            }
        }
    }

    @Override
    public void scaleRows(int[] data, int firstRow, int rows, int width, int[] factors, int modulus) {
        for (int row = firstRow; row < firstRow + rows; row++) {
            long factor = Residues.prepare(factors[row], modulus);
            for (int i = row * width; i < (row + 1) * width; i++) {
                data[i] = Residues.times(data[i], factor, modulus);
            }
        }
    }

    @Override
    public void addScaled(long factor, int[] in, int inAt, int[] out, int outAt, int count, int modulus) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] =
                    Residues.lift(out[outAt + i] - modulus + Residues.times(in[inAt + i], factor, modulus), modulus);
        }
    }
}
