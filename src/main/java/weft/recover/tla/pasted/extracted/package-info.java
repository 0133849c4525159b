/** Reads the text that an extractor takes out of a PDF, by holding each doubtful character against the module's own declarations. */
@NullMarked
package weft.recover.tla.pasted.extracted;

import org.jspecify.annotations.NullMarked;
