package weft.load;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import weft.io.Inputs;
import weft.io.TextFiles;
import weft.recover.Listing;
import weft.recover.document.Markup;
import weft.recover.monospace.MonospacedListings;
import weft.recover.pdf.PdfFile;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.typeset.TypesetModules;
import weft.source.Source;

/**
 * The code in a file, as the reader of its format finds it.
 *
 * @param all in the order of reading
 * @param prose the text around them, which is empty for a PDF
 */
record Listings(List<Listing> all, String prose) {

    static Listings in(Source file, Inputs inputs) {
        if (TextFiles.isPdf(file)) {
            return new Listings(ofPdf(file), "");
        }
        Markup markup = Markup.of(file, name -> included(Path.of(file.name()), name, inputs));
        return new Listings(markup.listings(), markup.prose());
    }

    /** Outside its own folder, a document can name only a model or LaTeX, since messages show what is read. */
    private static Optional<Source> included(Path document, String name, Inputs inputs) {
        try {
            Path path = Path.of(name).normalize();
            boolean isWithin = !path.isAbsolute() && !path.startsWith("..");
            return isWithin || Languages.byEnding(name).isPresent() || name.endsWith(".tex")
                    ? inputs.find(List.of(document.resolveSibling("")), path.toString(), "")
                    : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static List<Listing> ofPdf(Source file) {
        List<PrintedLine> lines = PdfFile.lines(file.name(), file.text().getBytes(StandardCharsets.ISO_8859_1));
        List<Listing> listings = new ArrayList<>(TypesetModules.in(file.name(), lines));
        // A typeset module may quote monospaced text in its comments.
        Set<List<Integer>> taken = listings.stream()
                .flatMap(listing -> listing.lines().stream())
                .map(line -> List.of(line.page(), line.number()))
                .collect(Collectors.toSet());
        List<PrintedLine> rest = lines.stream()
                .filter(line -> !taken.contains(List.of(line.page(), line.number())))
                .toList();
        listings.addAll(MonospacedListings.in(file.name(), rest));
        listings.sort(Comparator.comparing(listing -> listing.lines().get(0), Listing.Line.IN_ORDER));
        return listings;
    }
}
