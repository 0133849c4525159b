package weft.logic.proof;

import java.util.List;
import java.util.Set;
import weft.logic.FunctionSymbol;
import weft.logic.Type;

/** Makes types and symbols that differ from all others, whatever they are called. */
public final class FreshNames {
    private static final String MARK = "#";

    private int count;

    public Type type(String name) {
        return new Type(name + MARK + ++count);
    }

    /** Its serial is negative, as those of the locals of actions are positive. */
    public FunctionSymbol symbol(String name, List<Type> domain, Type range) {
        return new FunctionSymbol(name, domain, range, FunctionSymbol.Kind.LOCAL, - ++count);
    }

    /** The name by which a proof calls a type. */
    public static String nameOf(Type type) {
        return type.name().split(MARK, -1)[0];
    }

    /** The first of name, name_a, name_b and so on that is not taken. It is taken from then on. */
    static String unused(String name, Set<String> taken) {
        String next = name;
        for (int i = 0; !taken.add(next); i++) {
            next = name + "_" + (char) ('a' + i % 26) + (i < 26 ? "" : i / 26);
        }
        return next;
    }
}
