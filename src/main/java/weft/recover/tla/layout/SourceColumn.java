package weft.recover.tla.layout;

import org.jspecify.annotations.Nullable;

/**
 * A column of the source, known by its distance from one further left. What is unknown about that one cancels out between any two
 * that are measured from it.
 */
final class SourceColumn {
    static final SourceColumn MARGIN = new SourceColumn(null, Distance.NONE);

    private final SourceColumn origin;
    private final Distance fromMargin;
    private final int depth;

    private SourceColumn(@Nullable SourceColumn origin, Distance fromMargin) {
        this.origin = origin == null ? this : origin;
        this.fromMargin = fromMargin;
        this.depth = origin == null ? 0 : origin.depth + 1;
    }

    SourceColumn plus(Distance distance) {
        return distance.equals(Distance.NONE) ? this : new SourceColumn(this, fromMargin.plus(distance));
    }

    Distance minus(SourceColumn other) {
        SourceColumn mine = this;
        SourceColumn theirs = other;
        while (!mine.equals(theirs)) {
            if (mine.depth > theirs.depth) {
                mine = mine.origin;
            } else {
                theirs = theirs.origin;
            }
        }
        return fromMargin.without(mine.fromMargin).minus(other.fromMargin.without(mine.fromMargin));
    }
}
