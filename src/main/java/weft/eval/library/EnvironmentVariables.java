package weft.eval.library;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.source.Refusal;
import weft.term.Values;

/**
 * A node that asks for variables of the environment. Those whose names occur in the model are read together, and the rest
 * only if they must be: all that is read identifies the model, and most of an environment differs from one shell to the next.
 */
abstract class EnvironmentVariables extends Code {
    /** The model's names and strings, and the variables that are called so. */
    record Named(Set<String> words, Map<String, String> variables) {}

    private volatile @Nullable Named named;

    final Named named(Environment program) {
        Named known = named;
        if (known == null) {
            Set<String> words = Set.copyOf(program.system.data.names());
            known = new Named(words, read(program, words));
            named = known;
        }
        return known;
    }

    final Map<String, String> read(Environment program, @Nullable Set<String> names) {
        try {
            return program.inputs.environment(names);
        } catch (Refusal unplaced) {
            throw fail(unplaced.problems().get(0).message());
        }
    }

    final @Nullable String lookUp(Environment program, String name) {
        return (named(program).words.contains(name) ? named(program).variables : read(program, null)).get(name);
    }

    static Code names() {
        return new EnvironmentVariables() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return machine.values.set(read(machine.program, null).keySet().stream()
                        .mapToInt(machine.values::string)
                        .toArray());
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                return Membership.isOfKind(machine, element, Values.Kind.STRING)
                        && lookUp(machine.program, machine.values.text(element)) != null;
            }
        };
    }

    static Code value(Code name) {
        return new EnvironmentVariables() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return machine.values.string(
                        Objects.requireNonNull(lookUp(machine.program, Texts.of(name, machine, frame))));
            }
        };
    }
}
