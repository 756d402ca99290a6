package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Rule;
import dev.hyperbern.branch.internal.SearchContext;
import dev.hyperbern.branch.internal.SearchPlan;
import dev.hyperbern.budget.internal.Budget;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.patch.internal.PatchForm;
import dev.hyperbern.relaxation.internal.Lifting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The means that a search uses. Each is sound by itself, so tests may leave any out. A model whose functions all have terms is
 * searched with Bernstein patches, and any other with slopes.
 *
 * @param general rules for every search, that of roots too, which come before the others
 * @param onPatches those for each new cell that has patches
 * @param beforeSplit those for such a cell when it is about to be split
 * @param descends whether to look for local minima
 */
public record Tactics(
        List<Function<Model, Rule>> general,
        List<Function<Model, Rule>> onPatches,
        List<Function<Model, Rule>> beforeSplit,
        boolean descends,
        FormChoice form) {

    /** Chooses how patches are held. */
    public interface FormChoice {
        PatchForm choose(Model model, Engine engine, Budget budget);
    }

    public static final Tactics ALL = new Tactics(
            List.of(),
            List.of(
                    _ -> new BernsteinBound(),
                    ConstraintTest::new,
                    FormulaBound::new,
                    _ -> new LagrangianBound(),
                    _ -> new ExactRefresh()),
            List.of(MonotonicityTest::new, _ -> new FaceProbing()),
            true,
            PatchFormChoice::choose);

    /** Heuristic: what the linear bound, and the patches of a narrowed box, cost beside the rest of a box's work. */
    private static final double LINEAR_COST = 2;

    private static final double PATCHES_COST = 8;

    /** Heuristic: what a box costs apart from its tables, and what contraction and the linear bound add, as operations. */
    private static final double FLOPS_PER_BOX = 2e4;

    private static final double RELAXING_FLOPS = 5e5;
    private static final double FLOPS_PER_NODE = 300;

    /** Heuristic: what a box takes apart from its tables, and for each side that it does not share. */
    private static final double BYTES_PER_BOX = 600;

    private static final double BYTES_PER_SIDE = 100;

    /** Every patch has an axis for each variable. Heuristic: beyond this many axes in all, conditions get none. */
    private static final double MOST_AXES = 1e6;

    /** These tactics with one more general rule. */
    public Tactics with(Function<Model, Rule> rule) {
        List<Function<Model, Rule>> more = new ArrayList<>(general);
        more.add(rule);
        return new Tactics(more, onPatches, beforeSplit, descends, form);
    }

    /** These tactics with a rule that comes first whenever a cell with patches is about to be split. */
    public Tactics beforeSplitting(Rule rule) {
        List<Function<Model, Rule>> more = new ArrayList<>(beforeSplit);
        more.addFirst(_ -> rule);
        return new Tactics(general, onPatches, more, descends, form);
    }

    public Rule generalRules(Model model) {
        return Rule.all(made(general, model));
    }

    private static List<Rule> made(List<Function<Model, Rule>> rules, Model model) {
        return rules.stream().map(rule -> rule.apply(model)).toList();
    }

    /** A thorough plan runs every rule on every box, for when the boxes themselves are the answer. */
    public SearchPlan plan(Model model, Cell root, boolean thorough, SearchContext context) {
        boolean hasPatches = model.hasTerms() && (double) model.conditions().size() * model.size() <= MOST_AXES;
        boolean liftsObjective = model.objective().operators() > 0 && !model.suitsSlopes();
        Rule relaxation = Rule.NONE;
        double flops = FLOPS_PER_BOX;
        if (liftsObjective || !model.conditions().isEmpty()) {
            Lifting lifting = new Lifting(model, context.setUp());
            Rule both = Rule.all(
                    cell -> liftsObjective || !cell.isInsideConstraints(),
                    List.of(new Contraction(lifting), new LinearBound(model, lifting)));
            relaxation = new Throttled(both, new Backoff(LINEAR_COST), (_, _) -> thorough);
            flops += RELAXING_FLOPS;
        }
        Rule first = Rule.all(List.of(generalRules(model), relaxation));
        return hasPatches
                ? withPatches(model, root, first, flops, thorough, context)
                : withSlopes(model, first, flops, context);
    }

    private SearchPlan withPatches(
            Model model, Cell root, Rule first, double overhead, boolean thorough, SearchContext context) {
        PatchForm chosen = form.choose(model, context.engine(), context.budget());
        double entries = model.functions().size() * (chosen.weight() + model.size());
        double flops = overhead + 10 * entries * Math.min(8, model.size());
        Backend backend = context.engine().cpu("a search", flops);
        Workers watch = context.setUp().watching(Workers.SERIAL);
        CellPatches patches = new CellPatches.Factory(model, chosen, backend, watch).expand(root);
        // Unless the linear bound has chosen a cut, the splitter needs the patches anyway.
        Rule bounds = new Throttled(
                Rule.all(made(onPatches, model)),
                new Backoff(PATCHES_COST),
                (cell, round) -> thorough || SuggestedCut.of(cell).isEmpty() || round.excluding());
        SquaresBound squares = new SquaresBound(model, context.engine());
        return new SearchPlan(
                Rule.all(List.of(first, squares, Rule.all(cell -> !SquaresBound.leads(cell), List.of(bounds)))),
                Rule.all(
                        cell -> !SquaresBound.leads(cell) && !CellPatches.isLeastPending(cell),
                        made(beforeSplit, model)),
                squares.splitter(new PatchSplitter(model, patches)),
                context.engine(),
                flops,
                8 * entries + BYTES_PER_BOX);
    }

    private static SearchPlan withSlopes(Model model, Rule first, double overhead, SearchContext context) {
        double nodes = model.functions().stream()
                .mapToDouble(function -> function.evaluator().graph().size())
                .sum();
        // This search runs no kernel, and so is scalar code whatever was chosen.
        Engine chosen = context.engine();
        return new SearchPlan(
                Rule.all(List.of(first, new MonotonicityTest(model), new MeanValueBound(model))),
                Rule.NONE,
                new SlopeSplitter(model),
                chosen.wantsDevice() ? chosen : new Engine("scalar", null, chosen.workers()),
                overhead + FLOPS_PER_NODE * nodes,
                BYTES_PER_BOX + BYTES_PER_SIDE * model.size() + (overhead > FLOPS_PER_BOX ? 30 * nodes : 0));
    }
}
