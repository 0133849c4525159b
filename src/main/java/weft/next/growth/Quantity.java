package weft.next.growth;

/**
 * Something in a state that may have no bound. The size of a set or a function is none: that cannot grow for ever unless
 * something within it does.
 *
 * @param place the part of the variable, in words
 */
record Quantity(String variable, String place, Kind kind) {
    enum Kind {
        NUMBER,
        LENGTH,
        NESTING
    }

    @Override
    public String toString() {
        return switch (kind) {
            case NUMBER -> place;
            case LENGTH -> "the length of " + place;
            case NESTING -> "the nesting of " + place;
        };
    }
}
