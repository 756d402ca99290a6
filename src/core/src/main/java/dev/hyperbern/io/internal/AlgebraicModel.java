package dev.hyperbern.io.internal;

import dev.hyperbern.io.Doubt;
import dev.hyperbern.io.Question;
import dev.hyperbern.io.StatedProblem;
import dev.hyperbern.model.internal.Epigraph;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.Constraint;
import dev.hyperbern.polynomial.FormulaConstraint;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.polynomial.internal.GraphFormula;
import dev.hyperbern.text.internal.Source;
import dev.hyperbern.text.internal.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Turns a PIP or GAMS model into our problem: applies its bounds, undoes an epigraph, and keeps binaries exact. */
final class AlgebraicModel {
    private final Source source;
    private final StatedBounds unstated;
    private final Map<String, StatedBounds> bounds = new HashMap<>();
    private final Map<String, Integer> boundedAt = new HashMap<>();
    private final Map<String, Token> integers = new HashMap<>();
    private final Set<String> binaries = new HashSet<>();
    private final List<Doubt> readingDoubts = new ArrayList<>();

    AlgebraicModel(Source source, StatedBounds unstated) {
        this.unstated = unstated;
        this.source = source;
    }

    void doubt(int offset, String cause) {
        readingDoubts.add(new Doubt(Doubt.Kind.NOTATION, source.placed(offset, cause)));
    }

    StatedBounds bounds(String name) {
        return bounds.getOrDefault(name, unstated);
    }

    /** An empty value is infinite. */
    void bound(Token name, String relation, Optional<BigFraction> value) {
        StatedBounds before = bounds(name.text());
        Optional<BigFraction> lower = relation.equals("<=") ? before.lower() : value;
        bound(name, new StatedBounds(lower, relation.equals(">=") ? before.upper() : value));
    }

    void bound(Token name, StatedBounds stated) {
        bounds.put(name.text(), stated);
        boundedAt.put(name.text(), name.start());
    }

    void makeInteger(Token name, boolean binary) {
        integers.put(name.text(), name);
        if (binary) {
            binaries.add(name.text());
        }
    }

    Stated interpret(FormulaProblem read) {
        Map<String, RationalInterval> box = new LinkedHashMap<>();
        for (String name : read.variables()) {
            if (binaries.contains(name)) {
                bounds.put(name, StatedBounds.of(binaryHull(name, bounds(name))));
            }
            source.at(boundedAt.getOrDefault(name, 0), bounds(name)::interval)
                    .ifPresent(interval -> box.put(name, interval));
        }
        FormulaProblem written = read.withBox(Box.of(box));
        Optional<Epigraph> epigraph = Epigraph.of(
                        written, name -> bounds(name).equals(StatedBounds.FREE) && !integers.containsKey(name))
                .filter(found -> found.serves(written.goal()));
        return new Stated(
                written, read.variables().stream().collect(Collectors.toMap(name -> name, this::bounds)), epigraph);
    }

    /** A polynomial that is linear in a variable is extreme at an end of its interval, so nothing is lost there. */
    private void requireRelaxable(FormulaProblem problem) {
        Set<String> nonlinear = nonlinear(problem);
        for (String variable : problem.objective().variables()) {
            Token name = integers.get(variable);
            if (name == null) {
                continue;
            }
            String obstacle = !binaries.contains(name.text())
                    ? "it is a general integer"
                    : !problem.constraints().isEmpty()
                            ? "the problem has constraints"
                            : nonlinear.contains(variable) ? "the objective is not linear in it" : "";
            if (!obstacle.isEmpty()) {
                throw source.error(
                        name.start(),
                        "integer variables are not supported, and " + name.text()
                                + " cannot be relaxed to [0, 1] because " + obstacle);
            }
        }
    }

    /** The variables in which the objective may not be linear. Only integers make it worth multiplying out. */
    private Set<String> nonlinear(FormulaProblem problem) {
        List<String> names = problem.objective().variables();
        Optional<int[]> degrees = integers.isEmpty()
                ? Optional.empty()
                : problem.objective().toPolynomial().map(Polynomial::degrees);
        return IntStream.range(0, names.size())
                .filter(v -> degrees.isEmpty() || degrees.get()[v] > 1)
                .mapToObj(names::get)
                .collect(Collectors.toSet());
    }

    private RationalInterval binaryHull(String name, StatedBounds within) {
        List<BigFraction> allowed = Stream.of(BigFraction.ZERO, BigFraction.ONE)
                .filter(within::contains)
                .toList();
        if (allowed.isEmpty()) {
            Token place = integers.get(name);
            throw source.error(
                    place == null ? 0 : place.start(), name + " is binary, but its bounds allow neither 0 nor 1");
        }
        return new RationalInterval(allowed.getFirst(), allowed.getLast());
    }

