package weft.eval.builtin;

import java.util.stream.Stream;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.eval.machine.OperationCache;
import weft.eval.machine.StateAccess;
import weft.source.Refusal;
import weft.source.Span;
import weft.term.TermStore;
import weft.term.ValueText;
import weft.term.Values;

/** The nodes of functions, records and sequences. A string counts as a sequence for its length and its parts. */
final class Functions {
    private Functions() {}

    static Code apply(Code function, Code key) {
        if (function instanceof StateAccess.Cell place) {
            return new StateAccess.Entry(place, key);
        }
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return function.applyTo(machine, frame, Leaves.valueOf(key, machine, frame), this);
            }
        };
    }

    static Code tuple(Code[] parts) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return Lazy.checked(machine, machine.popTuple(machine.evaluateAll(parts, frame, parts.length)), this);
            }
        };
    }

    static Code record(int names, Code[] fields) {
        Code[] parts = Stream.concat(Stream.of(new Leaves.Constant(names)), Stream.of(fields))
                .toArray(Code[]::new);
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return Lazy.checked(
                        machine, machine.popFunction(machine.evaluateAll(parts, frame, parts.length)), this);
            }
        };
    }

    static Code domain(Code function) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return domainOf(machine, Leaves.valueOf(function, machine, frame));
            }

            private int domainOf(Machine machine, int value) {
                return Lazy.of(machine, value) instanceof Lazy.OfFunction head
                        ? head.domain(machine, Lazy.checked(machine, value, function))
                        : machine.values.domain(function.asFunction(machine, value));
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                int value = Leaves.valueOf(function, machine, frame);
                return machine.values.isFunction(value)
                        ? Membership.isKey(machine, value, element, this)
                        : Membership.isIn(machine, element, domainOf(machine, value), this);
            }
        };
    }

    static Code merge(Code left, Code right) {
        return Code.of((machine, frame) -> {
            Values values = machine.values;
            int first = left.asFunction(machine, left.evaluate(machine, frame));
            int second = right.asFunction(machine, right.evaluate(machine, frame));
            int keys = Sets.union(machine, values.domain(first), values.domain(second));
            int base = machine.top;
            machine.push(keys);
            // The keys of both come in the order of all.
            for (int i = 0, inFirst = 0, inSecond = 0; i < machine.store.arity(keys); i++) {
                int key = machine.store.argument(keys, i);
                boolean isFirst = inFirst < values.size(first) && values.keyAt(first, inFirst) == key;
                boolean isSecond = inSecond < values.size(second) && values.keyAt(second, inSecond) == key;
                boolean isOwn = isFirst || hasKey(machine, left, first, key);
                machine.push(isOwn ? values.valueAt(first, inFirst++) : values.valueAt(second, inSecond));
                inSecond += isSecond ? 1 : 0;
            }
            return machine.popFunction(base);
        });
    }

    /** Whether a node's value has a key. What is undecided is refused. */
    static boolean hasKey(Machine machine, Code owner, int function, int key) {
        boolean holds = Membership.isKey(machine, function, key, owner);
        // A lazy key may equal one of another form.
        if (holds ? machine.values.placeOf(function, key) < 0 : Membership.takeDoubt(machine)) {
            throw owner.undecided(
                    "cannot tell whether " + machine.brief(key) + " is in the domain of " + machine.brief(function));
        }
        return holds;
    }

    static Code length(Code sequence) {
        return Code.of((machine, frame) ->
                machine.values.integer(length(machine, sequenceOrString(machine, frame, sequence))));
    }

    static Code isTuple(Code operand, Code length) {
        return Code.of((machine, frame) -> {
            int value = operand.normalised(machine, frame);
            return machine.values.bool(
                    machine.values.isTuple(value) && machine.store.arity(value) == length.index(machine, frame));
        });
    }

    private static int sequenceOrString(Machine machine, int frame, Code operand) {
        int value = operand.evaluate(machine, frame);
        return machine.values.isString(value) ? value : operand.asSequence(machine, value);
    }

    private static int length(Machine machine, int value) {
        return machine.values.isString(value) ? machine.values.text(value).length() : machine.store.arity(value);
    }

    static Code head(Code operand, Span span) {
        return Code.of((machine, frame) -> {
            int sequence = operand.asSequence(machine, operand.evaluate(machine, frame));
            if (machine.store.arity(sequence) == 0) {
                throw new Refusal(span, "the empty sequence has no Head");
            }
            return machine.store.argument(sequence, 0);
        });
    }

    static Code tail(Code operand, Span span) {
        return Code.of((machine, frame) -> {
            int sequence = sequenceOrString(machine, frame, operand);
            int length = length(machine, sequence);
            if (length == 0) {
                throw new Refusal(span, "the empty sequence has no Tail");
            }
            int known = machine.operations.find(OperationCache.TAIL, sequence, 0);
            return known != TermStore.NONE
                    ? known
                    : machine.operations.keep(OperationCache.TAIL, sequence, 0, slice(machine, sequence, 2, length));
        });
    }

    static Code subsequence(Code operand, Code low, Code high, Span span) {
        return Code.of((machine, frame) -> {
            int sequence = sequenceOrString(machine, frame, operand);
            int length = length(machine, sequence);
            int first = low.evaluate(machine, frame);
            int last = high.evaluate(machine, frame);
            if ((first & last) < 0
                    ? first > last
                    : low.number(machine, first).compareTo(high.number(machine, last)) > 0) {
                return slice(machine, sequence, 1, 0);
            } else if ((first & last) >= 0 || Values.small(first) < 1 || Values.small(last) > length) {
                String range = machine.brief(first) + ".." + machine.brief(last);
                throw new Refusal(span, range + " is not in the domain of " + machine.brief(sequence));
            }
            return slice(machine, sequence, Values.small(first), Values.small(last));
        });
    }

    private static int slice(Machine machine, int sequence, int first, int last) {
        if (machine.values.isString(sequence)) {
            return machine.values.string(machine.values.text(sequence).substring(first - 1, last));
        }
        int base = machine.top;
        for (int i = first; i <= last; i++) {
            machine.push(machine.store.argument(sequence, i - 1));
        }
        return machine.popTuple(base);
    }

    static Code append(Code operand, Code element) {
        return Code.of((machine, frame) -> {
            int sequence = operand.asSequence(machine, operand.evaluate(machine, frame));
            int last = element.evaluate(machine, frame);
            int known = machine.operations.find(OperationCache.APPEND, sequence, last);
            if (known != TermStore.NONE) {
                return known;
            }
            int base = machine.top;
            machine.pushArguments(sequence);
            machine.push(last);
            return machine.operations.keep(OperationCache.APPEND, sequence, last, machine.popTuple(base));
        });
    }

    static Code concatenate(Code left, Code right) {
        return Code.of((machine, frame) -> {
            int first = left.evaluate(machine, frame);
            int second = right.evaluate(machine, frame);
            if (machine.values.isString(first) && machine.values.isString(second)) {
                return machine.values.string(machine.values.text(first) + machine.values.text(second));
            }
            int base = machine.top;
            machine.pushArguments(left.asSequence(machine, first));
            machine.pushArguments(right.asSequence(machine, second));
            return machine.popTuple(base);
        });
    }

    static Code select(Code operand, Code indices) {
        return Code.of((machine, frame) -> {
            int sequence = operand.asSequence(machine, operand.evaluate(machine, frame));
            int chosen = indices.set(machine, frame);
            int base = machine.top;
            for (int i = 0; i < machine.store.arity(chosen); i++) {
                machine.push(machine.store.argument(sequence, Values.small(machine.store.argument(chosen, i)) - 1));
            }
            return machine.popTuple(base);
        });
    }

    static Code text(Code operand) {
        return Code.of((machine, frame) ->
                machine.values.string(ValueText.of(machine.values, operand.normalised(machine, frame))));
    }
}
