package dev.hyperbern.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.Fixtures;
import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.io.ArrayFiles;
import dev.hyperbern.io.ProblemFiles;
import dev.hyperbern.io.Question;
import dev.hyperbern.io.TableLayout;
import dev.hyperbern.number.Decimals;
import dev.hyperbern.polynomial.Box;
import dev.hyperbern.polynomial.FormulaProblem;
import dev.hyperbern.polynomial.Polynomial;
import dev.hyperbern.polynomial.Problem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a release wrote, shipped or read still open whole, with the same meaning. */
class ReleasedFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/released");

    /** The release moved the ends in text one double outwards, so those differ from the ones in the binary file. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            patch    | npy json csv | 3 2   | -0.8999900000000001 1.80001 2.10001 -4.199990000000001 -3.89999 7.800009999999999
            vector   | npy json csv | 3     | 0.5 -1e-300 3e200
            residues | npy json csv | 3     | 1 1 1
            cube     | npy json     | 2 2 2 | 0 -1 0 -1 2 1 2 2
            scalar   | npy json     | ''    | 7
            piped    | json         | 2     | 1.21 2.25
            bounds   | json csv     | 3 2   | -0.2500000000000012 0.12500000000000117 -1.6836698701894191e-15 0.2500000000000018 -2.0000000000000053 -0.0624999999999955
            bounds   | npy          | 3 2   | -0.25000000000000117 0.12500000000000114 -1.683669870189419e-15 0.2500000000000017 -2.000000000000005 -0.062499999999995504
            """)
    void arraysKeepTheirShapeAndEveryBit(String name, String formats, String shape, String values) {
        for (String format : formats.split(" ")) {
            DoubleHypermatrix array =
                    ArrayFiles.read(FOLDER.resolve(name + "." + format)).toDoubles();
            assertThat(array.shape())
                    .as(format)
                    .isEqualTo(
                            Arrays.stream(numbers(shape)).mapToInt(n -> (int) n).toArray());
            assertThat(array.data()).as(format).isEqualTo(numbers(values));
        }
    }

    private static double[] numbers(String text) {
        return text.isEmpty()
                ? new double[0]
                : Arrays.stream(text.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact.json", "exact.csv"})
    void rationalsStayExact(String name) {
        assertThat(ArrayFiles.read(FOLDER.resolve(name)).toRationals())
                .isEqualTo(RationalHypermatrix.parse(
                        new int[] {3, 2}, "-0.89999", "1.80001", "2.10001", "-4.19999", "-3.89999", "7.80001"));
    }

    @Test
    void boxesKeepTheirEnds() {
        assertThat(ArrayFiles.readBoxes(FOLDER.resolve("boxes.csv"), List.of("x", "y"))
                        .toDoubles()
                        .data())
                .containsExactly(0, 0.5, 0, 0.5, 0.5, 1, 0, 0.5, -1, 0, 0.25, 1);
    }

    private static Problem problem(String name) {
        List<Problem> problems = ProblemFiles.read(FOLDER.resolve(name));
        assertThat(problems).hasSize(1);
        return problems.getFirst();
    }

    @ParameterizedTest
    @CsvSource({"terms.csv, x, y, 19", "camel2.poly, x1, x2, 4331/15", "exact.json, x1, x2, 1537507/25000"})
    void polynomialsKeepTheirValueAtTwoAndThree(String name, String first, String second, String value) {
        Polynomial polynomial = problem(name).objective();
        assertThat(polynomial.variables()).containsExactly(first, second);
        assertThat(polynomial.evaluate(Map.of(first, BigFraction.of(2), second, BigFraction.of(3))))
                .isEqualTo(Fixtures.q(value));
    }

    /** The objective and the constraints, in any order, are taken where the variables are 2, 3, 4 and so on. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            quotients.poly    | MAXIMIZE | x y z w v   | x in [0.5, 4], y in [0.5, 4]     | -181/45 | 4 >=, 2 <=, 5 >=, -4 <=, 0 <=, -7/3 <, -5/2 >=, 4 =
            pasted.poly       | MINIMIZE | α x_1       | α in [-1, 1], x_1 in [-1, 1]     | 3/28    | -5 <, 7/2 <=
            model.bch         | MINIMIZE | x(1) x(2) y | x(1) in [1, 4], x(2) in [1, 4]   | 263/4   | 3 <=, 3 <=, 5 >=, 0 <=, 4 >=
            model.gms         | MINIMIZE | x y         | x in [-2, 2]                     | 11/5    | 9 <=, 3 >=
            model.pip         | MAXIMIZE | x y z       | x in [-1, 2], y in [0, 3]        | 22      | 7 <=, 9 >=, 6 >=
            system.phc        | UNSTATED | y x         | ''                               | 12      | ''
            decimal-comma.csv | UNSTATED | x y         | ''                               | 9/2     | ''
            wide.txt          | UNSTATED | x           | x in [0, 1]                      | 10      | ''
            """)
    void everyFormatKeepsItsMeaning(
            String name, Problem.Goal goal, String variables, String box, String value, String constraints) {
        FormulaProblem problem = ProblemFiles.open(FOLDER.resolve("second").resolve(name), TableLayout.UNSTATED)
                .getFirst()
                .poseFormulas(Question.of(Problem.Goal.UNSTATED, List.of()), List.of(), _ -> {});
        assertThat(problem.goal()).isEqualTo(goal);
        assertThat(problem.variables()).containsExactly(variables.split(" "));
        assertThat(problem.box()).hasToString(box);
        Map<String, BigFraction> point = new HashMap<>();
        problem.variables().forEach(variable -> point.put(variable, BigFraction.of(point.size() + 2)));
        assertThat(problem.objective().evaluate(point)).isEqualTo(Fixtures.q(value));
        assertThat(problem.constraints().stream()
                        .map(each -> Decimals.fraction(each.formula().evaluate(point)) + " "
                                + each.relation().symbol()))
                .containsExactlyInAnyOrder(constraints.isEmpty() ? new String[0] : constraints.split(", "));
    }

    @Test
    void problemsKeepTheirBoxAndConstraints() {
        assertThat(problem("camel2.poly").box())
                .isEqualTo(Box.empty().with("x1", "-0.5", "1").with("x2", "-2", "1"));
        Problem problem = problem("hs071.poly");
        assertThat(problem.box()).isEqualTo(Box.uniform(problem.objective(), "1", "5"));
        assertThat(problem.constraints().stream().map(Object::toString))
                .containsExactly("x1*x2*x3*x4 - 25 >= 0", "x1^2 + x2^2 + x3^2 + x4^2 - 40 = 0");
        assertThat(problem.goal()).isEqualTo(Problem.Goal.MINIMIZE);
        assertThat(problem.objective())
                .hasToString(Polynomial.parse("x1*x4*(x1 + x2 + x3) + x3").toString());
    }
}
