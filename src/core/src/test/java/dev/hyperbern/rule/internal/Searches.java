package dev.hyperbern.rule.internal;

import dev.hyperbern.Fixtures;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.branch.internal.Target;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.patch.internal.PatchForm;
import dev.hyperbern.patch.internal.PatchLayout;
import dev.hyperbern.patch.internal.Workspace;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.pruned.internal.TermForm;
import dev.hyperbern.relaxation.internal.Lifting;
import dev.hyperbern.search.Search;
import dev.hyperbern.search.SearchOptions;
import dev.hyperbern.search.internal.EngineSearch;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Models, boxes and searches with chosen tactics, for tests. */
public final class Searches {
    private Searches() {}

    public static Model model(String text) {
        return model(Fixtures.formulas(text));
    }

    public static Model model(FormulaProblem problem) {
        return Model.of(problem, Budget.unlimited()).simplified(Budget.unlimited());
    }

    static List<Terms> terms(Model model) {
        return model.functions().stream().map(RealFunction::terms).toList();
    }

    /** The whole box with its patches. */
    public static Cell root(Model model) {
        return root(model, PatchLayout.of(terms(model), model.size(), 1e6).orElseThrow());
    }

    static Cell root(Model model, PatchForm form) {
        Cell root = new Cell(model);
        new CellPatches.Factory(model, form, ScalarBackend.INSTANCE, Workers.SERIAL).expand(root);
        return root;
    }

    static PatchForm asTerms(Model model, Engine engine, Budget budget) {
        return new TermForm(terms(model), model.size(), engine, budget::isOutOfTime);
    }

    static Tactics tactics(boolean descends, Tactics.FormChoice form) {
        return new Tactics(List.of(), Tactics.ALL.onPatches(), Tactics.ALL.beforeSplit(), descends, form);
    }

    static Lifting lifting(Model model) {
        return new Lifting(model, Budget.unlimited());
    }

    public static Workspace workspace() {
        return new Workspace(ScalarLanes.INSTANCE);
    }

    /** A round in which no point is known yet. */
    public static Round round(double... multipliers) {
        return new Round(new Target.Minimum(1e-6), Target.NO_POINT, multipliers, false, Budget.unlimited());
    }

    public static Search search(Tactics tactics, SearchOptions options) {
        return EngineSearch.of(new Engine("scalar", null, Workers.SERIAL), options, () -> false)
                .with(tactics);
    }

    public static BigFraction[] point(String... coordinates) {
        return Arrays.stream(coordinates).map(Fixtures::q).toArray(BigFraction[]::new);
    }
}
