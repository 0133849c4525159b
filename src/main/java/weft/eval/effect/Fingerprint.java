package weft.eval.effect;

import org.eclipse.collections.impl.SpreadFunctions;
import weft.term.Symbol;
import weft.term.Values;

/** A hash of a value that, unlike its handle, is the same in every process. */
public final class Fingerprint {
    private Fingerprint() {}

    public static long of(Values values, int value) {
        if (value < 0) {
            return combine(0, value);
        }
        Symbol head = values.store.symbol(value);
        long hash = values.kind(value).name().hashCode();
        for (int i = 0; i < head.name().length(); i++) {
            hash = combine(hash, head.name().charAt(i));
        }
        for (int i = 0; i < values.store.arity(value); i++) {
            hash = combine(hash, of(values, values.store.argument(value, i)));
        }
        return hash;
    }

    static long combine(long hash, long more) {
        return SpreadFunctions.longSpreadOne(31 * hash + more + 1);
    }
}
