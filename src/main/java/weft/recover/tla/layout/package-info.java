/** Finds from the places of typeset symbols how their source was indented, and so how its lists of {@code /\} and {@code \/} nest. */
@NullMarked
package weft.recover.tla.layout;

import org.jspecify.annotations.NullMarked;
