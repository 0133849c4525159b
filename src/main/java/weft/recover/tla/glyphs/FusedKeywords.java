package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/**
 * Parts the keywords of TLA+2 from their neighbours. Typesetters from before it take them for names, and as no blank is printed
 * between names, {@code BY DEF Init} comes as {@code BYDEFInit}. A name that is parted by mistake leaves a stray keyword
 * and undefined names, and so is refused.
 */
final class FusedKeywords {
    private static final Pattern THEOREM = Pattern.compile("^(LEMMA|COROLLARY|PROPOSITION)");
    private static final Pattern RECURSIVE = Pattern.compile("^RECURSIVE");
    private static final Pattern LAMBDA = Pattern.compile("^LAMBDA");
    private static final Pattern STARTS_PROOF = Pattern.compile("^(BY|OBVIOUS|PROOF|OMITTED)");
    private static final Pattern IN_PROOF = Pattern.compile(
            "BY|OBVIOUS|PROOF|OMITTED|ONLY|QED|USE|HIDE|SUFFICES|PICK|TAKE|HAVE|WITNESS|PROVE|NEW|DEFINE|DEF");

    private static final int LOOKAHEAD = 20;

    /** Those that the document has in small capitals, which its typesetter therefore knows. */
    private final Set<String> keywords;

    private final boolean hasProofs;

    /** Those that have been printed by themselves so far. */
    private final Set<String> names = new HashSet<>();

    private boolean followsTheorem;

    private FusedKeywords(List<SymbolLine> lines) {
        keywords = lines.stream()
                .flatMap(line -> line.symbols().stream())
                .filter(symbol -> symbol.kind() == Kind.KEYWORD)
                .map(TypesetSymbol::text)
                .collect(Collectors.toSet());
        hasProofs = keywords.stream().noneMatch(IN_PROOF.asMatchPredicate())
                && lines.stream().map(SymbolLine::code).anyMatch(FusedKeywords::startsProof);
    }

    static List<SymbolLine> part(List<SymbolLine> lines) {
        FusedKeywords parter = new FusedKeywords(lines);
        List<SymbolLine> parted = new ArrayList<>();
        lines.forEach(line -> parted.add(line.with(parter.part(line))));
        return parted;
    }

    private static boolean startsProof(List<TypesetSymbol> code) {
        return !code.isEmpty()
                && (STARTS_PROOF.matcher(code.get(0).text()).find()
                        || (code.size() > 2
                                && code.get(0).text().equals("<")
                                && code.get(2).text().equals(">")));
    }

    private List<TypesetSymbol> part(SymbolLine line) {
        List<TypesetSymbol> code = line.code();
        List<TypesetSymbol> parted = new ArrayList<>();
        int index = 0;
        for (TypesetSymbol symbol : line.symbols()) {
            if (symbol.kind() == Kind.NAME) {
                List<String> words = words(symbol.text(), expected(code, index));
                followsTheorem |= THEOREM.matcher(words.get(0)).matches();
                names.addAll(words);
                parted.addAll(symbol.partedInto(words));
            } else {
                followsTheorem |= symbol.kind() == Kind.KEYWORD
                        && (symbol.text().equals("THEOREM")
                                || THEOREM.matcher(symbol.text()).matches());
                parted.add(symbol);
            }
            index += symbol.isCode() ? 1 : 0;
        }
        return parted;
    }

    /** The keywords that a name may hold in its place. */
    private List<Pattern> expected(List<TypesetSymbol> code, int index) {
        String before = index == 0 ? "" : code.get(index - 1).text();
        String after = code.stream()
                .skip(index + 1L)
                .limit(LOOKAHEAD)
                .map(symbol -> symbol.kind() == Kind.NAME ? "x" : symbol.text())
                .collect(Collectors.joining());
        List<Pattern> expected = new ArrayList<>();
        if (after.startsWith("(_") && (index == 0 || before.equals("LET"))) {
            expected.add(RECURSIVE);
        }
        if (after.replace(",x", "").startsWith(":") && (index == 0 || before.equals("(") || before.equals(","))) {
            expected.add(LAMBDA);
        }
        if (index == 0) {
            expected.add(THEOREM);
        }
        // A name that is being defined, other than by a step, is whole.
        boolean isDefined =
                index == 0 && after.replaceFirst("^\\([x,]*+\\)", "").startsWith("==");
        if (hasProofs && followsTheorem && !isDefined) {
            expected.add(IN_PROOF);
        }
        return expected;
    }

    private List<String> words(String text, List<Pattern> expected) {
        if (text.isEmpty() || names.contains(text)) {
            return text.isEmpty() ? List.of() : List.of(text);
        }
        for (Pattern pattern : expected) {
            List<MatchResult> all = pattern.matcher(text)
                    .results()
                    .filter(match -> !keywords.contains(match.group()))
                    .toList();
            if (!all.isEmpty()) {
                // An earlier one may be inside a known name.
                MatchResult found = all.stream()
                        .filter(match -> names.contains(text.substring(0, match.start())))
                        .findFirst()
                        .orElse(all.get(0));
                int end = found.end() + (found.group().equals("DEF") && isPlural(text.substring(found.end())) ? 1 : 0);
                List<String> words = new ArrayList<>(words(text.substring(0, found.start()), List.of()));
                words.add(text.substring(found.start(), end));
                words.addAll(words(text.substring(end), expected.contains(IN_PROOF) ? List.of(IN_PROOF) : List.of()));
                return words;
            }
        }
        return List.of(text);
    }

    /** Whether an S after {@code DEF} is that of {@code DEFS}. */
    private boolean isPlural(String rest) {
        return rest.startsWith("S")
                && !names.contains(rest)
                && (names.contains(rest.substring(1)) || !rest.matches("S[a-z].*"));
    }
}
