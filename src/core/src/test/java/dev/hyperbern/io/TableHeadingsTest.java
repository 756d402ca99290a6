package dev.hyperbern.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.array.Hypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.polynomial.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No row of a table vanishes, and no heading is ignored, without a word. In the texts, ¶ ends a line. */
class TableHeadingsTest {
    private final List<Doubt> doubts = new ArrayList<>();

    private static byte[] bytes(String text) {
        return text.replace('¶', '\n').getBytes(UTF_8);
    }

    private void assertDoubt(String cause) {
        assertThat(doubts)
                .hasSize(cause == null ? 0 : 1)
                .allMatch(doubt -> doubt.message().contains(cause));
    }

    private static Hypermatrix json(String text) {
        return ArrayFiles.read(bytes(text), "a.json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            c0,c1¶1,2¶#####,4¶5,6          ~ line 3, column 1: this cell holds a spreadsheet's error
            ¶#NV;1¶2;3                     ~ line 2, column 1: this cell holds a spreadsheet's error
            1 2¶#¡VALOR! #Н/Д              ~ line 2, column 1: this cell holds a spreadsheet's error
            1,2¶#,4                        ~ line 2, column 1: this cell holds a spreadsheet's error
            1¶#NV¶2                        ~ line 2, column 1: this cell holds a spreadsheet's error
            id,c0,c1¶101,1,2               ~ line 1, column 1: this column is not headed like a coefficient
            ElementID,p,q¶101,1,2          ~ line 1, column 1: this column is not headed like a coefficient
            c0,c1,area¶1,2,3               ~ line 1, column 7: this column is not headed like a coefficient
            ¶#,c0,c1¶1,2,3                 ~ line 2, column 1: this column is not headed like a coefficient
            ¶# columns: t a0 a1¶1,2,3      ~ line 2, column 12: this column is not headed like a coefficient
            x^2,x,const¶1,0,-4             ~ line 1, column 1: this heading is out of place
            const,x,x³¶1,0,-4              ~ line 1, column 9: this heading is out of place
            c_2,c_1,c_0¶1,0,-4             ~ line 1, column 5: this heading is out of place
            c0,c1,c10,c2¶1,2,3,4           ~ line 1, column 11: this heading is out of place
            slope,intercept¶1,2            ~ line 1, column 1: this heading is out of place
            const,x,y¶1,2,3                ~ line 1, column 9: this heading is out of place
            ¶# a2 a1 a0¶# by hand¶1 2 3    ~ line 2, column 6: this heading is out of place
            x1,x2,coefficient¶2,0,1.5      ~ as in a table of terms
            """)
    void refusesCoefficients(String text, String cause) {
        assertThatThrownBy(() -> ArrayFiles.readRows(bytes(text), "a.csv", doubts::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
        assertThatThrownBy(() -> ProblemFiles.open(bytes(text), "a.csv", TableLayout.ARRAY))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            ¶# polynomial coefficients¶1,2¶# more¶#END¶3,4 ~ [[1,2],[3,4]]     ~
            ¶#####¶# 2 3¶#####¶1 2 3                       ~ [[1,2,3]]         ~
            ¶#####¶1¶#TODO¶2                               ~ [1,2]             ~
            const,t,t**2¶1,2,3                             ~ [[1,2,3]]         ~
            offset,b1,b2¶1,2,3                             ~ [[1,2,3]]         ~
            const,y,x¶1,2,3                                ~ [[1,2,3]]         ~
            c00,c01,c10¶1,2,3                              ~ [[1,2,3]]         ~
            left,middle,right¶1,2,3                        ~ [[1,2,3]]         ~
            0.0,1,2¶3,4,5                                  ~ [[0,1,2],[3,4,5]] ~
            0,1,2¶3,4,5                                    ~ [[0,1,2],[3,4,5]] ~ may number the columns
            0,1¶0.5,1e-05                                  ~ [[0,1],[0.5,1e-5]] ~ may number the columns
            1,0¶0.5,1.5                                    ~ [[1,0],[0.5,1.5]] ~ may number the columns
            a,b,c¶1,2,3                                    ~ [[1,2,3]]         ~ highest power
            ¶# highest degree first¶1,2                    ~ [[1,2]]           ~ highest power
            c0,c1¶,¶1,2                                    ~ [[1,2]]           ~ line 2 is blank
            c¶1¶#####                                      ~ [1]               ~ line 3 is blank or holds no number
            """)
    void readsCoefficients(String text, String expected, String doubt) {
        assertThat(ArrayFiles.readRows(bytes(text), "a.csv", doubts::add)).isEqualTo(json(expected));
        assertDoubt(doubt);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            ¶# columns: xmin ymin xmax ymax¶0 1 2 3          ~ [[[0,2],[1,3]]] ~
            ¶# we list ylo, yhi, xlo and xhi¶# units: m¶0,1,2,3 ~ [[[2,3],[0,1]]] ~
            ¶# boxes for x and y¶0,1,2,3                     ~ [[[0,1],[2,3]]] ~
            ¶# order: lo hi lo hi¶0,1,2,3                    ~ [[[0,1],[2,3]]] ~
            ¶# order: amin bmin amax bmax¶0,1,2,3            ~ [[[0,1],[2,3]]] ~ line 2 may give the columns
            ¶# x0 y0 x1 y1¶0,1,2,3                           ~ [[[0,1],[2,3]]] ~ line 2 may give the columns
            ¶# x y width height¶0,1,2,3                      ~ [[[0,1],[2,3]]] ~ line 2 may give the columns
            0,1,0,1¶,,,¶0,2,0,2             ~ [[[0,1],[0,1]],[[0,2],[0,2]]]    ~ line 2 is blank
            0,1,2,3¶0.0,0.5,0.0,0.5         ~ [[[0,1],[2,3]],[[0,0.5],[0,0.5]]] ~ may number the columns
            """)
    void readsBoxes(String text, String expected, String doubt, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("boxes.csv"), bytes(text));
        assertThat(ArrayFiles.readBoxes(file, List.of("x", "y"), doubts::add)).isEqualTo(json(expected));
        assertDoubt(doubt);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            ¶# columns: coefficient x y¶3,2,1 ~ 3*x^2*y          ~
            index,coefficient¶2,3             ~ 3*index^2        ~
            id,x,coefficient¶7,2,3            ~ 3*id^7*x^2       ~ may number the rows
            0,1¶2,3.0                         ~ 3*x1^2 + 1       ~ may number the columns
            """)
    void readsTerms(String text, String polynomial, String doubt) {
        Problem posed = ProblemFiles.open(bytes(text), "a.csv", TableLayout.TERMS)
                .getFirst()
                .pose(Question.of(Problem.Goal.UNSTATED, List.of()), doubts::add);
        assertThat(posed.objective()).hasToString(polynomial);
        assertDoubt(doubt);
    }
}
