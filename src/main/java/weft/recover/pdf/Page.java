package weft.recover.pdf;

import java.util.List;

/**
 * What is drawn on a page, in the order of drawing.
 *
 * @param number its place in the file, from 1
 */
record Page(int number, double width, double height, List<Glyph> glyphs, List<Rectangle> rectangles) {}
