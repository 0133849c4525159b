package weft.lang.ivy.typing;

import static weft.lang.Tokens.span;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import weft.lang.ivy.outline.IvyParser.BinderContext;
import weft.lang.ivy.outline.IvyParser.ExprContext;
import weft.lang.ivy.outline.IvyParser.TemporalContext;
import weft.lang.ivy.outline.IvyParser.WhenContext;
import weft.lang.ivy.outline.Parsing;
import weft.lang.ivy.term.PendingTerm;
import weft.logic.Term;
import weft.source.Problem;

/** Reads the temporal operators, and the binders by which the hints of a liveness proof speak of its monitor. */
record TemporalReader(ExpressionReader reader) {
    static boolean reads(ExprContext tree) {
        return tree instanceof TemporalContext || tree instanceof WhenContext || tree instanceof BinderContext;
    }

    PendingTerm read(ExprContext tree) {
        if (!reader.allowsTemporal) {
            throw Problem.error(span(tree), "a temporal operator means nothing here")
                    .note("it belongs in a 'temporal property', a 'temporal axiom', or the proof of one")
                    .refusal();
        }
        if (tree instanceof TemporalContext temporal) {
            PendingTerm body = reader.condition(temporal.expr());
            boolean isGlobal = List.of("globally", "\u25A1").contains(temporal.kind.getText());
            return apply(isGlobal ? Term.Modality.GLOBALLY : Term.Modality.EVENTUALLY, List.of(body), tree);
        }
        if (tree instanceof WhenContext when) {
            String which = when.kind.getText().substring("when".length()).toUpperCase(Locale.ROOT);
            List<PendingTerm> parts = List.of(reader.read(when.expr(0)), reader.condition(when.expr(1)));
            return apply(Term.Modality.valueOf("WHEN_" + which), parts, tree);
        }
        return binder((BinderContext) tree);
    }

    private static PendingTerm apply(Term.Modality modality, List<PendingTerm> parts, ExprContext tree) {
        return new PendingTerm(
                parts.get(0).type(),
                () -> new Term.Temporal(modality, List.of(), PendingTerm.terms(parts)),
                span(tree));
    }

    private PendingTerm binder(BinderContext tree) {
        String name = tree.NAME().getText();
        Term.Modality modality =
                switch (name) {
                    case "l2s_g" -> Term.Modality.GLOBALLY;
                    case "l2s_init" -> Term.Modality.INITIALLY;
                    case "l2s_s" -> Term.Modality.SAVED;
                    case "l2s_w" -> Term.Modality.AWAITED;
                    case "was" -> Term.Modality.WAS;
                    case "happened" -> Term.Modality.HAPPENED;
                    default ->
                        throw Problem.error(span(tree.NAME().getSymbol()), "there is no binder $" + name)
                                .note("the binders are $l2s_s, $l2s_w, $l2s_g, $l2s_init, $was and $happened")
                                .refusal();
                };
        Map<String, PendingTerm> outer = reader.bound;
        List<PendingTerm> variables = reader.bind(tree.bound(), null);
        boolean takesTerm = modality == Term.Modality.SAVED || modality == Term.Modality.INITIALLY;
        PendingTerm body = takesTerm ? reader.read(tree.expr(0)) : reader.condition(tree.expr(0));
        reader.bound = outer;
        Parsing.requireArguments(
                span(tree), "$" + name, variables.size(), tree.expr().size() - 1);
        List<PendingTerm> parts = new ArrayList<>(List.of(body));
        for (PendingTerm variable : variables) {
            parts.add(reader.read(tree.expr(parts.size())).as(variable.type()));
        }
        return new PendingTerm(
                body.type(),
                () -> new Term.Temporal(modality, PendingTerm.variables(variables), PendingTerm.terms(parts)),
                span(tree));
    }
}
