package weft.logic;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The bits that the operator {@code bfe[low][high]} takes from a number, both ends included. */
public record BitField(int low, int high) {
    private static final Pattern NAME = Pattern.compile("bfe\\[(\\d{1,4})]\\[(\\d{1,4})]");

    public static Optional<BitField> named(String name) {
        Matcher ends = NAME.matcher(name);
        return ends.matches()
                ? Optional.of(new BitField(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2))))
                : Optional.empty();
    }

    public int width() {
        return Math.max(0, high - low + 1);
    }
}
