package weft.lang.ivy.typing;

import static weft.lang.Tokens.span;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import weft.lang.ivy.outline.IvyParser.ClaimContext;
import weft.lang.ivy.outline.IvyParser.DeclarationContext;
import weft.lang.ivy.outline.IvyParser.ExprContext;
import weft.lang.ivy.outline.IvyParser.ProofContext;
import weft.lang.ivy.outline.IvyParser.SchemaContext;
import weft.lang.ivy.outline.IvyParser.TheoremContext;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.outline.Outline;
import weft.lang.ivy.outline.Parsing;
import weft.logic.Claim;
import weft.logic.FunctionSymbol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.logic.proof.InvalidStep;
import weft.logic.proof.Quantifiers;
import weft.logic.proof.Sequent;
import weft.logic.proof.SequentFormula;

/** The schemata, the theorems and the named witnesses of a model, and the proofs of its assertions. */
public final class ProofDeclarations {
    /**
     * What {@code named} adds to a property.
     *
     * @param formula what the property says of the witness
     * @param choice the axiom that the symbol is a witness wherever there is one, by which an instance can choose it
     */
    public record Witness(FunctionSymbol symbol, Term formula, Proposition choice) {}

    /** The proof of an assertion, whose formula has its variables free. */
    public record AssertionProof(Statement.Assert assertion, Term formula, ProofContext tree, ProofNames names) {}

    /** What each axiom schema and each theorem states. */
    public final Map<NameNode, Sequent> schemata = new LinkedHashMap<>();

    /** By the node of the property. */
    public final Map<NameNode, Witness> witnesses = new LinkedHashMap<>();

    public final List<AssertionProof> assertions = new ArrayList<>();

    private final SymbolTable table;

    /** The properties whose witnesses have not been worked out, by the node of the witness. */
    private final Map<NameNode, Outline.Item<ClaimContext>> naming = new HashMap<>();

    ProofDeclarations(Outline outline, SymbolTable table) {
        this.table = table;
        outline.all(ClaimContext.class).stream()
                .filter(item -> item.tree().witness != null)
                .forEach(item -> naming.put(witnessNode(item), item));
    }

    private static NameNode witnessNode(Outline.Item<ClaimContext> item) {
        return Objects.requireNonNull(item.scope()
                .object()
                .children()
                .get(item.tree().witness.getStart().getText()));
    }

    /** Whether the declaration states a schema, or is the instance of one. */
    static boolean reads(DeclarationContext tree) {
        return tree instanceof TheoremContext || (tree instanceof ClaimContext claim && claim.expr() == null);
    }

    /**
     * A theorem is a property that no solver assumes. One that has types or symbols of its own says nothing of an instance, so
     * its formula is true.
     */
    Optional<Proposition> read(Outline.Item<DeclarationContext> item) {
        DeclarationContext tree = item.tree();
        ExprContext formula = tree.getRuleContext(ExprContext.class, 0);
        SchemaContext schema = tree.getRuleContext(SchemaContext.class, 0);
        Token keyword = tree instanceof ClaimContext claim ? claim.kind : tree.getStart();
        if (tree instanceof ClaimContext claim
                && (claim.temporal != null
                        || claim.witness != null
                        || keyword.getText().matches("invariant|conjecture"))) {
            throw Parsing.error(schema, "expected a formula, and not a schema");
        }
        ProofNames names = new ProofNames(table, item.scope());
        String name = item.node().name;
        String owner = item.scope().object().name;
        if (keyword.getText().equals("schema") && formula != null) {
            Claim claim = new Claim(Claim.Kind.AXIOM, Parsing.plainText(formula), owner, span(tree));
            return Optional.of(
                    new Proposition(claim, names.formula(formula, false).closed(), item.node(), false));
        }
        if (keyword.getText().matches("schema|axiom")) {
            schemata.put(item.node(), SchemaReader.axiom(name, formula, schema, names));
            return Optional.empty();
        }
        Sequent theorem = SchemaReader.read(name, formula, schema, names);
        schemata.put(item.node(), theorem);
        Term meant = theorem.isFirstOrder() ? SequentFormula.of(allGiven(theorem)) : Term.truth(true);
        return Optional.of(
                new Proposition(new Claim(Claim.Kind.PROPERTY, name, owner, span(tree)), meant, item.node(), true));
    }

    private static Sequent allGiven(Sequent sequent) {
        return sequent.as(Sequent.Role.PLAIN)
                .withPremises(sequent.premises().stream()
                        .map(ProofDeclarations::allGiven)
                        .toList());
    }

    /** The axiom for the witness of a property, if it names one. */
    Optional<Proposition> choice(Outline.Item<ClaimContext> item) {
        if (item.tree().witness != null) {
            declare(witnessNode(item));
        }
        return Optional.ofNullable(witnesses.get(item.node())).map(Witness::choice);
    }

    /** Works out the symbol of a node that is a witness. Within its own property that is not declared. */
    void declare(NameNode node) {
        Outline.Item<ClaimContext> item = naming.remove(node);
        if (item == null) {
            return;
        }
        ClaimContext tree = item.tree();
        if (tree.expr() == null || tree.temporal != null || !tree.kind.getText().equals("property")) {
            throw Parsing.error(tree.witness, "only a plain property can name a witness");
        }
        ProofNames names = new ProofNames(table, item.scope());
        try {
            Quantifiers.Existence exists =
                    Quantifiers.Existence.of(names.formula(tree.expr(), false), ProofNames::free);
            List<Term.Variable> arguments = new ArrayList<>(names.objectParameters());
            arguments.addAll(names.arguments(tree.witness, exists.formula()));
            FunctionSymbol symbol = table.add(
                    node,
                    FunctionSymbol.Kind.DECLARED,
                    Term.types(arguments),
                    exists.witness().type());
            Term formula = exists.of(symbol.at(arguments));
            Claim claim = new Claim(
                    Claim.Kind.AXIOM, "that names " + symbol, item.scope().object().name, span(tree));
            Proposition choice = new Proposition(
                    claim, Term.implies(exists.formula(), formula).closed(), item.node(), false);
            witnesses.put(item.node(), new Witness(symbol, formula, choice));
        } catch (InvalidStep invalid) {
            throw Parsing.error(tree.witness, String.valueOf(invalid.getMessage()));
        }
    }
}
