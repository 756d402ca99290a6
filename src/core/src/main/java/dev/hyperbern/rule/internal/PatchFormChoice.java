package dev.hyperbern.rule.internal;

import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.model.internal.RealFunction;
import dev.hyperbern.patch.internal.PatchForm;
import dev.hyperbern.patch.internal.PatchLayout;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.pruned.internal.TermForm;
import java.util.List;
import java.util.Optional;

/** Chooses how a search holds its patches: as tables if those are small, and otherwise as terms. */
final class PatchFormChoice {
    /** Heuristic: tables of this many entries cost less for each box than the pruned search of a few terms. */
    private static final double SMALL_TABLES = 1 << 17;

    /** Heuristic: larger ones pay if each term accounts for at most this many entries. */
    private static final double ENTRIES_PER_TERM = 256;

    private static final double LARGEST_TABLES = 1 << 23;

    /** Heuristic: so few variables leave little to prune, whatever their degrees. */
    private static final int FEW_VARIABLES = 9;

    /** The heap must have room for the tables of this many boxes. */
    private static final int FEWEST_BOXES = 16;

    private PatchFormChoice() {}

    static PatchForm choose(Model model, Engine engine, Budget budget) {
        List<Terms> functions =
                model.functions().stream().map(RealFunction::terms).toList();
        double worthwhile = model.size() > FEW_VARIABLES
                ? Math.clamp(ENTRIES_PER_TERM * functions.getFirst().size(), SMALL_TABLES, LARGEST_TABLES)
                : LARGEST_TABLES;
        double affordable = Resources.memoryBudget() / FEWEST_BOXES / Double.BYTES / functions.size();
        Optional<PatchLayout> layout = PatchLayout.of(functions, model.size(), Math.min(worthwhile, affordable));
        return layout.isPresent() ? layout.get() : new TermForm(functions, model.size(), engine, budget::isOutOfTime);
    }
}
