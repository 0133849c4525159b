package weft.render;

/** Keeps text from a model from acting on a terminal. */
public final class Printable {
    private Printable() {}

    /** The text with each control character replaced by a visible one. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints()
                .map(c -> Character.isISOControl(c)
                                || Character.getType(c) == Character.FORMAT
                                || Character.getType(c) == Character.SURROGATE
                                || c == 0xFFFE
                                || c == 0xFFFF
                        ? 0xFFFD
                        : c)
                .forEach(safe::appendCodePoint);
        return safe.toString();
    }
}
