package weft.load;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.io.TextFiles;
import weft.recover.Listing;
import weft.recover.Listing.Line;
import weft.recover.Recovery;
import weft.recover.assembly.Assembler;
import weft.recover.assembly.ListedModel;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;
import weft.source.Words;

/** The models that a file holds in its listings. Where it has several, they can use each other by name. */
final class Document {
    /** A model and its language. */
    record Entry(FrontEnd frontEnd, ListedModel model) {}

    /** What a document calls a block that it shows as no model's code. */
    private static final Pattern NO_CODE =
            Pattern.compile("|te?xt|plain\\w*|none|diff|output|console|(?:ba)?sh|shell|markdown|md");

    private final Source file;
    private final List<Listing> code;
    private final String prose;
    private final List<Entry> entries = new ArrayList<>();

    private Document(Source file, List<Listing> code, String prose) {
        this.file = file;
        this.prose = prose;
        this.code = code;
    }

    /** Stands for a file that is no document, and so holds no models. */
    static Document none(Source file) {
        return new Document(file, List.of(), "");
    }

    /**
     * @param languages those that its models may be in
     * @param name for a model that needs one and has none
     */
    static Document of(Source file, Listings listings, List<FrontEnd> languages, String name) {
        List<Listing> code =
                listings.all().stream().filter(each -> !each.text().isBlank()).toList();
        Document document = new Document(file, code, listings.prose());
        if (!code.isEmpty()) {
            byLanguage(code, languages).forEach((language, own) -> document.add(language, own, name));
            document.entries.sort(
                    Comparator.comparing(entry -> entry.model.lines().get(0), Line.IN_ORDER));
        }
        if (document.isEmpty()) {
            code.stream()
                    .map(Listing::errors)
                    .filter(each -> !each.isEmpty())
                    .findFirst()
                    .ifPresent(errors -> {
                        throw new Refusal(errors);
                    });
        }
        if (document.isEmpty() && TextFiles.isPdf(file)) {
            throw Problem.error("weft finds no model in " + file.name())
                    .note("it reads TLA+ as its typesetter sets it, and listings in a monospaced font")
                    .refusal();
        }
        return document;
    }

    /**
     * A listing that names no language is in that of the one before it, or else in that which all of them look like. Authors
     * borrow the name of a language that their highlighter knows, so one that is over a header stands for none.
     */
    private static Map<FrontEnd, List<Listing>> byLanguage(List<Listing> listings, List<FrontEnd> languages) {
        Map<FrontEnd, Assembler> assemblers = new LinkedHashMap<>();
        languages.forEach(each -> each.assembler().ifPresent(assembler -> assemblers.put(each, assembler)));
        Map<FrontEnd, List<Listing>> found = new LinkedHashMap<>();
        List<Listing> unclaimed = new ArrayList<>();
        List<Listing> current = unclaimed;
        Set<String> borrowed = new HashSet<>(Set.of(""));
        for (Listing listing : listings) {
            Optional<FrontEnd> claimant = assemblers.entrySet().stream()
                    .filter(each -> each.getValue().claims(listing))
                    .map(Map.Entry::getKey)
                    .findFirst();
            if (claimant.isPresent() && found.isEmpty()) {
                // What came before may be a model in a language that has no header.
                likeliest(unclaimed, languages).ifPresent(language -> found.put(language, unclaimed));
            }
            if (claimant.isPresent()) {
                current = found.computeIfAbsent(claimant.get(), key -> found.isEmpty() ? unclaimed : new ArrayList<>());
            }
            if (claimant.isPresent() && assemblers.values().stream().noneMatch(each -> each.isNamedBy(listing))) {
                borrowed.add(listing.language());
            }
            if (borrowed.contains(listing.language())) {
                current.add(new Listing(listing.lines(), "", listing.problems()));
            } else if (claimant.isPresent()) {
                current.add(listing);
            }
        }
        if (found.isEmpty()) {
            likeliest(unclaimed, languages).ifPresent(language -> found.put(language, unclaimed));
        }
        return found;
    }

    private static Optional<FrontEnd> likeliest(List<Listing> listings, List<FrontEnd> languages) {
        return languages.size() == 1
                ? Optional.of(languages.get(0))
                : Languages.byContent(listings.stream().map(Listing::text).collect(Collectors.joining()));
    }

