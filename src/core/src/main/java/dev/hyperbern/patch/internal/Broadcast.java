package dev.hyperbern.patch.internal;

import dev.hyperbern.array.internal.Indices;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a child's message lands in its parent's table: entry {@code o * inner.length + i} of the table takes entry
 * {@code outer[o] + inner[i]} of the message.
 */
record Broadcast(int child, int[] outer, int[] inner) {
    private static final int RUN = 1024;

    /** For each bucket, the broadcasts of its children. */
    static List<List<Broadcast>> of(EliminationTree tree, int[] sizes) {
        List<EliminationTree.Bucket> buckets = tree.buckets();
        List<List<Broadcast>> incoming = new ArrayList<>();
        buckets.forEach(_ -> incoming.add(new ArrayList<>(1)));
        for (int b = 0; b < buckets.size(); b++) {
            int parent = buckets.get(b).parent();
            if (parent >= 0) {
                incoming.get(parent)
                        .add(of(b, buckets.get(b), buckets.get(parent).scope(), sizes));
            }
        }
        return incoming;
    }

    private static Broadcast of(int number, EliminationTree.Bucket child, int[] scope, int[] sizes) {
        int[] strides = new int[scope.length];
        // Both scopes are in the order of elimination, so one is a subsequence of the other.
        for (int axis = scope.length - 1, k = child.scope().length - 1, stride = 1; k >= child.eliminated(); axis--) {
            if (scope[axis] == child.scope()[k]) {
                strides[axis] = stride;
                stride *= sizes[scope[axis]];
                k--;
            }
        }
        int[] shape = EliminationTree.select(sizes, scope);
        int split = shape.length - 1;
        while (split > 0 && Indices.count(shape, split - 1, shape.length) <= RUN) {
            split--;
        }
        return new Broadcast(number, offsets(shape, strides, 0, split), offsets(shape, strides, split, shape.length));
    }

    private static int[] offsets(int[] shape, int[] strides, int fromAxis, int toAxis) {
        int[] offsets = {0};
        for (int axis = fromAxis; axis < toAxis; axis++) {
            int[] longer = new int[offsets.length * shape[axis]];
            for (int i = 0; i < longer.length; i++) {
                longer[i] = offsets[i / shape[axis]] + i % shape[axis] * strides[axis];
            }
            offsets = longer;
        }
        return offsets;
    }

    int source(int entry) {
        return outer[entry / inner.length] + inner[entry % inner.length];
    }
}
