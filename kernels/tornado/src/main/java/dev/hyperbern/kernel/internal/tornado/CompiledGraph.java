package dev.hyperbern.kernel.internal.tornado;

import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.device.Batches;
import dev.hyperbern.kernel.internal.device.DeviceCounts;
import dev.hyperbern.kernel.internal.device.DeviceCounts.Count;
import dev.hyperbern.kernel.internal.device.Entry;
import dev.hyperbern.kernel.internal.device.Kernel;
import dev.hyperbern.kernel.internal.device.Program;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoProfilerResult;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid2D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * A program's compiled task graph, with its arrays. Parameters reach the kernels in arrays, because scalar arguments
 * would become literals; so one graph serves every program with the same outline. A second graph uploads the constants,
 * which then stay on the device for all batches.
 */
final class CompiledGraph {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final int CONSTANTS_GRAPH = 0;
    private static final int BATCH_GRAPH = 1;

    /** A kernel with the buffers that it reads, and then the one that it writes. */
    record Task(Kernel kernel, List<Integer> buffers) {}

    /**
     * What programs must share to share a graph. TornadoVM moves whole arrays, so sizes are rounded up only a little.
     *
     * @param turn tells apart the graphs that take turns with a job's batches
     */
    record Outline(List<Task> tasks, List<Program.Buffer> buffers, int turn) {
        private static final int FINEST_STEP = 64;
        private static final int STEPS_PER_DOUBLING = 16;

        static Outline of(Program program, int turn) {
            return new Outline(
                    program.launches().stream()
                            .map(launch -> new Task(
                                    launch.kernel(),
                                    Stream.concat(launch.inputs().stream(), Stream.of(launch.output()))
                                            .toList()))
                            .toList(),
                    program.buffers().stream().map(Outline::roundUp).toList(),
                    turn);
        }

        private static Program.Buffer roundUp(Program.Buffer buffer) {
            int step = Math.max(FINEST_STEP, Integer.highestOneBit(buffer.size()) / STEPS_PER_DOUBLING);
            return new Program.Buffer(
                    buffer.entry(), Math.ceilDiv(buffer.size(), step) * step + Stamps.padding(buffer.entry()));
        }

        long bytes() {
            return buffers.stream().mapToLong(Program.Buffer::bytes).sum();
        }
    }

    private final List<TornadoNativeArray> arrays = new ArrayList<>();
    private final List<IntArray> parameters = new ArrayList<>();
    private final List<WorkerGrid> grids = new ArrayList<>();
    private final Stamps stamps = new Stamps();
    private final IntArray receipt = new IntArray(2);
    private final boolean clocked;
    private final TornadoExecutionPlan plan;
    private boolean compiled;

    CompiledGraph(Outline outline, TornadoDevice device, boolean clocked, Function<Kernel, CompiledKernel> compiler) {
        this.clocked = clocked;
        for (Program.Buffer buffer : outline.buffers) {
            arrays.add(buffer.entry() == Entry.INT ? new IntArray(buffer.size()) : new DoubleArray(buffer.size()));
        }
        String name = "hyperbern" + COUNT.incrementAndGet();
        GridScheduler scheduler = new GridScheduler();
        plan = new TornadoExecutionPlan(constantsGraph(name), batchGraph(name, outline, scheduler, compiler));
        plan.withDevice(device).withGridScheduler(scheduler);
        if (clocked) {
            plan.withProfiler(ProfilerMode.SILENT);
        }
        if (device.getTornadoVMBackend() == TornadoVMBackendType.OPENCL) {
            // These replace the default flags, whose fast math assumes away NaN and infinity.
            plan.withCompilerFlags(TornadoVMBackendType.OPENCL, "-w");
        }
    }

    private ImmutableTaskGraph constantsGraph(String name) {
        DoubleArray numbers = (DoubleArray) arrays.get(Program.NUMBERS);
        IntArray integers = (IntArray) arrays.get(Program.INTEGERS);
        return new TaskGraph(name + "constants")
                .transferToDevice(DataTransferMode.EVERY_EXECUTION, numbers, integers)
                .task("receive", CompiledGraph::receive, numbers, integers, receipt)
                .persistOnDevice(numbers, integers)
                .transferToHost(DataTransferMode.EVERY_EXECUTION, receipt)
                .snapshot();
    }

    /**
     * Runs on the device, because TornadoVM uploads only what some task reads. It hands back the two stamps, and reads
     * the old ones so that the receipt is not allocated as write-only.
     */
    static void receive(DoubleArray numbers, IntArray integers, IntArray receipt) {
        if (receipt.get(0) != (int) numbers.get(0)) {
            receipt.set(0, (int) numbers.get(0));
            receipt.set(1, integers.get(0));
        }
    }

