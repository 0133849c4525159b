package weft.recover.assembly;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.recover.Listing;
import weft.source.Source;

/** A language whose models are whole files, each named by a comment near its top that gives the name of its file. */
public abstract sealed class FileAssembler extends Assembler permits IvyAssembler, ProcessAssembler {
    private static final int LINES_OF_TITLE = 3;

    private final Pattern title;

    /** @param title a regular expression for such a comment, with the name as its group */
    FileAssembler(String tags, String signs, String others, String unmissed, String title) {
        super(tags, signs, others, unmissed);
        this.title = Pattern.compile(title);
    }

    /** Parts pieces of code into files. */
    abstract List<List<Listing>> files(List<Listing> code);

    @Override
    public final List<ListedModel> models(Source document, List<Listing> listings, String name) {
        return files(listings.stream().filter(this::isCode).toList()).stream()
                .map(file -> model(document, file))
                .toList();
    }

    private ListedModel model(Source document, List<Listing> file) {
        Listing first = file.get(0);
        List<Listing> parts = Stream.concat(
                        Stream.of(first), file.stream().skip(1).map(each -> checked(document, first, each)))
                .toList();
        return new ListedModel(
                name(first),
                parts.stream().flatMap(each -> each.lines().stream()).toList(),
                parts.stream().flatMap(each -> each.problems().stream()).toList());
    }

    /** The code in runs, of which one starts at each of these places. */
    static List<List<Listing>> runs(List<Listing> code, int... starts) {
        return IntStream.range(0, starts.length)
                .mapToObj(i -> code.subList(starts[i], i + 1 < starts.length ? starts[i + 1] : code.size()))
                .filter(run -> !run.isEmpty())
                .toList();
    }

    private String name(Listing first) {
        return first.lines().stream()
                .limit(LINES_OF_TITLE)
                .map(line -> title.matcher(line.text().strip()))
                .filter(Matcher::lookingAt)
                .map(found -> found.group(1))
                .findFirst()
                .orElse("");
    }
}
