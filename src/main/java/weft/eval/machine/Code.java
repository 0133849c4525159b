package weft.eval.machine;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.eval.plan.Extent;
import weft.eval.plan.Plan;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Span;
import weft.term.Values;

/**
 * A linked plan. Its variables are on the machine's stack from {@code frame}. Besides giving its value, a node can
 * answer three questions about it, and overrides those that it can answer without building the value. A value may be
 * {@link Lazy}, or hold one that is.
 */
public abstract class Code {
    // Set right after construction.
    @Nullable
    Span span;

    public Extent extent = Extent.LISTED;

    public final Code standingFor(Plan plan) {
        span = plan.source().span();
        extent = plan.extent();
        return this;
    }

    /** The normal form. */
    public abstract int evaluate(Machine machine, int frame);

    public boolean test(Machine machine, int frame) {
        return asTruth(machine, evaluate(machine, frame));
    }

    public final boolean asTruth(Machine machine, int value) {
        if (value != machine.values.truth && value != machine.values.falsity) {
            throw mistyped(machine, value, "TRUE or FALSE");
        }
        return value == machine.values.truth;
    }

    /** Whether this set is known to hold the element. It may leave that undecided; see {@link Membership}. */
    public boolean contains(Machine machine, int frame, int element) {
        return Membership.isIn(machine, element, anySet(machine, frame), this);
    }

    /** Whether this set holds the element. What TLA+ leaves open is refused. */
    public final boolean has(Machine machine, int frame, int element) {
        int sought = Lazy.normalised(machine, element, this);
        machine.isUndecided = false;
        return decided(machine, sought, contains(machine, frame, sought));
    }

    /** Likewise, for any set that is at hand. */
    public final boolean isIn(Machine machine, int element, int set) {
        int sought = Lazy.normalised(machine, element, this);
        machine.isUndecided = false;
        return decided(machine, sought, Membership.isIn(machine, sought, set, this));
    }

    /** Whether two values are equal. What TLA+ leaves open is refused. */
    public final boolean areEqual(Machine machine, int a, int b) {
        boolean holds = Membership.areEqual(machine, a, b, this);
        if (!holds && Membership.takeDoubt(machine)) {
            throw undecided("cannot compare " + machine.brief(a) + " with " + machine.brief(b));
        }
        return holds;
    }

    /** The answer that a test of membership in this set has just given, unless it is undecided. */
    public final boolean decided(Machine machine, int element, boolean holds) {
        if (!holds && Membership.takeDoubt(machine)) {
            throw undecided("cannot tell whether " + machine.brief(element) + " is in this set");
        }
        return holds;
    }

    /** The value of this function at a key; {@code use} is blamed if it has none. */
    public int applyTo(Machine machine, int frame, int key, Code use) {
        return lookUp(machine, evaluate(machine, frame), key, use);
    }

    /** Likewise, given this node's value. */
    public final int lookUp(Machine machine, int function, int key, Code use) {
        int place = machine.values.placeOf(function, key);
        return place < 0 ? lookUpLazily(machine, function, key, use) : machine.store.argument(function, place);
    }

    private int lookUpLazily(Machine machine, int function, int key, Code use) {
        int sought = Lazy.normalised(machine, key, use);
        if (Lazy.of(machine, function) instanceof Lazy.OfFunction head) {
            if (!use.isIn(machine, sought, head.domain(machine, function))) {
                throw use.fail(machine.brief(sought) + " is not in the domain of " + machine.brief(function));
            }
            return head.valueAt(machine, function, sought, use);
        } else if (sought != key) {
            return lookUp(machine, function, sought, use);
        }
        throw machine.values.isFunction(function)
                ? use.outsideDomain(machine, function, key)
                : mistyped(machine, function, "a function, record or sequence");
    }

    /** The value in its one ordinary form, in which no part is lazy. */
    public final int listed(Machine machine, int frame) {
        int value = Leaves.valueOf(this, machine, frame);
        return machine.store.holdsLazy(value) ? list(machine, value) : value;
    }

    int list(Machine machine, int value) {
        return Lazy.listed(machine, value, this);
    }

    /** The value, of which only what is too large to list is lazy. */
    public final int normalised(Machine machine, int frame) {
        return Lazy.normalised(machine, evaluate(machine, frame), this);
    }

