package dev.hyperbern.kernel.internal.tornado;

import dev.hyperbern.kernel.internal.device.DeviceCounts;
import dev.hyperbern.kernel.internal.device.DeviceCounts.Count;
import dev.hyperbern.kernel.internal.device.Kernel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** Compiles a device's graphs, and keeps those that were used last. */
final class Graphs {
    private static final int KEPT = 32;

    private final TornadoDevice device;
    private final long memory;
    private final SequencedMap<CompiledGraph.Outline, CompiledGraph> graphs = new LinkedHashMap<>(KEPT, 0.75f, true);

    /** These are never dropped, since TornadoVM would keep its own form of each all the same. */
    private final Map<Kernel, CompiledKernel> kernels = new HashMap<>();

    private boolean clocked;

    /** The graphs hold no more than this much memory, unless a single job needs it. */
    Graphs(TornadoDevice device, long memory) {
        this.device = device;
        this.memory = memory;
    }

    /** TornadoVM's profiler waits for every command, so it is off until then. It is one switch for all graphs. */
    void startClocks() {
        if (!clocked) {
            clear();
            clocked = true;
        }
    }

    /** A job asks for its turns in order, and the graphs of its earlier turns stay. */
    CompiledGraph get(CompiledGraph.Outline outline, DeviceCounts counts) {
        CompiledGraph known = graphs.get(outline);
        if (known != null) {
            return known;
        }
        while (graphs.size() > outline.turn() && (graphs.size() >= KEPT || bytes() + outline.bytes() > memory)) {
            graphs.pollFirstEntry().getValue().close();
        }
        long start = System.nanoTime();
        int before = kernels.size();
        CompiledGraph graph = new CompiledGraph(
                outline, device, clocked, kernel -> kernels.computeIfAbsent(kernel, CompiledKernel::new));
        counts.add(Count.COMPILE_TIME, System.nanoTime() - start);
        counts.add(Count.KERNELS_COMPILED, kernels.size() - before);
        graphs.put(outline, graph);
        return graph;
    }

    private long bytes() {
        return graphs.keySet().stream().mapToLong(CompiledGraph.Outline::bytes).sum();
    }

    long bytesHeld() {
        return graphs.values().stream().mapToLong(CompiledGraph::bytesHeld).sum();
    }

    void clear() {
        while (!graphs.isEmpty()) {
            graphs.pollFirstEntry().getValue().close();
        }
    }
}
