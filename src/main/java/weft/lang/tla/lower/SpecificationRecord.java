package weft.lang.tla.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Variable;
import weft.lang.tla.syntax.Ast;
import weft.source.Span;

/** Lowers TLCGet("spec"): the names and places of the parts into which TLC takes a model. */
final class SpecificationRecord {
    private static final String UNNAMED = "UnnamedAction";
    private static final Set<String> TEMPORAL = Set.of("[]", "<>", "~>", "-+->", Ast.WEAK, Ast.STRONG);
    private static final List<String> FIELDS = List.of(
            "inits",
            "actions",
            "temporals",
            "invariants",
            "impliedinits",
            "impliedactions",
            "impliedtemporals",
            "constraints",
            "actionconstraints",
            "variables");

    /** A formula, and what its names mean. */
    private record Part(Ast node, Scope scope) {
        Part argument(int index) {
            return new Part(node.arguments().get(index), scope);
        }
    }

    private final Lowering lowering;
    private final Span span;

    /** The sets whose union is each field. */
    private final Map<String, List<Expr>> fields = new HashMap<>();

    SpecificationRecord(Lowering lowering, Span span) {
        this.lowering = lowering;
        this.span = span;
    }

    Expr of(Map<String, List<Ast>> sections) {
        Scope root = Objects.requireNonNull(lowering.reflection.root);
        sections.forEach((keyword, nodes) -> nodes.forEach(node -> addSection(keyword, new Part(node, root))));
        lowering.elaboration.variables.forEach(variable ->
                add("variables", variable.name().text(), variable.name().span()));
        Expr actions = union(fields.getOrDefault("actions", List.of()));
        fields.put("actions", List.of(lowering.reflection.defined("Covered", span, BankPair.STEP, actions)));
        List<Expr> parts = new ArrayList<>();
        FIELDS.forEach(field -> parts.addAll(List.of(text(field), union(fields.getOrDefault(field, List.of())))));
        return new Expr.Op(Builtin.RECORD, parts, span);
    }

    private void addSection(String keyword, Part part) {
        String name = part.node.span().text();
        Binding.Definition definition = definition(part);
        Span whole = definition == null ? part.node.span() : definition.text.span();
        Span body = definition == null ? whole : definition.text.body().span();
        switch (keyword) {
            case "SPECIFICATION" -> addSpecification(part);
            case "PROPERTY" -> addProperty(part, name);
            case "INIT" -> add("inits", name, body);
            case "NEXT" -> add("actions", actions(part, UNNAMED, Map.of()));
            case "INVARIANT" -> add("invariants", name, body);
            case "CONSTRAINT" -> add("constraints", name, whole);
            case "ACTION_CONSTRAINT" -> add("actionconstraints", name, whole);
            default -> {}
        }
    }

    private void addSpecification(Part part) {
        Part inner = opened(part);
        Ast node = part.node;
        Binding.Definition definition = definition(part);
        if (definition != null && node.isBare() && !isTemporal(part)) {
            add("inits", definition.text.id(), definition.text.body().span());
        } else if (inner != null) {
            addSpecification(inner);
        } else if (node.is("/\\")) {
            node.arguments().forEach(each -> addSpecification(new Part(each, part.scope)));
        } else if (node.is("[]") && part.argument(0).node.is(Ast.BOX)) {
            add("actions", actions(part.argument(0).argument(0), UNNAMED, Map.of()));
        } else if (isTemporal(part)) {
            add("temporals", UNNAMED, node.span());
        } else {
            add("inits", UNNAMED, node.span());
        }
    }

    private void addProperty(Part part, String name) {
        Part inner = opened(part);
        Ast node = part.node;
        if (inner != null) {
            addProperty(inner, name);
        } else if (node.is("/\\")) {
            node.arguments().forEach(each -> addProperty(new Part(each, part.scope), name));
        } else if (node instanceof Ast.Binder all && all.kind().equals("\\A") && isTemporal(part)) {
            addProperty(new Part(all.body(), part.scope), name);
        } else if (node.is("[]") && !isTemporal(part.argument(0))) {
            Ast always = part.argument(0).node;
            add(always.is(Ast.BOX) ? "impliedactions" : "invariants", name, always.span());
        } else {
            add(isTemporal(part) ? "impliedtemporals" : "impliedinits", name, node.span());
        }
    }

