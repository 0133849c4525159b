package weft.next;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** A value of a state in a form that means the same outside this process. Equal values are equal. */
public sealed interface Datum {
    record Text(String text) implements Datum {}

    record Truth(boolean value) implements Datum {}

    record Whole(BigInteger value) implements Datum {}

    record Sequence(List<Datum> items) implements Datum {}

    record Members(Set<Datum> items) implements Datum {}

    /** A function, which is a record if its keys are texts. */
    record Mapping(Map<Datum, Datum> entries) implements Datum {}

    /** A function on 1..n is a sequence, however it was written. */
    static Datum function(Map<Datum, Datum> entries) {
        List<Datum> items = IntStream.rangeClosed(1, entries.size())
                .mapToObj(i -> entries.get(new Whole(BigInteger.valueOf(i))))
                .filter(Objects::nonNull)
                .toList();
        return items.size() == entries.size() ? new Sequence(items) : new Mapping(entries);
    }
}
