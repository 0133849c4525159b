/** TLC's command line, messages, files and exit statuses, around weft's own jobs. It checks nothing itself. */
@NullMarked
package weft.cli.tlc;

import org.jspecify.annotations.NullMarked;
