package dev.hyperbern.proof.internal;

import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A claim, and the region on which it is made.
 *
 * @param assumptions those that were given
 * @param faces the ends of the box, for each variable that occurs
 */
record Statement(
        SignCondition claim, List<SignCondition> assumptions, List<SignCondition> faces, List<RationalInterval> box) {
    static Statement of(SignCondition claim, List<SignCondition> assumptions, List<RationalInterval> box) {
        List<SignCondition> faces = new ArrayList<>();
        for (int v : new Statement(claim, assumptions, List.of(), box).variables()) {
            Terms above = Terms.variable(v).plus(box.get(v).lower().negate());
            if (box.get(v).width().signum() == 0) {
                faces.add(new SignCondition(above, SignCondition.Sign.ZERO));
            } else {
                faces.add(new SignCondition(above, SignCondition.Sign.NOT_NEGATIVE));
                faces.add(new SignCondition(above.negate().plus(box.get(v).width()), SignCondition.Sign.NOT_NEGATIVE));
            }
        }
        return new Statement(claim, assumptions, faces, box);
    }

    /** The assumptions, then the faces. */
    List<SignCondition> region() {
        return Stream.concat(assumptions.stream(), faces.stream()).toList();
    }

    /** What a counterexample must satisfy: the denial of the claim, then the region. */
    List<SignCondition> failure() {
        return Stream.concat(Stream.of(claim.denial()), region().stream()).toList();
    }

    int[] variables() {
        BitSet variables = claim.terms().variables();
        region().forEach(condition -> variables.or(condition.terms().variables()));
        return variables.stream().toArray();
    }

    /** A point of the box, which gives values to the variables that do not matter. */
    BigFraction[] corner() {
        return box.stream().map(RationalInterval::lower).toArray(BigFraction[]::new);
    }

    /** The conditions of the region whose polynomials are zero at a point. */
    List<SignCondition> tightAt(BigFraction[] point, MeteredAlgebra algebra) {
        return region().stream()
                .filter(condition -> algebra.value(condition.terms(), point).signum() == 0)
                .toList();
    }

    /** Whether a point is in the region, or misses it only because an inequality is strict. */
    boolean borders(BigFraction[] point, MeteredAlgebra algebra) {
        return region().stream().allMatch(condition -> {
            int sign = algebra.value(condition.terms(), point).signum();
            return sign == 0 || condition.sign().admits(sign);
        });
    }

    boolean isRefutedBy(BigFraction[] point, MeteredAlgebra algebra) {
        return !claim.holdsAt(point, algebra) && region().stream().allMatch(given -> given.holdsAt(point, algebra));
    }

    /** The same statement without the variables that the system is solved for. Their faces become assumptions. */
    Statement reducedBy(LinearSystem system, MeteredAlgebra algebra) {
        List<SignCondition> given = new ArrayList<>();
        List<SignCondition> ends = new ArrayList<>();
        List<SignCondition> region = region();
        for (int c = 0; c < region.size(); c++) {
            SignCondition condition = region.get(c);
            Terms rest = system.reduce(condition.terms(), algebra);
            if (!rest.isConstant() || !condition.sign().admits(rest.constant().signum())) {
                boolean isFace = c >= assumptions.size()
                        && rest.variables().equals(condition.terms().variables());
                (isFace ? ends : given).add(condition.with(rest));
            }
        }
        return new Statement(claim.with(system.reduce(claim.terms(), algebra)), given, ends, box);
    }
}
