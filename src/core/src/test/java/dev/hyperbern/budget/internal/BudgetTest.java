package dev.hyperbern.budget.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.kernel.internal.Workers;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class BudgetTest {
    @Test
    void aPartEndsWithItsLenderAndCountsTowardsIt() {
        Budget whole = Budget.unlimited().withBoxes(100);
        Budget half = whole.share(0.5);
        half.countBoxes(49);

        assertThat(half.exhausted(1)).isEmpty();
        assertThat(half.exhausted(2)).contains(Stop.boxLimit(100));
        assertThat(whole.boxesLeft()).isEqualTo(51);
        assertThat(whole.withBoxes(1000).boxesLeft()).isEqualTo(51);
        assertThat(whole.withBoxes(1).exhausted(2)).contains(Stop.boxLimit(1));
        whole.aside(500).countBoxes(400);
        assertThat(half.boxesInAll()).isEqualTo(49);
    }

    @Test
    void timeAndRequestsReachEveryPart() {
        AtomicBoolean requested = new AtomicBoolean();
        Budget whole = Budget.start(Optional.of(Duration.ofHours(2)), requested::get);
        Budget part = whole.share(0.5).aside(10).withWork(5);

        assertThat(part.secondsLeft()).isBetween(3000.0, 3600.0);
        assertThat(part.outOfTime(3601)).contains(Stop.TIME_LIMIT);
        assertThat(part.outOfTime()).isEmpty();
        requested.set(true);
        assertThat(part.outOfTime()).contains(Stop.INTERRUPTED);
        assertThatThrownBy(() -> part.watching(Workers.SERIAL).advance(0)).isInstanceOf(Budget.Spent.class);
    }

    @Test
    void workIsMeteredForEachPart() {
        Budget whole = Budget.unlimited();
        Budget part = whole.withWork(5);
        part.spend(5);

        assertThatThrownBy(() -> part.spend(1)).isInstanceOf(Budget.Spent.class);
        assertThat(whole.isOpenEnded()).isTrue();
        assertThat(whole.share(0.5).isOpenEnded()).isTrue();
    }
}
