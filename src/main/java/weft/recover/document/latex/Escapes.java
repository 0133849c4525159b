package weft.recover.document.latex;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.source.Refusal;

/** Undoes the LaTeX within a line of a listing, where it is plain: labels, fonts, colours and symbols. */
final class Escapes {
    private static final int DEEPEST = 20;

    /** Each entry has a symbol, and then its macros. Those with PY are from Pygments. */
    private static final String SYMBOLS = """
            ∧ land wedge; ∨ lor vee; ¬ lnot neg; ⇒ Rightarrow implies; ≡ equiv; ⇔ Leftrightarrow iff; ≜ triangleq; ∀ forall; \
            ∃ exists; ∈ in; ∉ notin; ≠ neq ne; ≤ leq le; ≥ geq ge; ∪ cup; ∩ cap; ⊆ subseteq; × times; ↦ mapsto; → rightarrow to; \
            ← leftarrow gets; ⟨ langle; ⟩ rangle; □ Box square; ◇ Diamond; ↝ leadsto; \\ backslash textbackslash setminus PYZbs; \
            ~ textasciitilde PYZti; ^ textasciicircum PYZca; < textless PYZlt; > textgreater PYZgt; | textbar; { { PYZob; \
            } } PYZcb; _ _ PYZus; # # PYZsh; % % PYZpc; & & PYZam; $ $ PYZdl; - PYZhy; ' PYZsq; " PYZdq; @ PYZat""";

    private static final Map<String, String> MACROS = Stream.of(SYMBOLS.split("; ", -1))
            .map(entry -> List.of(entry.split(" ", -1)))
            .flatMap(entry -> entry.stream().skip(1).map(name -> Map.entry("\\" + name, entry.get(0))))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    private static final Set<String> COLOURS = Set.of("\\textcolor", "\\PY", "\\PYG");
    private static final Pattern FONT =
            Pattern.compile("\\\\(?:text(?:bf|it|tt|rm|sf|sl)?|math(?:bf|it|tt|rm|sf)|emph|underline|mbox"
                    + "|bfseries|itshape|ttfamily|bf|it|tt|em)");

    /** The bullet of a list, which no operand precedes. */
    private static final Pattern BULLET =
            Pattern.compile("(?:(?<![\\w)\\]}'\"⟩\\s])(?<!>>)|\\b(?:IF|THEN|ELSE|IN))\\s*+(?:/\\\\|\\\\/|[∧∨])");

    private final String line;
    private final StringBuilder code = new StringBuilder();
    private boolean isMath;

    /** Where in the code the first escape or formula ends. All that follows has moved. */
    private int moved = -1;

    private Escapes(String line) {
        this.line = line;
    }

    /** @throws Refusal without a place, if more than a plain reading is needed */
    static String undone(String line, ListingOptions options, boolean hasMath) {
        if (!options.get("invisible").isEmpty() && line.contains(options.get("invisible"))) {
            throw new Refusal("weft cannot tell what the listing shows for " + options.get("invisible"));
        }
        Escapes escapes = new Escapes(line);
        String commands = ListingOptions.sign(options.get("commandchars"));
        if (commands.equals("\\{}")) {
            escapes.latex(new TexReader(line.replaceAll("(?<!\\\\)%", "\\\\%")), true, hasMath, 0);
        } else if (commands.length() == 3 && line.chars().anyMatch(c -> commands.indexOf(c) >= 0)) {
            throw new Refusal("weft reads no commandchars but \\, { and }");
        } else {
            escapes.delimited(options.get("opener"), options.get("closer"), hasMath);
        }
        return escapes.aligned();
    }

    private void delimited(String opener, String closer, boolean hasMath) {
        for (int i = 0; i < line.length(); ) {
            boolean isEscape = !opener.isEmpty() && line.startsWith(opener, i);
            if (!isEscape && !(hasMath && line.charAt(i) == '$')) {
                code.append(line.charAt(i++));
                continue;
            }
            int start = i + (isEscape ? opener.length() : 1);
            int end = line.indexOf(isEscape ? closer : "$", start);
            if (end < 0) {
                throw new Refusal("this line escapes to LaTeX, and does not come back");
            }
            isMath = !isEscape;
            latex(new TexReader(line.substring(start, end)), false, true, 0);
            markMoved();
            i = end + (isEscape ? closer.length() : 1);
        }
    }

    /** @param isVerbatim whether blanks and signs stand for themselves outside formulas, as in {@code alltt} */
    private void latex(TexReader tex, boolean isVerbatim, boolean hasMath, int depth) {
        for (String token = tex.token(); !token.isEmpty(); token = tex.token()) {
            if (token.equals("{") && depth < DEEPEST && !(isVerbatim && depth == 0)) {
                latex(new TexReader(tex.balanced("}")), isVerbatim, hasMath, depth + 1);
            } else if ((token.equals("$") && hasMath) || token.equals("\\(") || token.equals("\\)")) {
                isMath = !isMath;
            } else if (token.equals("\\label") || token.equals("\\color")) {
                tex.argument();
            } else if ((COLOURS.contains(token) || FONT.matcher(token).matches()) && depth < DEEPEST) {
                if (COLOURS.contains(token)) {
                    tex.argument();
                }
                latex(new TexReader(tex.accept("{") ? tex.balanced("}") : ""), isVerbatim, hasMath, depth + 1);
            } else if (MACROS.containsKey(token.replace("\\PYGZ", "\\PYZ"))) {
                code.append(MACROS.get(token.replace("\\PYGZ", "\\PYZ")));
                tex.accept("{}");
            } else if (token.length() == 1
                    && (isVerbatim && !isMath ? "\\{}" : "\\{}_^%&#~").indexOf(token.charAt(0)) < 0) {
                code.append(token);
                continue;
            } else {
                throw new Refusal(
                        "this line of code has LaTeX in it, and weft cannot tell what " + token + " stands for");
            }
            if (isMath) {
                markMoved();
            }
        }
    }

    private void markMoved() {
        moved = moved < 0 ? code.length() : moved;
    }

    /** How wide an escape is on paper is not known, and so neither is the column of a bullet after it. */
    private String aligned() {
        for (Matcher bullet = BULLET.matcher(code); moved >= 0 && bullet.find(); ) {
            if (bullet.end() > moved && !code.substring(0, bullet.end() - 1).matches("\\s*+[/\\\\]?")) {
                throw new Refusal("weft cannot tell how this list is aligned, since LaTeX comes before its bullet");
            }
        }
        return code.toString();
    }
}
