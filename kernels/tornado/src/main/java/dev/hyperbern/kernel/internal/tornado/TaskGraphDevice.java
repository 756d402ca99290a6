package dev.hyperbern.kernel.internal.tornado;

import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.device.Batches;
import dev.hyperbern.kernel.internal.device.Device;
import dev.hyperbern.kernel.internal.device.DeviceCounts;
import dev.hyperbern.kernel.internal.device.DeviceCounts.Count;
import dev.hyperbern.kernel.internal.device.DeviceInfo;
import dev.hyperbern.kernel.internal.device.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.TornadoTargetDevice;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;
import uk.ac.manchester.tornado.api.exceptions.TornadoMemoryException;
import uk.ac.manchester.tornado.api.exceptions.TornadoOutOfMemoryException;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/**
 * Runs programs as task graphs. An execution returns only when its output has arrived, so two graphs take turns with
 * the batches, each on its own thread, and one's transfers overlap the other's kernels.
 */
final class TaskGraphDevice implements Device {
    /** TornadoVM's own default limit on what it allocates. */
    private static final long MEMORY_CAP = 4L << 30;

    /** TornadoVM makes a command queue for each thread that executes a graph, so a turn keeps its thread. */
    private static final List<Executor> THREADS = Stream.<Executor>generate(() -> Executors.newSingleThreadExecutor(
                    Thread.ofPlatform().daemon().name("hyperbern-tornado").factory()))
            .limit(2)
            .toList();

    private final DeviceInfo info;
    private final Graphs graphs;

    private TaskGraphDevice(TornadoDevice device) {
        TornadoTargetDevice hardware = device.getPhysicalDevice();
        info = new DeviceInfo(
                hardware.getDeviceName().strip(),
                device.getDeviceType() == TornadoDeviceType.GPU,
                device.getDeviceContext().isFP64Supported(),
                Math.min(MEMORY_CAP, device.getMaxGlobalMemory()),
                device.getMaxAllocMemory(),
                device.getDeviceLocalMemorySize(),
                (int) hardware.getDeviceMaxWorkGroupSize()[0],
                hardware.getDeviceMaxComputeUnits(),
                megahertz(device.getTornadoVMBackend(), hardware.getDeviceMaxClockFrequency()));
        graphs = new Graphs(device, info.memory() / 2);
    }

    /** The PTX back end alone passes on CUDA's clock rate as it is, in kHz. */
    static int megahertz(TornadoVMBackendType backend, int reported) {
        return backend == TornadoVMBackendType.PTX ? reported / 1000 : reported;
    }

    static List<Device> all() {
        TornadoRuntime runtime = TornadoRuntimeProvider.getTornadoRuntime();
        List<Device> devices = new ArrayList<>();
        for (int backend = 0; backend < runtime.getNumBackends(); backend++) {
            for (TornadoDevice device : runtime.getBackend(backend).getAllDevices()) {
                devices.add(new TaskGraphDevice(device));
            }
        }
        if (devices.isEmpty()) {
            throw new BackendException(
                    "TornadoVM found no device; install a driver for its back end, and check with 'tornado --devices'");
        }
        return devices;
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public long bytesHeld() {
        return graphs.bytesHeld();
    }

    @Override
    public DeviceCounts run(Program program, Batches batches, boolean clocked) {
        if (clocked) {
            graphs.startClocks();
        }
        Job job = new Job(program, batches);
        try {
            job.run();
            return job.counts;
        } finally {
            job.awaitAll();
        }
    }

    /** Explains what TornadoVM throws. The graphs are dropped, since their stamps no longer agree with the device. */
    private BackendException failure(Throwable cause) {
        graphs.clear();
        if (cause instanceof TornadoOutOfMemoryException || cause instanceof TornadoMemoryException) {
            return new BackendException(
                    info.name() + " ran out of memory under TornadoVM, whose limit is -Dtornado.device.memory",
                    List.of(BackendException.Remedy.SMALLER_BATCHES),
                    cause);
        }
        return new BackendException(
                "TornadoVM could not compile or run the kernels on " + info.name() + " (" + TornadoProvider.plain(cause)
                        + "); check that the device has free memory and that the SDK is 5.2.0-jdk25",
                List.of(BackendException.Remedy.OPENCL_BACKEND),
                cause);
    }

    private final class Job {
        private final Program program;
        private final Batches batches;
        private final DeviceCounts counts = new DeviceCounts();
        private final List<CompiledGraph> turns = new ArrayList<>();

        /** The batches that have been started and not received, oldest first. */
        private final Deque<CompletableFuture<DeviceCounts>> running = new ArrayDeque<>();

        private long received;

        Job(Program program, Batches batches) {
            this.program = program;
            this.batches = batches;
        }

        void run() {
            try {
                while (turns.size() < Math.min(batches.count(), program.accumulates() ? 1 : THREADS.size())) {
                    turns.add(graphs.get(CompiledGraph.Outline.of(program, turns.size()), counts));
                }
            } catch (RuntimeException | TornadoInternalError | LinkageError e) {
                throw failure(e);
            }
            for (long batch = 0; batch < batches.count(); batch++) {
                start(batch);
            }
            while (!running.isEmpty()) {
                receive();
            }
        }

        private void start(long batch) {
            int turn = (int) (batch % turns.size());
            CompiledGraph graph = turns.get(turn);
            boolean compiles = !graph.isCompiled();
            batches.send(batch, graph.transfer(program, Program.INPUT, counts));
            counts.add(Count.OVERLAPPED_BATCHES, running.isEmpty() ? 0 : 1);
            running.add(CompletableFuture.supplyAsync(() -> graph.execute(program, batch == turn), THREADS.get(turn)));
            // TornadoVM's compiler is left to one thread at a time.
            while (running.size() >= (compiles ? 1 : turns.size())) {
                receive();
            }
        }

        private void receive() {
            try {
                counts.addAll(running.getFirst().join());
            } catch (CompletionException e) {
                awaitAll();
                throw failure(Objects.requireNonNullElse(e.getCause(), e));
            }
            running.removeFirst();
            long batch = received++;
            if (!program.accumulates() || received == batches.count()) {
                batches.receive(
                        batch, turns.get((int) (batch % turns.size())).transfer(program, Program.OUTPUT, counts));
            }
        }

        /** Lets the batches end that a failure or a cancellation has left running. */
        void awaitAll() {
            boolean failed = false;
            while (!running.isEmpty()) {
                failed |= running.removeFirst()
                        .handle((result, failure) -> failure != null)
                        .join();
            }
            if (failed) {
                graphs.clear();
            }
        }
    }
}
