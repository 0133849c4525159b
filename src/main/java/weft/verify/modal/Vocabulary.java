package weft.verify.modal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.core.Modal;
import weft.lts.Graph;
import weft.next.Labels;
import weft.source.Problem;
import weft.source.Span;
import weft.source.Words;
import weft.term.DeepStack;

/** What the actions and the variables of a formula stand for in a graph: sets of labels, and the values that occur. */
final class Vocabulary {
    private record Matches(Set<String> variables, Map<Map<String, String>, BitSet> labels) {}

    final List<Problem> problems = new ArrayList<>();

    private final Graph graph;
    private final ModalCheck.Actions declared;
    private final Map<String, List<Integer>> labelsByName = new HashMap<>();
    private final Map<Modal, Matches> actions = new HashMap<>();
    private final Map<String, Set<String>> domains = new HashMap<>();
    private final Set<String> words = new HashSet<>();
    private final List<Runnable> doubts = new ArrayList<>();

    Vocabulary(Modal formula, Graph graph, ModalCheck.Actions declared) {
        this.graph = graph;
        this.declared = declared;
        for (int label = 0; label < graph.labels(); label++) {
            labelsByName
                    .computeIfAbsent(Labels.name(graph.label(label)), name -> new ArrayList<>())
                    .add(label);
            addDeclaredValues(graph.label(label));
            words.addAll(Template.words(graph.label(label)));
        }
        learn(formula, Map.of());
        doubts.forEach(Runnable::run);
    }

    private Set<String> domain(String sort) {
        return domains.computeIfAbsent(sort, unseen -> new LinkedHashSet<>());
    }

    Set<String> values(Modal.Quantifier quantifier) {
        return domain(quantifier.sort());
    }

    /** Where overloads differ, the sort of an argument is not known. */
    private void addDeclaredValues(String label) {
        List<String> arguments = Labels.arguments(label);
        List<List<String>> overloads = declared.sorts().apply(Labels.name(label)).stream()
                .filter(sorts -> sorts.size() == arguments.size())
                .toList();
        for (int i = 0; i < arguments.size(); i++) {
            int place = i;
            if (overloads.stream().map(sorts -> sorts.get(place)).distinct().count() == 1) {
                domain(overloads.get(0).get(i)).add(Template.text(Template.words(arguments.get(i))));
            }
        }
    }

    private void learn(Modal formula, Map<String, String> sorts) {
        if (formula instanceof Modal.Not each) {
            learn(each.operand(), sorts);
        } else if (formula instanceof Modal.Junction each) {
            learn(each.left(), sorts);
            learn(each.right(), sorts);
        } else if (formula instanceof Modal.Quantifier each) {
            Map<String, String> inner = new HashMap<>(sorts);
            inner.put(each.variable(), each.sort());
            learn(each.body(), inner);
            doubt(
                    () -> values(each).isEmpty(),
                    Problem.warning(each.span(), "no value of " + each.variable() + " occurs, so this is vacuous"));
        } else if (formula instanceof Modal.Modality each) {
            learn(each.steps(), sorts);
            learn(each.body(), sorts);
        } else if (formula instanceof Modal.Fixpoint each) {
            learn(each.body(), sorts);
        } else if (formula instanceof Modal.Action each) {
            learn(each, sorts);
        } else if (formula instanceof Modal.Label each) {
            learn(each);
        } else if (formula instanceof Modal.Comparison each && each.operator().matches("==|!=")) {
            doubtConstant(each.left(), each.right(), each.span(), sorts);
            doubtConstant(each.right(), each.left(), each.span(), sorts);
        }
    }

    private void doubt(BooleanSupplier holds, Problem problem) {
        doubts.add(() -> problems.addAll(holds.getAsBoolean() ? List.of(problem) : List.of()));
    }

    private void doubtConstant(String variable, String other, Span span, Map<String, String> sorts) {
        String sort = sorts.get(variable);
        Template constant = Template.of(other, sorts.keySet());
        if (sort != null && constant.variables().isEmpty()) {
            doubt(
                    () -> !domain(sort).contains(constant.filled(Map.of())),
                    Problem.warning(span, other + " does not occur as a value of " + variable));
        }
    }

    private void learn(Modal.Regular steps, Map<String, String> sorts) {
        if (steps instanceof Modal.Regular.Step each) {
            learn(each.actions(), sorts);
        } else if (steps instanceof Modal.Regular.Sequence each) {
            List.of(each.first(), each.second()).forEach(part -> learn(part, sorts));
        } else if (steps instanceof Modal.Regular.Choice each) {
            List.of(each.left(), each.right()).forEach(part -> learn(part, sorts));
        } else {
            learn(((Modal.Regular.Repeat) steps).body(), sorts);
        }
    }

