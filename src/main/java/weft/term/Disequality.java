package weft.term;

import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.term.Values.Kind;

/**
 * Tells the values that are known to differ from those that merely have different forms. Nothing says whether 1 and "a"
 * are equal, nor therefore whether {1} and {"a"} are. A model value differs from everything else, unless it has a type
 * that the other lacks. A stuck call or a lazy value differs from nothing else. For one thread.
 */
public final class Disequality {
    private static final int REMEMBERED_BITS = 10;

    /** From this size on, looking at a value's neighbours in a set is faster than looking at all its elements. */
    private static final int WORTH_BISECTING = 8;

    private final Values values;
    private final TermStore store;

    /** Recent sets that were uniform, each at the place of its hash. */
    private final int @Nullable [] uniform;

    public Disequality(Values values, boolean remembers) {
        this.uniform = remembers ? new int[1 << REMEMBERED_BITS] : null;
        this.values = values;
        this.store = values.store;
    }

    public boolean differ(int a, int b) {
        if (a == b || (a & b) < 0) {
            return a != b;
        }
        Kind kind = values.kind(a);
        if (kind != values.kind(b)) {
            return isUntyped(a) || isUntyped(b);
        }
        return switch (kind) {
            case SET -> setsDiffer(a, b);
            case FUNCTION -> functionsDiffer(a, b);
            case TERM -> areConstructed(a, b) && (store.symbolId(a) != store.symbolId(b) || argumentsDiffer(a, b));
            case MODEL_VALUE -> areComparable(a, b);
            default -> true;
        };
    }

    /** Whether it is a model value without a type. */
    public boolean isUntyped(int value) {
        return values.kind(value) == Kind.MODEL_VALUE && values.typeOf(value) == 0;
    }

    /** Of two model values. */
    private boolean areComparable(int a, int b) {
        return values.typeOf(a) == values.typeOf(b) || isUntyped(a) || isUntyped(b);
    }

    private boolean areConstructed(int a, int b) {
        return store.symbol(a).isConstructor() && store.symbol(b).isConstructor();
    }

    private boolean setsDiffer(int a, int b) {
        int larger = store.arity(a) > store.arity(b) ? a : b;
        return store.arity(a) == 0
                || store.arity(b) == 0
                || !clash(a, b)
                || hasMore(a, b)
                || hasMore(b, a)
                || (store.arity(a) != store.arity(b) && allDiffer(larger));
    }

    /** Whether a set has an element that the other is known to lack. */
    private boolean hasMore(int set, int other) {
        for (int i = 0; i < store.arity(set); i++) {
            int element = store.argument(set, i);
            if (values.indexOf(other, element) < 0 && differsFromAll(element, other)) {
                return true;
            }
        }
        return false;
    }

    private boolean functionsDiffer(int a, int b) {
        if (!haveOneDomain(a, b)) {
            return (values.isTuple(a) && values.isTuple(b)) || setsDiffer(values.domain(a), values.domain(b));
        }
        return argumentsDiffer(a, b);
    }

    private boolean argumentsDiffer(int a, int b) {
        for (int i = 0, arity = store.arity(a); i < arity; i++) {
            if (differ(store.argument(a, i), store.argument(b, i))) {
                return true;
            }
        }
        return false;
    }

    private boolean haveOneDomain(int a, int b) {
        return store.symbolId(a) == store.symbolId(b)
                && store.arity(a) == store.arity(b)
                && (values.isTuple(a) || store.argument(a, 0) == store.argument(b, 0));
    }

    /** Whether a value that the set does not list is known not to be in it. */
    public boolean differsFromAll(int value, int set) {
        int size = store.arity(set);
        if (size == 0
                || (areLikeAtoms(value, store.argument(set, 0)) && areLikeAtoms(value, store.argument(set, size - 1)))
                || (size >= WORTH_BISECTING && isUniform(set) && fitsInto(value, set))) {
            return true;
        }
        for (int i = 0; i < size; i++) {
            if (!differ(value, store.argument(set, i))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the elements differ pairwise, so that the size of the set is known. */
    public boolean allDiffer(int set) {
        if (isUniform(set)) {
            return true;
        }
        for (int i = 0, size = store.arity(set); i < size; i++) {
            DeepStack.checkInterrupt();
            for (int j = i + 1; j < size; j++) {
                if (!differ(store.argument(set, i), store.argument(set, j))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether no two elements are put in order by their kinds. Then they all differ, and neighbours suffice to tell. */
    private boolean isUniform(int set) {
        int last = store.arity(set) - 1;
        if (last < 1 || areLikeAtoms(store.argument(set, 0), store.argument(set, last))) {
            return true;
        }
        int place = (set * 0x9E3779B9) >>> (32 - REMEMBERED_BITS);
        if (uniform != null && uniform[place] == set) {
            return true;
        }
        for (int i = 0; i < last; i++) {
            if (clash(store.argument(set, i), store.argument(set, i + 1))) {
                return false;
            }
        }
        if (uniform != null) {
            uniform[place] = set;
        }
        return true;
    }

    /** Whether two values are of one kind that has no parts, as all that are in order between them then are. */
    private boolean areLikeAtoms(int a, int b) {
        Kind kind = values.kind(a);
        return kind == values.kind(b) && isAtomic(kind) && !(values.hasTypes && kind == Kind.MODEL_VALUE);
    }

    private static boolean isAtomic(Kind kind) {
        return kind != Kind.FUNCTION && kind != Kind.SET && kind != Kind.TERM;
    }

    /** Whether a uniform set that lacks the value would stay uniform with it. */
    private boolean fitsInto(int value, int set) {
        int place = ~values.search(set, value);
        return (place == 0 || !clash(store.argument(set, place - 1), value))
                && (place == store.arity(set) || !clash(value, store.argument(set, place)));
    }

    /** Whether a difference of kinds may have decided the order of two values, which are not the same. */
    private boolean clash(int a, int b) {
        Kind kind = values.kind(a);
        if (kind != values.kind(b)) {
            return !isUntyped(a) && !isUntyped(b);
        }
        if (isAtomic(kind)) {
            return kind == Kind.MODEL_VALUE && !areComparable(a, b);
        }
        if (kind == Kind.TERM && (!areConstructed(a, b) || store.symbolId(a) != store.symbolId(b))) {
            return !areConstructed(a, b);
        }
        if (kind == Kind.SET && !(isUniform(a) && isUniform(b))) {
            return true;
        }
        if (kind == Kind.FUNCTION && !haveOneDomain(a, b)) {
            return !(values.isTuple(a) && values.isTuple(b)) && clash(values.domain(a), values.domain(b));
        }
        if (store.arity(a) != store.arity(b)) {
            return false;
        }
        int first = 0;
        while (store.argument(a, first) == store.argument(b, first)) {
            first++;
        }
        return clash(store.argument(a, first), store.argument(b, first));
    }
}
