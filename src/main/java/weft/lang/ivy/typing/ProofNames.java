package weft.lang.ivy.typing;

import static weft.lang.Tokens.span;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.Trees;
import org.jspecify.annotations.Nullable;
import weft.lang.ivy.outline.IvyParser.DotContext;
import weft.lang.ivy.outline.IvyParser.ExprContext;
import weft.lang.ivy.outline.IvyParser.HeadContext;
import weft.lang.ivy.outline.IvyParser.OldContext;
import weft.lang.ivy.outline.IvyParser.ParameterContext;
import weft.lang.ivy.outline.IvyParser.ParametersContext;
import weft.lang.ivy.outline.IvyParser.PathContext;
import weft.lang.ivy.outline.Parsing;
import weft.lang.ivy.outline.Scope;
import weft.lang.ivy.term.PendingTerm;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;
import weft.logic.proof.Formulas;
import weft.logic.proof.FreshNames;
import weft.logic.proof.TermFunction;
import weft.source.Span;

/**
 * The names that a schema or a step of a proof can use: those of a scope, of an action around it, and of a goal. Free
 * variables of one name and type are the same variable in all that is read.
 */
public final class ProofNames {
    private static final String FREE = "free";

    private final SymbolTable table;
    private final Scope scope;
    private final @Nullable BodyReader body;
    private final Map<String, FunctionSymbol> locals;
    private final Map<String, Term.Variable> variables;

    private ProofNames(
            SymbolTable table,
            Scope scope,
            @Nullable BodyReader body,
            Map<String, FunctionSymbol> locals,
            Map<String, Term.Variable> variables) {
        this.table = table;
        this.scope = scope;
        this.body = body;
        this.locals = locals;
        this.variables = variables;
    }

    public ProofNames(SymbolTable table, Scope scope) {
        this(table, scope, null, Map.of(), Map.of());
    }

    /** For a proof within an action, at the place that is being read. The action keeps the old values that it names. */
    ProofNames(SymbolTable table, Scope scope, BodyReader body, ParseTree proof) {
        this(table, scope, body, Map.copyOf(body.locals), Map.of());
        for (ParseTree each : Trees.getDescendants(proof)) {
            if (each instanceof OldContext old) {
                List<String> words =
                        new ArrayList<>(List.of(old.element().word().getText()));
                for (ParseTree up = old.getParent(); up instanceof DotContext dot; up = up.getParent()) {
                    words.add(dot.element().word().getText());
                }
                Optional.ofNullable(locals.get(words.get(0)))
                        .or(() -> Optional.ofNullable(
                                scope.find(words) instanceof Scope.Named named ? table.symbol(named.node()) : null))
                        .ifPresent(body::old);
            }
        }
    }

    /** The free variable that has the name and the type of this one. */
    public static Term.Variable free(Term.Variable variable) {
        return new Term.Variable(variable.name(), variable.type(), FREE);
    }

    /** The types and symbols of a goal resolve in it. */
    public Scope scope() {
        return scope;
    }

    public FreshNames fresh() {
        return table.fresh;
    }

    /** With these names too, which hide others. */
    public ProofNames with(List<Type> types, List<FunctionSymbol> symbols, Collection<Term.Variable> free) {
        Scope inner = scope;
        Map<String, FunctionSymbol> visible = new HashMap<>(locals);
        for (Type type : types) {
            inner = inner.withLocal(FreshNames.nameOf(type), type);
        }
        for (FunctionSymbol symbol : symbols) {
            inner = inner.withLocal(symbol.name(), null);
            table.bind(Objects.requireNonNull(inner.lookUp(List.of(symbol.name()))), symbol);
            visible.remove(symbol.name());
        }
        Map<String, Term.Variable> known = new HashMap<>(variables);
        free.stream().filter(each -> each.equals(free(each))).forEach(each -> known.put(each.name(), each));
        return new ProofNames(table, inner, body, visible, known);
    }

    ExpressionReader reader() {
        if (body != null) {
            body.locals = locals;
        }
        ExpressionReader reader = new ExpressionReader(table, scope, body);
        if (body == null) {
            List<Term.Variable> parameters = objectParameters();
            for (int i = 0; i < parameters.size(); i++) {
                Scope.Parameter each = scope.parameters().get(i);
                reader.objects.put(each, PendingTerm.of(parameters.get(i), span(each.tree())));
            }
        }
        Map<String, PendingTerm> known = new HashMap<>();
        variables.forEach((name, variable) -> known.put(name, PendingTerm.of(variable, table.start)));
        reader.bound = known;
        return reader;
    }

    /** The variables for the parameters of the objects around. */
    List<Term.Variable> objectParameters() {
        List<Term.Variable> all = new ArrayList<>();
        for (Scope.Parameter each : scope.parameters()) {
            Type type = table.type(each.tree(), each.scope());
            all.add(new Term.Variable(each.tree().name.getText(), type, "parameter " + all.size()));
        }
        return all;
    }

    /** In normal form, and with the variables that are new in it, but for some, made the free ones of their names. */
    static Term shared(Term term, List<Term.Variable> kept) {
        Map<Term, Term> named = new HashMap<>();
        term.free().stream()
                .filter(each -> !(each.identity() instanceof String) && !kept.contains(each))
                .forEach(each -> named.put(each, free(each)));
        return Formulas.normal(term.replace(named));
    }

    public Type type(List<String> words, Span span) {
        return table.type(words, span, scope);
    }

    public Type type(PathContext path) {
        return table.type(path, scope);
    }

    public Term formula(ExprContext tree, boolean isTemporal) {
        ExpressionReader reader = reader();
        reader.allowsTemporal = isTemporal;
        return shared(reader.condition(tree).term(), List.of());
    }

    /**
     * The right side of an equation whose left side has these parameters.
     *
     * @param hints the types of the parameters and then of the value, for those that the text leaves open
     */
    public TermFunction value(
            @Nullable ParametersContext written, @Nullable PathContext range, ExprContext tree, List<Type> hints) {
        ExpressionReader reader = reader();
        List<PendingTerm> parts = new ArrayList<>(reader.bind(List.of(), written));
        PendingTerm value = reader.read(tree);
        parts.add(range == null ? value : value.as(type(range)));
        for (int i = 0; i < Math.min(hints.size(), parts.size()); i++) {
            if (parts.get(i).type().known() == null) {
                parts.get(i).as(hints.get(i));
            }
        }
        List<Term.Variable> parameters = PendingTerm.variables(parts.subList(0, parts.size() - 1));
        return new TermFunction(parameters, shared(value.term(), parameters));
    }

    /** The arguments of the symbol that {@code named} declares: variables of the formula, or others that have a type. */
    public List<Term.Variable> arguments(HeadContext head, Term formula) {
        List<Term.Variable> all = new ArrayList<>();
        for (ParameterContext each : Parsing.parameters(head.parameters())) {
            String name = each.name.getText();
            Term.Variable variable = formula.free().stream()
                    .filter(known -> known.name().equals(name) && each.path() == null)
                    .findFirst()
                    .orElseGet(() -> new Term.Variable(name, table.type(each, scope), FREE));
            if (all.contains(variable)) {
                throw Parsing.error(each, "there are two parameters named " + name);
            }
            all.add(variable);
        }
        return all;
    }
}
