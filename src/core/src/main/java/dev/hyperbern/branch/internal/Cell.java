package dev.hyperbern.branch.internal;

import dev.hyperbern.model.internal.Model;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A box of the search, a bound, and whatever rules attach. It is changed only by the thread that is applying rules to it. */
public final class Cell implements Comparable<Cell> {
    private final BitSet used;

    /** These three are replaced and never changed in place, so parts can share them. */
    private Segment[] sides;

    private BitSet open;
    private Attachment[] attachments = {};
    private double lower = Double.NEGATIVE_INFINITY;
    private double ceiling = Double.POSITIVE_INFINITY;
    private double estimate;
    private boolean isSettled;

    /** The whole box. */
    public Cell(Model model) {
        sides = model.box().stream().map(Segment::of).toArray(Segment[]::new);
        used = new BitSet();
        model.functions().forEach(function -> used.or(function.variables()));
        open = new BitSet();
        open.set(0, model.conditions().size());
    }

    private Cell(Cell whole) {
        used = whole.used;
        sides = whole.sides.clone();
        open = whole.open;
        lower = whole.lower;
        ceiling = whole.ceiling;
        for (Attachment attachment : whole.attachments) {
            if (attachment.isInherited()) {
                attach(attachment);
            }
        }
    }

    /** A copy, to be narrowed to a part. */
    public Cell part() {
        return new Cell(this);
    }

    /** A part for each piece of one side. */
    public List<Cell> parts(int variable, List<Segment> pieces) {
        List<Cell> parts = new ArrayList<>(pieces.size());
        for (Segment piece : pieces) {
            parts.add(part());
            parts.getLast().sides[variable] = piece;
        }
        return parts;
    }

    public <T extends Attachment> Optional<T> get(Class<T> kind) {
        for (Attachment attachment : attachments) {
            if (attachment.getClass() == kind) {
                return Optional.of(kind.cast(attachment));
            }
        }
        return Optional.empty();
    }

    public <T extends Attachment> T attach(T attachment) {
        int place = 0;
        while (place < attachments.length && attachments[place].getClass() != attachment.getClass()) {
            place++;
        }
        attachments = Arrays.copyOf(attachments, Math.max(attachments.length, place + 1));
        attachments[place] = attachment;
        return attachment;
    }

    public int size() {
        return sides.length;
    }

    public Segment side(int variable) {
        return sides[variable];
    }

    /** An object that stays the same for just as long as this cell's sides do. */
    public Object stamp() {
        return sides;
    }

    /** Takes a part of a side in its place. */
    public void narrow(int variable, Segment side) {
        sides = sides.clone();
        sides[variable] = side;
    }

    /** Narrows a side to finite bounds, and drops the cell if nothing is left. */
    public void narrow(int variable, Interval bounds) {
        Optional<Segment> narrower = sides[variable].within(bounds);
        if (narrower.isEmpty()) {
            drop();
        } else if (!narrower.get().equals(sides[variable])) {
            narrow(variable, narrower.get());
        }
    }

    /** Whether some function can change along this axis. */
    public boolean varies(int variable) {
        return !sides[variable].isPoint() && used.get(variable);
    }

    public List<RationalInterval> box() {
        return Arrays.stream(sides).map(Segment::exact).toList();
    }

    public Interval enclosure(int variable) {
        return sides[variable].enclosure();
    }

    List<Interval> enclosures() {
        return Arrays.stream(sides).map(Segment::enclosure).toList();
    }

    /** The point that lies this share of the way across every side. */
    public double[] near(double share) {
        return Arrays.stream(sides).mapToDouble(side -> side.near(share)).toArray();
    }

    /** The conditions that are not proved to hold strictly on the whole box. */
    public int[] openConditions() {
        return open.stream().toArray();
    }

    public void close(int condition) {
        open = (BitSet) open.clone();
        open.clear(condition);
    }

    public boolean isInsideConstraints() {
        return open.isEmpty();
    }

    /** At most the objective's value at every minimiser in the box; infinite if it holds none. */
    public double lower() {
        return lower;
    }

    public void raiseLower(double bound) {
        lower = Math.max(lower, Math.min(bound, ceiling));
    }

    public void drop() {
        raiseLower(Double.POSITIVE_INFINITY);
    }

    /** Says that the box is about to lose points whose values are at least this. Its bound must still speak for them. */
    public void giveUpValuesFrom(double value) {
        ceiling = Math.min(ceiling, value);
    }

    /** Says that the question is answered for this box, whatever its bound. */
    public void settle() {
        isSettled = true;
    }

    public boolean needsWork(double cutoff) {
        return lower < cutoff && !isSettled;
    }

    /** A guess at the least value, which orders boxes that share a bound. */
    public double estimate() {
        return estimate;
    }

    public void setEstimate(double value) {
        estimate = value;
    }

    @Override
    public int compareTo(Cell other) {
        return lower != other.lower ? Double.compare(lower, other.lower) : Double.compare(estimate, other.estimate);
    }
}
