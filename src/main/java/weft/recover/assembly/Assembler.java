package weft.recover.assembly;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import weft.recover.Listing;
import weft.source.Problem;
import weft.source.Source;

/** Knows the listings of one language, and which of them belong together. */
public abstract sealed class Assembler permits ModuleAssembler, FileAssembler {
    /** A prompt, or a tool of the field with an argument. */
    private static final Pattern COMMAND = Pattern.compile("\\s*+(?:\\$|(?:\\./)?weft|java|tlc|pcal|ivy(?:c|_[a-z_]+)?"
            + "|mcrl\\w*|(?:lps|lts|pbes)\\w+|instantiator)\\h++[\\w./-]");

    /** What can only go on with a formula that stands before it. */
    private static final Pattern OPERATOR = Pattern.compile("\\s*+(?:/\\\\|\\\\/|[∧∨&|+.]|=>|->)");

    private final Set<String> tags;

    Assembler(Set<String> tags) {
        this.tags = tags;
    }

    /** Whether the document, or a header in the listing, says that it is in this language. */
    public final boolean claims(Listing listing) {
        return tags.contains(listing.language()) || hasHeader(listing);
    }

    abstract boolean hasHeader(Listing listing);

    /** Whether the text around the listings has some of the model, which makes the whole a damaged text. */
    public abstract boolean isAlsoIn(String prose, List<Listing> listings);

    /**
     * The models in some listings, each of which is claimed or has no language.
     *
     * @param name for a model that needs one and has none
     */
    public abstract List<ListedModel> models(Source document, List<Listing> listings, String name);

    /**
     * Whether a listing that follows a model's first one is a part of it. Only what is plainly something else is not, as a
     * part that is left out need not be missed.
     */
    final boolean continues(Listing listing, Pattern signs) {
        String text = listing.text();
        return claims(listing)
                || !listing.errors().isEmpty()
                || (!COMMAND.matcher(text).lookingAt()
                        && (OPERATOR.matcher(text).lookingAt()
                                || signs.matcher(text).find()));
    }

    /** The listing, with an error if it may as well be an example as a part of the formula before it. */
    final Listing checked(Source document, Listing first, Listing listing) {
        if (first.language().isEmpty()
                || claims(listing)
                || !OPERATOR.matcher(listing.text()).lookingAt()) {
            return listing;
        }
        Problem doubt = Problem.error(
                        listing.start(document),
                        "weft cannot tell whether this code goes on with the model, or is an example")
                .note("mark it as " + first.language() + " like the rest, or as text");
        return new Listing(listing.lines(), listing.language(), List.of(doubt));
    }
}
