package dev.hyperbern.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.RationalHypermatrix;
import dev.hyperbern.error.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
    static byte[] file(int version, String type, boolean fortran, String shape, byte[] data) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
                        + shape + ", }\n")
                .getBytes(StandardCharsets.UTF_8);
        ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1))
                .put((byte) version)
                .put((byte) 0);
        return (version == 1 ? file.putShort((short) header.length) : file.putInt(header.length))
                .put(header)
                .put(data)
                .array();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<f8", ">f8", "<f4", ">f4", "<f2", "|i1", ">i2", "<i4", ">i8", "|u1", ">u2", "<u4", "<u8"})
    void readsEveryTypeVersionAndOrder(String type) {
        int sign = type.contains("u") ? 1 : -1;
        double[] expected = IntStream.range(0, 12)
                .map(k -> k * (k % 2 == 0 ? 1 : sign) + (k == 0 && sign > 0 ? 200 : 0))
                .asDoubleStream()
                .toArray();
        for (int version = 1; version <= 3; version++) {
            boolean fortran = version == 2;
            ByteBuffer data = ByteBuffer.allocate(12 * (type.charAt(2) - '0'))
                    .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            for (int k = 0; k < 12; k++) {
                double value = expected[fortran ? k % 2 * 6 + k / 2 % 3 * 2 + k / 6 : k];
                switch (type.substring(1).replace('u', 'i')) {
                    case "f8" -> data.putDouble(value);
                    case "f4" -> data.putFloat((float) value);
                    case "f2" -> data.putShort(Float.floatToFloat16((float) value));
                    case "i1" -> data.put((byte) (int) value);
                    case "i2" -> data.putShort((short) value);
                    case "i4" -> data.putInt((int) value);
                    default -> data.putLong((long) value);
                }
            }
            assertThat(ArrayFiles.read(file(version, type, fortran, "(2, 3, 2)", data.array()), "a.npy"))
                    .isEqualTo(DoubleHypermatrix.wrap(new int[] {2, 3, 2}, expected));
        }
    }

    @Test
    void keepsIntegersThatADoubleWouldRound() {
        byte[] ones = {-1, -1, -1, -1, -1, -1, -1, -1};
        assertThat(ArrayFiles.read(file(1, "<u8", false, "(1,)", ones), "a.npy"))
                .isEqualTo(RationalHypermatrix.parse(new int[] {1}, "18446744073709551615"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            <f8  ~ (3,)                        ~ truncated
            <f8  ~ (1,)                        ~ goes on after
            <f8  ~ (100000, 100000, 100000)    ~ truncated
            <f8  ~ (9999999999999999,)         ~ below 2^31
            <f8  ~ (0, 2)                      ~ empty
            <c16 ~ (1,)                        ~ complex
            |O   ~ (2,)                        ~ of type '|O'
            """)
    void refusesBadHeaders(String type, String shape, String cause) {
        assertThatThrownBy(() -> ProblemFiles.read(file(1, type, false, shape, new byte[16]), "a.npy"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.npy, byte", cause);
    }

    @Test
    void namesAnEntryThatIsNotFinite() {
        byte[] data = ByteBuffer.allocate(32).putDouble(16, Double.NaN).array();
        assertThatThrownBy(() -> ProblemFiles.read(file(1, ">f8", false, "(2, 2)", data), "a.npy"))
                .hasMessageContaining("[1, 0] is NaN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "json", "csv"})
    void writesWhatItReadsBack(String extension, @TempDir Path folder) {
        DoubleHypermatrix array = DoubleHypermatrix.wrap(new int[] {2, 3}, 0.1, -1e300, 4.9e-324, 1234.567, 0, 1.0 / 3);
        Path file = folder.resolve("a." + extension);
        ArrayFiles.write(array, file);
        assertThat(ArrayFiles.read(file).toDoubles()).isEqualTo(array);
        assertThat(folder.toFile().list()).hasSize(1);
    }
}
