package weft.recover.pdf.file;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import weft.concurrent.DeepStack;
import weft.source.Refusal;

/** How much one file has taken of what a file may take. */
public final class Budget {
    public enum Limit {
        PAGES(2000, "pages"),
        OBJECTS(500_000, "objects"),
        GLYPHS(2_000_000, "characters"),
        SHAPES(2_000_000, "lines and curves"),
        FONTS(3000, "fonts"),
        MAPPINGS(2_000_000, "entries in the tables of its fonts"),
        STREAM(16_000_000, "bytes in one stream"),
        /** A form counts each time that it is drawn. */
        CONTENT(64_000_000, "bytes in its streams"),
        NESTING(40, "levels of nesting"),
        COMPARISONS(100_000_000, "pairs of things that may touch");

        private final int most;
        private final String unit;

        Limit(int most, String unit) {
            this.most = most;
            this.unit = unit;
        }
    }

    private final String name;
    private final Map<Limit, Long> spent = new EnumMap<>(Limit.class);

    public Budget(String name) {
        this.name = name;
    }

    public void spend(Limit limit, long amount) {
        check(limit, spent.merge(limit, amount, Long::sum));
    }

    public void check(Limit limit, long amount) {
        DeepStack.checkInterrupt();
        if (amount > limit.most) {
            throw new Refusal(String.format(
                            Locale.ROOT,
                            "%s is too large a PDF: it has more than %,d %s",
                            name,
                            limit.most,
                            limit.unit))
                    .note("save the pages that hold the model as a PDF of their own");
        }
    }
}
