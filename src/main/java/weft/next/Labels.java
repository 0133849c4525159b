package weft.next;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.source.Problem;
import weft.source.Span;
import weft.source.Words;

/** The parts of a label's text, which is a name and perhaps data: {@code send(d1, <<2, 3>>)}, or CADP's {@code SEND !1 !2}. */
public final class Labels {
    /** As in mCRL2, this step is what tells a system that has finished from one that is stuck. */
    public static final String TERMINATE = "Terminate";

    private static final Pattern NAME_END = Pattern.compile("\\(|\\s+!");

    private Labels() {}

    public static String name(String label) {
        Matcher end = NAME_END.matcher(label);
        return (end.find() && end.start() > 0 ? label.substring(0, end.start()) : label).strip();
    }

    public static List<String> arguments(String label) {
        String rest = label.strip().substring(name(label).length()).strip();
        if (rest.startsWith("!")) {
            return Stream.of(rest.substring(1).split("\\s+!", -1))
                    .map(String::strip)
                    .toList();
        }
        if (!rest.startsWith("(") || !rest.endsWith(")")) {
            return rest.isEmpty() ? List.of() : List.of(rest);
        }
        String masked = masked(rest);
        List<String> arguments = new ArrayList<>();
        int depth = 0;
        for (int i = 0, from = 1; i < rest.length(); i++) {
            char c = masked.charAt(i);
            depth += "([{".indexOf(c) >= 0 || masked.startsWith("<<", i)
                    ? 1
                    : ")]}".indexOf(c) >= 0 || masked.startsWith(">>", i) ? -1 : 0;
            if ((c == ',' && depth == 1) || i == rest.length() - 1) {
                arguments.add(rest.substring(from, i).strip());
                from = i + 1;
            }
            i += masked.startsWith("<<", i) || masked.startsWith(">>", i) ? 1 : 0;
        }
        return arguments;
    }

    /** The label without the blanks that tools differ on, which are those outside strings. */
    public static String compact(String label) {
        String masked = masked(label);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < label.length(); i++) {
            boolean isBetweenWords = i > 0
                    && i + 1 < label.length()
                    && Character.isLetterOrDigit(label.charAt(i - 1))
                    && Character.isLetterOrDigit(label.charAt(i + 1));
            if (!Character.isWhitespace(masked.charAt(i)) || isBetweenWords) {
                text.append(label.charAt(i));
            }
        }
        return text.toString();
    }

    /** The text with the inside of each string blotted out. A single quote opens one only where no name can go on. */
    private static String masked(String text) {
        char[] chars = text.toCharArray();
        char quote = 0;
        for (int i = 0; i < chars.length; i++) {
            if (quote == 0) {
                boolean opens = chars[i] == '"' || (chars[i] == '\'' && i > 0 && "([{<,> ".indexOf(chars[i - 1]) >= 0);
                quote = opens ? chars[i] : 0;
            } else if (chars[i] == quote) {
                quote = 0;
            } else {
                if (chars[i] == '\\' && i + 1 < chars.length) {
                    chars[i++] = '_';
                }
                chars[i] = '_';
            }
        }
        return new String(chars);
    }

    /** The error for a name that no action has. */
    public static Problem unknown(String name, Set<String> actions, @Nullable Span span) {
        String message = "there is no action " + name;
        return (span == null ? Problem.error(message) : Problem.error(span, message))
                .note(Words.nearest(name, actions)
                        .map(near -> "did you mean " + near + "?")
                        .orElse("there are " + Words.cut(String.join(", ", new TreeSet<>(actions)), 300)));
    }

    /** Whether a user's text means a label: it is the label, or just its name. */
    public static boolean matches(String wanted, String label) {
        return name(label).equals(wanted.strip()) || compact(label).equals(compact(wanted));
    }
}
