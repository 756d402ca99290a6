package dev.hyperbern.rule.internal;

import dev.hyperbern.branch.internal.Attachment;
import dev.hyperbern.branch.internal.Cell;
import dev.hyperbern.branch.internal.Round;
import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Rounding;
import dev.hyperbern.patch.internal.Extreme;
import dev.hyperbern.patch.internal.Patch;
import dev.hyperbern.patch.internal.PatchForm;
import dev.hyperbern.patch.internal.Variation;
import dev.hyperbern.polynomial.internal.Terms;
import dev.hyperbern.pruned.internal.TermForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The Bernstein patches of the objective and the open conditions. A cell that has been cut or narrowed keeps those of the larger
 * box, and they are made again only if a rule asks for them.
 */
public final class CellPatches implements Attachment {
    /** The patch of an open condition, with its place in the model. */
    record Undecided(int number, Patch patch) {}

    /** What makes the patches of a box. */
    record Factory(Model model, PatchForm form, Backend backend, Workers workers) {
        CellPatches expand(Cell cell) {
            List<RationalInterval> box = cell.box();
            return expand(cell, terms -> form.expand(terms, box, backend, workers));
        }

        CellPatches expand(Cell cell, Function<Terms, Patch> expansion) {
            List<Undecided> undecided = new ArrayList<>();
            for (int c : cell.openConditions()) {
                Terms terms = model.conditions().get(c).terms();
                undecided.add(new Undecided(c, expansion.apply(terms)));
            }
            Patch objective = expansion.apply(model.objective().terms());
            return cell.attach(new CellPatches(this, cell, objective, undecided));
        }
    }

    private final Factory factory;
    private Object stamp;
    private Patch objective;
    private List<Undecided> undecided;
    private @Nullable Extreme least;
    private @Nullable Variation @Nullable [] variations;

    private CellPatches(Factory factory, Cell cell, Patch objective, List<Undecided> undecided) {
        this.factory = factory;
        this.objective = objective;
        this.undecided = undecided;
        stamp = cell.stamp();
    }

    /** The patches on the cell as it is now. */
    static CellPatches of(Cell cell) {
        CellPatches last = cell.get(CellPatches.class).orElseThrow();
        return last.stamp.equals(cell.stamp()) ? last : last.factory.expand(cell);
    }

    /** Whether the cell has patches, but only those of a larger box. */
    public static boolean areStale(Cell cell) {
        Optional<CellPatches> last = cell.get(CellPatches.class);
        return last.isPresent() && !last.get().stamp.equals(cell.stamp());
    }

    /** Whether the search for the least coefficient should go on before the cell is split. */
    static boolean isLeastPending(Cell cell) {
        return cell.isInsideConstraints() && of(cell).objective.isLeastPending();
    }

    PatchForm form() {
        return factory.form;
    }

    Patch objective() {
        return objective;
    }

    List<Undecided> undecided() {
        return undecided;
    }

    void setUndecided(List<Undecided> conditions) {
        undecided = conditions;
    }

    /** The objective's least coefficient. */
    Extreme least(Cell cell, Round round) {
        if (least == null) {
            least = objective.least(round.cutoff(), round.workspace());
            cell.setEstimate(least.estimate());
        }
        return least;
    }

    /** Makes the next call go on looking for the least coefficient, where the patch has not yet found it. */
    void forgetLeast() {
        least = null;
    }

    /** Takes a more accurate patch of the objective, whose least coefficient is known exactly. */
    void refresh(Cell cell, Round round) {
        PatchForm.Rounded fresh = form().expandExactly(factory.model.objective().terms(), cell.box(), round.watch());
        objective = fresh.patch();
        least = null;
        cell.setEstimate(Rounding.down(fresh.least()));
        cell.raiseLower(cell.estimate());
    }

    /** How the objective varies along an axis of this box, or of the larger one that it was shrunk from. */
    Variation variation(int variable, Round round) {
        if (variations == null) {
            variations = new Variation[factory.model.size()];
        }
        Variation known = variations[variable];
        if (known == null) {
            known = objective.variation(variable, round.workspace().lanes());
            variations[variable] = known;
        }
        return known;
    }

    /** Shrinks the cell to one end of a variable that no open condition has. */
    void shrinkToFace(Cell cell, int variable, boolean upper) {
        objective = objective.face(variable, upper);
        cell.narrow(variable, cell.side(variable).end(upper));
        stamp = cell.stamp();
        least = null;
    }

    /** The two halves of the cell, with their patches. */
    List<Cell> halves(Cell cell, int variable, Round round) {
        Lanes lanes = round.workspace().lanes();
        List<Patch> objectives = objective.halves(variable, lanes);
        List<Undecided> left = new ArrayList<>(undecided.size());
        List<Undecided> right = new ArrayList<>(undecided.size());
        for (Undecided condition : undecided) {
            List<Patch> halves = condition.patch.halves(variable, lanes);
            left.add(new Undecided(condition.number, halves.getFirst()));
            right.add(new Undecided(condition.number, halves.getLast()));
        }
        List<Cell> parts = cell.parts(variable, cell.side(variable).halves());
        parts.getFirst().attach(new CellPatches(factory, parts.getFirst(), objectives.getFirst(), left));
        parts.getLast().attach(new CellPatches(factory, parts.getLast(), objectives.getLast(), right));
        return parts;
    }

    /** Gives a part of the cell patches from the exact polynomials. */
    void expandExactly(Cell part, Round round) {
        List<RationalInterval> box = part.box();
        factory.expand(
                part, terms -> form().expandExactly(terms, box, round.watch()).patch());
    }

    /** The form of a cell's patches, if a box costs so much that a descent from each is cheap beside it. */
    public static Optional<TermForm> wideForm(Cell cell) {
        return cell.get(CellPatches.class)
                .filter(patches -> patches.factory.model.conditions().isEmpty())
                .flatMap(patches -> patches.form() instanceof TermForm form ? Optional.of(form) : Optional.empty());
    }
}
