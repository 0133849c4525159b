/** Restores TLA+ and PlusCal that were typeset, and read back as Markdown with LaTeX or as the text of a PDF. */
@NullMarked
package weft.recover.tla.pasted;

import org.jspecify.annotations.NullMarked;
