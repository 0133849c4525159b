package weft.logic.liveness;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;

/** The symbols of the monitor that hints may name. Their serial keeps them apart from a model's own. */
public final class MonitorSymbols {
    private static final int SERIAL = Integer.MIN_VALUE;

    static final Term.Apply WAITING = relation("l2s_waiting", List.of()).at();
    static final Term.Apply FROZEN = relation("l2s_frozen", List.of()).at();
    static final Term.Apply SAVED = relation("l2s_saved", List.of()).at();

    private MonitorSymbols() {}

    public static Optional<Term.Apply> phase(String name) {
        return Stream.of(WAITING, FROZEN, SAVED)
                .filter(each -> each.symbol().name().equals(name))
                .findFirst();
    }

    /** That a value is in the finite set of those that the run has met. */
    public static Term.Apply met(Term value) {
        return relation("l2s_d:" + value.type(), List.of(value.type())).at(value);
    }

    /** That the run had met a value when the monitor froze. */
    public static Term.Apply frozen(Term value) {
        return relation("l2s_a:" + value.type(), List.of(value.type())).at(value);
    }

    static boolean has(FunctionSymbol symbol) {
        return symbol.serial() == SERIAL;
    }

    private static FunctionSymbol relation(String name, List<Type> domain) {
        return new FunctionSymbol(name, domain, Type.BOOL, FunctionSymbol.Kind.DECLARED, SERIAL);
    }
}
