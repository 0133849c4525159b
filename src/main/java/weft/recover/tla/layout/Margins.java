package weft.recover.tla.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/** Finds where each column of each page starts, so that a list can go on in the next. Odd and even pages may differ. */
public final class Margins {
    /** How far the rule of a module reaches into the margin, in ems. */
    public static final double OVERHANG = 0.437;

    /** A column of one page, or of all odd or all even pages. */
    private record Frame(int page, int column) {
        static Frame of(CodeLine line) {
            return new Frame(line.printed().page(), line.printed().column());
        }

        Frame alike() {
            return new Frame(page % 2, column);
        }

        Frame facing() {
            return new Frame((page + 1) % 2, column);
        }
    }

    private final Map<Frame, Double> ofPages = new HashMap<>();
    private final Map<Frame, Double> byRules = new HashMap<>();
    private final Map<Frame, Double> byProse = new HashMap<>();
    private final Set<List<Object>> proseStarts = new HashSet<>();
    private final NavigableSet<Double> found = new TreeSet<>();

    private Margins() {}

    public static List<CodeLine> measured(List<SymbolLine> printed) {
        List<CodeLine> lines = new ArrayList<>();
        printed.stream()
                .filter(line -> !line.symbols().isEmpty())
                .forEach(line -> lines.add(CodeLine.of(line, lines.size())));
        Margins margins = new Margins();
        lines.forEach(margins::note);
        return lines.stream()
                .map(line -> new CodeLine(
                        line.whole(),
                        line.code(),
                        line.ordinal(),
                        margins.snapped(margins.of(line)),
                        margins.isKnown(line)))
                .toList();
    }

    /** A module that is set alone has no prose, and one margin on all its pages. */
    private boolean isKnown(CodeLine line) {
        Frame frame = Frame.of(line).alike();
        return known(frame).isPresent() || (byProse.isEmpty() && frame.column == 0);
    }

    private void note(CodeLine line) {
        Frame frame = Frame.of(line);
        double left = line.whole().symbols().get(0).left();
        if (line.whole().has(Kind.PROSE)) {
            // One line alone may hang into the margin.
            if (!proseStarts.add(List.of(frame.alike(), Math.round(left)))) {
                byProse.merge(frame.alike(), left, Math::min);
            }
        } else if (line.whole().isHeader() || line.whole().has(Kind.END)) {
            double margin = line.first().left() + OVERHANG * line.whole().size();
            ofPages.merge(frame, margin, Math::min);
            byRules.merge(frame.alike(), margin, Math::min);
        }
    }

    private double of(CodeLine line) {
        Frame frame = Frame.of(line);
        return Optional.ofNullable(ofPages.get(frame))
                .or(() -> known(frame.alike()))
                .or(() -> known(frame.facing()))
                .orElse(0.0);
    }

    private Optional<Double> known(Frame frame) {
        return Optional.ofNullable(byProse.getOrDefault(frame, byRules.get(frame)));
    }

    /** Two measures of one margin differ a little, which must not move the lines. */
    private double snapped(double margin) {
        Double near = found.ceiling(margin - 1);
        if (near != null && near < margin + 1) {
            return near;
        }
        found.add(margin);
        return margin;
    }
}