    private void add(FrontEnd language, List<Listing> listings, String name) {
        Assembler assembler = language.assembler().orElseThrow();
        if (TextFiles.isPdf(file) || !assembler.isAlsoIn(prose, listings)) {
            assembler.models(file, listings, name).forEach(model -> entries.add(new Entry(language, model)));
        }
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The model with a name or a number, or the only one. */
    Entry choose(@Nullable String wanted) {
        List<Entry> matching = IntStream.range(0, entries.size())
                .filter(i -> wanted == null
                        || wanted.equals(entries.get(i).model.name())
                        || wanted.equals(String.valueOf(i + 1)))
                .mapToObj(entries::get)
                .toList();
        if (matching.size() == 1) {
            return matching.get(0);
        }
        String holds = file.name() + " holds " + (entries.size() == 1 ? "only " : "the models ") + titles();
        if (matching.isEmpty()) {
            throw new Refusal("there is no model " + wanted + "; " + holds);
        }
        String choice =
                wanted == null ? "its name, or its number from 1" : "its number from 1, as several are named " + wanted;
        throw Problem.error(holds).note("pick one with --module, by " + choice).refusal();
    }

    /** The listings that no model has. */
    List<Listing> leftOut() {
        Set<Line> used =
                entries.stream().flatMap(entry -> entry.model.lines().stream()).collect(Collectors.toSet());
        return code.stream()
                .filter(listing -> Collections.disjoint(used, listing.lines()))
                .toList();
    }

    /** A model's text, with its repairs and a word on each of those. */
    Recovery recover(Entry entry) {
        requireNothingLost(entry);
        ListedModel model = entry.model;
        Stream<Problem> leftOut = leftOut().stream()
                .map(listing -> Problem.warning(listing.start(file), "this listing is no part of a model"));
        return new Recovery(
                model.source(file.name()),
                Stream.concat(model.problems().stream(), leftOut).toList());
    }

    /** Refuses a model if a line outside it, such as an invariant, may have been meant for it. */
    private void requireNothingLost(Entry entry) {
        Assembler assembler = entry.frontEnd.assembler().orElseThrow();
        Set<String> used = entries.stream()
                .flatMap(each -> each.model.lines().stream())
                .map(line -> line.text().strip())
                .collect(Collectors.toSet());
        Predicate<Line> isLost = line -> assembler.isLostUnnoticed(line.text())
                && !used.contains(line.text().strip());
        refuseAny(Line.numbered(prose.lines(), 1), isLost, "it stands in the prose; put it into a code block");
        Line start = entry.model.lines().get(0);
        for (Listing listing : leftOut()) {
            Line first = listing.lines().get(0);
            if (first.page() > 0 && first.page() == start.page() && first.number() < start.number()) {
                refuseAny(listing.lines(), isLost, "a figure may have floated above the model; give weft its source");
            } else if (!assembler.isNamedBy(listing)
                    && !NO_CODE.matcher(listing.language()).matches()) {
                refuseAny(listing.lines(), isLost, "mark it as the rest of the model is, or else as text");
            }
        }
    }

    private void refuseAny(List<Line> lines, Predicate<Line> isLost, String advice) {
        lines.stream().filter(isLost).findFirst().ifPresent(line -> {
            Span place = Listing.source(file.name(), List.of(line)).wholeLine(1);
            throw Problem.error(place, "weft cannot tell whether this code belongs to the model")
                    .note(advice)
                    .refusal();
        });
    }

    private String titles() {
        return Words.list(
                IntStream.range(0, entries.size())
                        .mapToObj(i -> entries.get(i).model.title(i + 1))
                        .toList(),
                "and");
    }

    /** The model that stands for the file with this stem and ending. */
    Optional<Source> find(String stem, String ending) {
        List<ListedModel> found = entries.stream()
                .filter(each -> each.model.name().equals(stem)
                        && each.frontEnd.profile().endings().contains(ending))
                .map(Entry::model)
                .toList();
        if (found.size() > 1) {
            throw Problem.error("the model uses " + stem + ", and " + file.name() + " has several of that name")
                    .note("it holds " + titles())
                    .refusal();
        }
        return found.stream().findFirst().map(model -> model.source(file.name()));
    }
}
