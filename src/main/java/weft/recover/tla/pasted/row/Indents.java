package weft.recover.tla.pasted.row;

/** What the columns of a text still say about its lists. */
public enum Indents {
    /** Every line starts at the margin. */
    LOST,
    /** A converter's guess, which counts only where nothing else decides. */
    ROUGH,
    /** As on the page, to a column or so; but each page has its own scale. */
    KEPT
}
