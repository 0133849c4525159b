/** What the readers of documents and the repairs of damaged text share. Nothing else knows about either. */
@NullMarked
package weft.recover;

import org.jspecify.annotations.NullMarked;
