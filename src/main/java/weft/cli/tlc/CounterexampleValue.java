package weft.cli.tlc;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.eval.Program;
import weft.job.run.ShownRun;
import weft.next.command.CommandSystem;
import weft.term.JsonValues;
import weft.term.Values;

/** A run of a TLA+ model as the value that {@code TLCExt!CounterExample} has for it. */
final class CounterexampleValue {
    private final Program program;
    private final Values values;

    /** The tuples that {@link RunView#counterexample} gives. */
    private final int states;

    private final int steps;

    CounterexampleValue(ShownRun run) {
        CommandSystem system = (CommandSystem) Objects.requireNonNull(run.system());
        program = system.program();
        values = program.values();
        int both = system.viewOf(run.steps(), run.loop()).counterexample().orElseThrow();
        states = values.valueAt(both, 0);
        steps = values.valueAt(both, 1);
    }

    String sequence() {
        return program.show(states);
    }

    String graph() {
        return program.show(graphValue());
    }

    String json() {
        int variables = values.set(items(states)
                .flatMap(state -> IntStream.range(0, values.size(state)).map(i -> values.keyAt(state, i)))
                .toArray());
        return new JsonValues(values).write(record("counterexample vars", graphValue(), variables));
    }

    private int graphValue() {
        int[] nodes = IntStream.range(0, values.size(states))
                .map(i -> values.tuple(values.integer(i + 1L), values.valueAt(states, i)))
                .toArray();
        IntUnaryOperator node = number -> nodes[values.number(number).intValue() - 1];
        IntStream edges = items(steps)
                .map(step -> values.tuple(
                        node.applyAsInt(values.valueAt(step, 0)),
                        action(values.valueAt(step, 1)),
                        node.applyAsInt(values.valueAt(step, 2))));
        return record("action state", values.set(edges.toArray()), values.set(nodes));
    }

    /** A step that stutters has no parts. */
    private int action(int step) {
        int[] parts = items(step).toArray();
        int zero = values.integer(0);
        int[] place = parts.length == 0
                ? new int[] {values.string("--TLA+ BUILTINS--"), zero, zero, zero, zero}
                : items(parts[1]).toArray();
        int name = parts.length == 0 ? values.string("UnnamedAction") : parts[0];
        int location = record("module beginLine beginColumn endLine endColumn", place);
        if (parts.length == 0 || values.size(parts[2]) == 0) {
            return record("name location", name, location);
        }
        int context = function(items(parts[2]).toArray(), items(parts[3]).toArray());
        return record("name location parameters context", name, location, parts[2], context);
    }

    private IntStream items(int tuple) {
        return IntStream.range(0, values.size(tuple)).map(i -> values.valueAt(tuple, i));
    }

    private int record(String fields, int... entries) {
        return function(
                Stream.of(fields.split(" ", -1)).mapToInt(values::string).toArray(), entries);
    }

    private int function(int[] keys, int[] entries) {
        return values.function(IntStream.range(0, keys.length)
                .boxed()
                .collect(Collectors.toMap(i -> keys[i], i -> entries[i], (first, last) -> first)));
    }
}
