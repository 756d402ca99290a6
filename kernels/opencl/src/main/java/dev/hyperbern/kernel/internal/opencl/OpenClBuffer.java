package dev.hyperbern.kernel.internal.opencl;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.lwjgl.PointerBuffer;
import org.lwjgl.opencl.CL10;
import org.lwjgl.opencl.CL12;

/** Device memory that grows when it must and is otherwise reused. The host reaches it by mapping. */
final class OpenClBuffer {
    private final long context;
    private final long queue;
    private long handle;
    private long bytes;

    OpenClBuffer(long context, long queue) {
        this.context = context;
        this.queue = queue;
    }

    long handle() {
        return handle;
    }

    long bytes() {
        return bytes;
    }

    void reserve(long needed) {
        if (needed > bytes) {
            release();
            handle = OpenClCalls.newHandle(
                    "allocating " + needed + " bytes",
                    status -> CL10.clCreateBuffer(context, CL10.CL_MEM_READ_WRITE, needed, status));
            bytes = needed;
        }
    }

    void release() {
        if (bytes > 0) {
            CL10.clReleaseMemObject(handle);
            bytes = 0;
        }
    }

    /** Copies between the start of this buffer and a {@code double[]} or {@code int[]}. */
    void transfer(Object array, int at, int count, boolean upload) {
        ValueLayout layout = array instanceof int[] ? ValueLayout.JAVA_INT : ValueLayout.JAVA_DOUBLE;
        long size = count * layout.byteSize();
        reserve(size);
        int[] status = new int[1];
        long access = upload ? CL12.CL_MAP_WRITE_INVALIDATE_REGION : CL10.CL_MAP_READ;
        ByteBuffer mapped = CL10.clEnqueueMapBuffer(queue, handle, true, access, 0, size, null, null, status, null);
        OpenClCalls.check(status[0], "moving data");
        MemorySegment memory = MemorySegment.ofBuffer(Objects.requireNonNull(mapped));
        if (upload) {
            MemorySegment.copy(array, at, memory, layout, 0, count);
        } else {
            MemorySegment.copy(memory, layout, 0, array, at, count);
        }
        OpenClCalls.check(
                CL10.clEnqueueUnmapMemObject(queue, handle, mapped, null, (PointerBuffer) null), "moving data");
        OpenClCalls.check(CL10.clFinish(queue), "moving data");
    }
}
