package dev.hyperbern.model.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.expression.internal.Expression;
import dev.hyperbern.polynomial.internal.Expander;
import dev.hyperbern.polynomial.internal.Numbering;
import dev.hyperbern.polynomial.internal.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** A model with the same answer as another, and the way back from its points to those of the other. */
public record Rewrite(Model model, UnaryOperator<Map<String, BigFraction>> back) {
    public static Rewrite none(Model model) {
        return new Rewrite(model, point -> point);
    }

    /** A change of variables, which gives each old one as a polynomial formula in the new ones. */
    static Rewrite substituting(Model old, List<Variable> variables, List<Expression> replacements, Budget budget) {
        Numbering names = Numbering.of(variables.stream().map(Variable::name).toList());
        Map<String, Expression> formulas = old.names().named(replacements);
        Expander expander = new Expander(names, Optional.empty(), budget);
        List<Terms> polynomials = replacements.stream()
                .map(formula -> expander.polynomial(formula).terms())
                .toList();
        UnaryOperator<RealFunction> change = function -> function.substitute(polynomials, formulas, names, budget);
        List<Condition> conditions =
                old.stated().stream().map(condition -> condition.map(change)).toList();
        Model model =
                new Model(names, variables, Optional.empty(), change.apply(old.objective()), conditions, conditions);
        return new Rewrite(model, point -> {
            BigFraction[] numbered = model.numbered(point);
            return old.namedBy(v -> polynomials.get(v).evaluate(numbered));
        });
    }

    /** This rewrite, and then one of its model. */
    public Rewrite then(Rewrite next) {
        return new Rewrite(next.model, point -> back.apply(next.back.apply(point)));
    }
}
