package weft.recover.document.latex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows TeX's conditionals, as far as a document settles them by {@code \iffalse} and {@code \newif}. */
final class Conditionals {
    static final Pattern ASSIGNMENT = Pattern.compile("\\\\([^@]+)(?:true|false)");

    private static final String SETTLED = "";

    private final Map<String, Boolean> known = new HashMap<>(Map.of("\\iftrue", true, "\\iffalse", false));
    private final Set<String> declared = new HashSet<>();
    private final Set<String> macros;

    /** Those that are open, by name unless they are settled. */
    private final Deque<String> open = new ArrayDeque<>();

    private final Deque<String> unsettled = new ArrayDeque<>();

    /** @param macros the document's own, which are no conditionals whatever their names */
    Conditionals(Set<String> macros) {
        this.macros = macros;
    }

    /** A conditional that is open, and may be false. */
    Optional<String> doubt() {
        return Optional.ofNullable(unsettled.peek());
    }

    void closeAll() {
        open.clear();
        unsettled.clear();
    }

    /**
     * Acts on a command and passes the text that it turns off, or returns false if it has no bearing on conditionals.
     *
     * @param isInGroup whether an assignment may be undone, or never made
     */
    boolean read(String command, TexReader tex, boolean isInGroup) {
        Matcher assignment = ASSIGNMENT.matcher(command);
        if (command.equals("\\newif")) {
            set(tex.argument(), false, isInGroup);
        } else if (command.equals("\\let")) {
            String name = tex.argument();
            tex.accept("=");
            Boolean value = known.get(tex.argument());
            if (value != null) {
                set(name, value, isInGroup);
            }
        } else if (isConditional(command, tex) || known.containsKey(command)) {
            Boolean value = known.get(command);
            if (value == null) {
                open.push(command);
                unsettled.push(command);
            } else if (value || skipBranch(tex)) {
                open.push(SETTLED);
            }
        } else if (command.equals("\\else") && SETTLED.equals(open.peek())) {
            skipBranch(tex);
            open.pop();
        } else if (command.equals("\\fi") && !open.isEmpty()) {
            if (!open.pop().equals(SETTLED)) {
                unsettled.pop();
            }
        } else if (assignment.matches() && declared.contains("\\if" + assignment.group(1))) {
            set("\\if" + assignment.group(1), command.endsWith("true"), isInGroup);
        } else {
            return false;
        }
        return true;
    }

    private void set(String name, boolean value, boolean isInGroup) {
        declared.add(name);
        if (unsettled.isEmpty() && !isInGroup) {
            known.put(name, value);
        } else {
            known.remove(name);
        }
    }

    /** Those that take their branches as arguments have no {@code \fi}. */
    private boolean isConditional(String command, TexReader tex) {
        return command.startsWith("\\if")
                && !command.equals("\\iff")
                && !command.equals("\\ifthenelse")
                && !macros.contains(command)
                && !tex.isAt("{");
    }

    /** Returns whether it ends at an {@code \else}. */
    private boolean skipBranch(TexReader tex) {
        int depth = 0;
        for (String token = tex.token(); !token.isEmpty(); token = tex.token()) {
            if (depth == 0 && (token.equals("\\else") || token.equals("\\fi"))) {
                return token.equals("\\else");
            }
            depth += isConditional(token, tex) || known.containsKey(token) ? 1 : token.equals("\\fi") ? -1 : 0;
        }
        return false;
    }
}
