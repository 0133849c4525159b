/** Finds the code blocks of HTML and of Markdown, which may hold HTML. */
@NullMarked
package weft.recover.document.web;

import org.jspecify.annotations.NullMarked;
