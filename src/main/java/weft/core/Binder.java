package weft.core;

/** What an {@link Expr.Bind} does. Unless it says otherwise, its parts are a set and a body. */
public enum Binder {
    EXISTS,
    FOR_ALL,
    /** The first element, in the order of values, for which the body is true. */
    CHOOSE,
    FILTER,
    /** The set of the body's values. */
    MAP,
    /** The union of the body's values. */
    FLAT_MAP,
    FUNCTION,
    /** The parts are any value and a body. The value is computed when it is first needed. */
    LET,
    /** The parts are a function, a key and a body: the new value there, given the old. An unknown key changes nothing. */
    UPDATE,
    /** The parts are a set, a first result, and a body: the next result, given an element and the result so far. */
    FOLD,
    /** The parts are a sequence to sort and a body, which says whether one element goes before another. */
    SORT;

    /** Whether it also binds the {@link Expr.Bind#second} of its variable. */
    public boolean bindsTwo() {
        return this == FOLD || this == SORT;
    }
}
