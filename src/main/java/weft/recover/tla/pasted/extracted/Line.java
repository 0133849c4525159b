package weft.recover.tla.pasted.extracted;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of extracted text that is not blank, without its triangles and its number in the margin.
 *
 * @param number in the user's file
 * @param page counted by form feeds, from 0
 * @param followsBlank whether a blank line stood before it
 */
record Line(int number, int page, String text, boolean followsBlank) {
    int indent() {
        return next(0);
    }

    /** The first place from one on that is no blank, or the end. */
    int next(int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    boolean startsWith(Pattern pattern) {
        return has(pattern, indent());
    }

    Optional<MatchResult> match(Pattern pattern, int at) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        return matcher.lookingAt() ? Optional.of(matcher.toMatchResult()) : Optional.empty();
    }

    boolean has(Pattern pattern, int at) {
        return match(pattern, at).isPresent();
    }

    boolean isLetterOrDigit(int at) {
        return at < text.length() && Character.isLetterOrDigit(text.charAt(at));
    }

    Line reading(String other) {
        return new Line(number, page, other.stripTrailing(), followsBlank);
    }
}
