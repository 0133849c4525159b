/** The rules by which a proof turns a claim into goals, and the protocol in which those stand in for the claim. */
@NullMarked
package weft.logic.proof;

import org.jspecify.annotations.NullMarked;
