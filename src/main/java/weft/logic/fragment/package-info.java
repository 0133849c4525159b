/** Tells whether a solver is sure to decide a verification condition. */
@NullMarked
package weft.logic.fragment;

import org.jspecify.annotations.NullMarked;
