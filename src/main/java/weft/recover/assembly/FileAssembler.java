package weft.recover.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.recover.Listing;
import weft.source.Source;

/**
 * A language whose models are whole files. One starts at a header, or else ends with its initial process, and is named by a
 * comment near its top that gives the name of its file.
 */
public final class FileAssembler extends Assembler {
    private static final Pattern NOTHING = Pattern.compile("(?!)");
    private static final int LINES_OF_TITLE = 3;

    private final Pattern header;
    private final Pattern ending;
    private final Pattern signs;
    private final Pattern inProse;
    private final Pattern title;

    private FileAssembler(
            Set<String> tags, Pattern header, Pattern ending, String signs, Pattern inProse, String title) {
        super(tags);
        this.header = header;
        this.ending = ending;
        this.signs = Pattern.compile(signs, Pattern.MULTILINE);
        this.inProse = inProse;
        this.title = Pattern.compile(title);
    }

    public static FileAssembler ofIvy(Set<String> keywords) {
        return new FileAssembler(
                Set.of("ivy"),
                Pattern.compile("(?m)^\\h*+#lang\\h++ivy"),
                NOTHING,
                "[={}]|;\\h*+$|^\\h*+(?:#|(?:" + String.join("|", keywords) + ")\\b)",
                Pattern.compile(
                        "(?m)^\\h*+#lang\\h++ivy[\\d.]*+\\h*+$|^\\h*+(?:action|module|isolate|object)\\h.*\\{\\h*+$"),
                "#.*?\\b(\\w++)\\.ivy\\b");
    }

    /** µCRL or mCRL2, by the names that documents have for it. */
    public static FileAssembler ofProcesses(String... tags) {
        return new FileAssembler(
                Set.of(tags),
                NOTHING,
                Pattern.compile("(?m)^(?:[^%\\n]*[\\s;])?init(?:\\s|$)"),
                "=|->|;\\h*+$|^\\h*+(?:%|(?:sort|func|cons|map|var|glob|rew|eqn|act|comm|proc|init)\\b)",
                NOTHING,
                "%.*?\\b(\\w++)\\.mcrl2?\\b");
    }

    @Override
    boolean hasHeader(Listing listing) {
        return header.matcher(listing.text()).find();
    }

    @Override
    public boolean isAlsoIn(String prose, List<Listing> listings) {
        return inProse.matcher(prose).find();
    }

    @Override
    public List<ListedModel> models(Source document, List<Listing> listings, String name) {
        boolean hasHeaders = listings.stream().anyMatch(this::hasHeader);
        List<List<Listing>> files = new ArrayList<>();
        boolean hasEnded = true;
        for (Listing listing : listings) {
            if (hasHeaders ? hasHeader(listing) : hasEnded && continues(listing, signs)) {
                files.add(new ArrayList<>(List.of(listing)));
            } else if (!files.isEmpty() && continues(listing, signs)) {
                List<Listing> file = files.get(files.size() - 1);
                file.add(checked(document, file.get(0), listing));
            } else {
                continue;
            }
            hasEnded = ends(listing);
        }
        // Declarations may follow the initial process.
        if (!hasHeaders && !hasEnded && files.size() > 1) {
            List<Listing> rest = files.remove(files.size() - 1);
            files.get(files.size() - 1).addAll(rest);
        }
        return files.stream()
                .map(file -> ListedModel.of(name(file.get(0)), file))
                .toList();
    }

    private boolean ends(Listing listing) {
        return ending.matcher(listing.text()).find();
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
