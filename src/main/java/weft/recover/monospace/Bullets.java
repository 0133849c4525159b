package weft.recover.monospace;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lists of {@code /\} and {@code \/} in TLA+, which are the one place where a column has a meaning. */
final class Bullets {
    private static final Pattern BULLET = Pattern.compile("/\\\\|\\\\/");

    /** A bullet that has no operand before it, and so starts a list. */
    private static final Pattern OPENING =
            Pattern.compile("(?<=/\\\\|\\\\/|[=:(\\[{,~]|[=-]>|\\b(?:IF|THEN|ELSE|IN|await|when|if)) *(/\\\\|\\\\/)");

    private Bullets() {}

    static boolean starts(String text) {
        return BULLET.matcher(text).lookingAt();
    }

    static boolean occurIn(String text) {
        return BULLET.matcher(text).find();
    }

    /** Refuses a list that starts inside a line whose columns are not exact, unless the lines below line up with it. */
    static void check(List<TypedLine> lines) {
        for (int i = 0; i < lines.size(); i++) {
            TypedLine line = lines.get(i);
            if (line.isExact || line.isBlank()) {
                continue;
            }
            int comment = Notation.TLA.commentIn(line.indented());
            String code = comment < 0 ? line.indented() : line.indented().substring(0, comment);
            Map<Integer, String> openings = OPENING.matcher(code)
                    .results()
                    .collect(Collectors.toMap(found -> found.start(1), found -> found.group(1)));
            int least = Integer.MAX_VALUE;
            for (int j = i + 1; j < lines.size() && !openings.isEmpty() && least > line.indentation; j++) {
                TypedLine below = lines.get(j);
                if (below.isBlank() || below.indentation >= least || Notation.TLA.commentIn(below.text) == 0) {
                    continue;
                }
                least = below.indentation;
                String start = below.text.substring(0, Math.min(2, below.text.length()));
                if (start.equals(openings.get(least))) {
                    int column = least;
                    openings.keySet().removeIf(opening -> opening >= column);
                } else if (least > line.indentation && openings.containsValue(start)) {
                    below.refuse(
                            "the PDF does not keep the columns of the lines above, so it cannot be known which list this belongs to");
                }
            }
        }
    }
}