    /** The alternatives of an action, with one for each value of what is chosen from a constant set. */
    private Expr actions(Part part, String name, Map<String, Expr> context) {
        Ast node = part.node;
        Binding.Definition definition = definition(part);
        Part inner = opened(part);
        if (definition != null) {
            List<Ast.Name> parameters = definition.text.parameters();
            if (inner == null
                    || parameters.stream().anyMatch(each -> each.arity() > 0)
                    || !areConstant(node.arguments(), part)) {
                return entry(definition.text.id(), node.span(), Map.of());
            }
            Map<String, Expr> values = new LinkedHashMap<>();
            for (int i = 0; i < parameters.size(); i++) {
                Expr value = lowering.expr(node.arguments().get(i), part.scope, BankPair.STEP);
                values.put(parameters.get(i).text(), value);
                inner.scope.put(parameters.get(i).text(), new Binding.Value(value));
            }
            return actions(inner, definition.text.id(), values);
        } else if (inner != null) {
            return actions(inner, name, context);
        } else if (node.is("\\/")) {
            return union(node.arguments().stream()
                    .map(each -> actions(new Part(each, part.scope), name, context))
                    .toList());
        } else if (node instanceof Ast.Binder some
                && some.kind().equals("\\E")
                && some.bounds().get(0).domain() != null
                && areConstant(some.bounds().stream().map(Ast.Bound::domain).toList(), part)) {
            Variable element = lowering.definitions.variable("element", span);
            BinderLowering.Domain domain =
                    new BinderLowering(lowering, BankPair.STEP).tupled(some.bounds(), part.scope, element);
            Expr each =
                    Lowering.around(domain.components(), actions(new Part(some.body(), domain.scope()), name, context));
            return Expr.Bind.of(Binder.FLAT_MAP, element, span, domain.set(), each);
        }
        return entry(name, node.span(), context);
    }

    private boolean areConstant(List<Ast> nodes, Part place) {
        return lowering.exprs(nodes, place.scope, BankPair.STEP).stream()
                .map(lowering.definitions.analysis::of)
                .allMatch(facts -> facts.registers().isEmpty() && !facts.hasEffects());
    }

    private Binding.@Nullable Definition definition(Part part) {
        return part.node instanceof Ast.Reference use
                        && lowering.find(use, part.scope) instanceof Binding.Definition found
                ? found
                : null;
    }

    /** What a call, a parameter, a LET or a label stands for; null for anything else, and for a recursive call. */
    private @Nullable Part opened(Part part) {
        Scope inner = part.scope.inner();
        if (part.node instanceof Ast.Labelled labelled) {
            return new Part(labelled.body(), inner);
        } else if (part.node instanceof Ast.Let let) {
            Set<String> recursive = new HashSet<>();
            let.units().forEach(unit -> lowering.elaboration.define(unit, inner, recursive));
            return new Part(let.body(), inner);
        }
        Binding binding = part.node instanceof Ast.Reference use ? lowering.find(use, part.scope) : null;
        if (binding instanceof Binding.Definition definition && !definition.isRecursive) {
            Scope own = definition.scope.inner();
            List<Ast.Name> parameters = definition.text.parameters();
            for (int i = 0; i < parameters.size(); i++) {
                own.put(
                        parameters.get(i).text(),
                        new Binding.Deferred(part.argument(i).node, part.scope, BankPair.STEP));
            }
            return new Part(definition.text.body(), own);
        }
        return binding instanceof Binding.Deferred deferred ? new Part(deferred.node, deferred.scope) : null;
    }

    /** It goes by the text, as the formula may be one that is being lowered. */
    private boolean isTemporal(Part part) {
        Part inner = opened(part);
        if (inner != null) {
            return isTemporal(inner);
        }
        Stream<Ast> operands = part.node instanceof Ast.Binder binder
                ? Stream.of(binder.body())
                : Stream.of("/\\", "\\/", "~", "=>", "<=>", Ast.IF).anyMatch(part.node::is)
                        ? part.node.arguments().stream()
                        : Stream.of();
        return TEMPORAL.stream().anyMatch(part.node::is)
                || operands.anyMatch(each -> isTemporal(new Part(each, part.scope)));
    }

    private void add(String field, String name, Span place) {
        add(field, entry(name, place, Map.of()));
    }

    private void add(String field, Expr set) {
        fields.computeIfAbsent(field, key -> new ArrayList<>()).add(set);
    }

    private Expr union(List<Expr> sets) {
        return sets.stream()
                .reduce(Expr.Op.of(Builtin.SET, span), (all, one) -> Expr.Op.of(Builtin.UNION, span, all, one));
    }

    /** The set of one description. */
    private Expr entry(String name, Span place, Map<String, Expr> context) {
        Stream<Expr> corners = place.corners().stream().map(each -> new Expr.Numeral(BigInteger.valueOf(each), span));
        Expr described = tuple(Stream.of(
                text(name),
                tuple(Stream.concat(Stream.of(text(place.source().stem())), corners)),
                tuple(context.keySet().stream().map(this::text)),
                tuple(context.values().stream())));
        return Expr.Op.of(Builtin.SET, span, lowering.reflection.defined("Described", span, BankPair.STEP, described));
    }

    private Expr tuple(Stream<Expr> parts) {
        return new Expr.Op(Builtin.TUPLE, parts.toList(), span);
    }

    private Expr text(String value) {
        return new Expr.Text(value, span);
    }
}
