package dev.hyperbern.patch.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.Lanes;
import java.util.Arrays;
import java.util.List;

/**
 * The least entry of a sum of bucket patches, by elimination. Rounded addition is monotone, so the result is
 * exactly the least of the rounded sums. An instance holds work arrays and belongs to one thread.
 */
public final class MinSum {
    private final EliminationTree tree;
    private final int[] sizes;
    private final List<List<Broadcast>> incoming;
    private final int[] rows;
    private final double[][] messages;
    private final double[] table;

    public MinSum(EliminationTree tree, int[] sizes) {
        this.tree = tree;
        this.sizes = sizes;
        incoming = Broadcast.of(tree, sizes);
        rows = new int[incoming.size()];
        messages = new double[incoming.size()][];
        for (int b = 0; b < rows.length; b++) {
            EliminationTree.Bucket bucket = tree.buckets().get(b);
            int[] shape = EliminationTree.select(sizes, bucket.scope());
            rows[b] = (int) Indices.count(shape, 0, bucket.eliminated());
            messages[b] = new double[(int) Indices.count(shape, bucket.eliminated(), shape.length)];
        }
        table = new double[rows.length == 1 ? 0 : (int) tree.widest(sizes)];
    }

    /** The most additions that an entry of a patch goes through. */
    public static int roundings(EliminationTree tree) {
        return tree.buckets().size();
    }

    /** The least entry of {@code sign} times the sum, for a sign of 1 or -1. An empty patch stands for zeros. */
    public double least(double[][] patches, double sign, Lanes lanes) {
        double total = 0;
        for (int b = 0; b < rows.length; b++) {
            double[] message = messages[b];
            if (!incoming.get(b).isEmpty()) {
                Arrays.fill(table, 0, rows[b] * message.length, 0);
                lanes.addScaled(sign, patches[b], 0, table, 0, patches[b].length);
                for (Broadcast child : incoming.get(b)) {
                    int[] inner = child.inner();
                    for (int o = 0; o < child.outer().length; o++) {
                        lanes.addGathered(messages[child.child()], child.outer()[o], inner, table, o * inner.length);
                    }
                }
                lanes.columnMinima(1, table, rows[b], message.length, message);
            } else if (patches[b].length > 0) {
                lanes.columnMinima(sign, patches[b], rows[b], message.length, message);
            } else {
                Arrays.fill(message, 0);
            }
            if (tree.buckets().get(b).parent() < 0) {
                total += message[0];
            }
        }
        return total;
    }

    /** Writes the free variables' indices of the entry that the last call of {@link #least} found. */
    public void locate(double[][] patches, double sign, int[] index) {
        for (int b = rows.length - 1; b >= 0; b--) {
            EliminationTree.Bucket bucket = tree.buckets().get(b);
            int column = bucket.column(index, sizes);
            int bestRow = 0;
            double best = Double.POSITIVE_INFINITY;
            for (int row = 0; row < rows[b]; row++) {
                int entry = row * messages[b].length + column;
                double value = patches[b].length == 0 ? 0 : sign * patches[b][entry];
                for (Broadcast child : incoming.get(b)) {
                    value += messages[child.child()][child.source(entry)];
                }
                if (value < best) {
                    best = value;
                    bestRow = row;
                }
            }
            bucket.assign(bestRow, index, sizes);
        }
    }
}
