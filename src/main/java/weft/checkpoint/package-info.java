/** The folder in which a job's searches outlast their process. */
@NullMarked
package weft.checkpoint;

import org.jspecify.annotations.NullMarked;
