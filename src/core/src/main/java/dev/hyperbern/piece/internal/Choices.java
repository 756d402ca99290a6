package dev.hyperbern.piece.internal;

import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Monitor;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.piece.Share;
import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The user's choices that hold on every machine. */
public record Choices(String backend, @Nullable String device, boolean skipping) implements Serializable {
    public static Choices of(Engine engine) {
        return new Choices(engine.backendName(), engine.device(), engine.skipping());
    }

    /** An engine for planning, which opens no device: the machine that plans may have none. */
    public static Engine onCpu(Engine engine) {
        boolean open = engine.wantsDevice() || engine.backendName().equals(Engine.AUTO);
        return open ? new Engine(fastestCpu(), null, engine.workers(), engine.skipping()) : engine;
    }

    private static String fastestCpu() {
        Engine automatic = new Engine(Engine.AUTO, null, Workers.SERIAL);
        return automatic.backendForReuse(0, 0).name();
    }

    /** Does a piece within its share. Unless the user named a device, it takes none that was not set aside for it. */
    public <F> F within(Share share, Function<Engine, F> piece) {
        Engine engine = new Engine(
                backend.equals(Engine.AUTO) && share.device().isEmpty() ? fastestCpu() : backend,
                device != null ? device : share.device().orElse(null),
                new Workers(share.threads(), Monitor.cancelledBy(share::isCancelled)),
                skipping);
        return Resources.withinShare(share.heap(), () -> piece.apply(engine));
    }
}
