package weft.verify.modal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Some data as a formula writes them: words, of which some are variables or wildcards that stand for a whole value. */
record Template(List<String> words, Set<String> variables) {
    private static final Pattern WORD =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|'[^']*+'|[\\p{L}\\d_^][\\p{L}\\d_^'-]*+|\\|->|:>|\\S");

    static Template of(String text, Set<String> inScope) {
        List<String> words = words(text);
        return new Template(words, words.stream().filter(inScope::contains).collect(Collectors.toSet()));
    }

    /** A string gets double quotes, although Aldebaran has single ones. */
    static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .map(word -> word.length() > 1 && word.startsWith("'") ? word.replace('\'', '"') : word)
                .toList();
    }

    /** The one text of a value. */
    static String text(List<String> words) {
        return String.join("", words);
    }

    String filled(Map<String, String> values) {
        return text(words.stream().map(word -> values.getOrDefault(word, word)).toList());
    }

    /** The values of the variables for which it is the given data. */
    List<Map<String, String>> matches(List<String> data) {
        List<Map<String, String>> found = new ArrayList<>();
        match(0, data, 0, new HashMap<>(), found);
        return found;
    }

    boolean isHole(String word) {
        return word.equals("_") || word.equals("*") || variables.contains(word);
    }

    private void match(
            int start, List<String> data, int from, Map<String, String> values, List<Map<String, String>> found) {
        int place = start;
        int at = from;
        for (; place < words.size() && !isHole(words.get(place)); place++, at++) {
            if (at == data.size() || !data.get(at).equals(words.get(place))) {
                return;
            }
        }
        if (place == words.size()) {
            found.addAll(at == data.size() ? List.of(Map.copyOf(values)) : List.of());
            return;
        }
        String hole = words.get(place);
        for (int end = at, depth = 0; end < data.size(); end++) {
            depth += data.get(end).matches("[(\\[{<]") ? 1 : data.get(end).matches("[)\\]}>]") ? -1 : 0;
            if (depth < 0 || (depth == 0 && data.get(end).equals(","))) {
                return;
            }
            if (depth == 0) {
                Map<String, String> more = new HashMap<>(values);
                String value = text(data.subList(at, end + 1));
                if (!variables.contains(hole)
                        || more.computeIfAbsent(hole, unset -> value).equals(value)) {
                    match(place + 1, data, end + 1, more, found);
                }
            }
        }
    }
}
