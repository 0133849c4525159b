package weft.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import weft.io.Inputs;
import weft.io.Library;
import weft.source.Source;

/** A model's file, once its language is known. The source is empty unless the file is read as text. */
public record ModelFile(
        Path path, FrontEnd frontEnd, Source source, LoadSettings settings, Inputs inputs, Reporter reporter) {

    public Model read() {
        return frontEnd.read(this);
    }

    /** Finds what the model refers to: beside it, or else in the libraries. */
    Library library() {
        return library(path.resolveSibling(""));
    }

    Library library(Path... first) {
        List<Path> folders = new ArrayList<>(List.of(first));
        settings.libraries().forEach(library -> folders.add(library.path()));
        return new Library() {
            @Override
            public Optional<Source> find(String stem, String ending) {
                return inputs.find(folders, stem, ending);
            }

            @Override
            public boolean allowsIo() {
                return settings.allowsIo();
            }
        };
    }
}
