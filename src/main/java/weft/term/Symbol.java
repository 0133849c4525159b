package weft.term;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The head of a term. Other packages extend it to attach what they know about their own symbols. */
public class Symbol {
    private final String name;
    private final boolean open;
    private final int id;

    /**
     * Registers a symbol; its identity is the object, not the name.
     *
     * @param open whether it stands for something not yet known, which makes every term that holds it open
     */
    @SuppressWarnings("this-escape") // No term can lead back to the symbol before it is constructed.
    public Symbol(TermStore store, String name, boolean open) {
        this.name = name;
        this.open = open;
        this.id = store.register(this);
    }

    public final String name() {
        return name;
    }

    public final int id() {
        return id;
    }

    /**
     * For a symbol that is made on demand, a text from which another process can make it, and which starts with no digit.
     * Null for those that every process makes, in the same order, when it plans the model.
     */
    protected @Nullable String recipe() {
        return null;
    }

    /** Whether it builds values. A normal form with any other head is a call that is stuck, and might equal any value. */
    public boolean isConstructor() {
        return true;
    }

    /** Whether, on plain arguments, it builds a value that equals no other term. */
    public boolean isPlain() {
        return false;
    }

    /** Whether it builds a set or function that has not been listed. It is asked while the symbol is constructed. */
    public boolean isLazy() {
        return false;
    }

    /** How a term with this head is written, given how its parts are; null for the ordinary way. */
    protected @Nullable String text(int term, IntFunction<String> write) {
        return null;
    }

    final boolean isOpen() {
        return open;
    }
}
