package weft.lang.ivy.typing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.lang.ivy.outline.IvyParser.ClaimPremiseContext;
import weft.lang.ivy.outline.IvyParser.DefinitionPremiseContext;
import weft.lang.ivy.outline.IvyParser.ExprContext;
import weft.lang.ivy.outline.IvyParser.ParameterContext;
import weft.lang.ivy.outline.IvyParser.PremiseContext;
import weft.lang.ivy.outline.IvyParser.SchemaContext;
import weft.lang.ivy.outline.IvyParser.SchemaPremiseContext;
import weft.lang.ivy.outline.IvyParser.SymbolContext;
import weft.lang.ivy.outline.IvyParser.SymbolPremiseContext;
import weft.lang.ivy.outline.IvyParser.TypePremiseContext;
import weft.lang.ivy.outline.Parsing;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;
import weft.logic.proof.Sequent;
import weft.logic.proof.TermFunction;

/** Reads what a schema or a theorem states. */
public final class SchemaReader {
    private SchemaReader() {}

    /** A formula, or else a schema. */
    public static Sequent read(String label, @Nullable ExprContext formula, SchemaContext schema, ProofNames names) {
        return read(label, formula, schema, names, false);
    }

    /** Likewise, but it may conclude a definition. */
    public static Sequent axiom(String label, @Nullable ExprContext formula, SchemaContext schema, ProofNames names) {
        return read(label, formula, schema, names, true);
    }

    private static Sequent read(
            String label, @Nullable ExprContext formula, SchemaContext schema, ProofNames outer, boolean isAxiom) {
        if (formula != null) {
            return Sequent.of(label, Sequent.Role.PLAIN, outer.formula(formula, false));
        }
        Sequent read = Sequent.of(label, Sequent.Role.PLAIN, Term.truth(true));
        List<PremiseContext> all = schema.premise();
        for (PremiseContext each : all.subList(0, all.size() - 1)) {
            read = withPremise(read, each, outer.with(read.types(), read.symbols(), List.of()));
        }
        ProofNames names = outer.with(read.types(), read.symbols(), List.of());
        PremiseContext last = all.get(all.size() - 1);
        if (last instanceof DefinitionPremiseContext definition && isAxiom) {
            return read.concluding(definition(definition.symbol(), read, names)).as(Sequent.Role.DEFINITION);
        }
        if (!(last instanceof ClaimPremiseContext claim) || claim.expr() == null) {
            throw Parsing.error(last, "expected 'property' and a formula, as the conclusion");
        }
        return read.concluding(names.formula(claim.expr(), false));
    }

    private static Sequent withPremise(Sequent read, PremiseContext tree, ProofNames names) {
        if (tree instanceof TypePremiseContext type) {
            return read.binding(List.of(names.fresh().type(type.NAME().getText())), List.of());
        }
        if (tree instanceof SymbolPremiseContext symbols) {
            // Every type has the operators already.
            List<FunctionSymbol> declared = symbols.symbol().stream()
                    .filter(each -> each.operator() == null)
                    .map(each -> symbol(each, symbols.kind.getText().equals("relation"), names))
                    .toList();
            return read.binding(List.of(), declared);
        }
        if (tree instanceof ClaimPremiseContext claim) {
            String label = claim.label() == null ? "" : Parsing.word(claim.label());
            Sequent premise = read(label, claim.expr(), claim.schema(), names);
            return read.assuming(claim.explicit == null ? premise : premise.as(Sequent.Role.EXPLICIT));
        }
        if (tree instanceof SchemaPremiseContext inner) {
            return read.assuming(read("", null, inner.schema(), names));
        }
        throw Parsing.error(tree, "a definition can only be the conclusion of a schema");
    }

    private static FunctionSymbol symbol(SymbolContext tree, boolean isRelation, ProofNames names) {
        if (tree.expr() != null || tree.NATIVE() != null || (tree.range == null && !isRelation)) {
            throw Parsing.error(tree, "a symbol of a schema needs a type, and has no definition");
        }
        List<Type> domain = new ArrayList<>();
        for (ParameterContext each : Parsing.parameters(tree.parameters())) {
            if (each.path() == null) {
                throw Parsing.error(each, each.name.getText() + " needs a type");
            }
            domain.add(names.type(each.path()));
        }
        return names.fresh()
                .symbol(tree.name.getText(), domain, tree.range == null ? Type.BOOL : names.type(tree.range));
    }

    private static Term definition(SymbolContext tree, Sequent schema, ProofNames names) {
        FunctionSymbol symbol = schema.symbols().stream()
                .filter(each ->
                        tree.name != null && tree.expr() != null && each.name().equals(tree.name.getText()))
                .findFirst()
                .orElseThrow(() -> Parsing.error(tree, "expected the definition of a symbol that the schema declares"));
        TermFunction value = names.value(tree.parameters(), tree.range, tree.expr(), symbol.types());
        if (!value.types().equals(symbol.types())) {
            throw Parsing.error(tree, "this does not have the types that " + symbol + " is declared with");
        }
        return ProofNames.shared(Term.equal(symbol.at(value.parameters()), value.body()), List.of());
    }
}
