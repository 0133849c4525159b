package weft.eval.library;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.eval.machine.Code;
import weft.eval.machine.Machine;
import weft.term.TermStore;
import weft.term.Values;

/** The nodes that find and join parts of sequences, without making a value of each part. A string has strings as parts. */
final class Subsequences {
    private Subsequences() {}

    static Code indexOfElement(Code element, Code operand) {
        return Code.of((machine, frame) -> {
            int sequence = operand.sequence(machine, frame);
            int wanted = element.evaluate(machine, frame);
            for (int i = 0, length = machine.store.arity(sequence); i < length; i++) {
                if (element.areEqual(machine, wanted, machine.store.argument(sequence, i))) {
                    return Values.ofSmall(i + 1);
                }
            }
            return Values.ofSmall(0);
        });
    }

    static Code occursAt(Code part, Code whole, Code index) {
        return Code.of((machine, frame) -> {
            int wanted = part.normalised(machine, frame);
            int sequence = whole.normalised(machine, frame);
            int at = index.index(machine, frame) - 1;
            return machine.values.bool(
                    machine.values.isString(wanted)
                            ? whole.text(machine, sequence).startsWith(machine.values.text(wanted), at)
                            : occursAt(
                                    machine,
                                    part,
                                    part.asSequence(machine, wanted),
                                    whole.asSequence(machine, sequence),
                                    at));
        });
    }

    private static boolean occursAt(Machine machine, Code owner, int part, int whole, int at) {
        TermStore store = machine.store;
        int length = store.arity(part);
        boolean occurs = at >= 0 && at <= store.arity(whole) - length;
        for (int i = 0; occurs && i < length; i++) {
            occurs = owner.areEqual(machine, store.argument(part, i), store.argument(whole, at + i));
        }
        return occurs;
    }

    static Code indexOfPart(Code part, Code whole) {
        return Code.of((machine, frame) -> {
            int wanted = part.normalised(machine, frame);
            int sequence = whole.normalised(machine, frame);
            if (machine.values.isString(wanted)) {
                return Values.ofSmall(whole.text(machine, sequence).indexOf(machine.values.text(wanted)) + 1);
            }
            for (int at = 0; at <= machine.store.arity(whole.asSequence(machine, sequence)); at++) {
                if (occursAt(machine, part, part.asSequence(machine, wanted), sequence, at)) {
                    return Values.ofSmall(at + 1);
                }
            }
            return Values.ofSmall(0);
        });
    }

    static Code replaceParts(Code part, Code whole, Code replacement) {
        return Code.of((machine, frame) -> {
            int old = part.normalised(machine, frame);
            int sequence = whole.normalised(machine, frame);
            int fresh = replacement.normalised(machine, frame);
            if (old == sequence) {
                return fresh;
            } else if (machine.values.isString(old)) {
                String text = machine.values.text(old);
                String other = replacement.text(machine, fresh);
                String replaced = whole.text(machine, sequence).replace(text, other);
                return machine.values.string(
                        replaced.substring(0, replaced.length() - (text.isEmpty() ? other.length() : 0)));
            }
            int length = machine.store.arity(part.asSequence(machine, old));
            int base = machine.top;
            for (int at = 0; at < machine.store.arity(whole.asSequence(machine, sequence)); ) {
                boolean occurs = occursAt(machine, part, old, sequence, at);
                if (occurs) {
                    machine.pushArguments(replacement.asSequence(machine, fresh));
                    at += length;
                }
                if (!occurs || length == 0) {
                    machine.push(machine.store.argument(sequence, at++));
                }
            }
            return machine.popTuple(base);
        });
    }

    static Code concatenation(Code operand) {
        return Code.of((machine, frame) -> {
            int[] parts = machine.store.arguments(operand.sequence(machine, frame));
            if (parts.length == 1) {
                return parts[0];
            } else if (parts.length > 0 && machine.values.isString(parts[0])) {
                return machine.values.string(IntStream.of(parts)
                        .mapToObj(part -> operand.text(machine, part))
                        .collect(Collectors.joining()));
            }
            int base = machine.top;
            for (int part : parts) {
                machine.pushArguments(operand.asSequence(machine, part));
            }
            return machine.popTuple(base);
        });
    }
}
