package weft.lang.ivy.typing;

import java.util.ArrayList;
import weft.logic.FunctionSymbol;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import weft.source.Problem;
import java.util.Set;
import weft.source.Span;
import weft.logic.Statement;
import weft.logic.Theory;

/**
 * The symbols that keep their values throughout a step, as in a circuit. After it, a wire with a definition follows the new
 * state, and any other is an input with a new value.
 */
public final class Wires {
    private final SymbolTable table;
    private final Set<FunctionSymbol> wires = new LinkedHashSet<>();

    /** For each defined wire that an action reads, the local that holds its value from the start of the step. */
    private final Map<FunctionSymbol, FunctionSymbol> held = new LinkedHashMap<>();

    Wires(SymbolTable table) {
        this.table = table;
    }

    void add(FunctionSymbol wire) {
        wires.add(wire);
    }

    /** Whether it is a wire, or stands for one in an action. */
    public boolean contains(FunctionSymbol symbol) {
        return wires.contains(symbol) || held.containsValue(symbol);
    }

    List<FunctionSymbol> inputs() {
        return wires.stream().filter(wire -> !table.definitions.containsKey(wire)).toList();
    }

    /** What an action reads where it names a symbol. */
    FunctionSymbol inAction(FunctionSymbol symbol, Span span) {
        if (wires.isEmpty() || !table.definitions.containsKey(symbol)) {
            return symbol;
        }
        if (wires.contains(symbol)) {
            return held.computeIfAbsent(symbol, key -> table.local(key.name(), key.domain(), key.range()));
        }
        if (readsDefinedWire(symbol, new HashSet<>())) {
            throw Problem.error(span, "an action's use of " + symbol + ", which is defined by a wire, is not supported")
                    .note("make it a wire too")
                    .refusal();
        }
        return symbol;
    }

    private boolean readsDefinedWire(FunctionSymbol symbol, Set<FunctionSymbol> seen) {
        SymbolDefinition written = table.definitions.get(symbol);
        if (written == null || written.definition() == null || !seen.add(symbol)) {
            return false;
        }
        return wires.contains(symbol)
                || written.definition().uses().stream().anyMatch(each -> readsDefinedWire(each, seen));
    }

    /** A whole step, given the code that it runs. */
    public Statement around(Statement code) {
        if (wires.isEmpty()) {
            return code;
        }
        Set<FunctionSymbol> read = Theory.BARE.mentions(code);
        List<Statement> parts = new ArrayList<>();
        held.forEach((wire, local) -> parts.add(read.contains(local) ? Statement.copy(local, wire) : Statement.of()));
        return Statement.of(Statement.of(parts), code, Statement.each(inputs(), Statement.Havoc::new));
    }
}
