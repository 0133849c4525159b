package weft.recover.tla.pasted.extracted;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.recover.tla.pasted.grammar.SmallCapitals;
import weft.recover.tla.pasted.grammar.Vocabulary;

/**
 * Finds names in text that has lost their ends. An underscore is drawn and not written, so it leaves a blank or nothing; and a
 * digit is set apart from a slanted letter.
 */
final class Names {
    /** Words that may be one name. */
    static final String RUN = "\\d*+[A-Za-z]\\w*+(?: {1,2}(?!(?:in|then|else|except|with|prove|do)\\b)\\w++){0,5}";

    private static final String LIST = RUN + "(?: *+,\\s*+" + RUN + ")*+";

    /** Names before the set that they range over, or before the colon of a binder without one. */
    private static final Pattern BOUND = Pattern.compile("(?:[∀∃{\\[,:]|\\b(?i:choose|new)\\b)\\s*+⟨?+ ?(" + LIST
            + ") *+⟩?+\\s*+(?:∈|\\\\in\\b)" + "|(?:[∀∃]|\\b(?i:choose|lambda)\\b) *+(" + LIST + ") *+:|\\bnew (\\w++)");

    private static final Pattern BEFORE_SIGN =
            Pattern.compile("(" + RUN + ") *+(?:[=≠∈∉⊆′↦←⇒→∪∩∧∨≤≥<>+×\\[(]|:=|\\. \\.)");
    private static final Pattern AFTER_SIGN =
            Pattern.compile("(?:[=≠∈∉⊆∪∩∧∨¬⇒→↦<>≤≥+∗×%\\[{⟨]|\\. \\.|\\b(?:unchanged|subset)) *+(" + RUN + ")");
    private static final Pattern FIELD = Pattern.compile("(?:[\\[,]|\\n)\\s*+(" + RUN + ") *+[↦:]");

    /** Those of records. */
    final Set<String> fields;

    /** The places of the lines in which each name stands beside an operator. */
    private final Map<String, Set<Integer>> uses = new HashMap<>();

    Names(TextLines lines) {
        fields = runs(FIELD, lines.ahead(0, 0, lines.all.size())).collect(Collectors.toSet());
        for (int i = 0; i < lines.all.size(); i++) {
            String text = lines.all.get(i).text();
            for (String name : Stream.concat(runs(BEFORE_SIGN, text), runs(AFTER_SIGN, text))
                    .toList()) {
                uses.computeIfAbsent(name, each -> new HashSet<>()).add(i);
            }
        }
    }

    boolean isUsed(String name) {
        return uses.containsKey(name);
    }

    boolean isUsedOutside(String name, int line) {
        return uses.getOrDefault(name, Set.of()).stream().anyMatch(other -> other != line);
    }

    /** What the first group finds, as names without a keyword before them or a prime after. */
    static Stream<String> runs(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .map(found -> found.group(1).replaceFirst(" 0$", ""))
                .map(run -> Stream.of(run.split(" +"))
                        .dropWhile(SmallCapitals::leads)
                        .collect(Collectors.joining(" ")))
                .filter(run -> !run.isEmpty())
                .map(Names::joined);
    }

    static String joined(String run) {
        return run.strip().replaceAll("(?<=[A-Za-z_]) +(?=\\d)", "").replaceAll(" +", "_");
    }

    /** The place after a name, if it stands at a place in a text; or else -1. */
    static int end(String name, String text, int from) {
        int at = from;
        for (int i = 0; i < name.length(); i++) {
            char each = name.charAt(i);
            boolean mayGape = at > from && (each == '_' || Character.isDigit(each));
            for (int blanks = 0; mayGape && blanks < 2 && text.startsWith(" ", at); blanks++) {
                at++;
            }
            if (at < text.length() && text.charAt(at) == each) {
                at++;
            } else if (each != '_') {
                return -1;
            }
        }
        return at > from ? at : -1;
    }

    /** The names that a text binds, anywhere in it. */
    static Map<String, Vocabulary.Kind> boundIn(String text) {
        Map<String, Vocabulary.Kind> names = new HashMap<>();
        for (MatchResult found : BOUND.matcher(text).results().toList()) {
            String list = Stream.of(found.group(1), found.group(2), found.group(3))
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining());
            boolean isTuple = list.matches("h\\w.*,.*\\w ?i");
            names.putAll(bound(isTuple ? list.substring(1, list.length() - 1) : list));
        }
        return names;
    }

    /** The names in a list, such as that of some parameters. */
    static Map<String, Vocabulary.Kind> bound(String list) {
        return runs(Pattern.compile("(" + RUN + ")"), list)
                .distinct()
                .collect(Collectors.toMap(name -> name, name -> Vocabulary.Kind.BOUND));
    }
}
