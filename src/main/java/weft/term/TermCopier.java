package weft.term;

import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** Copies terms from one store to that of another copy of the same model. */
public final class TermCopier {
    private final SymbolKeys from;
    private final SymbolKeys to;
    private final IntIntHashMap copies = new IntIntHashMap();

    public TermCopier(SymbolKeys from, SymbolKeys to) {
        this.from = from;
        this.to = to;
    }

    public int copy(int term) {
        if (term <= 0) {
            return term;
        }
        int copy = copies.get(term);
        if (copy == TermStore.NONE) {
            copy = to.store.term(to.symbol(from.key(from.store.symbol(term))), copy(from.store.arguments(term)));
            copies.put(term, copy);
        }
        return copy;
    }

    public int[] copy(int[] terms) {
        return IntStream.of(terms).map(this::copy).toArray();
    }
}
