package weft.eval.builtin;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import weft.eval.lazy.Population;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.source.Refusal;
import weft.source.Span;
import weft.source.Violation;
import weft.term.TermStore;
import weft.term.Values;

/** The nodes that do more than give a value. */
final class Effects {
    private Effects() {}

    static Code failure(Code[] parts, Span span) {
        return Code.of((machine, frame) -> {
            String[] pieces =
                    machine.values.text(parts[0].evaluate(machine, frame)).split("\\{}", parts.length);
            StringBuilder message = new StringBuilder(pieces[0]);
            for (int i = 1; i < pieces.length; i++) {
                int value = parts[i].evaluate(machine, frame);
                boolean isText = machine.values.kind(value) == Values.Kind.STRING;
                // A string may name a file, and its end matters most.
                message.append(isText ? machine.program.show(value) : machine.brief(value))
                        .append(pieces[i]);
            }
            throw new Refusal(span, message.toString());
        });
    }

    static Code assertion(Code condition, Code message, Span span) {
        return Code.of((machine, frame) -> {
            if (condition.evaluate(machine, frame) == machine.values.truth) {
                return machine.values.truth;
            }
            int shown = message.evaluate(machine, frame);
            boolean isText = machine.values.kind(shown) == Values.Kind.STRING;
            throw new Violation(
                    Violation.Kind.ASSERTION, isText ? machine.values.text(shown) : machine.brief(shown), span);
        });
    }

    static Code print(Code[] parts) {
        return Code.of((machine, frame) -> {
            int[] shown = new int[parts.length];
            Arrays.setAll(shown, i -> parts[i].evaluate(machine, frame));
            machine.program.print(IntStream.range(0, shown.length)
                    .map(i -> Lazy.normalised(machine, shown[i], parts[i]))
                    .toArray());
            return shown.length > 1 ? shown[1] : machine.values.truth;
        });
    }

    static Code getGlobal(Code key, Code otherwise) {
        return Code.of((machine, frame) -> {
            Integer value = machine.program.effects.globals.get(key.evaluate(machine, frame));
            return value != null ? value : otherwise.evaluate(machine, frame);
        });
    }

    static Code setGlobal(Code key, Code value) {
        return Code.of((machine, frame) -> {
            machine.program.effects.globals.put(key.evaluate(machine, frame), value.evaluate(machine, frame));
            return machine.values.truth;
        });
    }

    static Code once(Code key, Code body) {
        return Code.of((machine, frame) -> {
            int name = key.listed(machine, frame);
            Map<Integer, Integer> remembered = machine.program.effects.remembered;
            Integer known = remembered.get(name);
            if (known != null) {
                return known;
            }
            int value =
                    machine.draws.seededBy(name, () -> Lazy.normalised(machine, body.evaluate(machine, frame), body));
            return Objects.requireNonNullElse(remembered.putIfAbsent(name, value), value);
        });
    }

    static Code draw(Code set) {
        return Code.of((machine, frame) -> {
            Population all = Population.of(machine, set.anySet(machine, frame), set);
            if (all.size().signum() == 0) {
                throw set.fail("this set is empty, so it has no element to draw");
            }
            return all.element().applyAsInt(machine.draws.below(all.size()));
        });
    }

    static Code drawSubset(Code size, Code set) {
        return Code.of((machine, frame) -> {
            int wanted = size.evaluate(machine, frame);
            if (size.number(machine, wanted).signum() < 0) {
                throw size.mistyped(machine, wanted, "a natural number");
            }
            Population all = Population.of(machine, set.anySet(machine, frame), set);
            BigInteger count = size.number(machine, wanted).min(all.size());
            Lazy.requireListable(size, count.doubleValue());
            return machine.values.set(all.sample(count.intValue(), machine.draws));
        });
    }

    static Code fault(Code body) {
        return Code.of((machine, frame) -> {
            int[] outcome = {machine.values.falsity};
            machine.tolerating(
                    () -> Lazy.normalised(machine, body.evaluate(machine, frame), body) != TermStore.NONE,
                    fault -> outcome[0] = fault instanceof Violation assertion
                            ? machine.values.string(assertion.name())
                            : machine.values.truth);
            return outcome[0];
        });
    }

    /** Thunks name their frames by place, so the work takes the whole stack along. */
    static Code defer(Code body) {
        return Code.of((machine, frame) -> {
            int[] stack = Arrays.copyOf(machine.stack, machine.top);
            machine.search.defer(() -> {
                int base = machine.start(stack.length, false);
                System.arraycopy(stack, 0, machine.stack, base, stack.length);
                body.evaluate(machine, frame);
            });
            return machine.values.truth;
        });
    }
}
