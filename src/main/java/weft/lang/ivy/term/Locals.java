package weft.lang.ivy.term;

import java.util.List;
import weft.logic.FunctionSymbol;
import weft.logic.Type;

/** Makes the locals of one program, which differ from each other whatever their names. */
public final class Locals {
    private int count;

    public FunctionSymbol create(String name, List<Type> domain, Type range) {
        return new FunctionSymbol(name, domain, range, FunctionSymbol.Kind.LOCAL, ++count);
    }
}
