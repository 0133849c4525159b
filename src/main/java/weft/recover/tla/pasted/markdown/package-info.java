/** Reads what a converter makes of typeset pages: Markdown with LaTeX formulas, or plain symbols. */
@NullMarked
package weft.recover.tla.pasted.markdown;

import org.jspecify.annotations.NullMarked;
