package org.example;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.basis.Basis;
import dev.hyperbern.basis.ConversionMethod;
import dev.hyperbern.curve.PlaneCurve;
import dev.hyperbern.grid.GridMethod;
import dev.hyperbern.grid.Nodes;
import dev.hyperbern.number.Interval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.Formula;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.roots.Root;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** One call of each kind. Run it with {@code mvn -q compile exec:exec}. */
public final class Tour {
    private Tour() {}

    public static void main(String[] arguments) {
        polynomials();
        formulas();

        Hyperbern engine = Hyperbern.create();
        Polynomial p = Polynomial.parse("x*y^2 + x*z^2 - 1.1*x + 1");
        Box box = Box.uniform(p, "-1.5", "2");
        Interval range = engine.bound(p, box);
        System.out.println("range " + range);

        Search search = engine.search(SearchOptions.defaults().withTolerance(1e-9));
        Optimum best = search.minimize(Problem.of(p, box, Constraint.parse("y^2 + z^2 <= 4")));
        System.out.println("constrained minimum " + best.bounds());
        System.out.println("x*y < 4.1 is "
                + search.prove(Constraint.parse("x*y < 4.1"), box, List.of()).status());

        Hypermatrix cubic = RationalHypermatrix.parse(new int[] {4}, "0", "0", "0", "1");
        Hypermatrix bernstein = engine.conversions()
                .convert(cubic, List.of(Basis.chebyshevT()), List.of(Basis.bernstein()), ConversionMethod.MATRIX)
                .values();
        System.out.println("T_3 on a grid "
                + engine.transforms()
                        .evaluate(bernstein, List.of(Nodes.uniform()), GridMethod.AUTO)
                        .values());

        System.out.println("circle "
                + engine.implicitize(PlaneCurve.parse("(1-t^2)/(1+t^2)", "2t/(1+t^2)"))
                        .equation());
    }

    private static void formulas() {
        Search search = Hyperbern.create().search();
        Formula w = Formula.parse("w");
        Formula gain = w.dividedBy(w.pow(2).plus(1));
        Box band = Box.empty().with("w", 0, 3);
        Optimum peak = search.maximize(FormulaProblem.of(gain, band));
        System.out.println("peak " + peak.bounds());

        FormulaConstraint level = new FormulaConstraint(gain.minus(0.375), Constraint.Relation.EQUAL);
        for (Root root : search.solve(FormulaProblem.system(band, level)).list()) {
            System.out.println("crossing " + root.box() + " " + root.isVerified());
        }
    }

    private static void polynomials() {
        Polynomial x = Polynomial.variable("x");
        Polynomial y = Polynomial.variable("y");
        Polynomial square = x.minus(y).pow(2);
        System.out.println("square " + square);
        System.out.println("slope " + square.derivative("x"));
        System.out.println("slice " + square.substitute("y", BigFraction.of(1, 2)));

        Polynomial built = Polynomial.builder("x", "y")
                .add(1, 2, 0)
                .add(-2, 1, 1)
                .add(1, 0, 2)
                .build();
        System.out.println("terms " + built.toTerms());

        Hypermatrix table = DoubleHypermatrix.wrap(new int[] {3, 3}, 0, 0, 1, 0, -2, 0, 1, 0, 0);
        Polynomial stored = Polynomial.of(table).named(List.of("x", "y"));
        System.out.println("equal " + (square.equals(built) && square.equals(stored)));
    }
}
