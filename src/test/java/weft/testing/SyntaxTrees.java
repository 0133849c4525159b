package weft.testing;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.lang.pluscal.syntax.Algorithm;
import weft.lang.pluscal.syntax.AlgorithmBuilder;
import weft.lang.pluscal.syntax.AlgorithmStart;
import weft.lang.tla.parse.Parsing;
import weft.lang.tla.parse.TreeBuilder;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Unit;
import weft.source.Source;
import weft.source.Span;

/**
 * Compares two TLA+ modules by their syntax trees, without places, comments and the spellings of operators. It reads the
 * records by reflection, so it cannot miss a kind of node. A module that does not parse is thrown as a refusal.
 */
public final class SyntaxTrees {
    private static final Set<String> IGNORED = Set.of("span", "words", "departures");
    private static final Pattern OPTIONS = Pattern.compile("(?<!\\S)PlusCal\\s+options\\s*\\(([^)]*)\\)");

    /** The smallest parts that differ, with the lines that hold them. */
    public record Difference(String what, Span expected, Span found) {
        @Override
        public String toString() {
            return what + "\n" + lines("expected", expected) + "\n" + lines("found", found);
        }

        private static String lines(String side, Span span) {
            String text = span.source().text();
            int end = text.indexOf('\n', Math.max(span.start(), span.end() - 1));
            return text.substring(text.lastIndexOf('\n', span.start() - 1) + 1, end < 0 ? text.length() : end)
                    .lines()
                    .limit(25)
                    .collect(Collectors.joining("\n  | ", "  " + side + " at line " + span.line() + ":\n  | ", ""));
        }
    }

    private record Node(String label, List<Node> parts, Span span) {}

    private SyntaxTrees() {}

    /** Those of the modules, and then that of their algorithms. */
    public static List<Difference> differences(Source expected, Source found) {
        return Stream.concat(ofModules(expected, found).stream(), ofAlgorithms(expected, found).stream())
                .toList();
    }

    /** The first difference in each unit, up to a unit that is lost or new. */
    public static List<Difference> ofModules(Source expected, Source found) {
        List<Node> left = units(expected);
        List<Node> right = units(found);
        Stream<Difference> all = IntStream.range(0, Math.min(left.size(), right.size()))
                .mapToObj(i -> first(left.get(i), right.get(i)))
                .flatMap(Optional::stream);
        return (left.size() == right.size() ? all : all.limit(1)).toList();
    }

    /** Their options count too. */
    public static Optional<Difference> ofAlgorithms(Source expected, Source found) {
        return first(algorithm(expected), algorithm(found));
    }

    private static List<Node> units(Source source) {
        Unit.Module module = Parsing.module(source, token -> true);
        Span end = new Span(source, module.span().end() - 1, module.span().end());
        return Stream.of(List.of(module.name(), module.extended()), module.units(), List.of("the end"))
                .flatMap(List::stream)
                .map(part ->
                        node(part, part instanceof String ? end : module.name().span()))
                .toList();
    }

    private static Node algorithm(Source source) {
        Function<AlgorithmStart, Node> read = start -> {
            Algorithm algorithm = new AlgorithmBuilder(new TreeBuilder(), new ArrayList<>()).parse(start.tokens());
            Matcher options = OPTIONS.matcher(source.text());
            String words =
                    options.find() ? options.group(1).replaceAll("[\\s,]+", " ").strip() : "";
            return new Node(
                    "an algorithm with options (" + words + ")", List.of(node(algorithm, start.span())), start.span());
        };
        return AlgorithmStart.in(source).stream()
                .filter(AlgorithmStart::isCode)
                .findFirst()
                .map(read)
                .orElse(node("no algorithm", new Span(source, 0, 0)));
    }

    private static Node node(@Nullable Object value, Span around) {
        if (value instanceof Ast.Call call && call.is(Ast.ASSERT)) {
            // Its message is its condition as that was typed.
            return new Node(Ast.ASSERT, List.of(node(call.arguments().get(0), around)), call.span());
        } else if (value instanceof List<?> list) {
            return new Node(
                    "a list", list.stream().map(each -> node(each, around)).toList(), around);
        } else if (value instanceof Record record) {
            Map<String, @Nullable Object> fields = fields(record);
            Span span = fields.get("span") instanceof Span own ? own : around;
            fields.keySet().removeAll(IGNORED);
            List<Node> parts =
                    fields.values().stream().map(each -> node(each, span)).toList();
            return new Node(record.getClass().getSimpleName(), parts, span);
        }
        return new Node("'" + value + "'", List.of(), around);
    }

    private static Map<String, @Nullable Object> fields(Record record) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        try {
            for (RecordComponent each : record.getClass().getRecordComponents()) {
                fields.put(each.getName(), each.getAccessor().invoke(record));
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(record.getClass() + " must be public", e);
        }
        return fields;
    }

    private static Optional<Difference> first(Node expected, Node found) {
        if (!expected.label.equals(found.label)) {
            return Optional.of(new Difference(expected.label + " became " + found.label, expected.span, found.span));
        }
        int count = expected.parts.size();
        if (count != found.parts.size()) {
            String what = "a list of " + count + " became one of " + found.parts.size();
            return Optional.of(new Difference(what, expected.span, found.span));
        }
        return IntStream.range(0, count)
                .mapToObj(i -> first(expected.parts.get(i), found.parts.get(i)))
                .flatMap(Optional::stream)
                .findFirst();
    }
}
