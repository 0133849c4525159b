/** Tells from states at several depths which of a model's values keep growing. */
@NullMarked
package weft.next.growth;

import org.jspecify.annotations.NullMarked;
