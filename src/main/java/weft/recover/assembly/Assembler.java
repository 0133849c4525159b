package weft.recover.assembly;

import java.util.List;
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

    /** A state is shown in this way too. */
    private static final Pattern JUNCTION_AT_MARGIN = Pattern.compile("\\n*+(?:/\\\\|\\\\/|[∧∨])");

    private static final Pattern WORDS = Pattern.compile("[$`]|\\.$|(?: \\p{Ll}++,?){3}");

    private final Pattern tags;
    private final Pattern signs;
    private final Pattern others;
    private final Pattern unmissed;

    /**
     * Each is a regular expression.
     *
     * @param tags the names that documents have for the language
     * @param signs what any piece of a model shows, and words do not
     * @param others what shows that a listing only goes with a model, such as a tool's output
     * @param unmissed a line that can change the answer, though the model would load without it
     */
    Assembler(String tags, String signs, String others, String unmissed) {
        this.unmissed = Pattern.compile(unmissed);
        this.tags = Pattern.compile(tags);
        this.signs = Pattern.compile(signs, Pattern.MULTILINE);
        this.others = Pattern.compile(others, Pattern.MULTILINE);
    }

    /** Whether the document, or a header in the listing, says that it is in this language. */
    public final boolean claims(Listing listing) {
        return isNamedBy(listing) || hasHeader(listing);
    }

    public final boolean isNamedBy(Listing listing) {
        return tags.matcher(listing.language()).matches();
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

    /** Whether a line is plainly code, such as an invariant, whose loss no error would show. */
    public final boolean isLostUnnoticed(String line) {
        return unmissed.matcher(line.strip()).matches()
                && !WORDS.matcher(line.strip()).find();
    }

    /** Whether a listing is a piece of a model. Only what is plainly something else is not, as a lost piece need not be missed. */
    final boolean isCode(Listing listing) {
        String text = listing.text();
        if (hasHeader(listing) || !listing.errors().isEmpty()) {
            return true;
        }
        return !isCommand(listing)
                && !others.matcher(text).find()
                && (claims(listing)
                        || OPERATOR.matcher(text).lookingAt()
                        || signs.matcher(text).find());
    }

    static boolean isCommand(Listing listing) {
        return COMMAND.matcher(listing.text()).lookingAt();
    }

    /** A listing that follows a model's first, with an error if it may as well be an example as the rest of a formula. */
    final Listing checked(Source document, Listing first, Listing listing) {
        boolean isUnlike = !first.language().isEmpty() && !claims(listing);
        if (!(isUnlike ? OPERATOR : JUNCTION_AT_MARGIN).matcher(listing.text()).lookingAt()) {
            return listing;
        }
        Problem doubt = Problem.error(
                        listing.start(document),
                        "weft cannot tell whether this code goes on with the model, or is an example")
                .note("mark an example as text; "
                        + (isUnlike
                                ? "mark a part of the model as " + first.language()
                                : "indent the rest of a formula"));
        return new Listing(listing.lines(), listing.language(), List.of(doubt));
    }
}
