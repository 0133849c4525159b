package weft.recover.tla.layout;

/** A number of columns in the source, which a page gives only within bounds. It is {@code usual} if spaced as most authors do. */
record Distance(int least, int usual, int most) {
    static final Distance NONE = exactly(0);

    static Distance exactly(int columns) {
        return new Distance(columns, columns, columns);
    }

    Distance plus(Distance other) {
        return new Distance(least + other.least, usual + other.usual, most + other.most);
    }

    Distance minus(Distance other) {
        return new Distance(least - other.most, usual - other.usual, most - other.least);
    }

    /** What is left without one of the distances that this is the sum of. */
    Distance without(Distance part) {
        return new Distance(least - part.least, usual - part.usual, most - part.most);
    }
}
