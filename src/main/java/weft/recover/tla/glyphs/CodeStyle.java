package weft.recover.tla.glyphs;

import java.util.List;
import java.util.Optional;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.signs.Sign;
import weft.recover.tla.glyphs.signs.Typeface;

/**
 * How the code of a module is set.
 *
 * @param hasUprightNames as under XeTeX and LuaTeX, which do not find the typesetter's italics
 * @param isShaded whether code may be on a shaded ground
 */
record CodeStyle(double size, boolean hasUprightNames, boolean isShaded) {

    /** That of a module's header, if this is one. */
    static Optional<CodeStyle> ofHeader(PrintedLine line, List<Sign> signs) {
        List<Sign> keyword = signs.stream()
                .filter(sign -> sign.face() == Typeface.SMALL_CAPITALS)
                .limit("MODULE".length())
                .toList();
        if (!Sign.spelling(keyword).equalsIgnoreCase("MODULE")) {
            return Optional.empty();
        }
        Sign last = keyword.get(keyword.size() - 1);
        return signs.stream()
                .filter(sign -> sign.left() > last.left() && sign.isLetter())
                .findFirst()
                .map(name -> new CodeStyle(last.size(), name.face() == Typeface.UPRIGHT, name.isShaded(line)));
    }

    /** For a document without a header: comments quote definitions too, so the largest {@code ==} is taken as code. */
    static CodeStyle ofDefinitions(List<List<Sign>> lines) {
        double size = lines.stream()
                .flatMap(List::stream)
                .filter(sign -> sign.is("=="))
                .mapToDouble(Sign::size)
                .max()
                .orElse(10);
        return new CodeStyle(size, false, true);
    }

    /** The style from a line on. PlusCal may be shaded, and starts with two bold dashes. */
    CodeStyle from(List<Sign> line) {
        boolean startsPlusCal = line.stream()
                .anyMatch(sign -> sign.face() == Typeface.BOLD && !isSmaller(sign) && (sign.is("-") || sign.is("--")));
        return startsPlusCal ? new CodeStyle(size, hasUprightNames, true) : this;
    }

    /** Comments have at most nine tenths of the size of code. */
    boolean isSmaller(Sign sign) {
        return sign.size() < size * (sign.face() == Typeface.HELVETICA ? 0.87 : 0.92);
    }

    boolean isLarger(Sign sign) {
        return sign.size() > size * 1.09;
    }

    boolean isOfName(Sign sign) {
        return sign.isLetter()
                ? sign.isItalic() || (hasUprightNames && sign.face() == Typeface.UPRIGHT)
                : sign.isAlphanumeric() && (sign.isItalic() || sign.face() == Typeface.UPRIGHT || sign.is("_"));
    }
}
