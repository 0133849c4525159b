package weft.recover.monospace;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a listing seems to be written in, as far as its comments and the spelling of its symbols depend on that. */
enum Notation {
    IVY("#", "#lang ivy|^ *(relation|individual|isolate|export|after init)\\b|^ *action \\w.*= *\\{"),
    TLA(
            "\\\\\\*",
            "-- *MODULE|\\\\\\*|/\\\\|\\\\/|\\\\in\\b|≜|^ *(EXTENDS|VARIABLES?)\\b|^\\w+(\\(.*\\))? *==[^;]*$|--(fair )?algorithm"),
    MCRL("%", "^ *(sort|map|func|eqn|rew|act|proc|init)\\b"),
    OTHER("\\\\\\*|%|#|//", "");

    /** Each symbol as it is typed in Ivy, TLA+ and mCRL2; {@code ?} where it is not. */
    private static final Map<String, List<String>> SPELLINGS = """
        ∧ & /\\ &&    ∨ | \\/ ||    ¬ ~ ~ !    → -> -> ->    ← ? <- <-    ⇒ -> => =>    ↔ <-> ? ?    ⇔ <-> <=> ?
        ≡ ? <=> ?    ≠ ~= /= !=    ≤ <= <= <=    ≥ >= >= >=    ∀ forall \\A forall    ∃ exists \\E exists
        ∈ ? \\in in    ∉ ? \\notin ?    ∪ ? \\cup ?    ∩ ? \\cap ?    ⊆ ? \\subseteq ?    × ? \\X #    ÷ ? \\div ?
        ↦ ? |-> ?    ≜ ? == ?    ⟨ ? << <    ⟩ ? >> >    □ ? [] ?    ◇ ? <> <>    ↝ ? ~> ?    ∘ ? \\o ?    ◦ ? \\o ?
        ≔ := := ?    · ? ? .    ⋅ ? ? .    ◁ ? ? <|    ▷ ? ? |>
        """.lines()
            .flatMap(line -> Stream.of(line.split(" {4}")))
            .map(entry -> List.of(entry.split(" ")))
            .collect(Collectors.toMap(entry -> entry.get(0), entry -> entry.subList(1, 4)));

    private final Pattern upToComment;
    private final Pattern evidence;

    Notation(String comment, String evidence) {
        this.upToComment = Pattern.compile("\"[^\"]*\"|(" + comment + ")");
        this.evidence = Pattern.compile(evidence);
    }

    /** The one that most lines speak for. */
    static Notation of(List<String> lines) {
        Notation best = OTHER;
        long most = 0;
        for (Notation each : List.of(IVY, TLA, MCRL)) {
            long count = lines.stream().filter(each.evidence.asPredicate()).count();
            if (count > most) {
                best = each;
                most = count;
            }
        }
        return best;
    }

    static boolean spells(String symbol) {
        return SPELLINGS.containsKey(symbol);
    }

    /** A symbol stays as it is where this notation has no spelling for it. */
    String spelling(String symbol) {
        List<String> all = SPELLINGS.get(symbol);
        if (all == null) {
            return symbol;
        }
        if (this == OTHER) {
            return all.stream().distinct().count() == 1 ? all.get(0) : symbol;
        }
        String spelling = all.get(List.of(IVY, TLA, MCRL).indexOf(this));
        return spelling.equals("?") ? symbol : spelling;
    }

    /** Where a comment starts that runs to the end of the line; -1 if none does. */
    int commentIn(String line) {
        return upToComment
                .matcher(line)
                .results()
                .filter(found -> found.group(1) != null)
                .mapToInt(MatchResult::start)
                .findFirst()
                .orElse(-1);
    }
}
