package weft.eval.builtin;

import weft.eval.machine.Lazy;
import java.math.BigInteger;
import java.util.Collections;
import java.util.stream.IntStream;
import weft.core.Builtin;
import weft.eval.effect.Population;
import weft.eval.machine.Code;
import weft.eval.machine.Machine;
import weft.term.Values;

/** The nodes that draw from a set, which is given by its shape: see {@link Builtin#DRAW}. */
final class Sampling {
    private Sampling() {}

    static Code element(Code shape) {
        return Code.of((machine, frame) -> {
            Population all = population(machine, shape.evaluate(machine, frame), shape);
            if (all.size().signum() == 0) {
                throw shape.fail("this set is empty, so it has no element to draw");
            }
            return all.element().applyAsInt(machine.draws.below(all.size()));
        });
    }

    static Code subset(Code size, Code shape) {
        return Code.of((machine, frame) -> {
            int wanted = size.evaluate(machine, frame);
            if (size.number(machine, wanted).signum() < 0) {
                throw size.mistyped(machine, wanted, "a natural number");
            }
            Population all = population(machine, shape.evaluate(machine, frame), shape);
            BigInteger count = size.number(machine, wanted).min(all.size());
            Lazy.requireListable(size, count.doubleValue());
            return machine.values.set(all.sample(count.intValue(), machine.draws));
        });
    }

    private static Population population(Machine machine, int shape, Code blamed) {
        Values values = machine.values;
        int first = values.valueAt(shape, 1);
        return switch (Builtin.valueOf(values.text(values.valueAt(shape, 0)))) {
            case RANGE ->
                Population.range(
                        values, blamed.number(machine, first), blamed.number(machine, values.valueAt(shape, 2)));
            case SUBSETS -> Population.subsets(values, set(machine, first, blamed));
            case FUNCTIONS -> {
                Population range = population(machine, values.valueAt(shape, 2), blamed);
                int keys = machine.store.arity(set(machine, first, blamed));
                yield Population.product(values, first, Collections.nCopies(keys, range));
            }
            case PRODUCT ->
                Population.product(
                        values,
                        values.domain(first),
                        IntStream.range(0, values.size(first))
                                .mapToObj(i -> population(machine, values.valueAt(first, i), blamed))
                                .toList());
            default -> Population.listed(values, set(machine, first, blamed));
        };
    }

    private static int set(Machine machine, int value, Code blamed) {
        if (!machine.values.isSet(value)) {
            throw blamed.mistyped(machine, value, "a set");
        }
        return value;
    }
}
