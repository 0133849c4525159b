/** The cluster as Apache Spark provides it. No other package knows Spark, or this one. */
@NullMarked
package weft.spark;

import org.jspecify.annotations.NullMarked;
