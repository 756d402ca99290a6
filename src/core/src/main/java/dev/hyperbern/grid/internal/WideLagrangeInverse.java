package dev.hyperbern.grid.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Fields;
import dev.hyperbern.number.internal.Wide;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The inverse of a collocation matrix in 32 digits, for separated nodes that all lie inside [0, 1] or all outside it.
 * Column j is the product of the factors (1 - x) t - x s of the other nodes, over its value at node j. For such nodes
 * the terms of each coefficient have one sign, so nothing cancels; and no factor is ever divided out.
 */
record WideLagrangeInverse(List<Wide> nodes, Workers workers) {

    Matrix matrix() {
        int m = nodes.size();
        double[] entries = new double[m * m];
        List<Wide> binomials = Fields.WIDE.binomials(m - 1);
        leaveEachOut(0, m, List.of(Wide.ONE), (form, j) -> {
            Wide value = Fields.WIDE
                    .products(m + 1, k -> k == j ? Wide.ONE : nodes.get(j).subtract(nodes.get(k)))
                    .getLast();
            for (int i = 0; i < m; i++) {
                entries[i * m + j] =
                        form.get(i).divide(value.multiply(binomials.get(i))).toDouble();
            }
        });
        return Matrix.of(m, m, entries);
    }

    /** Given the product of the factors outside a range, visits the product without each one inside it. */
    private void leaveEachOut(int from, int to, List<Wide> outside, ObjIntConsumer<List<Wide>> visit) {
        workers.advance(0);
        if (to - from == 1) {
            visit.accept(outside, from);
            return;
        }
        int middle = (from + to) / 2;
        leaveEachOut(from, middle, times(outside, middle, to), visit);
        leaveEachOut(middle, to, times(outside, from, middle), visit);
    }

    private List<Wide> times(List<Wide> form, int from, int to) {
        List<Wide> product = form;
        for (Wide node : nodes.subList(from, to)) {
            List<Wide> before = product;
            Wide rest = Wide.ONE.subtract(node);
            product = Fields.WIDE.vector(
                    before.size() + 1,
                    i -> (i > 0 ? before.get(i - 1).multiply(rest) : Wide.ZERO)
                            .subtract(i < before.size() ? before.get(i).multiply(node) : Wide.ZERO));
        }
        return product;
    }
}
