package weft.recover.pdf;

import java.util.List;

/**
 * A line of a column, with all that is raised or lowered in it. A rule that stands alone is a line without glyphs.
 *
 * @param number its place among the lines of its page in the order of reading, from 1
 * @param column which of the page's columns it is in, from 0
 * @param glyphs from left to right
 * @param rectangles the rules and the shading that touch it
 * @param keepsOverflow whether the program that wrote the file is known to keep glyphs that lie beyond the edge of the page
 */
public record PrintedLine(
        int page,
        int number,
        int column,
        double baseline,
        List<Glyph> glyphs,
        List<Rectangle> rectangles,
        double pageWidth,
        boolean keepsOverflow) {}
