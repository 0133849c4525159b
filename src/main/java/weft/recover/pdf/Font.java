package weft.recover.pdf;

/**
 * A typeface of a PDF.
 *
 * @param name without the prefix of a subset, such as CMSY10; empty if the file gives none and its measures do not tell
 * @param isMonospaced whether all its glyphs are equally wide
 */
public record Font(String name, boolean isMonospaced) {}
