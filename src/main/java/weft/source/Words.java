package weft.source;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The small pieces of English that messages share. */
public final class Words {
    /** Comparing two names takes the product of their lengths. */
    private static final int LONGEST_TYPO = 200;

    private Words() {}

    public static String number(long n) {
        // A Formatter would add much to a short run.
        StringBuilder digits = new StringBuilder(Long.toString(n));
        for (int at = digits.length() - 3; at > (n < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** "1 state", "1,024 states". */
    public static String count(long n, String noun) {
        return number(n) + " " + noun + (n == 1 ? "" : "s");
    }

    /** "a", "a or b", "a, b or c". */
    public static String list(List<String> items, String conjunction) {
        int last = items.size() - 1;
        return last <= 0
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
    }

    /** "line 12", or "page 3, line 12". The page is 0 in a file without pages. */
    public static String place(int page, int line) {
        return (page > 0 ? "page " + page + ", " : "") + "line " + line;
    }

    /** "a.tla:12", or "a.pdf, page 3, line 12". */
    public static String place(String file, int page, int line) {
        return file + (page > 0 ? ", " + place(page, line) : ":" + line);
    }

    /** "f" or "f(a, b)". */
    public static String call(String name, List<String> arguments) {
        return arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")";
    }

    /** "a=1, b=2". */
    public static String settings(Map<String, ?> values) {
        return values.entrySet().stream()
                .map(each -> each.getKey() + "=" + each.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The text, or its start and three dots. */
    public static String cut(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        int end = longest - 3;
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
    }

    /** What follows the last state of a lasso. */
    public static String lasso(int loop, int last) {
        return loop == last
                ? "The behaviour stays in this state for ever."
                : "This is state " + loop + " again, and the behaviour repeats from there for ever.";
    }

    /** A syntax error. What was expected may be empty. */
    public static String unexpected(String expected, String found) {
        return expected.isEmpty()
                ? "did not expect " + found + " here"
                : "expected " + expected + ", but found " + found;
    }

    /** A character as a message can show it. */
    public static String character(char c) {
        return c > ' ' && c < 127 ? "'" + c + "'" : String.format(Locale.ROOT, "the character U+%04X", (int) c);
    }

    /** The candidate that a name is most likely a typo of. */
    public static Optional<String> nearest(String name, Collection<String> candidates) {
        if (name.length() > LONGEST_TYPO) {
            return Optional.empty();
        }
        int tolerance = Math.min(2, name.length() / 3);
        return candidates.stream()
                .filter(other -> Math.abs(other.length() - name.length()) <= tolerance)
                .filter(other -> !other.equals(name) && distance(name, other) <= tolerance)
                .min(Comparator.comparingInt((String other) -> distance(name, other))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** Edit distance, where case is free and swapping two neighbours counts once. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
