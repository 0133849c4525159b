package weft.recover.monospace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import weft.recover.pdf.Glyph;
import weft.recover.pdf.PrintedLine;
import weft.recover.pdf.Rectangle;

/** Reads the glyphs and rules of a line as the characters that were typed. */
final class Imprints {
    private static final Map<String, String> TYPED = pairs("""
        ’ '  ‘ `  ′ '  ´ '  ʼ '  ˋ `  “ "  ” "  „ ,,  − -  ‐ -  ‑ -  \u00AD -  ∗ *  ⋆ *  ⁎ *  ˜ ~  ∼ ~  \u0303 ~  ˆ ^  \u0302 ^
        ∣ |  ∥ ||  ‖ ||  ∖ \\  ⁄ /  ∕ /  « <<  » >>  … ...  ﬀ ff  ﬁ fi  ﬂ fl  ﬃ ffi  ﬄ ffl  〈 ⟨  〉 ⟩  ⟶ →  ⟹ ⇒  ⋄ ◇  ♢ ◇  ◊ ◇
        """);

    /** Glyphs of TeX's fonts whose names are in no standard list. */
    private static final Map<String, String> NAMED = pairs("""
        visiblespace ␣  visualspace ␣  arrowhookleft ↪  arrowhookright ↩  negationslash \u0338  mapsto ↦  prime '  bardbl ||
        angbracketleft ⟨  angbracketright ⟩  defines ≜  square □
        """);

    /** Two glyphs, one over the other, and the symbol that they make. */
    private static final Map<String, String> COMPOSED =
            pairs("↪→ ↪  ←↩ ↩  ↦→ ↦  \u0338= ≠  \u0338∈ ∉  ∈/ ∉  /∈ ∉  =⇒ ⇒");

    private static final Pattern TEX_FONT = Pattern.compile("(?i)(CM|SF|EC|LM|tx|t1x).*|");

    private Imprints() {}

    /** From left to right. */
    static List<Imprint> of(PrintedLine line) {
        List<Imprint> imprints = new ArrayList<>();
        for (Glyph glyph : line.glyphs()) {
            Imprint imprint = new Imprint(text(glyph), glyph.font(), glyph.x(), glyph.y(), glyph.width(), glyph.size());
            Imprint last = imprints.isEmpty() ? null : imprints.get(imprints.size() - 1);
            if (last == null || imprint.x() > last.right() + 0.1 || (last.isLetter() && imprint.x() > last.centre())) {
                imprints.add(imprint);
            } else if (COMPOSED.containsKey(last.text() + imprint.text())) {
                double width = Math.max(last.right(), imprint.right()) - last.x();
                String text = Objects.requireNonNull(COMPOSED.get(last.text() + imprint.text()));
                imprints.set(
                        imprints.size() - 1,
                        new Imprint(text, imprint.font(), last.x(), imprint.y(), width, imprint.size()));
            } else if (!imprint.text().equals(last.text()) || imprint.x() - last.x() > 0.15 * imprint.width()) {
                // The same glyph twice in one place imitates bold type.
                imprints.add(imprint);
            }
        }
        if (!imprints.isEmpty()) {
            imprints.addAll(drawn(line, imprints.get(imprints.size() - 1)));
            imprints.sort(Comparator.comparingDouble(Imprint::centre));
        }
        return imprints;
    }

    private static String text(Glyph glyph) {
        String text = NAMED.getOrDefault(glyph.name(), glyph.text());
        boolean isNumbered = glyph.name().matches("[a-zA-Z]?" + glyph.code())
                || (glyph.name().isEmpty() && glyph.font().name().startsWith("CM"));
        if (text.isEmpty() && glyph.font().isMonospaced() && isNumbered) {
            // Bitmap fonts only number their glyphs, and TeX's typewriter fonts agree with ASCII.
            text = glyph.code() == ' '
                    ? Imprint.VISIBLE_BLANK
                    : glyph.code() < 127 ? Character.toString(glyph.code()) : "";
        }
        if (text.isEmpty()) {
            return Glyph.UNREADABLE;
        }
        int first = text.codePointAt(0);
        if (Character.isSpaceChar(first) || first == '\t') {
            return " ";
        }
        if (Character.isISOControl(first) || Character.getType(first) == Character.PRIVATE_USE) {
            return Glyph.UNREADABLE;
        }
        if (first == '–' || first == '—') {
            // An office program's dash may have been one hyphen or two, so it stays, for the parser to refuse in code.
            return TEX_FONT.matcher(glyph.font().name()).matches() ? first == '–' ? "--" : "---" : text;
        }
        return TYPED.getOrDefault(text, text);
    }

    /** LaTeX draws an underscore as a rule where the font has none, and a visible blank as a rule with upturned ends. */
    private static List<Imprint> drawn(PrintedLine line, Imprint neighbour) {
        double size = neighbour.size();
        List<Imprint> imprints = new ArrayList<>();
        for (Rectangle rule : line.rectangles()) {
            boolean isUnderscore = rule.brightness() < 0.9
                    && rule.height() < 0.8
                    && Math.abs(rule.bottom() - line.baseline()) < 0.5
                    && rule.width() > 0.2 * size
                    && rule.width() < 0.55 * size;
            if (isUnderscore) {
                double end = line.rectangles().stream()
                        .filter(each -> each.width() < 0.8 && each.height() < size / 2)
                        .filter(each -> Math.abs(each.left() - rule.right()) < 0.2)
                        .mapToDouble(Rectangle::width)
                        .findFirst()
                        .orElse(0);
                if (end == 0 && isCorner(rule, line)) {
                    continue;
                }
                double left = rule.left() - end - rule.width() / 5;
                String text = end > 0 ? Imprint.VISIBLE_BLANK : "_";
                imprints.add(
                        new Imprint(text, neighbour.font(), left, line.baseline(), rule.right() + end - left, size));
            }
        }
        return imprints;
    }

    /** The corner of a frame may happen to lie on a baseline. */
    private static boolean isCorner(Rectangle rule, PrintedLine line) {
        return line.rectangles().stream()
                .anyMatch(each -> each.width() < 0.8 && each.height() > 1.5 && each.isWithinReachOf(rule));
    }

    private static Map<String, String> pairs(String table) {
        String[] words = table.strip().split("\\s+", -1);
        Map<String, String> pairs = new HashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            pairs.put(words[i], words[i + 1]);
        }
        return pairs;
    }
}
