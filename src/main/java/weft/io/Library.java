package weft.io;

import java.util.Optional;
import weft.source.Source;

/** Finds the files that a model refers to by name. */
@FunctionalInterface
public interface Library {
    Optional<Source> find(String stem, String ending);

    /** Whether the model may write files and run commands. */
    default boolean allowsIo() {
        return false;
    }
}
