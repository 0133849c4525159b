package weft.recover.tla.layout;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import weft.lang.tla.parse.Parsing;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.FreeNames;
import weft.lang.tla.syntax.Unit;
import weft.recover.Recovery;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.source.Source;

/** What some symbols mean in one layout, as far as that can differ from another layout of the same symbols. */
public final class ParsedLayout {
    /** The syntax tree, in which a conjunction of conjunctions is one, however it was written. */
    private final StringBuilder shape = new StringBuilder();

    private final Set<String> freeNames = new HashSet<>();
    private boolean isStrict = true;

    private ParsedLayout() {}

    /** The first layout for each meaning that the source can have had. */
    static <T> List<T> distinct(List<T> layouts, Function<T, List<Placed>> symbols) {
        Map<ParsedLayout, T> parsed = new LinkedHashMap<>();
        for (T layout : layouts) {
            Recovery.unlessRefused(() -> of(symbols.apply(layout))).ifPresent(meaning -> parsed.put(meaning, layout));
        }
        if (parsed.keySet().stream().anyMatch(each -> each.isStrict)) {
            parsed.keySet().removeIf(each -> !each.isStrict);
        }
        Map<String, T> distinct = new LinkedHashMap<>();
        parsed.forEach((meaning, layout) -> {
            if (parsed.keySet().stream().noneMatch(meaning::leavesScopeOf)) {
                distinct.putIfAbsent(meaning.shape.toString(), layout);
            }
        });
        return List.copyOf(distinct.values());
    }

    /** TLA+ lets no name be bound that has a meaning already, so one that is bound in some layout has none outside its scope. */
    private boolean leavesScopeOf(ParsedLayout other) {
        return freeNames.size() > other.freeNames.size() && freeNames.containsAll(other.freeNames);
    }

    private static ParsedLayout of(List<Placed> symbols) {
        ParsedLayout parsed = new ParsedLayout();
        boolean isAlgorithm = symbols.stream().anyMatch(each -> each.symbol().kind() == Kind.PLUSCAL);
        int from = 0;
        for (int to = 0; to <= symbols.size(); to++) {
            if (to == symbols.size()
                    || (isAlgorithm && endsExpression(symbols.get(to).symbol()))) {
                parsed.parse(symbols.subList(from, to));
                from = to + 1;
            }
        }
        return parsed;
    }

    private static boolean endsExpression(TypesetSymbol symbol) {
        return symbol.kind() == Kind.PLUSCAL || symbol.text().equals(":=");
    }

    /** Some units, a step of a proof, or the expressions of a statement. */
    private void parse(List<Placed> symbols) {
        if (symbols.stream().noneMatch(each -> Spacing.isJunction(each.symbol()))) {
            return;
        }
        String text = Placed.text(symbols);
        TypesetSymbol first = symbols.get(0).symbol();
        Unit.Module module = first.kind() == Kind.STEP
                ? module("THEOREM TRUE\n" + text + "\n" + first.text().replaceFirst(">.*", "> QED"))
                : Recovery.unlessRefused(() -> module(text)).orElseGet(() -> module("ASSUME <<\n" + text + "\n>>"));
        isStrict &= module.departures().isEmpty();
        module.units().forEach(this::add);
    }

    public static Unit.Module module(String body) {
        return Parsing.module(new Source("", "---- MODULE M ----\n" + body + "\n===="), token -> true);
    }

    private void add(Unit unit) {
        if (unit instanceof Unit.Fact fact) {
            addFormula(fact.claim());
        }
        if (unit instanceof Unit.Theorem theorem) {
            theorem.proof().forEach(this::add);
        } else if (unit instanceof Unit.Step step) {
            step.units().forEach(this::add);
        }
        Unit unused = unit.map(this::addFormula);
    }

    private Ast addFormula(Ast formula) {
        add(formula, "");
        return FreeNames.replace(formula, Set.of(), (call, bound) -> {
            freeNames.add(call.name().matches("\\w+") ? call.name() : "");
            return call;
        });
    }

    private void add(Ast node, String outer) {
        String name = Ast.keyword(node);
        boolean isJunction = node.is("/\\") || node.is("\\/");
        if (isJunction && (name.equals(outer) || node.arguments().size() == 1)) {
            node.parts().forEach(part -> add(part, outer));
        } else {
            shape.append(name).append('(');
            node.parts().forEach(part -> add(part, name));
            shape.append(')');
        }
    }
}
