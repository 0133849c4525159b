package weft.recover.tla.pasted.grammar;

import java.util.Locale;
import java.util.Set;
import weft.recover.tla.pasted.row.Token;

/** The keywords, which are set in small capitals and so come out in lower case. Those of PlusCal are in lower case anyway. */
public final class SmallCapitals {
    public static final Set<String> VALUES = Token.words("TRUE FALSE BOOLEAN STRING");
    public static final Set<String> THEOREMS = Token.words("THEOREM LEMMA PROPOSITION COROLLARY");
    static final Set<String> OF_SEQUENTS = Token.words("NEW PROVE");

    private SmallCapitals() {}

    /** Of TLA+, in either case. */
    public static boolean has(String word) {
        String upper = word.toUpperCase(Locale.ROOT);
        return (word.equals(upper) || word.equals(word.toLowerCase(Locale.ROOT)))
                && (Token.isKeyword(upper)
                        || VALUES.contains(upper)
                        || THEOREMS.contains(upper)
                        || OF_SEQUENTS.contains(upper));
    }

    /** Whether a word before a name is no part of it. */
    public static boolean leads(String word) {
        return (has(word) && !word.matches("other|new|string|module|instance|local"))
                || word.matches(
                        "await|when|while|process|macro|procedure|begin|do|either|or|algorithm|fair|goto|assert");
    }
}
