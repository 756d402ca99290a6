package dev.hyperbern.kernel.internal.tornado;

import dev.hyperbern.kernel.internal.device.Entry;
import dev.hyperbern.kernel.internal.device.JavaFunctions;
import dev.hyperbern.kernel.internal.device.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Completes a {@link Kernel} to a Java class, in the subset that TornadoVM compiles for any of its back ends. */
final class JavaSource {
    private static final String CLASS = """
            package %1$s;

            import uk.ac.manchester.tornado.api.*;
            import uk.ac.manchester.tornado.api.types.arrays.*;

            public final class %2$s {
                public static void addTask(TaskGraph graph, String id, Object[] arrays) {
                    graph.task(id, %2$s::%3$s, new KernelContext(), %4$s);
                }

            %7$s
                public static void %3$s(KernelContext context, %5$s) {
            %6$s
                }
            }
            """;

    private JavaSource() {}

    /** The class's {@code addTask} takes the inputs, the output and the parameters. */
    static String of(Kernel kernel, Class<?> namesake) {
        List<Kernel.Operand> data = new ArrayList<>(kernel.inputs());
        data.add(new Kernel.Operand("out", kernel.output()));
        String body = kernel.body()
                .replace("synchronize()", "context.localBarrier()")
                .replaceAll("\\b(min|max)\\(", "Math.$1(")
                .replace("fabs(", "Math.abs(");
        for (Kernel.Operand operand : data) {
            body = body.replaceAll(
                    "\\b" + operand.name() + "\\.[gs]et\\(", "$0" + Stamps.padding(operand.entry()) + " + ");
        }
        data.add(new Kernel.Operand("parameters", Entry.INT));
        StringJoiner declared = new StringJoiner(", ");
        StringJoiner passed = new StringJoiner(", ");
        for (int k = 0; k < data.size(); k++) {
            String type = typeName(data.get(k).entry()) + "Array";
            declared.add(type + " " + data.get(k).name());
            passed.add("(" + type + ") arrays[" + k + "]");
        }
        return CLASS.formatted(
                namesake.getPackageName(),
                namesake.getSimpleName(),
                kernel.name(),
                passed,
                declared,
                start(kernel) + body,
                JavaFunctions.SOURCE);
    }

    private static String start(Kernel kernel) {
        StringBuilder start = new StringBuilder();
        start.append(kernel.output().keyword() + "[] tile = context.allocate" + typeName(kernel.output())
                + "LocalArray(" + kernel.tileSize() + ");\n");
        start.append(Stamps.check(kernel));
        // PoCL miscompiles barriers that follow a return, even one that all threads take or none. So a kernel with
        // barriers that is not valid goes on, but as group 0 of a job whose sizes are all 1.
        if (!kernel.body().contains("synchronize()")) {
            start.append("if (faults != 0) { return; }\n");
        }
        // TornadoVM cannot compile a kernel that reads one of the context's fields and then does not use it.
        start.append("int x = context.localIdx, y = " + (kernel.height() > 1 ? "context.localIdy" : "0") + ";\n");
        if (kernel.body().contains("group")) {
            start.append("int group = (parameters.get(" + Stamps.FIRST_GROUP + ") + context.groupIdx) & valid;\n");
        }
        int place = Stamps.ownParameters(kernel);
        for (String parameter : kernel.parameters()) {
            start.append("int " + parameter + " = ((parameters.get(" + place++ + ") - 1) & valid) + 1;\n");
        }
        return start.toString();
    }

    private static String typeName(Entry entry) {
        return entry == Entry.INT ? "Int" : "Double";
    }
}
