package weft.lang.pluscal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.Node;
import weft.lang.tla.Unit;
import weft.lang.tla.Wording;
import weft.source.Source;
import weft.source.Span;

/** An algorithm as a second account of its translation, against which a damaged copy of that can be held. */
public final class Twin {
    private final Algorithm algorithm;
    private final @Nullable Comparison comparison;

    private Twin(Algorithm algorithm, @Nullable Comparison comparison) {
        this.algorithm = algorithm;
        this.comparison = comparison;
    }

    /** The algorithm must be all that a module holds. Throws a refusal if it does not parse. */
    public static Twin parse(Source module) {
        return new Twin(PlusCal.alone(module), null);
    }

    /** Throws a refusal if the algorithm breaks the rules for labels. */
    public Twin translated(boolean hasPc) {
        Algorithm whole = Labels.complete(Macros.expand(algorithm), true);
        Span span = algorithm.span();
        List<Unit> stored = hasPc
                ? List.of(new Unit.Declaration(Unit.Kind.VARIABLE, List.of(new Node.Name(Place.PC, 0, span)), span))
                : List.of();
        return new Twin(whole, new Comparison(new Translation(whole, Set.of()), whole.definitions(), stored));
    }

    /** A text that two algorithms share just if they differ in no more than layout, parentheses and idle braces. */
    public String shape() {
        return Stream.concat(algorithm.macros().stream(), algorithm.routines().stream())
                        .map(routine ->
                                routine.name().text() + values(routine.variables()) + statements(routine.body()))
                        .collect(Collectors.joining())
                + values(algorithm.globals())
                + shape(algorithm.definitions());
    }

    private static String values(List<Algorithm.Variable> variables) {
        return variables.stream()
                .map(each -> each.name().text() + (each.value() == null ? "" : Comparison.text(each.value())))
                .toList()
                .toString();
    }

    private static String statements(List<Statement> block) {
        StringBuilder text = new StringBuilder("{");
        for (Statement each : block) {
            text.append(each instanceof Statement.Labelled label ? label.label() : "")
                    .append(each.unlabelled().getClass().getSimpleName());
            Statement unused = each.unlabelled()
                    .map(
                            node -> {
                                text.append(Comparison.text(node));
                                return node;
                            },
                            inner -> {
                                text.append(statements(inner));
                                return inner;
                            });
        }
        return text + "}";
    }

    /** Likewise for definitions and assumptions. */
    public static String shape(List<Unit> units) {
        return units.stream()
                .map(unit -> unit instanceof Unit.Definition each
                        ? each.name().text() + Comparison.text(each.body())
                        : unit instanceof Unit.Assumption assumed
                                ? Comparison.text(assumed.formula())
                                : unit.span().text().replaceAll("\\s", ""))
                .collect(Collectors.joining(";"));
    }

    public boolean defines(String name) {
        return Objects.requireNonNull(comparison).fresh(name) != null;
    }

    /** The tests and assignments of a definition, each as its words. */
    public List<List<String>> facts(String name) {
        Unit.Definition definition = Objects.requireNonNull(comparison).fresh(name);
        Set<List<String>> facts = new LinkedHashSet<>();
        if (definition != null) {
            addFacts(definition.body(), facts);
        }
        return List.copyOf(facts);
    }

    private static void addFacts(Node node, Set<List<String>> facts) {
        facts.add(Wording.of(node));
        if (node.is("/\\")
                || node.is("\\/")
                || node.is(Node.IF)
                || node instanceof Node.Let
                || (node instanceof Node.Binder binder && binder.kind().equals("\\E"))) {
            facts.remove(Wording.of(node));
            node.forEachPart(part -> addFacts(part, facts));
        }
    }

    /** The number of facts on which some definitions disagree with the algorithm. */
    public int distance(List<Unit> units) {
        return units.stream()
                .mapToInt(unit -> unit instanceof Unit.Definition each
                        ? Objects.requireNonNull(comparison).distance(each)
                        : 0)
                .sum();
    }
}
