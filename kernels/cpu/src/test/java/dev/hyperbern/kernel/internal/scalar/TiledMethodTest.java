package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BackendContract;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Takes every shape in tiles, where the back end would leave the small ones to the reference. */
class TiledMethodTest extends BackendContract {
    @Override
    protected Backend backend() {
        return ScalarBackend.TILED;
    }

    @Override
    protected Plan plan(List<Matrix> maps) {
        return new TiledMethod(maps, true);
    }

    @Override
    protected List<String> shapes() {
        return Stream.concat(
                        super.shapes().stream(),
                        Stream.of("9 9 9 9 9 3", "19 30 I911", "300 2", "3x2 2x3 I2 2 I2 I8 41", "3 2x40 40 40 9x2"))
                .toList();
    }

    @Test
    void handlesRandomShapes() {
        checkRandomShapes(Integer.getInteger("hyperbern.shapes", 40), new SplittableRandom(8));
    }
}
