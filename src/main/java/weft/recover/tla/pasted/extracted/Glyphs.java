package weft.recover.tla.pasted.extracted;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.lang.tla.syntax.OperatorSymbols;
import weft.recover.tla.pasted.grammar.Lexeme;

/** The characters that extractors give for the typesetter's signs. */
final class Glyphs {
    /** What a font's codes are taken for where nothing maps them, and the other forms of a sign; each before what it means. */
    private static final String MISREAD =
            "✷□ ✸◇ ♦◇ ❀↝ \u3008⟨ \u3009⟩ \u2329⟨ \u232A⟩ \u0394∆ △∆ \u0001∆ \u0004÷ \u000E◦ \u0011≡ \u0012⊆ \u0013⊇"
                    + " \u0014≤ \u0015≥ \u0016⪯ \u0017⪰ \u001A⊂ \u001B⊃ \u001E≺ \u001F≻";

    /** Each sign that is not spelled as TLA+ would accept it, before its spelling. */
    private static final String SPELLED =
            "− - ∗ * ∗∗ ** ◦ \\o ↦ |-> → -> ← <- ⟨ << ⟩ >> ′ ' ≜ == ∥ || ∖ \\ · \\cdot • \\bullet";

    private static final Pattern SIGN = Pattern.compile("/\\\\|\\\\/|\\|->|<=>|::=|\\.( ?\\.){1,2}|: ?[:>]|< ?:|@ ?@"
            + "|∗ ?∗|\\+ ?\\+|% ?%|& ?&|\\| ?\\||/ ?/|<<|>>|<=|>=|/=|=>|->|<-|:=|==|~>|<>|\\[]|.");

    private static final Map<String, String> SPELLINGS = new HashMap<>();

    static {
        String[] pairs = SPELLED.split(" ", -1);
        for (int i = 0; i < pairs.length; i += 2) {
            SPELLINGS.put(pairs[i], pairs[i + 1]);
        }
    }

    private Glyphs() {}

    /** With one character for each sign that is drawn from two glyphs. Columns stay as they are. */
    static String mended(String text) {
        String mended = text.replace('\u00A0', ' ').replace("\\ *", "\\*");
        for (String pair : MISREAD.split(" ", -1)) {
            mended = mended.replace(pair.charAt(0), pair.charAt(1));
        }
        // Only pdf.js parts such glyphs, and it is known by the triangle that it leaves at the end of a name's line.
        if (Pattern.compile("\\S ∆\\R=").matcher(mended).find()) {
            mended = mended.replaceAll("(?<=[\\w)\\]}⟩”′] )6 =", "6=").replaceAll("(?<=[\\w)\\]}⟩] )7 →", "7→");
        }
        return Pattern.compile("[ﬀ-ﬄ]")
                .matcher(mended)
                .replaceAll(ligature -> Normalizer.normalize(ligature.group(), Normalizer.Form.NFKC))
                .replace("7→", "↦ ")
                .replaceAll("6=|\u0338 ?=|=\u0338", "≠ ")
                .replaceAll("∈ *+/(?!\\\\)|/ ?∈|\u0338 ?∈|∈\u0338", "∉ ");
    }

    /** The sign at a place in a text, in ASCII if it is one of TLA+. */
    static Lexeme sign(String text, int at) {
        Matcher sign = SIGN.matcher(text).region(at, text.length());
        String found = sign.lookingAt() ? sign.group() : text.substring(at, at + 1);
        String whole = found.replace(" ", "");
        return Lexeme.sign(OperatorSymbols.canonical(SPELLINGS.getOrDefault(whole, whole)), at + found.length());
    }
}
