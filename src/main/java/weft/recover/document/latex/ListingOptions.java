package weft.recover.document.latex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.recover.document.latex.LatexDeclarations.Family;
import weft.source.Refusal;

/** The options of listings, fancyvrb and minted that bear on what the code is. */
record ListingOptions(Map<String, String> values) {
    static final ListingOptions NONE = new ListingOptions(Map.of());

    private static final int LONGEST = 500;
    private static final Set<String> KEPT = Set.of(
            "gobble",
            "tabsize",
            "firstline",
            "lastline",
            "linerange",
            "mathescape",
            "commandchars",
            "commentchar",
            "print");
    private static final Pattern RANGE = Pattern.compile("(\\d{0,9})(?:(-)(\\d{0,9}))?");
    private static final Pattern INVISIBLE = Pattern.compile("\\**+\\[i[sln]]");

    String get(String key) {
        return values.getOrDefault(key, "");
    }

    /** With those of a list such as {@code gobble=2, style=plain}. */
    ListingOptions with(String list, Map<String, ListingOptions> styles) {
        Map<String, String> all = new HashMap<>(values);
        for (String option : options(list)) {
            String[] parts = option.split("=", 2);
            String key = parts[0].strip().replaceFirst("^minted |^listing ", "");
            String raw = parts.length == 1 ? "true" : parts[1].strip();
            String value = unbraced(raw.length() > LONGEST ? raw.substring(0, LONGEST) + "?" : raw);
            switch (key) {
                case "language", "style" -> {
                    String name =
                            unbraced(value.replaceFirst("^\\[[^]]*+]", "")).toLowerCase(Locale.ROOT);
                    all.putAll(styles.getOrDefault(key + "=" + name, NONE).values);
                    all.put(key, name);
                }
                case "escapechar" -> all.putAll(Map.of("opener", sign(value), "closer", sign(value)));
                case "escapeinside" -> {
                    TexReader pair = new TexReader(value);
                    all.putAll(Map.of("opener", sign(pair.argument()), "closer", sign(pair.argument())));
                }
                case "moredelim", "delim" -> invisible(value).ifPresent(mark -> all.put("invisible", mark));
                case "codes" -> all.put("mathescape", String.valueOf(value.contains("$")));
                default -> {
                    if (KEPT.contains(key)) {
                        all.put(key, value);
                    }
                }
            }
        }
        return new ListingOptions(all);
    }

    /** Those that tcolorbox hands on come in their place. */
    private static List<String> options(String list) {
        return split(list).stream()
                .flatMap(option -> option.matches("(?s)\\s*+(?:listing|minted) options\\s*+=.*+")
                        ? split(unbraced(option.split("=", 2)[1].strip())).stream()
                        : Stream.of(option))
                .toList();
    }

    private static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        for (TexReader tex = new TexReader(list); !tex.isAtEnd(); ) {
            items.add(tex.balanced(","));
        }
        return items;
    }

    private static String unbraced(String value) {
        TexReader tex = new TexReader(value);
        String inner = tex.argument();
        return value.startsWith("{") && tex.isAtEnd() ? inner.strip() : value;
    }

    /** Signs as they stand in a listing, where an option has them with backslashes. */
    static String sign(String written) {
        return written.replaceAll("\\\\(.)", "$1");
    }

    private static Optional<String> invisible(String delimiter) {
        Matcher kind = INVISIBLE.matcher(delimiter);
        if (!kind.lookingAt()) {
            return Optional.empty();
        }
        TexReader tex = new TexReader(delimiter.substring(kind.end()));
        tex.optional();
        return Optional.of(sign(tex.argument()));
    }

    /** The numbers of the lines that are shown, from 1. */
    int[] shown(int count) {
        BitSet shown = new BitSet();
        String ranges = get("linerange").isEmpty() ? get("firstline") + "-" + get("lastline") : get("linerange");
        for (String written : ranges.replaceAll("\\s", "").split(",", -1)) {
            Matcher range = RANGE.matcher(written);
            if (!range.matches()
                    || !get("gobble").matches("\\d{0,3}|auto")
                    || !get("tabsize").matches("(?:[1-9]\\d?)?")) {
                throw new Refusal("weft cannot tell which part of this listing its options show");
            }
            int first = Math.max(1, number(range.group(1), 1));
            int last = Math.min(count, range.group(2) == null ? first : number(range.group(3), count));
            shown.set(Math.min(first, last + 1), last + 1);
        }
        return shown.stream().toArray();
    }

    /** What is printed for a line that is {@link #shown}, unless it is a comment of fancyvrb. */
    Optional<String> code(String line, Family family) {
        String text = gobbled(line, family == Family.LISTINGS ? number(get("tabsize"), 8) : 1);
        if (!get("commentchar").isEmpty() && text.startsWith(sign(get("commentchar")))) {
            return Optional.empty();
        }
        // With minted, formulas are only in comments.
        return Optional.of(Escapes.undone(
                text, this, family != Family.MINTED && get("mathescape").equals("true")));
    }

    private String gobbled(String line, int tab) {
        int count = get("gobble").equals("auto") ? 0 : number(get("gobble"), 0);
        int column = 0;
        int index = 0;
        while (column < count && index < line.length()) {
            column += line.charAt(index++) == '\t' ? tab - column % tab : 1;
        }
        return " ".repeat(Math.max(0, column - count)) + line.substring(index);
    }

    private static int number(String digits, int fallback) {
        return digits.isEmpty() ? fallback : Integer.parseInt(digits);
    }
}
