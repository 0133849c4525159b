package weft;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What has another meaning now than when checkpoints of version 1 were written. A mark may also be found where the construct
 * is not, in a comment say: that costs an audit of the whole checkpoint, and never its states.
 */
final class Corrections {
    /** The mark is a pattern that every text with the construct has. */
    private record Correction(String construct, String mark) {}

    private static final List<Correction> ALL = List.of(new Correction("PlusCal's procedures", "\\bprocedure\\b"));

    private Corrections() {}

    /** The corrected constructs that a job's model or its options may hold. */
    static List<String> touching(Job job) {
        List<String> texts = Stream.concat(
                        job.inputs.texts().values().stream(),
                        job.options.additions.stream().map(Options.Addition::text))
                .toList();
        return ALL.stream()
                .filter(each ->
                        texts.stream().anyMatch(Pattern.compile(each.mark).asPredicate()))
                .map(Correction::construct)
                .toList();
    }
}
