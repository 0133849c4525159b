package weft.peers.values;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A generated expression: the text of a {@link Form} with its names chosen, and its parts. */
record Expression(String type, String text, List<Expression> parts) {
    private static final Pattern NAME = Pattern.compile("v[a-z]\\d+");

    @Override
    public String toString() {
        Iterator<Expression> next = parts.iterator();
        return Form.PART
                .matcher(text)
                .replaceAll(part -> Matcher.quoteReplacement(next.next().toString()));
    }

    /** Any of its parts alone, and itself with a part in the place of a larger one of that type. */
    Stream<Expression> smaller() {
        return Stream.concat(descendants().filter(part -> !part.type.matches("[LHZ].*")), pruned())
                .filter(each -> each.isClosed(""));
    }

    private Stream<Expression> descendants() {
        return parts.stream().flatMap(part -> Stream.concat(Stream.of(part), part.descendants()));
    }

    private Stream<Expression> pruned() {
        return Stream.concat(
                descendants().filter(part -> part.type.equals(type)),
                IntStream.range(0, parts.size())
                        .boxed()
                        .flatMap(i -> parts.get(i).pruned().map(part -> with(i, part))));
    }

    private Expression with(int index, Expression part) {
        List<Expression> others = new ArrayList<>(parts);
        others.set(index, part);
        return new Expression(type, text, others);
    }

    /** Each binder has names of its own, so a use is bound if a text around it has its name. */
    private boolean isClosed(String around) {
        return NAME.matcher(text).matches()
                ? NAME.matcher(around).results().anyMatch(name -> name.group().equals(text))
                : parts.stream().allMatch(part -> part.isClosed(around + " " + text));
    }
}
