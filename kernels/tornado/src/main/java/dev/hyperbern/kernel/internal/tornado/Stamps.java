package dev.hyperbern.kernel.internal.tornado;

import dev.hyperbern.kernel.internal.device.Entry;
import dev.hyperbern.kernel.internal.device.Kernel;
import dev.hyperbern.kernel.internal.device.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * The proof that every kernel ran on this call's data. TornadoVM only prints a driver's error and goes on, with
 * whatever the buffers held before.
 *
 * <p>The first entry of each array is its stamp. Every upload and every launch takes a number that was never used, and
 * the host notes which number each buffer should then bear. A launch stamps its output only if all its inputs bear
 * theirs, its grid is the one asked for, and the output still bears the number of the last launch to write
 * it. It reads all these numbers from its own parameters, so with stale ones it can write only a stale stamp, and
 * nothing else writes its number. So by induction, if the host reads back the last number, the download happened, and
 * so did every upload and launch that the output depends on, in this batch or an earlier one.
 */
final class Stamps {
    // The places among a launch's parameters. The inputs' stamps follow, and then the kernel's own parameters.
    static final int FIRST_GROUP = 0;
    private static final int THREADS = 1;
    private static final int OLD_STAMP_MASK = 2;
    private static final int OLD_STAMP = 3;
    private static final int NEW_STAMP = 4;
    private static final int INPUT_STAMPS = 5;

    /** With TornadoVM's header, the stamp is padded to this many bytes, so that the data stays aligned. */
    private static final int ALIGNMENT = 128;

    /** One count for all graphs, which recycle each other's buffers. Those may also hold another process's stamps. */
    private static final AtomicInteger UNUSED =
            new AtomicInteger(ThreadLocalRandom.current().nextInt());

    private final Map<Integer, Integer> expected = new HashMap<>();

    /** The entries before an array's data. */
    static int padding(Entry entry) {
        return (int) ((ALIGNMENT - TornadoNativeArray.ARRAY_HEADER) / entry.bytes(1));
    }

    /** Where the kernel's own parameters start. */
    static int ownParameters(Kernel kernel) {
        return INPUT_STAMPS + kernel.inputs().size();
    }

    private int renew(int buffer) {
        int stamp = UNUSED.getAndIncrement();
        expected.put(buffer, stamp);
        return stamp;
    }

    /** Stamps an array that is about to be uploaded. */
    void write(int buffer, TornadoNativeArray array) {
        if (array instanceof IntArray integers) {
            integers.set(0, renew(buffer));
        } else {
            ((DoubleArray) array).set(0, renew(buffer));
        }
    }

    static double read(TornadoNativeArray array) {
        return array instanceof IntArray integers ? integers.get(0) : ((DoubleArray) array).get(0);
    }

    /** Checks that a stamp which was downloaded is the last number for its buffer. */
    void require(int buffer, double stamp) {
        if (stamp != Objects.requireNonNull(expected.get(buffer))) {
            throw new IllegalStateException("a launch or a transfer failed, or the work-group size was changed");
        }
    }

    /** All parameters of the next launch. A buffer that was never written may bear anything. */
    List<Integer> parameters(Program.Launch launch) {
        List<Integer> parameters = new ArrayList<>(List.of(
                launch.firstGroup(),
                Math.multiplyExact(launch.groups(), launch.kernel().width()),
                expected.containsKey(launch.output()) ? ~0 : 0,
                expected.getOrDefault(launch.output(), 0),
                renew(launch.output())));
        launch.inputs().forEach(buffer -> parameters.add(Objects.requireNonNull(expected.get(buffer))));
        parameters.addAll(launch.arguments());
        return parameters;
    }

    /**
     * The statements that a kernel starts with. They set {@code valid} to all ones or to zero, the same for all threads.
     * Only one thread touches the output's stamp. Reading it also keeps TornadoVM from allocating the output as
     * write-only, which would make what the next kernel reads from it undefined.
     */
    static String check(Kernel kernel) {
        StringJoiner faults = new StringJoiner(" | ");
        faults.add("(context.localGroupSizeX ^ " + kernel.width() + ")");
        faults.add("(context.localGroupSizeY ^ " + kernel.height() + ")");
        faults.add("(context.globalGroupSizeX ^ parameters.get(" + THREADS + "))");
        int place = INPUT_STAMPS;
        for (Kernel.Operand input : kernel.inputs()) {
            faults.add("((int) " + input.name() + ".get(0) ^ parameters.get(" + place++ + "))");
        }
        return """
                int faults = %s;
                int valid = faults == 0 ? -1 : 0;
                if ((context.globalIdx | context.globalIdy | faults) == 0) {
                    int oldStamp = (int) out.get(0);
                    int mismatch = (oldStamp ^ parameters.get(%s)) & parameters.get(%s);
                    if (mismatch == 0) {
                        out.set(0, parameters.get(%s));
                    }
                }
                """.formatted(faults, OLD_STAMP, OLD_STAMP_MASK, NEW_STAMP);
    }
}
