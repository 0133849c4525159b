/** What the front ends share. */
@NullMarked
package weft.lang;

import org.jspecify.annotations.NullMarked;
