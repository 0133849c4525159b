/** The interpreter's code for the operators that bundled modules are written in: folds, searches, text, files and commands. */
@NullMarked
package weft.eval.library;

import org.jspecify.annotations.NullMarked;
