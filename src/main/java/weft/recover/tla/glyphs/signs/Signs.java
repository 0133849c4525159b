package weft.recover.tla.glyphs.signs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.recover.pdf.Font;
import weft.recover.pdf.Glyph;
import weft.recover.pdf.PrintedLine;
import weft.recover.pdf.Rectangle;

/** Finds the signs of a printed line: its glyphs, the rules that stand for characters, and what is composed of several. */
public final class Signs {
    /** What a sign becomes when a second one is drawn over it. */
    private static final Map<String, Map<String, String>> OVERLAYS = Map.of(
            "=", Map.of(Characters.TRIANGLE, "==", Characters.STROKE, "#", "/", "#", ".", "\\doteq", "\\sim", "\\cong"),
            "\\in", Map.of("/", "\\notin", Characters.STROKE, "\\notin"),
            "->", Map.of(Characters.ARROW_TAIL, "|->"),
            "-", Map.of("+", "-+"));

    /** The size of the capitals that stand in for small ones in Times and other PostScript fonts. */
    private static final double IMITATED_SMALL_CAPITALS = 0.8;

    private final Map<Font, Typeface> faces = new HashMap<>();

    /** Shading is brighter. */
    public static boolean isRule(Rectangle rectangle) {
        return rectangle.brightness() < 0.7;
    }

    /** From left to right. */
    public List<Sign> of(PrintedLine line) {
        List<Sign> signs = new ArrayList<>();
        for (Glyph glyph : line.glyphs()) {
            if (!isBlank(glyph)) {
                signs.add(sign(glyph));
            }
        }
        compose(signs);
        if (line.glyphs().stream().anyMatch(glyph -> !Characters.isComputerModern(glyph.font()))) {
            findImitatedSmallCapitals(signs);
        }
        List<Sign> glyphs = List.copyOf(signs);
        for (Rectangle rule : line.rectangles()) {
            if (isRule(rule)) {
                underscore(rule, line.baseline(), glyphs)
                        .or(() -> bar(rule, line.baseline()))
                        .ifPresent(signs::add);
            }
        }
        signs.sort(Comparator.comparingDouble(Sign::left));
        return signs;
    }

    /** A font of symbols has an arrow at the code of the blank. */
    private boolean isBlank(Glyph glyph) {
        return glyph.name().equals("space")
                || (glyph.text().equals(" ")
                        && Characters.of(glyph, face(glyph)).isEmpty());
    }

    private Typeface face(Glyph glyph) {
        if (glyph.name().endsWith(".sc")) {
            return Typeface.SMALL_CAPITALS;
        }
        boolean isMathematicalLetter =
                glyph.text().codePoints().anyMatch(c -> c == 'ℎ' || (c >= 0x1D434 && c <= 0x1D467));
        return isMathematicalLetter ? Typeface.MATH_ITALIC : faces.computeIfAbsent(glyph.font(), Typeface::of);
    }

    private Sign sign(Glyph glyph) {
        Typeface face = face(glyph);
        Optional<String> text = Characters.of(glyph, face);
        Sign sign = new Sign(
                text.orElseGet(() -> describe(glyph)),
                text.isPresent(),
                face,
                glyph.x(),
                glyph.right(),
                glyph.y(),
                glyph.size());
        if (sign.is("^") && face != Typeface.TYPEWRITER) {
            // It is an accent, centred over a space of 0.4 em.
            return sign.as("^", sign.middle() - 0.2 * glyph.size(), sign.middle() + 0.2 * glyph.size());
        }
        return sign;
    }

    private static String describe(Glyph glyph) {
        if (glyph.text().equals(Glyph.UNREADABLE)) {
            return glyph.name();
        }
        if (glyph.text().length() == 1 && glyph.text().charAt(0) > 160) {
            return glyph.text();
        }
        String font = glyph.font().name().isEmpty()
                ? "a font without a name"
                : glyph.font().name();
        return "glyph " + glyph.code() + " of " + font;
    }

