package dev.hyperbern.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.kernel.BackendException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** Run by the all-widths profile, in a JVM without the incubator module. */
class MissingModuleCheck {
    @Test
    void fallsBackToScalarCodeAndSaysWhyOnce() {
        List<String> messages = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.hyperbern");
        logger.setFilter(record -> !messages.add(record.getMessage()));
        Engine auto = new Engine(Engine.AUTO, null, Workers.SERIAL);
        assertThat(auto.cpu("a test", 1e12).name()).isEqualTo("scalar");
        assertThat(auto.cpu("a test", 1e12).name()).isEqualTo("scalar");
        assertThat(messages).singleElement().asString().contains("--add-modules jdk.incubator.vector");
        assertThatThrownBy(() -> new Engine("vector", null, Workers.SERIAL).backend(1, 1))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining("--add-modules");
    }
}
