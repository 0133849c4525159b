package weft.peers.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import weft.lang.tla.parse.Parsing;
import weft.lang.tla.syntax.Unit;
import weft.peers.pluscal.RandomAlgorithm;
import weft.recover.Listing;
import weft.recover.Recovery;
import weft.recover.pdf.PdfFile;
import weft.recover.tla.typeset.TypesetModules;
import weft.source.Problem;
import weft.source.Source;
import weft.source.Span;
import weft.testing.Peers;
import weft.testing.SyntaxTrees;

/** A module that is typeset and read again has the syntax tree that it had, or is refused. */
class RoundTripTest {
    private static final int UNITS = 50;
    private static final int STATEMENTS = 12;
    private static final String CUT = "refused at the page's edge";

    @TempDir
    Path folder;

    private final Map<String, Integer> tally = new TreeMap<>();
    private final List<String> differences = new ArrayList<>();

    @BeforeEach
    void requireTools() {
        Peers.require("tlatex", "pdflatex");
    }

    @AfterEach
    void report(TestInfo test) {
        System.out.println(test.getDisplayName() + " " + tally);
        assertThat(differences).isEmpty();
    }

    /** A case is one way to typeset each of them. */
    @Test
    void ownModules() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String root : List.of("specs", "examples", "src/test/resources/weft/recover/pdf")) {
            try (Stream<Path> all = Files.walk(Path.of(root))) {
                all.filter(file -> file.toString().endsWith(".tla")).sorted().forEach(files::add);
            }
        }
        for (long seed : Peers.seeds(1).toArray()) {
            for (int i = 0; i < files.size(); i++) {
                whole(new Source(files.get(i).toString(), Files.readString(files.get(i))), seed + i);
            }
        }
        assertThat(tally.keySet()).contains("same").isSubsetOf("same", CUT);
    }

    @Test
    void randomAlgorithms() throws IOException {
        for (long seed : Peers.seeds(4).toArray()) {
            whole(new Source("seed " + seed, RandomModules.enclosed(RandomAlgorithm.text(seed))), seed);
            whole(new Source("ragged, seed " + seed, RandomModules.algorithm(seed, STATEMENTS)), seed / 2);
        }
        assertThat(tally).containsKey("same");
    }

    /** TeX costs more than a case, so a module has many units, and each of them counts as if it were alone. */
    @Test
    void randomUnits() throws IOException {
        for (long seed : Peers.seeds(4).toArray()) {
            Source module = new Source("seed " + seed, RandomModules.module(seed, UNITS));
            Typesetting way = Typesetting.number(seed);
            Optional<Listing> listing = read(module, way).map(RoundTripTest::withAllTheorems);
            Optional<List<Unit>> units = listing.flatMap(each -> Recovery.unlessRefused(() -> units(source(each))));
            if (units.isEmpty()) {
                tally.merge("refused with their module", UNITS, Integer::sum);
                continue;
            }
            Set<Integer> refused = listing.get().problems().stream()
                    .filter(each -> each.isError() || each.message().contains("is kept as a comment"))
                    .map(each -> index(units.get(), each.span()))
                    .collect(Collectors.toSet());
            List<SyntaxTrees.Difference> silent = SyntaxTrees.ofModules(module, source(listing.get())).stream()
                    .filter(each -> !refused.contains(index(units.get(), each.found())))
                    .toList();
            silent.forEach(each -> differences.add(module.name() + ", " + way + ": " + each));
            tally.merge("different", silent.size(), Integer::sum);
            tally.merge("refused", refused.size(), Integer::sum);
            tally.merge("same", UNITS - silent.size() - refused.size(), Integer::sum);
        }
        assertThat(tally.get("same")).isPositive();
    }

    private void whole(Source module, long number) throws IOException {
        Typesetting way = Typesetting.number(number);
        Optional<Listing> read = read(module, way);
        List<String> errors = read.stream()
                .flatMap(RoundTripTest::errors)
                .map(Problem::message)
                .toList();
        if (way.driver() == Typesetting.Driver.DVIPS
                && !errors.isEmpty()
                && errors.stream().allMatch(each -> each.contains("reaches the edge of the page"))) {
            tally.merge(CUT, 1, Integer::sum);
            return;
        }
        Optional<List<SyntaxTrees.Difference>> found = read.filter(listing -> errors.isEmpty())
                .flatMap(listing -> Recovery.unlessRefused(() -> SyntaxTrees.differences(module, source(listing))));
        found.orElse(List.of()).forEach(each -> differences.add(module.name() + ", " + way + ": " + each));
        tally.merge(found.map(all -> all.isEmpty() ? "same" : "different").orElse("refused"), 1, Integer::sum);
    }

    private Optional<Listing> read(Source module, Typesetting way) throws IOException {
        byte[] pdf = way.pdf(module.text(), Files.createTempDirectory(folder, "case"));
        return Recovery.unlessRefused(() -> TypesetModules.in("M.pdf", PdfFile.lines("M.pdf", pdf)))
                .flatMap(all -> all.stream()
                        .filter(each -> Parsing.HEADER.matcher(each.text()).find())
                        .findFirst());
    }

    /** Puts a theorem in place of each that has become a comment, so that the later units keep their numbers. */
    private static Listing withAllTheorems(Listing listing) {
        List<Listing.Line> lines = listing.lines().stream()
                .map(line -> line.text().matches("\\\\\\* +(?:THEOREM|LEMMA)\\b.*")
                        ? new Listing.Line("THEOREM TRUE", line.page(), line.number())
                        : line)
                .toList();
        return new Listing(lines, "tla", listing.problems());
    }

    private static Stream<Problem> errors(Listing listing) {
        return listing.problems().stream().filter(Problem::isError);
    }

    private static Source source(Listing listing) {
        return Listing.source("M.pdf", listing.lines());
    }

    private static List<Unit> units(Source module) {
        return Parsing.module(module, token -> true).units();
    }

    /** The number of units that start no later than the line of a place. */
    private static int index(List<Unit> units, Span place) {
        Comparator<Span> order = Comparator.comparingInt(Span::page).thenComparingInt(Span::line);
        return (int) units.stream()
                .filter(unit -> order.compare(unit.span(), place) <= 0)
                .count();
    }
}
