package weft.logic.smt;

import java.util.Map;
import weft.logic.FunctionSymbol;
import weft.logic.Type;

/**
 * A step in a finite structure, whose elements are numbered. A table has an entry for each tuple of arguments, in
 * lexicographic order; false is 0 and true is 1. Of a large numeric type only some values are elements, and -1 stands for the others.
 *
 * @param after the tables of the symbols that the step may change
 */
public record FiniteStep(
        Map<Type, Integer> sizes, Map<FunctionSymbol, int[]> before, Map<FunctionSymbol, int[]> after) {}
