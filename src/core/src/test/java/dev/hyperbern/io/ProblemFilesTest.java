package dev.hyperbern.io;

import static dev.hyperbern.Fixtures.q;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.Problem;
import dev.hyperbern.search.Optimum;
import dev.hyperbern.search.SearchOptions;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFilesTest {
    static final Map<String, String> SAMPLES = Map.of(
            "a.poly",
                    "# a comment\nx, y in [-1.5, 2]\nz in [0, 1/3]\nminimize x*y^2\n  - z\nsubject to\n  x + y <= 1\n  -x*z = 0.25\n",
            "a.bch", """
                    Constants c[2] = (2; 3); k in [4, 4]; /* a comment */
                    Variables x[2] in ([0, 1]; [-1, c(1)]); y in [0, k];
                    Minimize x(1)^c(1)^c(2) - x[1]*y // left to right
                    Constraints for i = 1:2; x(i) <= i*y; end; y in [1, oo]
                    end""",
            "a.pip", """
                    A title
                    Maximize obj: 2 z + 1 \\ a comment
                    Subject To
                     def@0: 4 z - 3 x#1^2
                        y < 8
                     cap: x#1 + y >= -1
                    Bounds
                     z free
                     -1 <= x#1 <= 2
                     y <= 5
                    End
                    """,
            "system", " 2 \n y**2 - 1/2*x;\n-x*y + 1.5E-01;\n\nTITLE : {any} text; $\n",
            "a.csv", "y,x,coefficient\n2,0,1.5\n0,1,-1/3\n0,0,4\n",
            "a.json", "{\"shape\": [2, 2], \"data\": [1, 0.1, \"1/3\", 0]}");

    private static String describe(byte[] contents, String name) {
        return ProblemFiles.read(contents, name).stream()
                .map(p -> (p.goal() + " " + p.objective() + " | " + p.box() + " | " + p.constraints()))
                .collect(Collectors.joining(" & "));
    }

    private static String describe(String text, String name) {
        return describe(text.getBytes(StandardCharsets.UTF_8), name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            a.poly ~ MINIMIZE x*y^2 - z | x in [-1.5, 2], y in [-1.5, 2], z in [0, 1/3] | [x + y - 1 <= 0, -x*z - 1/4 = 0]
            a.bch  ~ MINIMIZE x(1)^6 - x(2)*y | x(1) in [0, 1], x(2) in [-1, 2], y in [0, 4] | [x(1) - y <= 0, x(2) - 2*y <= 0, y - 1 >= 0]
            a.pip  ~ MAXIMIZE 3/2*x#1^2*y + 5 | x#1 in [-1, 2], y in [0, 5] | [x#1 + y + 1 >= 0]
            system ~ UNSTATED y^2 - 1/2*x |  | [] & UNSTATED -y*x + 3/20 |  | []
            a.csv  ~ UNSTATED 3/2*y^2 - 1/3*x + 4 |  | []
            a.json ~ UNSTATED 1/3*x1 + 1/10*x2 + 1 |  | []
            """)
    void readsEachFormatHoweverItWasSaved(String name, String expected) {
        String text = SAMPLES.get(name);
        assertThat(describe(text, "standard input")).isEqualTo(expected);
        for (String variant : List.of(
                text,
                "\ufeff" + text,
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.replace("\n", "\n\n"))) {
            for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
                assertThat(describe(variant.getBytes(Charset.forName(charset)), name))
                        .as(charset)
                        .isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,0,1.5\n0,2,-2\n",
                "Terms, as exported\n\nx1;x2;Coefficient\n1;0;1,5\n;;\n0;2;-2\n",
                "sep=;\n\"x1\";\"x2\";\"coef\"\n1;0;\"1,5\"\n0;2;-2;\n",
                "COEFFICIENT\tx1\tx2\n1.5\t1\t0\n−2\t0\t2\n",
                "# x1 x2 c\n1.0e+00 0.0e+00 1.5e+00\n0.0e+00 2.0e+00 -2.0e+00\n",
                "# coefficient x1 x2\n1.5,1,0\n–2,0,2\n",
                ",x1,x2,p\n0,1,0,1\n1,0,2,-2\n2,1,0,0.5\n"
            })
    void readsTablesOfTerms(String text) {
        assertThat(describe(text, "a.csv")).startsWith("UNSTATED 3/2*x1 - 2*x2^2 |");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            poly ~ 2 ~ second objective   ~ x + 1¶y
            poly ~ 1 ~ reversed           ~ x in [2, 1]¶x
            poly ~ 2 ~ declared twice     ~ x in [0, 1]¶x in [0, 2]¶x
            poly ~ 1 ~ decimal mark       ~ x in [0,5, 1]¶x
            poly ~ 3 ~ may continue       ~ x subject to¶x <= 1¶- y¶+ z <= 2
            bch  ~ 2 ~ not declared       ~ variables x in [0,1];¶minimize y;
            bch  ~ 2 ~ outside x          ~ variables x[2] in [0,1];¶minimize x(0);
            bch  ~ 2 ~ whole vectors      ~ variables x[2] in [0,1];¶minimize x*x;
            bch  ~ 2 ~ sin is a function  ~ variables x in [0,1];¶minimize sin(x);
            bch  ~ 2 ~ in brackets        ~ variables x in [0,1];¶minimize x/-2*x;
            bch  ~ 1 ~ one exact value    ~ constants e in [2,3]; variables x; minimize x;
            bch  ~ 1 ~ expected 'end'     ~ variables x; minimize x; constraints x <= 1;
            bch  ~ 1 ~ limit              ~ variables x[999999][999999]; minimize 1;
            pip  ~ 1 ~ cut short          ~ min x
            pip  ~ 3 ~ one number         ~ min x¶st¶x <= 2 y¶-y <= 1¶end
            pip  ~ 3 ~ not linear         ~ min x^2¶bin¶x¶end
            pip  ~ 3 ~ general integer    ~ min x¶gen¶x¶end
            pip  ~ 3 ~ reversed           ~ min x¶bounds¶x <= -1¶end
            phc  ~ 2 ~ complex            ~ 1¶x + 2*i;
            phc  ~ 2 ~ polynomial 2 of 2  ~ 2¶x + 1;
            phc  ~ 1 ~ another follows    ~ 1¶x + 1;¶x - 1;
            txt  ~ 1 ~ PHCpack system     ~ My system¶2¶x + y;¶x - y;
            csv  ~ 2 ~ columns            ~ 1,2,3¶1,2,3,5
            csv  ~ 1 ~ not a finite       ~ 1,2,O.5¶1,1,3
            csv  ~ 2 ~ not a finite       ~ 1,2¶2,NaN
            csv  ~ 2 ~ empty              ~ 1,2,3¶1,,3
            csv  ~ 1 ~ whole number       ~ 1.5,2¶2,3
            csv  ~ 1 ~ thousands          ~ 1;1.500¶2;3
            csv  ~ 2 ~ commas and points  ~ 1;1.5¶2;3,5
            csv  ~ 1 ~ which column       ~ c,x,y¶3,1,0
            csv  ~ 1 ~ like a header      ~ coefficient,x,y¶¶3,1¶5,2
            phc  ~ 2 ~ an exponent        ~ 1¶1.5D-3*y;
            poly ~ 1 ~ may be a title     ~ My example¶-x^2 + 1
            bch  ~ 1 ~ loops expand       ~ variables x; minimize x; constraints for i=1:9999999; end; end
            json ~ 1 ~ ragged             ~ [[1, 2], [3]]
            json ~ 1 ~ not a finite       ~ [1, NaN]
            json ~ 1 ~ needs 4 entries    ~ {"shape": [2, 2], "data": [1]}
            """)
    void refusesWhatItWouldHaveToGuess(String extension, int line, String cause, String text) {
        assertThatThrownBy(() -> describe(text.replace('¶', '\n'), "a." + extension))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a." + extension + ", line " + line + ",", cause)
                .hasMessageEndingWith("^");
    }

    @ParameterizedTest
    @ValueSource(strings = {"value\n1,5\n2,25\n", "value\n1 000\n2 500\n", "$1.5\n2\n3\n", "--1\n2\n"})
    void refusesAnArrayWhoseShapeItWouldHaveToGuess(String text) {
        assertThatThrownBy(() -> ArrayFiles.read(text.getBytes(StandardCharsets.UTF_8), "a.csv"))
                .isInstanceOf(InputException.class);
    }

    @Test
    void relaxedBinariesEndUpBinary() {
        Problem problem = ProblemFiles.read(
                        "min a b - b + y^2 - a y + 0 c\nbounds y <= 1\nbin a b c\nend".getBytes(StandardCharsets.UTF_8),
                        "a.pip")
                .getFirst();
        Optimum optimum = Hyperbern.create().search(SearchOptions.defaults()).minimize(problem);
        assertThat(optimum.point().orElseThrow())
                .containsEntry("a", q("0"))
                .containsEntry("b", q("1"))
                .containsEntry("c", q("0"));
    }

    /** Any other exception than ours fails the test; the counts show that both outcomes occur. */
    @Test
    void mutatedFilesGiveAResultOrOurOwnError() {
        Map<String, byte[]> files =
                new TreeMap<>(Map.of("a.npy", NpyTest.file(1, "<f8", false, "(2, 2)", new byte[32])));
        SAMPLES.forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
        SplittableRandom random = new SplittableRandom(22);
        files.forEach((name, original) -> {
            int refused = 0;
            for (int trial = 0; trial < 3000; trial++) {
                try {
                    assertThat(ProblemFiles.read(mutate(original, random), trial % 4 == 0 ? "standard input" : name))
                            .isNotEmpty();
                } catch (InputException e) {
                    refused++;
                }
            }
            assertThat(refused).as(name).isBetween(300, 2970);
        });
    }

    private static byte[] mutate(byte[] original, SplittableRandom random) {
        StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
        String marks = "()[]{},;:^*/+-=<>.\"'#\\\n\t e09x";
        for (int edits = random.nextInt(1, 4); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(1, 12));
            switch (random.nextInt(6)) {
                case 0 -> text.delete(at, end);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 2 -> text.setLength(at);
                case 3 -> text.setCharAt(at, (char) random.nextInt(256));
                default -> text.insert(at, marks.charAt(random.nextInt(marks.length())));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
