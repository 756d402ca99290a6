package dev.hyperbern.search.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.proof.internal.Conclusion;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourhoodsTest {
    @ParameterizedTest
    @CsvSource({"0.33, true", "0.33333333333333333334, false", "1, false"})
    void aBoxIsSettledOnlyIfAllOfItIsWithinTheLimits(String upper, boolean settled) {
        Neighbourhoods rule = new Neighbourhoods(new Goal.Claim(false));
        rule.add(new Conclusion.HoldsNearby(List.of(Fixtures.terms("x - 1/3")), BigFraction.ZERO));
        Node node = Searches.root(Searches.model("x in [0, " + upper + "]; x^2 - 3*x^3"));
        rule.apply(node, Searches.round(), Searches.workspace());
        assertThat(node.lower()).isEqualTo(settled ? 0 : Double.NEGATIVE_INFINITY);
    }
}
