package dev.hyperbern.expression.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;
import java.util.ArrayList;
import java.util.List;

/** The statement that a weighted sum of an operation's value and then its operands lies in a range. */
public record Estimator(double[] weights, Interval range) {
    /** McCormick's four for a product: with x and y measured from any corner of their box, it has a known sign. */
    public static List<Estimator> ofProduct(Interval x, Interval y) {
        List<Estimator> estimators = new ArrayList<>(4);
        for (int corner = 0; corner < 4; corner++) {
            double a = corner < 2 ? x.lower() : x.upper();
            double b = corner % 2 == 0 ? y.lower() : y.upper();
            Interval range = corner == 0 || corner == 3
                    ? new Interval(Rounding.multiplyDown(-a, b), Double.POSITIVE_INFINITY)
                    : new Interval(Double.NEGATIVE_INFINITY, Rounding.multiplyUp(-a, b));
            estimators.add(new Estimator(new double[] {1, -b, -a}, range));
        }
        return estimators;
    }
}
