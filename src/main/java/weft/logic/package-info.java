/** Protocols in sorted first-order logic, before their types have sizes. They can be proved, or lowered to the core. */
@NullMarked
package weft.logic;

import org.jspecify.annotations.NullMarked;
