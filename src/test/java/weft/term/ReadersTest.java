package weft.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.concurrent.DeepStack;

/** Damaged files of values. */
class ReadersTest {
    private final Values values = new Values(new TermStore(), List.of());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03 0000000000000000 00000005 6162                | does not hold
            03 0000000000000000 ffffffff                     | does not hold
            05 7fffffff 0001                                 | does not hold
            05 80000000                                      | does not hold
            07 0001 1a 0000                                  | does not hold
            09 0002 02 0001 0001 0001 0000                   | does not hold
            09 0001 00 00000001 00000002 0001 0001           | does not hold
            17 80000000 7fffffff                             | too many elements
            15 0001                                          | only a run of TLC
            """)
    void aBinaryValueIsRefused(String digits, String message) {
        byte[] bytes = HexFormat.of().parseHex(digits.replace(" ", ""));

        assertThatIOException()
                .isThrownBy(() -> BinaryValues.read(values, bytes, false))
                .withMessageContaining(message);
    }

    @Test
    void aBinaryValueHasALimitedDepth() {
        byte[] bytes = HexFormat.of().parseHex("070001".repeat(20_000));

        assertThat(DeepStack.call(() -> catchThrowable(() -> BinaryValues.read(values, bytes, false))))
                .hasMessage("its values nest more than 10,000 deep");
    }

    @Test
    void eachPrefixOfABinaryValueIsRefused() throws IOException {
        int value = values.tuple(
                values.function(Map.of(values.truth, values.set(values.integer(3)))), values.string("end"));
        for (boolean isZipped : List.of(false, true)) {
            byte[] bytes = BinaryValues.write(values, value, isZipped);
            assertThat(BinaryValues.read(values, bytes, isZipped)).isEqualTo(value);
            for (int length = 0; length < bytes.length; length++) {
                byte[] prefix = Arrays.copyOf(bytes, length);
                assertThatIOException().isThrownBy(() -> BinaryValues.read(values, prefix, isZipped));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/{"a": 1/{"a": 2} | in line 2, the value does not end with the line
            1/[1,/2]           | in line 2, the value does not end with the line
            1/2 3              | in line 2, there is a second value
            [null]             | in line 1, null is not a value that a model can have
            NaN                | in line 1, non-standard token 'NaN'
            [1e9999]           | in line 1, the number 1e9999 is too large
            1/[1               | in line 2, unexpected end-of-input: expected close marker for Array
            """)
    void aLineOfJsonIsRefused(String lines, String message) {
        byte[] bytes = lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8);

        assertThatIOException()
                .isThrownBy(() -> JsonReader.read(values, bytes, true, (loss, line) -> {}))
                .withMessage(message);
    }
}
