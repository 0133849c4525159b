package weft.lang.pluscal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import weft.lang.pluscal.syntax.Algorithm;
import weft.lang.pluscal.translate.Translation;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.FreeNames;
import weft.lang.tla.syntax.Unit;
import weft.source.Problem;
import weft.source.Span;

/**
 * Compares a stored translation with a fresh one, by the {@link Canonical} form of every part. A stored definition that
 * agrees with its namesake takes that one's tree, which is how errors and traces come to point into the algorithm.
 */
final class StoredTranslation {
    private final Translation translation;
    private final boolean isEndless;
    private final Map<String, Unit> fresh;
    private final Map<String, Unit> stored;
    private final Map<String, Unit.Definition> relocated = new LinkedHashMap<>();

    /** As warnings, the most telling one first. */
    final List<Problem> differences = new ArrayList<>();

    /** Unless the units are just those of the translation, they include the rest of their module. */
    StoredTranslation(Translation translation, List<Unit> units, boolean areJustTranslation) {
        this.translation = translation;
        this.isEndless = translation.isEndless();
        this.fresh = byName(translation.units());
        this.stored = byName(units);
        if (!areJustTranslation && isEndless) {
            // The module may have its own.
            stored.remove(Translation.TERMINATION);
        }
        // What the user wrote comes first, as a difference there says more than one that follows from it.
        fresh.keySet().stream().filter(this::isWritten).forEach(this::compare);
        fresh.keySet().stream().filter(name -> !isWritten(name)).forEach(this::compare);
        stored.forEach((name, unit) -> {
            boolean isOlder = name.equals(Translation.TERMINATING) && isEndless;
            if (areJustTranslation && !fresh.containsKey(name) && !isOlder) {
                differences.add(stale(unit.span(), "the algorithm has nothing for " + name));
            }
        });
    }

    /** Each declared name counts as a unit. */
    private static Map<String, Unit> byName(List<Unit> units) {
        Map<String, Unit> named = new LinkedHashMap<>();
        for (Unit unit : units) {
            if (unit instanceof Unit.Declaration declaration) {
                for (Ast.Name name : declaration.names()) {
                    Unit single = new Unit.Declaration(declaration.kind(), List.of(name), name.span());
                    named.put(declaration.kind() + " " + name.text(), single);
                }
            } else if (unit instanceof Unit.Definition definition) {
                named.put(definition.id(), unit);
            } else {
                named.put(unit.span().text().split("[\\s(=]", -1)[0], unit);
            }
        }
        return named;
    }

    private boolean isWritten(String name) {
        return fresh.get(name) instanceof Unit.Definition each && translation.isWritten(each);
    }

    private void compare(String name) {
        Unit own = Objects.requireNonNull(fresh.get(name));
        Unit other = stored.get(name);
        if (other == null) {
            // Older translators have Terminating within Next, and nothing depends on Termination.
            if (!name.equals(Translation.TERMINATING) && !name.equals(Translation.TERMINATION)) {
                differences.add(stale(own.span(), "the translation has nothing for " + name));
            }
        } else if (own instanceof Unit.Definition each && other instanceof Unit.Definition namesake) {
            if (agree(name, shape(each, fresh), shape(namesake, stored)) && isWritten(name)) {
                Ast.Name moved =
                        new Ast.Name(name, namesake.name().arity(), each.name().span());
                relocated.put(name, namesake.with(moved, Canonical.spelled(each.body())));
            }
        } else if (!(own instanceof Unit.Declaration)) {
            agree(name, Canonical.of(own), Canonical.of(other));
        }
    }

    private Canonical shape(Unit.Definition definition, Map<String, Unit> units) {
        String name = definition.id();
        if (isWritten(name)) {
            return Canonical.of(definition);
        }
        Canonical body = Canonical.of(inlined(definition.body(), units));
        Canonical last = Canonical.of(translation.terminating());
        Stream<Canonical> operands =
                switch (name) {
                    case Translation.VARS -> body.operands(Ast.TUPLE);
                    case Translation.SPEC -> distributed(body, "/\\", "\\A");
                    // Older translators have a last step even where it cannot be taken.
                    default -> distributed(body, "\\/", "\\E").filter(each -> !isEndless || !each.agreesWith(last));
                };
        return Canonical.definition(definition, Canonical.unordered(name, operands, definition.span()));
    }

    /** Without Terminating, and without the LET by which a translator names a long identity in Spec. */
    private static Ast inlined(Ast node, Map<String, Unit> units) {
        if (node.is(Translation.TERMINATING) && units.get(Translation.TERMINATING) instanceof Unit.Definition each) {
            return each.body();
        }
        if (node instanceof Ast.Let let
                && let.units().size() == 1
                && let.units().get(0) instanceof Unit.Definition self
                && self.defines(Algorithm.SELF)) {
            return FreeNames.replace(
                    let.body(), Set.of(), (call, bound) -> call.is(Algorithm.SELF) ? self.body() : call);
        }
        return node.map(part -> inlined(part, units));
    }

    /** The operands of a junction, each under a copy of the quantifier that is around it. */
    private static Stream<Canonical> distributed(Canonical shape, String junction, String quantifier) {
        List<Canonical> parts = shape.parts();
        if (shape.head().startsWith(quantifier + "[") && parts.size() == 2) {
            return distributed(parts.get(1), junction, quantifier)
                    .map(body -> new Canonical(shape.head(), List.of(parts.get(0), body), body.span()));
        }
        return shape.is(junction)
                ? parts.stream().flatMap(part -> distributed(part, junction, quantifier))
                : Stream.of(shape);
    }

    private boolean agree(String name, Canonical own, Canonical other) {
        List<Span> places = own.difference(other);
        if (!places.isEmpty() && name.equals(Translation.SPEC)) {
            String advice =
                    "if the translator was given an option such as -wf, say so in a comment: PlusCal options (wf)";
            differences.add(stale(other.span(), "Spec has other fairness").note(advice));
        } else if (!places.isEmpty()) {
            String algorithm = places.get(0).place() + " of the algorithm";
            String translated = places.get(1).place() + " of the translation";
            differences.add(stale(places.get(0), algorithm + " and " + translated + " disagree"));
        }
        return places.isEmpty();
    }

    private static Problem stale(Span span, String how) {
        return Problem.warning(span, "the stored translation no longer matches the algorithm: " + how)
                .note("weft checks the translation, as TLC does; pass --retranslate to check the algorithm");
    }

    /** The unit, pointing into the algorithm if it agrees with it. */
    Unit relocate(Unit unit) {
        return unit instanceof Unit.Definition each && unit.equals(stored.get(each.id()))
                ? relocated.getOrDefault(each.id(), each)
                : unit;
    }
}