    private ImmutableTaskGraph batchGraph(
            String name, Outline outline, GridScheduler scheduler, Function<Kernel, CompiledKernel> compiler) {
        TaskGraph graph = new TaskGraph(name);
        outline.tasks.stream().flatMap(task -> task.buffers.stream()).distinct().forEach(buffer -> {
            switch (buffer) {
                case Program.NUMBERS, Program.INTEGERS ->
                    graph.consumeFromDevice(name + "constants", arrays.get(buffer));
                case Program.INPUT -> graph.transferToDevice(DataTransferMode.EVERY_EXECUTION, arrays.get(buffer));
                // The demand never comes. Without this, the host's zeros would be uploaded.
                default -> graph.transferToDevice(DataTransferMode.UNDER_DEMAND, arrays.get(buffer));
            }
        });
        for (Task task : outline.tasks) {
            String id = "task" + grids.size();
            parameters.add(new IntArray(
                    Stamps.ownParameters(task.kernel) + task.kernel.parameters().size()));
            grids.add(new WorkerGrid2D(1, 1));
            scheduler.addWorkerGrid(name + "." + id, grids.getLast());
            graph.transferToDevice(DataTransferMode.EVERY_EXECUTION, parameters.getLast());
            List<Object> operands =
                    new ArrayList<>(task.buffers.stream().map(arrays::get).toList());
            operands.add(parameters.getLast());
            compiler.apply(task.kernel).addTo(graph, id, operands);
        }
        return graph.transferToHost(DataTransferMode.EVERY_EXECUTION, arrays.get(Program.OUTPUT))
                .snapshot();
    }

    boolean isCompiled() {
        return compiled;
    }

    /** Copies between the host's array and TornadoVM's, which an execution moves to or from the device. */
    Batches.Transfer transfer(Program program, int number, DeviceCounts counts) {
        return (array, at) -> {
            long start = System.nanoTime();
            Program.Buffer shape = program.buffers().get(number);
            Entry entry = shape.entry();
            MemorySegment data = arrays.get(number).getSegment().asSlice(entry.bytes(Stamps.padding(entry)));
            if (number == Program.OUTPUT) {
                MemorySegment.copy(data, entry.layout(), 0, array, at, shape.size());
            } else {
                MemorySegment.copy(array, at, data, entry.layout(), 0, shape.size());
                stamps.write(number, arrays.get(number));
            }
            counts.add(Count.TRANSFER_TIME, System.nanoTime() - start);
        };
    }

    /** Runs the batch whose input was transferred, after uploading the constants if it is this graph's first. */
    DeviceCounts execute(Program program, boolean isFirst) {
        DeviceCounts counts = new DeviceCounts();
        if (isFirst) {
            transfer(program, Program.NUMBERS, counts).copy(program.numbers(), 0);
            transfer(program, Program.INTEGERS, counts).copy(program.integers(), 0);
            execute(CONSTANTS_GRAPH, counts);
            stamps.require(Program.NUMBERS, receipt.get(0));
            stamps.require(Program.INTEGERS, receipt.get(1));
            counts.add(Count.BYTES_TO_DEVICE, bytes(Program.NUMBERS) + bytes(Program.INTEGERS));
            counts.add(Count.BYTES_FROM_DEVICE, receipt.getNumBytesOfSegmentWithHeader());
            counts.add(Count.LAUNCHES, 1);
        }
        for (int task = 0; task < grids.size(); task++) {
            prepare(task, program.launches().get(task));
            counts.add(Count.BYTES_TO_DEVICE, parameters.get(task).getNumBytesOfSegmentWithHeader());
        }
        execute(BATCH_GRAPH, counts);
        compiled = true;
        stamps.require(Program.OUTPUT, Stamps.read(arrays.get(Program.OUTPUT)));
        counts.add(Count.BYTES_TO_DEVICE, bytes(Program.INPUT));
        counts.add(Count.BYTES_FROM_DEVICE, bytes(Program.OUTPUT));
        return counts;
    }

    private long bytes(int buffer) {
        return arrays.get(buffer).getNumBytesOfSegmentWithHeader();
    }

    private void execute(int graph, DeviceCounts counts) {
        plan.withGraph(graph);
        TornadoProfilerResult profile = plan.execute().getProfilerResult();
        if (clocked) {
            counts.add(Count.COMPILE_TIME, compiled ? 0 : profile.getCompileTime());
            counts.add(Count.TRANSFER_TIME, profile.getDataTransfersTime());
            counts.add(Count.KERNEL_TIME, profile.getDeviceKernelTime());
        }
    }

    private void prepare(int task, Program.Launch launch) {
        List<Integer> values = stamps.parameters(launch);
        for (int place = 0; place < values.size(); place++) {
            parameters.get(task).set(place, values.get(place));
        }
        Kernel kernel = launch.kernel();
        grids.get(task).setGlobalWork((long) launch.groups() * kernel.width(), kernel.height(), 1);
        grids.get(task).setLocalWork(kernel.width(), kernel.height(), 1);
    }

    long bytesHeld() {
        return plan.getCurrentDeviceMemoryUsage();
    }

    void close() {
        try {
            plan.withAllGraphs();
            plan.close();
        } catch (TornadoExecutionPlanException e) {
            throw new BackendException("TornadoVM could not free its device memory; restart the program", e);
        }
    }
}
