package weft.recover.tla.glyphs.signs;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.recover.pdf.Font;
import weft.recover.pdf.Glyph;

/** Which character a glyph is, in the spelling of TLA+. It goes by the glyph's name, or else by its Unicode, or else by its code. */
public final class Characters {
    /** Parts of composed signs, which mean nothing alone. */
    public static final String TRIANGLE = "Δ";

    public static final String STROKE = "̸";
    public static final String ARROW_TAIL = "⊦";
    public static final String ARROW_HEAD = "▷";

    /** Each entry has a spelling, a code in TeX's font (- for none), Unicode characters, and names. */
    private static final Encoding SYMBOLS = Encoding.of("""
            - 0 − minus;  \\cdot 1 ·⋅ periodcentered dotmath;  \\X 2 × multiply;  * 3 ∗ asteriskmath;  \\div 4 ÷ divide
            (+) 8 ⊕ circleplus;  (-) 9 ⊖ circleminus;  (\\X) 10 ⊗ circlemultiply;  (/) 11 ⊘ circledivide
            (.) 12 ⊙ circledot;  \\bigcirc 13 ◯○⃝ circlecopyrt;  \\o 14 ◦∘ openbullet;  \\bullet 15 •∙ bullet
            \\asymp 16 ≍ equivasymptotic;  <=> 17 ≡ equivalence;  \\subseteq 18 ⊆ reflexsubset
            \\supseteq 19 ⊇ reflexsuperset;  <= 20 ≤⩽ lessequal;  >= 21 ≥⩾ greaterequal;  \\preceq 22 ⪯≼ precedesequal
            \\succeq 23 ⪰≽ followsequal;  \\sim 24 ∼ similar;  \\approx 25 ≈ approxequal;  \\subset 26 ⊂ propersubset
            \\supset 27 ⊃ propersuperset;  \\ll 28 ≪ lessmuch;  \\gg 29 ≫ greatermuch;  \\prec 30 ≺ precedes
            \\succ 31 ≻ follows;  <- 32 ← arrowleft;  -> 33 → arrowright;  \\simeq 39 ≃ similarequal
            => 41 ⇒ arrowdblright;  \\propto 47 ∝ proportional;  ' 48 ′ prime minute;  \\in 50 ∈ element
            ̸ 54 ̸ negationslash;  ⊦ 55 ⊦ mapsto mapstochar;  \\A 56 ∀ universal;  \\E 57 ∃ existential;  ~ 58 ¬ logicalnot
            \\cup 91 ∪ union;  \\cap 92 ∩ intersection;  \\uplus 93 ⊎ unionmulti;  /\\ 94 ∧ logicaland;  \\/ 95 ∨ logicalor
            |- 96 ⊢ turnstileleft;  -| 97 ⊣ turnstileright;  { 102 { braceleft;  } 103 } braceright
            << 104 ⟨〈〈 angbracketleft angleleft;  >> 105 ⟩〉〉 angbracketright angleright;  | 106 |∣ bar
            \\ 110 \\∖ backslash;  \\wr 111 ≀ wreathproduct;  \\sqcup 116 ⊔ unionsq;  \\sqcap 117 ⊓ intersectionsq
            \\sqsubseteq 118 ⊑ subsetsqequal;  \\sqsupseteq 119 ⊒ supersetsqequal
            # - ≠ nequal notequal;  \\notin - ∉ nelement notelement;  \\doteq - ≐ doteq;  \\cong - ≅ simequal congruent
            |-> - ↦;  |= - ⊨⊧
            """);

    private static final Encoding MATH_ITALIC = Encoding.of("""
            ▷ 46 ▷⊳ triangleright;  . 58 . period;  , 59 , comma;  < 60 < less;  / 61 / slash;  > 62 > greater
            \\star 63 ⋆ star
            """);

    private static final Encoding LATEX_SYMBOLS = Encoding.of("""
            [] 50 □☐ a50;  <> 51 ◇◊♢ a51;  ~> 59 ⇝⤳↝ a59;  \\sqsubset 60 ⊏ a60;  \\sqsupset 61 ⊐ a61
            """);

    private static final Encoding AMS_SYMBOLS = Encoding.of("""
            [] 3 □ square;  <> 6 ◊♢♦ diamond;  ~> 32 ⇝ squiggleright;  == 44 ≜ defines;  <= 54 ⩽ lessorequalslant
            >= 62 ⩾ greaterorequalslant;  \\sqsubset 64 ⊏ squareimage;  \\sqsupset 65 ⊐ squareoriginal
            """);

