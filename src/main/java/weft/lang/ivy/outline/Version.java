package weft.lang.ivy.outline;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A version of the language, with the keywords that it brought. In an earlier one those are names. */
public enum Version {
    V1_3(""),
    V1_4(""),
    V1_5(
            "function class object method execute destructor some maximizing private implement using property while invariant"
                    + " struct definition ghost alias trusted var attribute scenario proof named fresh"),
    V1_6("variant of globally eventually temporal"),
    V1_7("decreases specification implementation require ensure around parameter apply theorem showgoals spoil explicit"
            + " thunk isa autoinstance constructor tactic finite unfold forget"),
    V1_8("global common debug field for process subclass template whenfirst whenlast whennext whenprev unprovable"
            + " trigger wire");

    private static final Map<String, Version> FIRST_USES = Stream.of(values())
            .flatMap(each ->
                    each.keywords.stream().filter(word -> !word.isEmpty()).map(word -> Map.entry(word, each)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<String> keywords;

    Version(String keywords) {
        this.keywords = Set.of(keywords.split(" "));
    }

    static Optional<Version> named(String name) {
        return Stream.of(values()).filter(each -> each.toString().equals(name)).findFirst();
    }

    public boolean isBefore(Version other) {
        return compareTo(other) < 0;
    }

    /** Whether the word is a keyword only of later versions. */
    public boolean lacks(String word) {
        return isBefore(FIRST_USES.getOrDefault(word, this));
    }

    /** As a first line names it. */
    @Override
    public String toString() {
        return "ivy" + name().substring(1).replace('_', '.');
    }
}
