package dev.hyperbern.patch.internal;

import dev.hyperbern.kernel.internal.Lanes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's work arrays for the patches of one layout, and the kernels that it runs on them. */
public final class Workspace {
    private Lanes lanes;
    private @Nullable MinSum minSum;
    private double[][] tables = {};

    public Workspace(Lanes lanes) {
        this.lanes = lanes;
    }

    /** Changes the kernels, as a long search does once the vector ones are worth compiling. */
    public Workspace on(Lanes kernels) {
        lanes = kernels;
        return this;
    }

    public Lanes lanes() {
        return lanes;
    }

    MinSum minSum(PatchLayout layout) {
        if (minSum == null) {
            minSum = layout.newMinSum();
        }
        return minSum;
    }

    double[][] clearedTables(PatchLayout layout) {
        if (tables.length == 0) {
            tables = layout.newTables();
        }
        for (double[] table : tables) {
            Arrays.fill(table, 0);
        }
        return tables;
    }
}
