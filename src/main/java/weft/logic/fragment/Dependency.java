package weft.logic.fragment;

import weft.logic.Type;

/**
 * That each value which is tried for a variable of one sort gives a new term of another.
 *
 * @param cause the function or the quantifier that makes the term
 */
public record Dependency(Type from, Type to, String cause) {}
