package weft.term;

/** Writes terms as prefix applications, {@code f(a,g(1))}, unless the model has a notation of its own for them. */
public final class TermText {
    private static final int BRIEF = 200;

    /** A model's own notation. */
    public interface Writer {
        boolean writes(Symbol head);

        /** It may stop once the text is longer than the limit. */
        void append(int term, StringBuilder text, int limit);
    }

    private TermText() {}

    public static String of(TermStore store, int term) {
        StringBuilder text = new StringBuilder();
        append(store, term, text, Integer.MAX_VALUE);
        return text.toString();
    }

    /** The start of a term, short enough for a message. */
    public static String brief(TermStore store, int term) {
        StringBuilder text = new StringBuilder();
        append(store, term, text, BRIEF);
        return text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text.toString();
    }

    private static void append(TermStore store, int term, StringBuilder text, int limit) {
        // Lists and numerals nest in their last argument, so that one is a loop.
        int unclosed = 0;
        for (int rest = term; text.length() <= limit; unclosed++) {
            if (rest < 0) {
                text.append(Values.small(rest));
                break;
            }
            Writer own = store.writer();
            if (own != null && own.writes(store.symbol(rest))) {
                own.append(rest, text, limit);
                break;
            }
            if (store.symbol(rest) instanceof Values.Head head) {
                text.append(limit == BRIEF ? ValueText.brief(head.values(), rest) : ValueText.of(head.values(), rest));
                break;
            }
            String special =
                    store.symbol(rest).text(rest, part -> limit == BRIEF ? brief(store, part) : of(store, part));
            if (special != null) {
                text.append(special);
                break;
            }
            text.append(store.symbol(rest).name());
            int last = store.arity(rest) - 1;
            if (last < 0) {
                break;
            }
            text.append('(');
            for (int i = 0; i < last; i++) {
                append(store, store.argument(rest, i), text, limit);
                text.append(',');
            }
            rest = store.argument(rest, last);
        }
        text.append(")".repeat(unclosed));
    }
}
