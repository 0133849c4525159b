package weft.recover.assembly;

import java.util.List;
import weft.recover.Listing;
import weft.recover.Listing.Line;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Words;

/**
 * A model that some listings of a document make up.
 *
 * @param name empty if the document gives it none
 * @param problems those of its listings
 */
public record ListedModel(String name, List<Line> lines, List<Problem> problems) {

    /** Its text in the named document. This refuses a model with a listing that cannot be trusted. */
    public Source source(String document) {
        List<Problem> errors = problems.stream().filter(Problem::isError).toList();
        if (!errors.isEmpty()) {
            throw new Refusal(errors);
        }
        return Listing.source(document, lines);
    }

    /** Its name, or else its number, and where it starts. */
    public String title(int number) {
        Line first = lines.get(0);
        return (name.isEmpty() ? String.valueOf(number) : name) + " (" + Words.place(first.page(), first.number())
                + ")";
    }
}