    /** The set as it is: it may be lazy, and so may its elements, which may then be out of order or come twice. */
    public final int anySet(Machine machine, int frame) {
        return asAnySet(machine, Leaves.valueOf(this, machine, frame));
    }

    public final int asAnySet(Machine machine, int value) {
        if (!Membership.isSet(machine, value)) {
            throw mistyped(machine, value, "a set");
        }
        return value;
    }

    /** The set, listed. Only the elements that are too large to list are lazy. */
    public final int set(Machine machine, int frame) {
        int set = anySet(machine, frame);
        return machine.store.holdsLazy(set) ? Lazy.normalised(machine, Lazy.outermost(machine, set, this), this) : set;
    }

    /** Likewise, but a lazy set that may be larger than this stays lazy. */
    public final int set(Machine machine, int frame, int largest) {
        int set = anySet(machine, frame);
        if (!machine.store.holdsLazy(set)) {
            return set;
        }
        return (machine.values.isSet(set) || Lazy.boundOf(machine, set) <= largest)
                ? Lazy.normalised(machine, set, this)
                : set;
    }

    /** The function, listed. Only the values that are too large to list are lazy. */
    public final int function(Machine machine, int frame) {
        return Lazy.normalised(machine, asFunction(machine, Leaves.valueOf(this, machine, frame)), this);
    }

    /** One of this node's values as a listed function, whose values may be lazy. */
    public final int asFunction(Machine machine, int value) {
        if (machine.values.isFunction(value)) {
            return value;
        } else if (Lazy.of(machine, value) instanceof Lazy.OfFunction) {
            return Lazy.outermost(machine, value, this);
        }
        throw mistyped(machine, value, "a function");
    }

    public final int sequence(Machine machine, int frame) {
        return Lazy.normalised(machine, asSequence(machine, evaluate(machine, frame)), this);
    }

    public final int asSequence(Machine machine, int value) {
        if (machine.values.isTuple(value)) {
            return value;
        } else if (Lazy.of(machine, value) instanceof Lazy.OfFunction) {
            return asSequence(machine, Lazy.outermost(machine, value, this));
        }
        throw mistyped(machine, value, "a sequence");
    }

    /** One of this node's values, as a number. */
    public final BigInteger number(Machine machine, int value) {
        if (machine.values.kind(value) != Values.Kind.INTEGER) {
            throw mistyped(machine, value, "an integer");
        }
        return machine.values.number(value);
    }

    /** One of this node's values, as a string. */
    public final String text(Machine machine, int value) {
        if (machine.values.kind(value) != Values.Kind.STRING) {
            throw mistyped(machine, value, "a string");
        }
        return machine.values.text(value);
    }

    /** A number that counts or indexes things in memory. */
    public final int index(Machine machine, int frame) {
        int value = evaluate(machine, frame);
        if (value >= 0) {
            throw fail(number(machine, value) + " is too large here");
        }
        return Values.small(value);
    }

    public final Refusal mistyped(Machine machine, int value, String expected) {
        return fail("expected " + expected + ", but this is " + machine.brief(value));
    }

    final Refusal outsideDomain(Machine machine, int function, int key) {
        return problem(machine.brief(key) + " is not in the domain of " + machine.brief(function))
                .note("the domain is " + machine.brief(machine.values.domain(function)))
                .refusal();
    }

    public final Refusal undecided(String message) {
        return problem(message)
                .note("TLA+ does not say whether values of different kinds are equal; a model value differs from all")
                .refusal();
    }

    public final Refusal fail(String message) {
        return problem(message).refusal();
    }

    public final Problem problem(String message) {
        return span == null ? Problem.error(message) : Problem.error(span, message);
    }

    public final Problem warning(String message) {
        return Problem.warning(Objects.requireNonNull(span), message);
    }

    /** A node that is true or false. */
    public abstract static class Predicate extends Code {
        @Override
        public abstract boolean test(Machine machine, int frame);

        @Override
        public final int evaluate(Machine machine, int frame) {
            return machine.values.bool(test(machine, frame));
        }
    }

    /** A node that needs no class of its own. */
    public static Code of(Computation computation) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return computation.evaluate(machine, frame);
            }
        };
    }

    /** A node that is an error if it is ever evaluated. */
    public static Code failing(Problem problem) {
        return of((machine, frame) -> {
            throw problem.refusal();
        });
    }

    @FunctionalInterface
    public interface Computation {
        int evaluate(Machine machine, int frame);
    }
}
