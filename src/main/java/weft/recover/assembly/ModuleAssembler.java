package weft.recover.assembly;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.recover.Listing;
import weft.recover.Listing.Line;
import weft.recover.Recovery;
import weft.source.Problem;
import weft.source.Source;

/** TLA+, where a module runs from its header to its last line. A document without any header holds one module. */
public final class ModuleAssembler extends Assembler {
    private static final Pattern HEADER = Pattern.compile("(?<!-)----++\\s*+MODULE\\s++(\\w++)");
    private static final Pattern HEADER_LINE = Pattern.compile("(?m)^\\h*+" + HEADER);
    private static final Pattern DEFINITION = Pattern.compile("[\\w)\\]*$]\\h*+(?:==(?!=)|[≜∆Δ]|\\\\triangleq)");
    private static final String SIGNS = "==|≜|/\\\\|\\\\/|[∧∨∈]|\\\\in\\b|:=|;\\h*+$|\\(\\*|\\*\\)"
            + "|^\\h*+(?:[A-Z]{2,}+\\b|----|\\\\\\*|<[\\d*+]++>)";

    /** A trace of TLC's, or a configuration. Neither defines anything, nor ends a module. */
    private static final String OTHERS = "\\A(?![\\s\\S]*?(?:==|≜))[\\s\\S]*?^\\h*+"
            + "(?:State \\d++: |(?:SPECIFICATION|INIT|NEXT|INVARIANTS?|PROPERTY|PROPERTIES)(?:\\h++\\w++)*+\\h*+$)";

    /** What opens or closes a module or a comment, and what hides those. */
    private static final Pattern MARK =
            Pattern.compile(HEADER + "|====++|\\(\\*|\\*\\)|\\\\\\*|\"(?:\\\\.|[^\"\\\\])*+\"");

    /** Code that was typeset before it was put into a block: with LaTeX, a loose triangle, or a list at the very margin. */
    private static final Pattern TYPESET = Pattern.compile(
            "(?m)\\\\(?:triangleq|wedge|mapsto|text\\{|stackrel)|[∆Δ]\\h*+(?:=|$)|(?:==|≜)\\s*\\n(?:/\\\\|\\\\/|[∧∨])");

    public ModuleAssembler() {
        super("tla(?:\\+|plus|2)?|pluscal|p?pcal", SIGNS, OTHERS, "ASSUME\\h.*[=<>#].*");
    }

    @Override
    boolean hasHeader(Listing listing) {
        return HEADER.matcher(listing.text()).find();
    }

    @Override
    public boolean isAlsoIn(String prose, List<Listing> listings) {
        return HEADER_LINE.matcher(prose).find()
                || (listings.stream().noneMatch(this::hasHeader)
                        && (DEFINITION.matcher(prose).find()
                                || listings.stream()
                                        .anyMatch(each ->
                                                TYPESET.matcher(each.text()).find())));
    }

    @Override
    public List<ListedModel> models(Source document, List<Listing> listings, String name) {
        if (listings.stream().anyMatch(this::hasHeader)) {
            return modules(document, listings);
        }
        List<Listing> parts = listings.stream().filter(this::isCode).toList();
        if (parts.isEmpty()) {
            return List.of();
        }
        Listing last = parts.get(parts.size() - 1);
        List<Listing> whole =
                new ArrayList<>(List.of(line(parts.get(0), 0, "---- MODULE " + Recovery.moduleName(name) + " ----")));
        whole.addAll(listings.subList(listings.indexOf(parts.get(0)), listings.indexOf(last) + 1));
        whole.add(line(last, last.lines().size() - 1, "===="));
        return modules(document, whole);
    }

    /** A listing of one new line, in the place of another's. */
    private static Listing line(Listing beside, int index, String text) {
        return new Listing(List.of(beside.lines().get(index).reading(text)), beside.language(), List.of());
    }

    private List<ListedModel> modules(Source document, List<Listing> listings) {
        List<ListedModel> modules = new ArrayList<>();
        OpenModule open = null;
        for (Listing each : listings) {
            // A comment may hold anything, such as an algorithm.
            if (open != null && !isCode(each) && (open.comments == 0 || isCommand(each))) {
                continue;
            }
            Listing listing = open == null ? each : checked(document, open.first, each);
            for (Line line : listing.lines()) {
                Matcher header = HEADER.matcher(line.text());
                open = open == null && header.find() ? new OpenModule(header.group(1), listing) : open;
                if (open != null && open.endsWith(line, listing)) {
                    modules.add(open.model());
                    open = null;
                }
            }
        }
        // The parser says that its end is missing.
        Stream.ofNullable(open).forEach(module -> modules.add(module.model()));
        return modules;
    }

    /** A module whose last line is still to come. */
    private static final class OpenModule {
        private final String name;
        private final Listing first;
        private final List<Line> lines = new ArrayList<>();
        private final Set<Problem> problems = new LinkedHashSet<>();
        private int modules;
        private int comments;

        OpenModule(String name, Listing first) {
            this.name = name;
            this.first = first;
        }

        /** Adds a line of a listing, and tells whether it was the last. */
        boolean endsWith(Line line, Listing listing) {
            if (lines.isEmpty() || line.equals(listing.lines().get(0))) {
                problems.addAll(listing.problems());
            }
            lines.add(line);
            Matcher mark = MARK.matcher(line.text());
            for (int from = 0; mark.find(from); ) {
                String found = mark.group();
                // Within a comment, only its own marks count.
                from = comments > 0 && !found.matches("\\(\\*|\\*\\)") ? mark.start() + 1 : mark.end();
                if (found.equals("(*") || found.equals("*)")) {
                    comments = Math.max(0, comments + (found.equals("(*") ? 1 : -1));
                } else if (comments == 0 && found.equals("\\*")) {
                    break;
                } else if (comments == 0 && mark.group(1) != null) {
                    modules++;
                } else if (comments == 0 && found.startsWith("====") && --modules == 0) {
                    return true;
                }
            }
            return false;
        }

        ListedModel model() {
            return new ListedModel(name, lines, List.copyOf(problems));
        }
    }
}
