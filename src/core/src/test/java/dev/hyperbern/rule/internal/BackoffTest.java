package dev.hyperbern.rule.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class BackoffTest {
    private static int runs(int rounds, IntPredicate pays) {
        Backoff backoff = new Backoff(2);
        int runs = 0;
        for (int round = 0; round < rounds; round++) {
            backoff.beginRound();
            if (backoff.isDue()) {
                backoff.record(pays.test(round));
                runs++;
            }
        }
        return runs;
    }

    @Test
    void aStepRunsAlwaysIfItPaysAndSeldomIfNot() {
        assertThat(runs(10_000, round -> round % 4 == 0)).isEqualTo(10_000);
        assertThat(runs(10_000, round -> false)).isBetween(100, 500);
        assertThat(runs(10_000, round -> round > 5000)).isGreaterThan(4000);
    }
}
