package weft.recover.tla.glyphs.signs;

import java.util.Arrays;
import java.util.regex.Pattern;
import weft.recover.pdf.Font;

/** What the typesetter uses a font for. The first whose pattern is found in the font's name applies. */
public enum Typeface {
    BOLD_SYMBOLS("cmbsy|mathsymbols\\d*-bold|[tp]xbsy"),
    SYMBOLS("cmsy|mathsymbols|[tp]xsys?$"),
    MATH_ITALIC("cmmi\\d|mathitalic|[tp]xmi|mathmi"),
    LATEX_SYMBOLS("lasy"),
    AMS_SYMBOLS("msam|[tp]xsya"),
    SMALL_CAPITALS("csc|^[se][fc](cc|xc)|caps|[tp]xsc|-sc$"),
    TYPEWRITER("cm(sl|i|v)?tt|^[se][fc](tt|it|st)|mono|nimbusmon|courier|cursor|txtt|consol"),
    SANS_SERIF("cmss|^[se][fc]s[six]|lmsans|biolinum|libertinussans"),
    /** Styles scale it down, to match the height of Times. */
    HELVETICA("helvetica|nimbussan|heros|arial"),
    BOLD("cmbx|cmb\\d|cmmib|^[se][fc](bx|bi|rb)|bold|-medi|libertine[to][bz]|[tp]xb"),
    ITALIC("cmti|cmsl|^[se][fc](ti|sl)|ital|oblique|slant|libertine[to]?i|[tp]xi"),
    UPRIGHT("."),
    NAMELESS("");

    private final Pattern pattern;

    Typeface(String pattern) {
        this.pattern = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
    }

    static Typeface of(Font font) {
        return Arrays.stream(values())
                .filter(face -> face.pattern.matcher(font.name()).find())
                .findFirst()
                .orElseThrow();
    }

    public boolean isSansSerif() {
        return this == SANS_SERIF || this == HELVETICA;
    }
}