    /** x^2 - x = 0. */
    private static FormulaConstraint zeroOrOne(String name) {
        Polynomial x = Polynomial.variable(name);
        return FormulaConstraint.of(Constraint.of(x.pow(2), Constraint.Relation.EQUAL, x));
    }

    /** Keeps the problem as it was written, for questions that the simplified one cannot answer. */
    final class Stated extends LiteralProblem {
        private final FormulaProblem written;
        private final Optional<Epigraph> epigraph;
        private final FormulaProblem simplified;

        private Stated(FormulaProblem written, Map<String, StatedBounds> own, Optional<Epigraph> epigraph) {
            super(written, own.keySet(), own, readingDoubts);
            this.written = written;
            this.epigraph = epigraph;
            simplified = epigraph.map(Epigraph::substituted).orElse(written);
        }

        /** Refuses an objective that nothing defines, and integers that would need constraints of their own. */
        StatedProblem requireContinuous() {
            if (epigraph.isPresent() && epigraph.get().isEmpty()) {
                String name = epigraph.get().variable();
                throw source.error(
                        boundedAt.getOrDefault(name, 0),
                        name + " is unbounded, and the polynomial that should define it is empty");
            }
            requireRelaxable(simplified);
            return this;
        }

        @Override
        public Problem problem() {
            return GraphFormula.requirePolynomials(
                    StatedBounds.withOneSided(this::statedBounds, keepingBinaries(simplified, true)));
        }

        @Override
        public FormulaProblem poseFormulas(Question question, List<FormulaConstraint> further, Consumer<Doubt> doubts) {
            return pose(question, further, false, doubts);
        }

        @Override
        public FormulaProblem poseOnBox(Question question, List<FormulaConstraint> further, Consumer<Doubt> doubts) {
            return pose(question, further, true, doubts);
        }

        private FormulaProblem pose(
                Question question, List<FormulaConstraint> further, boolean mayRelax, Consumer<Doubt> doubts) {
            FormulaProblem start = start(question, further, doubts);
            readingDoubts.forEach(doubts);
            return completed(keepingBinaries(question.applyTo(start, further), mayRelax), question, doubts);
        }

        /** Case does not matter in GAMS, but it does in a question. */
        @Override
        void reportUndeclared(String added, Consumer<Doubt> doubts) {
            variables().stream()
                    .filter(added::equalsIgnoreCase)
                    .findFirst()
                    .ifPresent(own -> doubts.accept(new Doubt(
                            Doubt.Kind.NAME, added + " is read as a new variable, not as the file's " + own)));
        }

        private FormulaProblem start(Question question, List<FormulaConstraint> further, Consumer<Doubt> doubts) {
            if (epigraph.isEmpty()) {
                return written;
            }
            String z = epigraph.get().variable();
            boolean mentioned = question.named().intervals().containsKey(z)
                    || question.constraints().stream()
                            .anyMatch(c -> c.polynomial().variables().contains(z))
                    || further.stream().anyMatch(c -> c.formula().variables().contains(z));
            if (mentioned) {
                return written;
            }
            if (!epigraph.get().serves(question.goal())) {
                boolean above = epigraph.get().relation() == Constraint.Relation.AT_LEAST;
                doubts.accept(new Doubt(
                        Doubt.Kind.SUBSTITUTED_OBJECTIVE,
                        source.name() + " bounds its objective only from " + (above ? "below" : "above")
                                + ", through the free variable " + z + ", so it has no "
                                + (above ? "maximum" : "minimum")
                                + "; the answer is for the polynomial that bounds it. For the objective itself, bound "
                                + z + " by name"));
            }
            return simplified;
        }

        /** Under any constraint, or in a power, a binary variable may gain from being relaxed, so it gets its equation. */
        private FormulaProblem keepingBinaries(FormulaProblem problem, boolean mayRelax) {
            Map<String, RationalInterval> box =
                    new LinkedHashMap<>(problem.box().intervals());
            List<FormulaConstraint> constraints = new ArrayList<>(problem.constraints());
            Set<String> nonlinear = mayRelax ? nonlinear(problem) : Set.of();
            for (String name : problem.objective().variables()) {
                if (binaries.contains(name)) {
                    RationalInterval hull =
                            binaryHull(name, StatedBounds.of(problem.box().interval(name)));
                    box.put(name, hull);
                    boolean mayGain = !problem.constraints().isEmpty() || nonlinear.contains(name);
                    if (!mayRelax || (mayGain && hull.width().signum() > 0)) {
                        constraints.add(zeroOrOne(name));
                    }
                }
            }
            return problem.with(problem.objective(), constraints).withBox(Box.of(box));
        }
    }
}
