package weft.recover.tla.pasted.row;

import java.util.BitSet;
import java.util.List;

/**
 * A document in TLA+'s own tokens, with its comments set apart, but its lists not yet nested.
 *
 * @param names those in the headers that have survived
 * @param comments the lines on which a comment had lost its marks
 * @param isWhole whether it has each character of the page and no other, so that no bracket or line needs repair
 */
public record PastedRows(List<String> names, List<Row> rows, BitSet comments, Indents indentation, boolean isWhole) {}
