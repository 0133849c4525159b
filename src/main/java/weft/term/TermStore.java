package weft.term;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.source.LimitReached;

/**
 * Every term of one model, shared by all threads and stored once (maximal sharing: van den Brand, de Jong, Klint and Olivier, 2000,
 * but without their garbage collection).
 * A term is a symbol applied to terms, and is named by a positive handle; negative ones are left to {@link Values}.
 * Handles depend on the timing of threads, so nothing that a user sees may depend on their order.
 */
public final class TermStore extends Interner {
    /** Not the handle of any term. */
    public static final int NONE = 0;

    private static final int PAGE_BITS = 14;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int HEADER = 2;
    private static final int LOT = 256;

    // The flags, which a term inherits from its symbol and its arguments.
    private static final int OPEN = 1;
    private static final int NOT_PLAIN = 2;
    private static final int LAZY = 4;
    private static final int FLAG_BITS = 3;

    /** At a handle: the symbol's id, the arity above the flags, and the arguments. */
    private final int[][] pages = new int[1 << (31 - PAGE_BITS)][];

    // Guarded by this.
    private int nextPage = 1;
    private int free;
    private int leftInPage;

    // Where each stripe puts its next term, and where its lot ends.
    private final int[] cursors = new int[STRIPES];
    private final int[] ends = new int[STRIPES];

    private volatile Symbol[] symbols = new Symbol[256];
    private int symbolCount;

    /** Spares most models a look at their terms. It is set before any thread can have a lazy one. */
    private boolean hasLazy;

    private final int smallInteger = new Symbol(this, "small integer", false).id();

    private TermText.@Nullable Writer writer;

    /** Gives some terms a notation of their own. It is set while the model is planned. */
    public void writeWith(TermText.Writer own) {
        writer = own;
    }

    TermText.@Nullable Writer writer() {
        return writer;
    }

    synchronized int register(Symbol symbol) {
        Symbol[] all = symbolCount < symbols.length ? symbols : Arrays.copyOf(symbols, symbolCount * 2);
        all[symbolCount] = symbol;
        hasLazy |= symbol.isLazy();
        symbols = all;
        return symbolCount++;
    }

    synchronized List<Symbol> symbols() {
        return List.of(Arrays.copyOf(symbols, symbolCount));
    }

    /** Roughly what the terms take, with the table that finds them. */
    public synchronized long bytes() {
        return 2L * Integer.BYTES * PAGE * nextPage;
    }

    public int term(Symbol symbol, int... arguments) {
        return intern(symbol.id(), arguments, 0, arguments.length);
    }

    public int term(Symbol symbol, int[] data, int from, int arity) {
        return intern(symbol.id(), data, from, arity);
    }

    public int symbolId(int term) {
        return term < 0 ? smallInteger : pages[term >>> PAGE_BITS][term & (PAGE - 1)];
    }

    public Symbol symbol(int term) {
        return symbols[symbolId(term)];
    }

    public Symbol symbolWithId(int id) {
        return symbols[id];
    }

    public int arity(int term) {
        return pages[term >>> PAGE_BITS][(term & (PAGE - 1)) + 1] >>> FLAG_BITS;
    }

    /** Whether an open symbol occurs in the term. A term that is not open is ground. */
    public boolean isOpen(int term) {
        return (flags(term) & OPEN) != 0;
    }

    /** Whether all symbols of the term are plain. Two plain terms are equal values only if they are the same. */
    public boolean isPlain(int term) {
        return flags(term) == 0;
    }

    /** Whether a lazy symbol occurs in the term. */
    public boolean holdsLazy(int term) {
        return hasLazy && (flags(term) & LAZY) != 0;
    }

    private int flags(int term) {
        return term > 0 ? pages[term >>> PAGE_BITS][(term & (PAGE - 1)) + 1] & (OPEN | NOT_PLAIN | LAZY) : 0;
    }

    public int argument(int term, int index) {
        return pages[term >>> PAGE_BITS][(term & (PAGE - 1)) + HEADER + index];
    }

    /** That argument if the term has this symbol, and otherwise {@link #NONE}. */
    public int argumentIf(int term, int symbolId, int index) {
        if (term < 0) {
            return NONE;
        }
        int[] page = pages[term >>> PAGE_BITS];
        int at = term & (PAGE - 1);
        return page[at] == symbolId ? page[at + HEADER + index] : NONE;
    }

    /** The place of the first argument that is this one, or -1. */
    public int indexOf(int term, int argument) {
        int[] page = pages[term >>> PAGE_BITS];
        int from = (term & (PAGE - 1)) + HEADER;
        for (int i = 0, arity = page[from - 1] >>> FLAG_BITS; i < arity; i++) {
            if (page[from + i] == argument) {
                return i;
            }
        }
        return -1;
    }

    public void copyArguments(int term, int[] into, int at) {
        System.arraycopy(pages[term >>> PAGE_BITS], (term & (PAGE - 1)) + HEADER, into, at, arity(term));
    }

    public int[] arguments(int term) {
        int from = (term & (PAGE - 1)) + HEADER;
        return Arrays.copyOfRange(pages[term >>> PAGE_BITS], from, from + arity(term));
    }

    @Override
    protected boolean holds(int handle, int symbol, int[] data, int from, int arity) {
        int[] page = pages[handle >>> PAGE_BITS];
        int at = handle & (PAGE - 1);
        if (page[at] != symbol || page[at + 1] >>> FLAG_BITS != arity) {
            return false;
        }
        for (int i = 0; i < arity; i++) {
            if (page[at + HEADER + i] != data[from + i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected int append(int stripe, int symbol, int[] data, int from, int arity) {
        int flags = symbols[symbol].isOpen() ? OPEN | NOT_PLAIN : symbols[symbol].isPlain() ? 0 : NOT_PLAIN;
        flags |= symbols[symbol].isLazy() ? LAZY : 0;
        for (int i = 0; i < arity; i++) {
            flags |= flags(data[from + i]);
        }
        int handle = allocate(stripe, HEADER + arity);
        int[] page = pages[handle >>> PAGE_BITS];
        int at = handle & (PAGE - 1);
        page[at] = symbol;
        page[at + 1] = arity << FLAG_BITS | flags;
        System.arraycopy(data, from, page, at + HEADER, arity);
        return handle;
    }

    /** A stripe takes room in small lots. Were it whole pages, their starts would all compete for the same cache lines. */
    private int allocate(int stripe, int size) {
        if (size > LOT / 4) {
            return claim(size);
        }
        if (cursors[stripe] + size > ends[stripe]) {
            cursors[stripe] = claim(LOT);
            ends[stripe] = cursors[stripe] + LOT;
        }
        cursors[stripe] += size;
        return cursors[stripe] - size;
    }

    private synchronized int claim(int size) {
        if (size >= PAGE) {
            return newPage(size);
        }
        if (size > leftInPage) {
            free = newPage(PAGE);
            leftInPage = PAGE;
        }
        leftInPage -= size;
        free += size;
        return free - size;
    }

    private int newPage(int size) {
        if (nextPage == pages.length - 1) {
            throw new LimitReached("the term store is full");
        }
        pages[nextPage] = new int[size];
        return nextPage++ << PAGE_BITS;
    }
}
