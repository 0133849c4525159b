package weft.source;

import java.util.Optional;

/** Finds the files that a model refers to by name. */
@FunctionalInterface
public interface Library {
    Optional<Source> find(String stem, String ending);
}
