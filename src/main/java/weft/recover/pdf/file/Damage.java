package weft.recover.pdf.file;

import java.io.IOException;

/** A fault of the file, in words that are fit for the user. */
public final class Damage extends IOException {
    public Damage(String message) {
        super(message);
    }
}
