package weft.recover.tla.glyphs;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The words that the typesetter sets in small capitals or in bold. */
final class Keywords {
    private static final Set<String> TLA = words("""
            ACTION ASSUME ASSUMPTION AXIOM BOOLEAN BY CASE CHOOSE CONSTANT CONSTANTS COROLLARY DEF DEFINE DEFS DOMAIN ELSE
            ENABLED EXCEPT EXTENDS FALSE HAVE HIDE IF IN INSTANCE LAMBDA LEMMA LET LOCAL MODULE NEW OBVIOUS OMITTED ONLY OTHER
            PICK PROOF PROPOSITION PROVE QED RECURSIVE STATE STRING SUBSET SUFFICES TAKE TEMPORAL THEN THEOREM TRUE UNCHANGED
            UNION USE VARIABLE VARIABLES WITH WITNESS
            """);

    private static final Set<String> PLUSCAL = words("""
            algorithm assert await begin call define do either else elsif end fair goto if macro or print procedure process
            return skip then variable variables when while with
            """);

    /** These have no space after them, and so the next keyword may touch them. */
    private static final Set<String> UNSPACED = words("TRUE FALSE STRING return skip");

    private Keywords() {}

    /** The keyword that a run of small capitals starts with, if it is all keywords. */
    static Optional<String> ofTla(String letters) {
        return first(letters.toUpperCase(Locale.ROOT), TLA);
    }

    static boolean isOfTla(String word) {
        return TLA.contains(word);
    }

    static Optional<String> ofPlusCal(String letters) {
        return first(letters, PLUSCAL);
    }

    private static Optional<String> first(String letters, Set<String> keywords) {
        if (keywords.contains(letters)) {
            return Optional.of(letters);
        }
        return UNSPACED.stream()
                .filter(word -> letters.startsWith(word) && keywords.contains(letters.substring(word.length())))
                .findAny();
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+"));
    }
}
