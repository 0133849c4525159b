package weft.logic.finite;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import weft.logic.FunctionSymbol;
import weft.logic.Protocol;
import weft.logic.Statement;
import weft.logic.Term;

/** The symbols of an instance that start with any values in some entries: the start neither reads them nor sets them in full. */
public final class OpenSymbols {
    private final Protocol protocol;

    /** At least how many ways each has to start. */
    private final Map<FunctionSymbol, Double> ways = new LinkedHashMap<>();

    public OpenSymbols(Protocol protocol, Sizes sizes) {
        this.protocol = protocol;
        FiniteTypes types = new FiniteTypes(protocol.theory(), sizes, protocol.span());
        Set<FunctionSymbol> bound = new HashSet<>();
        Stream.concat(
                        protocol.granted().map(Protocol.Fact::formula),
                        protocol.initial().find(Statement.class).stream().flatMap(OpenSymbols::reads))
                .forEach(term -> bound.addAll(protocol.theory().mentions(term)));
        protocol.initial().find(Statement.While.class).forEach(loop -> bound.addAll(loop.modified()));
        List<Statement.Assign> assignments = protocol.initial().find(Statement.Assign.class);
        for (FunctionSymbol symbol : protocol.state()) {
            double assigned = assignments.stream()
                    .filter(each -> each.changed().equals(symbol))
                    .mapToDouble(each ->
                            types.count(Term.types(List.copyOf(each.target().free()))))
                    .sum();
            double open = types.count(symbol.domain()) - assigned;
            if (open > 0 && !bound.contains(symbol)) {
                ways.put(symbol, Math.pow(types.count(List.of(symbol.range())), open));
            }
        }
    }

    private static Stream<Term> reads(Statement statement) {
        return statement instanceof Statement.Assign assign
                ? Stream.concat(assign.target().parts().stream(), Stream.of(assign.value()))
                : statement.terms().stream();
    }

    /** There are at least so many initial states, if there is one. */
    public double combinations() {
        return ways.values().stream().reduce(1.0, (a, b) -> a * b);
    }

    /** Those of which {@link Instance#watching} sees every use. Setting one field keeps the others, which is no read. */
    public Set<FunctionSymbol> watchable() {
        Set<FunctionSymbol> symbols = new LinkedHashSet<>(ways.keySet());
        protocol.initial().find(Statement.Havoc.class).forEach(each -> symbols.remove(each.changed()));
        protocol.bodies()
                .flatMap(body -> body.find(Statement.Assign.class).stream())
                .filter(each -> !each.target().symbol().equals(each.changed()))
                .forEach(each -> symbols.remove(each.changed()));
        protocol.temporal().forEach(fact -> symbols.removeAll(protocol.theory().mentions(fact.formula())));
        return symbols;
    }

    /** The name of the assertion that a run breaks if it reads an entry of a watched symbol before it sets that. */
    public static String unsetRead(FunctionSymbol symbol) {
        return "the initial value of " + symbol + " is not read";
    }
}
