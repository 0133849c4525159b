package weft.term;

import weft.term.Values.Kind;

/**
 * Tells the values that TLA+ knows to differ from those that merely have different forms. It does not say whether 1 and "a"
 * are equal, nor therefore whether {1} and {"a"} are. A model value differs from everything else.
 */
public final class Distinction {
    private final Values values;
    private final TermStore store;

    public Distinction(Values values) {
        this.values = values;
        this.store = values.store;
    }

    public boolean differ(int a, int b) {
        if (a == b || (a & b) < 0) {
            return a != b;
        }
        Kind kind = values.kind(a);
        if (kind != values.kind(b)) {
            return kind == Kind.MODEL_VALUE || values.kind(b) == Kind.MODEL_VALUE;
        }
        return kind == Kind.SET ? setsDiffer(a, b) : kind != Kind.FUNCTION || functionsDiffer(a, b);
    }

    private boolean setsDiffer(int a, int b) {
        int sizeA = store.arity(a);
        int sizeB = store.arity(b);
        return sizeA == 0
                || sizeB == 0
                || (sizeA != sizeB && isUniform(sizeA > sizeB ? a : b))
                || hasMore(a, b)
                || hasMore(b, a);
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

    /** Compares with each element of the set. */
    public boolean differsFromAll(int value, int set) {
        for (int i = 0, size = store.arity(set); i < size; i++) {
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
    public boolean isUniform(int set) {
        int last = store.arity(set) - 1;
        if (last < 1 || areLikeAtoms(store.argument(set, 0), store.argument(set, last))) {
            return true;
        }
        for (int i = 0; i < last; i++) {
            if (clash(store.argument(set, i), store.argument(set, i + 1))) {
                return false;
            }
        }
        return true;
    }

    /** Whether two values are of one kind that has no parts, as all that are in order between them then are. */
    public boolean areLikeAtoms(int a, int b) {
        Kind kind = values.kind(a);
        return kind == values.kind(b) && kind != Kind.FUNCTION && kind != Kind.SET;
    }

    /** Whether a uniform set that lacks the value would stay uniform with it. */
    public boolean fitsInto(int value, int set) {
        int place = ~values.search(set, value);
        return (place == 0 || !clash(store.argument(set, place - 1), value))
                && (place == store.arity(set) || !clash(value, store.argument(set, place)));
    }

    /** Whether it is a difference of kinds that decides the order of two values, which are not the same. */
    private boolean clash(int a, int b) {
        Kind kind = values.kind(a);
        if (kind != values.kind(b)) {
            return kind != Kind.MODEL_VALUE && values.kind(b) != Kind.MODEL_VALUE;
        }
        if (kind != Kind.FUNCTION && kind != Kind.SET) {
            return false;
        }
        if (store.symbolId(a) != store.symbolId(b)) {
            return clash(values.domain(a), values.domain(b));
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