    private static void compose(List<Sign> signs) {
        for (int i = 0; i < signs.size(); i++) {
            Sign base = signs.get(i);
            Map<String, String> overlays = OVERLAYS.getOrDefault(base.text(), Map.of());
            for (int j = Math.max(0, i - 1); j <= i + 1 && j < signs.size(); j++) {
                Sign other = signs.get(j);
                String composed = overlays.get(other.text());
                if (composed != null && covers(base, other)) {
                    signs.set(i, base.as(composed, base.left(), base.right()));
                    signs.remove(j);
                    i = Math.min(i, j);
                    break;
                }
            }
        }
    }

    /** A stroke has no width, and stands where its base starts. */
    private static boolean covers(Sign base, Sign other) {
        return other.middle() > base.left() - 0.1 * base.size() && other.middle() < base.right() - 0.1 * base.size();
    }

    /** Imitated small capitals are as large as the capitals of a comment, but spaced apart. */
    private static void findImitatedSmallCapitals(List<Sign> signs) {
        int start = 0;
        boolean isSpaced = false;
        for (int i = 1; i <= signs.size(); i++) {
            Sign last = signs.get(i - 1);
            if (i < signs.size() && isUprightCapital(last) && isUprightCapital(signs.get(i))) {
                double gap = last.gapTo(signs.get(i));
                if (gap < 0.1 && last.size() == signs.get(i).size()) {
                    isSpaced |= gap > 0.045;
                    continue;
                }
            }
            if (isSpaced) {
                signs.subList(start, i)
                        .replaceAll(sign -> new Sign(
                                sign.text(),
                                true,
                                Typeface.SMALL_CAPITALS,
                                sign.left(),
                                sign.right(),
                                sign.y(),
                                sign.size() / IMITATED_SMALL_CAPITALS));
            }
            start = i;
            isSpaced = false;
        }
    }

    private static boolean isUprightCapital(Sign sign) {
        return sign.face() == Typeface.UPRIGHT
                && sign.isLetter()
                && Character.isUpperCase(sign.text().charAt(0));
    }

    /** A rule of 0.4 by 0.06 em, with 0.05 em after it. Drivers round it to their pixels, so its width tells its size. */
    private static Optional<Sign> underscore(Rectangle rule, double baseline, List<Sign> glyphs) {
        double em = rule.width() / 0.4;
        if (rule.height() > 0.2 * em || rule.height() < 0.02 * em) {
            return Optional.empty();
        }
        Sign alone = new Sign("_", true, Typeface.ITALIC, rule.left(), rule.right() + 0.05 * em, rule.bottom(), em);
        // It belongs to the nearest type of its size. In a script it is as large as outside.
        double largest = alone.isOn(baseline) ? 1.1 : 1.8;
        return glyphs.stream()
                .filter(sign -> sign.isOn(rule.bottom())
                        && !sign.is("!")
                        && em > 0.9 * sign.size()
                        && em < largest * sign.size())
                .min(Comparator.comparingDouble(sign -> Math.max(sign.gapTo(alone), alone.gapTo(sign))))
                .map(near -> new Sign(
                        "_",
                        true,
                        near.face().isSansSerif() ? near.face() : Typeface.ITALIC,
                        alone.left(),
                        alone.right(),
                        alone.y(),
                        near.size()))
                .or(() -> Optional.of(alone).filter(sign -> sign.isOn(baseline)));
    }

    /** Half of PlusCal's {@code ||}: a rule of 0.075 by 1 em, a quarter of it below the line, and 0.2 em from the other. */
    private static Optional<Sign> bar(Rectangle rule, double baseline) {
        double em = rule.height();
        boolean fits = Math.abs(rule.width() - 0.075 * em) < 0.02 * em
                && Math.abs(rule.bottom() - baseline - em / 4) < 0.04 * em;
        return fits
                ? Optional.of(new Sign(
                        "|", true, Typeface.BOLD, rule.left() - 0.1 * em, rule.right() + 0.1 * em, baseline, em))
                : Optional.empty();
    }
}
