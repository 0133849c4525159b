package weft.fuzz;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads bytes as a few slips of the pen in an example. Unlike changed bytes, these often parse, and so reach the later passes. */
final class Edits {
    private static final Pattern WORD = Pattern.compile("\\w+|\\\\\\w+|\\s+|[-+*/\\\\<>=|~:#.]+|.");
    private static final int MOST = 4;
    private static final int BYTES_EACH = 5;

    private Edits() {}

    /** The first byte chooses the example. */
    static String apply(ByteBuffer choices, List<String> examples) {
        String text = examples.get(Math.floorMod(choices.get(), examples.size()));
        for (int i = 0; i < MOST && choices.remaining() >= BYTES_EACH && !text.isEmpty(); i++) {
            text = edited(text, Math.floorMod(choices.get(), 8), choices.getChar(), choices.getChar());
        }
        return text;
    }

    private static String edited(String text, int kind, int to, int from) {
        List<String> parts = new ArrayList<>(
                kind < 3
                        ? List.of(text.split("(?<=\n)", -1))
                        : WORD.matcher(text).results().map(MatchResult::group).toList());
        int place = to % parts.size();
        switch (kind) {
            case 0, 3 -> parts.remove(place);
            case 1, 4 -> parts.add(place, parts.get(from % parts.size()));
            case 2 -> parts.set(place, parts.get(from % parts.size()));
            default -> {
                boolean isName = isName(parts.get(place));
                List<String> alike =
                        parts.stream().filter(part -> isName(part) == isName).toList();
                parts.set(place, alike.get(from % alike.size()));
            }
        }
        return String.join("", parts);
    }

    private static boolean isName(String word) {
        return Character.isLetterOrDigit(word.charAt(0));
    }
}
