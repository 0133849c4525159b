package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.List;
import weft.recover.pdf.PrintedLine;
import weft.recover.pdf.Rectangle;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.glyphs.signs.Signs;

/** The rules of a module. Unlike those of a comment or a table, they end in short upright ticks. */
public final class Frame {
    private static final double THICKEST = 1.2;

    private Frame() {}

    static List<TypesetSymbol> of(PrintedLine line) {
        List<Rectangle> dark = line.rectangles().stream().filter(Signs::isRule).toList();
        List<TypesetSymbol> rules = new ArrayList<>();
        for (Rectangle rule : dark) {
            if (rule.height() > THICKEST || rule.width() < 3 * THICKEST) {
                continue;
            }
            List<Rectangle> ticks =
                    dark.stream().filter(tick -> isTick(tick, rule)).toList();
            if (ticks.size() > 1 && rule.width() < 20 * ticks.get(0).height()) {
                continue;
            }
            if (ticks.size() == 2 && ticks.stream().allMatch(tick -> tick.bottom() < rule.bottom() + THICKEST)) {
                rules.add(new TypesetSymbol(Kind.END, "====", rule.left(), rule.right()));
            } else if (!ticks.isEmpty()) {
                rules.add(new TypesetSymbol(Kind.DASHES, "----", rule.left(), rule.right()));
            }
        }
        return rules;
    }

    /** It is half a line high, which is less than the side of any box around text. */
    private static boolean isTick(Rectangle tick, Rectangle rule) {
        return tick.width() < THICKEST
                && tick.height() > 2.5 * THICKEST
                && tick.height() < 9
                && tick.top() < rule.bottom() + THICKEST
                && tick.bottom() > rule.top() - THICKEST
                && (Math.abs(tick.right() - rule.left()) < THICKEST || Math.abs(tick.left() - rule.right()) < THICKEST);
    }
}
