package weft.recover.monospace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import weft.recover.pdf.Glyph;

/** A line of a listing while it is put together. */
final class TypedLine {
    private static final Pattern MARK_BEFORE = Pattern.compile("[↪↳⤷➥]");
    private static final Pattern MARK_AFTER = Pattern.compile("[↩↵⏎↙↲]");

    /** What is wrong with a line, or was repaired in it. */
    record Remark(boolean isError, String message) {}

    final ImprintLine source;
    final List<Remark> remarks = new ArrayList<>();

    /** Whether a mark at its start says that it is the rest of the line before. */
    final boolean isMarkedAsRest;

    /** Whether a mark at its end says that the next line is the rest of it. */
    final boolean isMarkedAsBroken;

    /** Without its indentation. */
    String text = "";

    /** Where its first column starts on the page; NaN if it is blank. */
    double left = Double.NaN;

    /** How many blank lines come before it that left no trace but their height. */
    int blanksBefore;

    int indentation;

    /** Whether each character is in the column that it was typed in, counted from the first. */
    boolean isExact = true;

    TypedLine(ImprintLine source, ColumnGrid grid, Notation notation) {
        this.source = source;
        List<Imprint> ink = source.ink();
        isMarkedAsRest =
                !ink.isEmpty() && MARK_BEFORE.matcher(ink.get(0).text()).matches();
        isMarkedAsBroken = ink.size() > 1
                && MARK_AFTER.matcher(ink.get(ink.size() - 1).text()).matches();
        List<Imprint> imprints = source.with(
                        ink.subList(isMarkedAsRest ? 1 : 0, ink.size() - (isMarkedAsBroken ? 1 : 0)))
                .ink();
        if (!imprints.isEmpty()) {
            read(imprints, grid, notation);
        }
    }

    boolean isBlank() {
        return text.isEmpty();
    }

    String indented() {
        return isBlank() ? "" : " ".repeat(indentation) + text;
    }

    void refuse(String message) {
        remarks.add(new Remark(true, message));
    }

    void warn(String message) {
        remarks.add(new Remark(false, message));
    }

    private void read(List<Imprint> imprints, ColumnGrid grid, Notation notation) {
        ColumnGrid.Fit fit = grid.fit(imprints).orElse(null);
        Imprint first = imprints.get(0);
        left = fit != null ? fit.left() : first.x() - (first.isMonospaced() ? (grid.pitch() - first.width()) / 2 : 0);
        isExact = fit != null && imprints.stream().noneMatch(Imprint::isSymbol);
        text = spell(imprints, fit == null ? byGaps(imprints, grid) : fit.columns(), notation)
                .stripTrailing();
        int comment = notation.commentIn(text);
        String code = comment < 0 ? text : text.substring(0, comment);
        if (text.contains(Glyph.UNREADABLE)) {
            refuse("this line has a picture, hidden text, or a glyph for which the PDF names no character");
        } else if (fit == null
                && Blocks.proseWords(source) > (imprints.stream().anyMatch(Imprint::isMonospaced) ? 2 : 0)) {
            refuse("this line is in a listing but not on its grid, so it may be code or prose");
        } else if (imprints.stream().limit(code.replace(" ", "").length()).anyMatch(this::isScript)) {
            refuse(
                    "this line of a listing has a subscript or a superscript, which may have been typed in several ways");
        }
    }

    private boolean isScript(Imprint imprint) {
        return (imprint.isLetter() || imprint.isDigit())
                && imprint.size() < 0.85 * source.size()
                && Math.abs(imprint.y() - source.baseline()) > 0.1 * source.size();
    }

    /** The columns of imprints that keep to no grid, with as many blanks as each gap has room for. */
    private static List<Integer> byGaps(List<Imprint> imprints, ColumnGrid grid) {
        int[] columns = new int[imprints.size()];
        for (int i = 1; i < imprints.size(); i++) {
            Imprint before = imprints.get(i - 1);
            Imprint imprint = imprints.get(i);
            double gap = imprint.x() - before.right();
            boolean isApart =
                    gap > (before.isMonospaced() && imprint.isMonospaced() ? 0.5 * grid.pitch() : 0.2 * imprint.size());
            columns[i] = columns[i - 1] + 1 + (isApart ? Math.max(1, grid.columns(gap)) : 0);
        }
        return IntStream.of(columns).boxed().toList();
    }

    private static String spell(List<Imprint> imprints, List<Integer> columns, Notation notation) {
        StringBuilder text = new StringBuilder();
        // How much further right the text is than the print, because of spellings that the blanks may yet make up for.
        int excess = 0;
        for (int i = 0; i < imprints.size(); i++) {
            Imprint imprint = imprints.get(i);
            String spelling = imprint.text().equals(Imprint.VISIBLE_BLANK) ? " " : notation.spelling(imprint.text());
            if (i > 0) {
                int blanks = Math.max(0, columns.get(i) - columns.get(i - 1) - 1);
                int spare = Math.max(
                        0, Math.min(blanks - 1, excess + (imprint.isSymbol() ? (spelling.length() - 1) / 2 : 0)));
                boolean isApart = (imprint.isSymbol() || imprints.get(i - 1).isSymbol())
                        && Character.isLetterOrDigit(text.charAt(text.length() - 1))
                        && Character.isLetterOrDigit(spelling.charAt(0));
                text.append(" ".repeat(Math.max(isApart ? 1 : 0, blanks - spare)));
                excess -= spare;
            }
            text.append(spelling);
            excess += imprint.isSymbol() ? spelling.length() - 1 : 0;
        }
        return text.toString();
    }
}
