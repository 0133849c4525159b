package weft.recover.document.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the signs of code that its author did not escape from an HTML parser, which would drop {@code <p /\ p>} as a tag. Each
 * {@code <} and {@code &} that is not markup gives way to a noncharacter, so that nothing moves.
 *
 * <p>Within code, a start tag is markup only if an end tag matches it, or if no formula could look like it.
 */
public final class StraySigns {
    private static final char LESS = '\uFDD0';
    private static final char AMPERSAND = '\uFDD1';

    /** Stands for the sign of a tag that may as well be code. */
    static final char DOUBTFUL = '\uFDD2';

    private static final String NAME = "[a-zA-Z_:@][\\w:.@-]*+";
    private static final String QUOTED = "\"[^\"]*+\"|'[^']*+'";
    private static final Pattern TAG = Pattern.compile("<(/?)([a-zA-Z][\\w:-]*+)((?:\\s*+" + NAME + "(?:\\s*+=\\s*+(?:"
            + QUOTED + "|[^\\s\"'<>]++))?+)*+\\s*+/?)>");
    private static final Pattern NO_FORMULA =
            Pattern.compile("(?:\\s++" + NAME + "=(?:" + QUOTED + "))++\\s*+/?|\\s*+/");
    private static final Pattern ENTITY = Pattern.compile("&(?:[a-zA-Z][a-zA-Z\\d]*+|#\\d++|#[xX]\\p{XDigit}++);");
    private static final Set<String> CODE = Set.of("pre", "code", "tt");
    private static final Set<String> RAW_TEXT = Set.of("script", "style", "textarea", "xmp");

    /** Without an end tag, one of these would hide the rest of the page. */
    private static final Set<String> HIDING = Set.of(
            "s", "strike", "del", "title", "script", "style", "template", "button", "textarea", "select", "iframe");

    private final Map<String, Integer> lastEndTags = new HashMap<>();
    private final String html;
    private final char[] guarded;

    /** The outermost element of code that is open, or nothing. */
    private String code = "";

    /** By name, the start tags in it that wait for an end tag: their offsets, or -1 for those that are markup anyway. */
    private final Map<String, Deque<Integer>> open = new HashMap<>();

    private final Set<String> closed = new HashSet<>();

    private StraySigns(String html) {
        this.html = html;
        this.guarded = html.toCharArray();
    }

    /** Whether a line of code may have a tag or an entity. */
    public static boolean hasMarkup(String line) {
        return (line.contains("<") && TAG.matcher(line).find())
                || ENTITY.matcher(line).find();
    }

    static String guarded(String html) {
        StraySigns signs = new StraySigns(html);
        signs.scan();
        return new String(signs.guarded);
    }

    static String restored(String text) {
        return text.replace(LESS, '<').replace(DOUBTFUL, '<').replace(AMPERSAND, '&');
    }

    private void scan() {
        Matcher tag = TAG.matcher(html);
        Matcher entity = ENTITY.matcher(html);
        int lastCommentEnd = html.lastIndexOf("-->");
        for (int i = 0; i < html.length(); i++) {
            if (guarded[i] == '&' && !entity.region(i, html.length()).lookingAt()) {
                guarded[i] = AMPERSAND;
            }
            if (guarded[i] != '<') {
                continue;
            }
            if (html.startsWith("<!--", i) && i + 2 <= lastCommentEnd) {
                i = html.indexOf("-->", i + 2);
            } else if (tag.region(i, html.length()).lookingAt() && !isTuple(tag)) {
                i = take(tag) - 1;
            } else if (!code.isEmpty() || !(html.startsWith("<!", i) || html.startsWith("<?", i))) {
                guarded[i] = LESS;
            }
        }
        endCode();
    }

    private boolean isTuple(Matcher tag) {
        return html.startsWith("<", tag.start() - 1)
                && html.startsWith(">", tag.end())
                && tag.group(1).isEmpty();
    }

    /** Returns where to go on. */
    private int take(Matcher tag) {
        String name = tag.group(2).toLowerCase(Locale.ROOT);
        boolean isEnd = !tag.group(1).isEmpty();
        if (code.isEmpty() || (name.equals("pre") && !code.equals(name) && !isEnd)) {
            endCode();
            code = !isEnd && CODE.contains(name) ? name : "";
            if (!isEnd && HIDING.contains(name) && lastEndTags.computeIfAbsent(name, this::lastEndTag) < tag.end()) {
                guarded[tag.start()] = LESS;
            } else if (!isEnd && RAW_TEXT.contains(name)) {
                Matcher closer = Pattern.compile("(?i)</" + name + "|\\z").matcher(html);
                return closer.find(tag.end()) ? closer.start() : html.length();
            }
            return tag.end();
        }
        Deque<Integer> waiting = open.computeIfAbsent(name, unused -> new ArrayDeque<>());
        if (!isEnd) {
            boolean needsNoEnd =
                    tag.group(3).isBlank() && (name.equals("br") || name.equals("wbr") || name.equals("code"));
            waiting.push(needsNoEnd || NO_FORMULA.matcher(tag.group(3)).matches() ? -1 : tag.start());
        } else if (waiting.poll() != null) {
            closed.add(name);
        } else if (name.equals(code)) {
            endCode();
        }
        return tag.end();
    }

    private int lastEndTag(String name) {
        return html.toLowerCase(Locale.ROOT).lastIndexOf("</" + name + ">");
    }

    /** Of several bare start tags with fewer end tags, nothing says which are code. */
    private void endCode() {
        open.forEach((name, offsets) -> offsets.stream()
                .filter(offset -> offset >= 0)
                .forEach(offset -> guarded[offset] = closed.contains(name) ? DOUBTFUL : LESS));
        open.clear();
        closed.clear();
        code = "";
    }
}
