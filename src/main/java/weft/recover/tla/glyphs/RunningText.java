package weft.recover.tla.glyphs;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.glyphs.signs.Sign;

/** Reads the words and formulas of a comment or of prose, with blanks where the print has room. */
final class RunningText {
    /** In ems. A gap after an italic letter holds its correction too. */
    private static final double BLANK = 0.15;

    private static final double BLANK_AFTER_ITALIC = 0.24;

    private RunningText() {}

    static TypesetSymbol read(Kind kind, List<Sign> signs, double baseline, CodeStyle style) {
        List<TypesetSymbol> parts = SignLexer.text(signs, baseline, style);
        Set<Double> italicEnds = signs.stream()
                .filter(sign -> sign.isItalic() && sign.isLetter())
                .map(Sign::right)
                .collect(Collectors.toSet());
        StringBuilder text = new StringBuilder(parts.get(0).text());
        for (int i = 1; i < parts.size(); i++) {
            TypesetSymbol before = parts.get(i - 1);
            TypesetSymbol part = parts.get(i);
            double gap =
                    (part.left() - before.right()) / signs.get(0).size() - (part.is(Kind.OPERATOR, "!") ? BLANK : 0);
            boolean wouldFuse =
                    before.text().startsWith("\\") && before.text().length() > 1 && part.kind() == Kind.NAME;
            boolean isApart = wouldFuse || gap > (italicEnds.contains(before.right()) ? BLANK_AFTER_ITALIC : BLANK);
            text.append(isApart && !part.isAttached() ? " " : "").append(part.text());
        }
        String withoutMarks = text.toString().replace("(*", "( *").replace("*)", "* )");
        return new TypesetSymbol(
                kind,
                withoutMarks,
                signs.get(0).left(),
                signs.get(signs.size() - 1).right(),
                false,
                parts);
    }
}
