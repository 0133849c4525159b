package weft;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import weft.explore.SiteCount;
import weft.source.Span;

/** How often an action or a summand of a model was taken. */
public final class ActionCount {
    private final SiteCount count;

    ActionCount(SiteCount count) {
        this.count = count;
    }

    public String name() {
        return count.site().name();
    }

    /** Empty for an Aldebaran file, which defines no actions. */
    public Optional<String> file() {
        return Optional.ofNullable(count.site().place())
                .map(place -> place.source().name());
    }

    public OptionalInt line() {
        Span place = count.site().place();
        return place == null ? OptionalInt.empty() : OptionalInt.of(place.line());
    }

    /** In a PDF, the page from whose top the line counts. */
    public OptionalInt page() {
        return Span.pageOf(count.site().place());
    }

    /** The transitions in which it took part. For an initial condition, the initial states. */
    public long taken() {
        return count.taken();
    }

    /** Those of them that were the first to reach a state. Empty for random runs, which keep no states. */
    public OptionalLong found() {
        return count.found();
    }

    @Override
    public String toString() {
        return name() + ": " + taken();
    }
}
