package weft.recover.monospace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.recover.Listing;
import weft.recover.pdf.Font;
import weft.recover.pdf.Glyph;
import weft.recover.pdf.PrintedLine;

/** Prints lines as the programs that make PDF do. */
final class Sheets {
    private static final double PAGE_WIDTH = 600;
    private static final double PITCH = 6;
    private static final Font TYPEWRITER = new Font("Courier", true);
    private static final Font ROMAN = new Font("Times-Roman", false);
    private static final Pattern TOKEN = Pattern.compile("\\w+|[^\\w ]+");

    private final List<PrintedLine> lines = new ArrayList<>();
    private int page = 1;
    private int number;
    private double baseline = 50;
    private double margin = 60;
    private boolean drawsBlanks;

    /** As a browser or an office program does. */
    Sheets drawingBlanks() {
        drawsBlanks = true;
        return this;
    }

    Sheets newPage(double left) {
        page++;
        number = 0;
        baseline = 50;
        margin = left;
        return this;
    }

    Sheets skip(double points) {
        baseline += points;
        return this;
    }

    Sheets prose(String text) {
        baseline += 5;
        add(roman(text, margin, 10));
        baseline += 5;
        return this;
    }

    Sheets paragraph() {
        return prose("This sentence is long enough to show where the margin of the prose is on this page.");
    }

    Sheets heading(String text) {
        return add(roman(text, margin, 24));
    }

    /** A row of a table, with its figures in the font of the prose. */
    Sheets row(String name, String figures) {
        return add(concat(typed(name, margin), roman(figures, margin + 60, 10)));
    }

    Sheets code(String text) {
        text.lines().forEach(line -> add(typed(line, margin)));
        return this;
    }

    /** One line, some points right of the margin. */
    Sheets code(double indentation, String line) {
        return add(typed(line, margin + indentation));
    }

    Sheets numbered(int label, String line) {
        String digits = String.valueOf(label);
        return add(concat(roman(digits, margin - 10 - 3 * digits.length(), 6), typed(line, margin)));
    }

    Sheets beside(String left, double distance, String right) {
        return add(concat(typed(left, margin), typed(right, margin + distance)));
    }

    /** A line of the listing in the font of the prose. */
    Sheets inRoman(String line) {
        return add(roman(line, margin, 10));
    }

    /** In a proportional font, with each token spread over its columns. */
    Sheets spread(String text) {
        for (String line : text.lines().toList()) {
            List<Glyph> glyphs = new ArrayList<>();
            for (MatchResult token : TOKEN.matcher(line).results().toList()) {
                double width =
                        token.group().chars().mapToDouble(c -> width(c, 10)).sum();
                double gap = (PITCH * token.group().length() - width)
                        / (token.group().length() + 1);
                double x = margin + PITCH * token.start();
                for (int c : token.group().chars().toArray()) {
                    glyphs.add(glyph(ROMAN, c, x + gap, width(c, 10), 10));
                    x += gap + width(c, 10);
                }
            }
            add(glyphs);
        }
        return this;
    }

    List<Listing> listings() {
        return MonospacedListings.in("paper.pdf", lines);
    }

    private List<Glyph> typed(String line, double left) {
        return IntStream.range(0, line.length())
                .filter(i -> drawsBlanks || line.charAt(i) != ' ')
                .mapToObj(i -> glyph(TYPEWRITER, line.charAt(i), left + PITCH * i, PITCH, 10))
                .toList();
    }

    private List<Glyph> roman(String text, double left, double size) {
        List<Glyph> glyphs = new ArrayList<>();
        double x = left;
        for (int c : text.chars().toArray()) {
            if (drawsBlanks || c != ' ') {
                glyphs.add(glyph(ROMAN, c, x, width(c, size), size));
            }
            x += width(c, size);
        }
        return glyphs;
    }

    private static double width(int c, double size) {
        return size * ("il .,()".indexOf(c) >= 0 ? 0.28 : "mwMW=".indexOf(c) >= 0 ? 0.8 : 0.5);
    }

    /** The file gives no text for {@code ¿}. */
    private Glyph glyph(Font font, int c, double x, double width, double size) {
        return new Glyph(font, c, "", c == '¿' ? "" : Character.toString(c), x, baseline, width, size);
    }

    private static List<Glyph> concat(List<Glyph> left, List<Glyph> right) {
        return Stream.concat(left.stream(), right.stream()).toList();
    }

    private Sheets add(List<Glyph> glyphs) {
        if (!glyphs.isEmpty()) {
            lines.add(new PrintedLine(page, ++number, 0, baseline, glyphs, List.of(), PAGE_WIDTH, false));
        }
        baseline += 12;
        return this;
    }
}
