package weft.rewrite;

import org.jspecify.annotations.Nullable;

/**
 * A term as compiled rules have it: a plain object. Most of what a long evaluation builds is soon garbage, and storing each
 * such term once would cost far more than the rewriting. More than two arguments form a chain through {@code second}.
 */
class Tree {
    /** The symbol of an argument that has not been needed yet. */
    static final int DELAYED = -1;

    final int symbol;
    final @Nullable Tree first;
    final @Nullable Tree second;

    /** The same term in the store, once that is known. */
    int handle;

    Tree(int symbol, @Nullable Tree first, @Nullable Tree second) {
        this.symbol = symbol;
        this.first = first;
        this.second = second;
    }

    /** A lazy argument: an entry of the compiled rules with its variables, or else a cell of the interpreter. */
    static final class Delayed extends Tree {
        final int place;
        Tree @Nullable [] variables;

        @Nullable
        Tree value;

        Delayed(int place, Tree @Nullable [] variables) {
            super(DELAYED, null, null);
            this.place = place;
            this.variables = variables;
        }
    }
}