    /** The codes are those of the encoding OT1, and of T1 where the two do not clash. */
    private static final Encoding TEXT = Encoding.of("""
            Δ 1 Δ∆ Delta;  ff 11 ﬀ ff f_f;  fi 12 ﬁ fi f_i;  fl 13 ﬂ fl f_l;  ffi 14 ﬃ ffi f_f_i;  ffl 15 ﬄ ffl f_f_l
            ! 33 ! exclam;  '' 34 ” quotedblright;  # 35 # numbersign;  $ 36 $ dollar;  % 37 % percent;  & 38 & ampersand
            ' 39 ’' quoteright quotesingle;  ( 40 ( parenleft;  ) 41 ) parenright;  * 42 * asterisk;  + 43 + plus
            , 44 , comma;  - 45 -‐ hyphen;  . 46 . period;  / 47 / slash;  0 48 0 zero;  1 49 1 one;  2 50 2 two
            3 51 3 three;  4 52 4 four;  5 53 5 five;  6 54 6 six;  7 55 7 seven;  8 56 8 eight;  9 57 9 nine;  : 58 : colon
            ; 59 ; semicolon;  !` 60 ¡ exclamdown;  = 61 = equal;  ?` 62 ¿ questiondown;  ? 63 ? question;  @ 64 @ at
            [ 91 [ bracketleft;  `` 92 “ quotedblleft;  ] 93 ] bracketright;  ^ 94 ˆ^ circumflex asciicircum
            ` 96 ‘` quoteleft grave;  -- 123 – endash;  --- 124 — emdash;  ~ 126 ˜~ tilde asciitilde;  " - " quotedbl
            _ - _ underscore;  ,, - „ quotedblbase;  ... - … ellipsis;  < - < less;  > - > greater
            """);

    /** What text fonts and the mathematical fonts of OpenType may hold. */
    private static final List<Encoding> ANY = List.of(TEXT, SYMBOLS, MATH_ITALIC, LATEX_SYMBOLS, AMS_SYMBOLS);

    private record Encoding(Map<Integer, String> byCode, Map<String, String> byUnicode, Map<String, String> byName) {
        static Encoding of(String table) {
            Encoding encoding = new Encoding(new HashMap<>(), new HashMap<>(), new HashMap<>());
            for (String entry : table.strip().split(";  |\n", -1)) {
                List<String> fields = List.of(entry.split(" "));
                String spelling = fields.get(0);
                if (!fields.get(1).equals("-")) {
                    encoding.byCode.put(Integer.parseInt(fields.get(1)), spelling);
                }
                fields.get(2).codePoints().forEach(c -> encoding.byUnicode.put(Character.toString(c), spelling));
                fields.subList(3, fields.size()).forEach(name -> encoding.byName.put(name, spelling));
            }
            return encoding;
        }
    }

    private Characters() {}

    static Optional<String> of(Glyph glyph, Typeface face) {
        return Optional.ofNullable(
                switch (face) {
                    case SYMBOLS, BOLD_SYMBOLS -> symbol(glyph, SYMBOLS);
                    case LATEX_SYMBOLS -> symbol(glyph, LATEX_SYMBOLS);
                    case AMS_SYMBOLS -> symbol(glyph, AMS_SYMBOLS);
                    case MATH_ITALIC -> {
                        String symbol = symbol(glyph, MATH_ITALIC);
                        yield symbol != null ? symbol : letters(glyph);
                    }
                    case NAMELESS -> null;
                    default -> text(glyph);
                });
    }

    /** Where a file has no Unicode for such a font, it often passes the code off as that. */
    private static @Nullable String symbol(Glyph glyph, Encoding encoding) {
        if (!glyph.name().isEmpty()) {
            return encoding.byName.get(glyph.name());
        }
        boolean hasUnicode = !glyph.text().isEmpty() && glyph.text().codePointAt(0) != glyph.code();
        return hasUnicode ? encoding.byUnicode.get(glyph.text()) : encoding.byCode.get(code(glyph));
    }

    private static @Nullable String text(Glyph glyph) {
        String name = withoutVariant(glyph.name());
        for (Encoding encoding : List.of(TEXT, SYMBOLS)) {
            if (encoding.byName.containsKey(name)) {
                return encoding.byName.get(name);
            }
        }
        for (Encoding encoding : ANY) {
            if (encoding.byUnicode.containsKey(glyph.text())) {
                return encoding.byUnicode.get(glyph.text());
            }
        }
        String letters = letters(glyph);
        return letters == null && hasOnlyTexCode(glyph) ? TEXT.byCode.get(code(glyph)) : letters;
    }

    private static @Nullable String letters(Glyph glyph) {
        String name = withoutVariant(glyph.name());
        String text = name.length() == 1
                ? name
                : hasOnlyTexCode(glyph)
                        ? Character.toString(glyph.code() & 0xFFFF)
                        : Normalizer.normalize(glyph.text(), Normalizer.Form.NFKC);
        return !text.isEmpty() && text.chars().allMatch(c -> c < 128 && Character.isLetter(c)) ? text : null;
    }

    /** The letter of a name such as {@code a.sc}. */
    private static String withoutVariant(String name) {
        return name.indexOf('.') > 0 ? name.substring(0, name.indexOf('.')) : name;
    }

    private static boolean hasOnlyTexCode(Glyph glyph) {
        return glyph.name().isEmpty() && glyph.text().isEmpty() && isComputerModern(glyph.font());
    }

    /** Its European edition, cm-super, has names that start with SF. */
    static boolean isComputerModern(Font font) {
        return font.name().regionMatches(true, 0, "CM", 0, 2) || font.name().startsWith("SF");
    }

    /** Some drivers move the codes of control characters up, in two ranges. */
    private static int code(Glyph glyph) {
        int code = glyph.code();
        return code < 161 || code > 195 ? code : code - (code < 173 ? 161 : 163);
    }
}
