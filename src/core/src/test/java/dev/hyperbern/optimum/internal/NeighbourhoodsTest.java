package dev.hyperbern.optimum.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.proof.internal.Conclusion;
import dev.hyperbern.rule.internal.Searches;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourhoodsTest {
    @ParameterizedTest
    @CsvSource({"0.33, true", "0.33333333333333333334, false", "1, false"})
    void aBoxIsSettledOnlyIfAllOfItIsWithinTheLimits(String upper, boolean settled) {
        Neighbourhoods rule = new Neighbourhoods();
        Model model = Searches.model("x in [0, " + upper + "]; x^2 - 3*x^3");
        rule.add(new Conclusion.HoldsNearby(List.of(Fixtures.terms("x - 1/3")), BigFraction.ZERO), model);
        Cell cell = Searches.root(model);
        rule.apply(cell, Searches.round());
        assertThat(cell.lower()).isEqualTo(settled ? 0 : Double.NEGATIVE_INFINITY);
        assertThat(cell.needsWork(1)).isNotEqualTo(settled);
    }
}
