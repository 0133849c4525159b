package weft.recover.tla.pasted.markdown;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.recover.document.Markup;
import weft.recover.tla.pasted.row.Token;

/** Turns the markup and the symbols of one line into plain TLA+. */
final class Transliteration {
    /** Each entry has the plain form, and then its LaTeX macros and its characters. */
    private static final String SYMBOLS = """
            /\\ wedge land ∧; \\/ vee lor ∨; ~ neg lnot ¬; => Rightarrow implies Longrightarrow ⇒ ⟹; <=> equiv Leftrightarrow iff ≡ ⇔;
            == triangleq defeq ≜ ≝; \\A forall ∀; \\E exists ∃; \\in ∈; \\notin ∉; # neq ne ≠; <= leq le leqslant ≤; >= geq ge geqslant ≥;
            \\cup ∪; \\cap ∩; \\subseteq ⊆; \\subset ⊂; \\supseteq ⊇; \\ setminus backslash ∖; {} emptyset varnothing ∅; \\X times ×;
            |-> mapsto ↦; -> rightarrow to →; <- leftarrow gets ←; << langle ⟨ 〈 〈; >> rangle ⟩ 〉 〉; [] Box square □ ◻ ☐;
            <> Diamond diamond lozenge Diamondblack ◇ ◊ ⋄ ♢ ♦; ~> leadsto rightsquigarrow ↝ ⇝ ❀; \\o circ ∘ ◦; \\div ÷; * ast ∗; ' prime ′;
            \\oplus ⊕; \\ominus ⊖; \\prec ≺; \\preceq ⪯; \\succ ≻; \\sqsubseteq ⊑; := coloneqq ≔; || parallel Vert ‖ ∥; % bmod; : colon;
            ... dots ldots cdots …; { lbrace; } rbrace; [ lbrack; ] rbrack; < lt; > gt; - −""";

    private static final Map<String, String> PLAIN = new HashMap<>(Map.of("\\quad", "  ", "\\qquad", "    "));

    static {
        for (String entry : SYMBOLS.split(";\\s+", -1)) {
            String[] forms = entry.split(" ", -1);
            Stream.of(forms)
                    .skip(1)
                    .forEach(form -> PLAIN.put(form.matches("[a-zA-Z]+") ? "\\" + form : form, forms[0]));
        }
    }

    private static final Pattern FONT = Pattern.compile(
            "\\\\(text[a-z]*|math[a-z]+|operatorname|mbox|emph|boldsymbol)\\s*\\{((?:\\\\.|[^{}\\\\])*+)}");
    private static final Pattern SYMBOL =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|\\\\[a-zA-Z]+|\\\\.|[^\\x00-\\x7F]");

    /** A star that touches an operand on its outer side is a product. */
    private static final Pattern ITALIC =
            Pattern.compile("(?<![\\w*\\\\)\\]}'])\\*(?=[\\w\"])([^*]*?[\\w\")\\]'])\\*(?![a-zA-Z\\d])");

    private static final Pattern BOLD = Pattern.compile("\\*\\*(?=[^\\s*)])([^*]+?)(?<=[^\\s(])\\*\\*");

    private Transliteration() {}

    private static String replace(Pattern pattern, String text, Function<MatchResult, String> replacement) {
        return pattern.matcher(text).replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found)));
    }

    /** In a code block, a star or a backquote is the model's own. */
    private static String withoutMarkdown(String line) {
        String text = Markup.withoutHtml(line.replaceAll("(?<!\\s)\\s*+<sub>\\*?(.*?)\\*?</sub>", "_$1"))
                .replace("\\\\*", "\\*")
                .replaceFirst("^\\s*#{1,6} (?=\\D)", "")
                .replaceAll("``(.*?)''", "\"$1\"")
                .replace("`", "");
        return BOLD.matcher(ITALIC.matcher(text).replaceAll("$1")).replaceAll("$1");
    }

    static String plain(String line, boolean isInCodeBlock) {
        String text = isInCodeBlock ? line : withoutMarkdown(line);
        text = text.replaceAll("\\\\(?:stackrel|overset)\\s*\\{[^=]{1,30}}\\s*\\{=}|[∆Δ△]\\s*=|=\\s*[∆Δ△]", " == ")
                .replaceAll(
                        "\\\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])\\.?|\\\\(?:begin|end)\\{\\w+\\*?}(?:\\{[lcr@{}|]+})?|\\\\displaystyle",
                        "")
                .replaceAll("\\\\not\\s*\\\\in\\b|∈\\s?/(?!\\\\)|(?<!\\\\)/\\s?∈|\u0338\\s?∈|∈\u0338", " \\\\notin ")
                .replaceAll("\\\\not\\s*=|\u0338\\s?=|=\u0338", " # ");
        for (String before = ""; !before.equals(text); ) {
            before = text;
            text = replace(FONT, text, Transliteration::withoutFont);
        }
        text = text.replaceAll("\\^\\{?\\\\prime}?", "'")
                .replaceAll("(?<!\\\\)_\\s*\\{\\s*+([^{}]*?)(?:(?<!\\s)\\s++)?}", "_$1")
                .replaceAll("\\^\\{([^{}]*)}", "^($1)");
        text = replace(SYMBOL, text.replace("$", ""), found -> symbol(found.group()));
        return text.replaceAll("(?<=[\\w\\])])\\s+'", "'")
                .replaceAll("(?<=\\S)\\s*(?:\\.\\.\\.|\\. \\.(?: \\.)?)(?=\\s*[^\\s\\])}>.])", " .. ")
                .replaceAll("\\b([WS]F)(?:\\s*+_\\s*+|\\s++|(?=[a-z<]))(?=\\w+\\s*\\(|<<)", "$1_")
                .replaceAll(
                        "(\\[]\\s*\\[[^\\[\\]]*(?:\\[[^\\[\\]]*][^\\[\\]]*)*]|<>\\s*<<[^<>]*>>)\\s*+_?\\s*+(?=\\w|<<)",
                        "$1_")
                .replaceFirst("[-–—]{1,2}\\s*(?=(?:fair\\s+)?algorithm\\s+\\w)", "--")
                .stripTrailing();
    }

    /** A keyword in its own font needs no blank to end it. */
    private static String withoutFont(MatchResult font) {
        String word = font.group(2);
        if (font.group(1).equals("textsc")) {
            return word.toUpperCase(Locale.ROOT);
        }
        return Token.isKeyword(word.strip()) ? word.stripTrailing() + " " : word;
    }

    private static String symbol(String form) {
        String plain = PLAIN.get(form);
        if (plain != null) {
            return plain.matches("\\\\[a-zA-Z]*") ? plain + " " : plain;
        } else if (form.matches("\\\\[{}_#%&\\[\\]]")) {
            return form.substring(1);
        } else if (form.matches("\\\\[,;:!]")) {
            return " ";
        }
        return form.startsWith("\"") ? form.replace("\\_", "_") : Normalizer.normalize(form, Normalizer.Form.NFKC);
    }
}