    private void learn(Modal.Label quoted) {
        BitSet labels = new BitSet();
        List<String> wanted = Template.words(quoted.text());
        named(Labels.name(quoted.text()), quoted.span())
                .forEach(label ->
                        labels.set(label, Template.words(graph.label(label)).equals(wanted)));
        actions.put(quoted, new Matches(Set.of(), Map.of(Map.of(), labels)));
        if (labels.isEmpty()) {
            warnOfAbsence(quoted.span());
        }
    }

    private void learn(Modal.Action action, Map<String, String> sorts) {
        Template template = Template.of(String.join(",", action.arguments()), sorts.keySet());
        if (!template.variables().isEmpty()
                && action.arguments().stream()
                        .anyMatch(each -> each.matches("(?s).*[\\w)]\\s*[+*/]\\s*[\\w(].*|.*\\w\\s+-.*"))) {
            throw Problem.error(action.span(), "weft matches data, and does not compute with them")
                    .note("quantify over both values, and compare them in val(...)")
                    .refusal();
        }
        List<Integer> named = named(action.name(), action.span());
        Set<Integer> arities = Stream.concat(
                        declared.sorts().apply(action.name()).stream().map(List::size),
                        named.stream()
                                .map(label ->
                                        Labels.arguments(graph.label(label)).size()))
                .collect(Collectors.toCollection(TreeSet::new));
        if (!action.arguments().isEmpty()
                && !arities.isEmpty()
                && !arities.contains(action.arguments().size())) {
            problems.add(Problem.error(
                    action.span(),
                    action.name() + " has "
                            + Words.list(arities.stream().map(String::valueOf).toList(), "or")
                            + (arities.equals(Set.of(1)) ? " argument" : " arguments") + ", not "
                            + action.arguments().size()));
        }
        Map<Map<String, String>, BitSet> labels = new HashMap<>();
        for (int label : named) {
            List<String> data = Template.words(String.join(",", Labels.arguments(graph.label(label))));
            for (Map<String, String> values :
                    action.arguments().isEmpty() ? List.of(Map.<String, String>of()) : template.matches(data)) {
                labels.computeIfAbsent(values, unseen -> new BitSet()).set(label);
                new TreeMap<>(values)
                        .forEach((variable, value) -> domain(Objects.requireNonNull(sorts.get(variable)))
                                .add(value));
            }
        }
        actions.put(action, new Matches(template.variables(), labels));
        // That some data never come together may be just what the formula claims. A word that is in no label is more
        // likely a slip.
        if (named.isEmpty()
                || !template.words().stream()
                        .allMatch(word -> template.isHole(word) || word.equals(",") || words.contains(word))) {
            warnOfAbsence(action.span());
        }
    }

    private void warnOfAbsence(Span span) {
        if (problems.stream().noneMatch(each -> span.equals(each.span()))) {
            problems.add(Problem.warning(span, span.text() + " never happens, or is hidden"));
        }
    }

    private List<Integer> named(String name, Span span) {
        if (!labelsByName.containsKey(name) && !declared.names().contains(name)) {
            Set<String> known = new TreeSet<>(declared.names());
            known.addAll(labelsByName.keySet());
            problems.add(Labels.unknown(name, known, span));
        }
        return labelsByName.getOrDefault(name, List.of());
    }

    /** The labels that a formula on actions allows. The caller may change the set. */
    BitSet labels(Modal formula, Map<String, String> values) {
        BitSet labels = new BitSet();
        if (formula instanceof Modal.Not each) {
            labels = labels(each.operand(), values);
            labels.flip(0, graph.labels());
        } else if (formula instanceof Modal.Junction each) {
            labels = combined(each.isAnd(), Stream.of(labels(each.left(), values), labels(each.right(), values)));
        } else if (formula instanceof Modal.Quantifier each) {
            labels = combined(
                    each.isAll(),
                    values(each).stream().map(value -> labels(each.body(), with(values, each.variable(), value))));
        } else if (formula instanceof Modal.Constant || formula instanceof Modal.Comparison) {
            labels.set(0, graph.labels(), Conditions.holds(formula, values));
        } else {
            Matches matches = Objects.requireNonNull(actions.get(formula));
            Map<String, String> own = new HashMap<>(values);
            own.keySet().retainAll(matches.variables);
            labels.or(matches.labels.getOrDefault(own, labels));
        }
        return labels;
    }

    private BitSet combined(boolean isAll, Stream<BitSet> parts) {
        DeepStack.checkInterrupt();
        BitSet labels = new BitSet();
        labels.set(0, graph.labels(), isAll);
        parts.forEach(isAll ? labels::and : labels::or);
        return labels;
    }

    static <T> Map<String, T> with(Map<String, T> values, String variable, T value) {
        Map<String, T> more = new LinkedHashMap<>(values);
        more.put(variable, value);
        return more;
    }
}
